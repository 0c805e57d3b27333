import { KernelError } from '../../math/error.ts';
import { Complex, INFINITE_REGION } from '../complex.ts';
import { requireRow } from '../structure/records.ts';
import { addRegion } from '../structure/shells.ts';

/** MMR: a model that is only its infinite region. */
export function makeModelRegion(): Complex {
  const complex = new Complex();
  addRegion(complex, false);
  return complex;
}

/** KMR: ends a model that has been emptied. */
export function killModelRegion(c: Complex): void {
  requireRow(c.regions, INFINITE_REGION, 'model');
  if (c.vertices.count > 0) throw new KernelError('The model is not empty.');
  c.regions.remove(INFINITE_REGION);
}
