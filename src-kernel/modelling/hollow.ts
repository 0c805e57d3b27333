import type { Body, Face } from '../body/body.ts';
import { derivedId } from '../body/identity.ts';
import { transformBody } from '../body/transform-body.ts';
import { subtract } from '../boolean/booleans.ts';
import { KernelError } from '../math/error.ts';
import { IDENTITY } from '../math/transform.ts';
import { requireSound } from './local/require-sound.ts';
import { offsetFaces } from './offset.ts';

/** Leaves walls of one thickness inside a solid's skin, and none behind the `open` faces. */
export function hollow(
  body: Body,
  open: readonly Face[],
  { origin, thickness }: { origin: string; thickness: number },
): Body {
  if (!body.faces.length || body.faces.some(({ material }) => material !== 'behind')) {
    throw new KernelError('Only a solid with no inner walls or sheets can be hollowed.');
  }
  const change = `A wall of ${thickness} mm`;
  const core = requireSound(
    offsetFaces(body, (face) => (open.includes(face) ? 0 : -thickness), change).body,
    body,
    change,
  );
  return subtract([body, transformBody(core, IDENTITY, (id) => derivedId(origin, 'inner', id))], { origin });
}
