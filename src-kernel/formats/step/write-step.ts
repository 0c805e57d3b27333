import { Body } from '../../body/body.ts';
import type { Part } from '../../body/part.ts';
import { transformBody } from '../../body/transform-body.ts';
import { KernelError } from '../../math/error.ts';
import { memoize } from '../../math/memo.ts';
import type { Progress } from '../../math/progress.ts';
import { IDENTITY, isIdentity, isMirror, scaleOf } from '../../math/transform.ts';
import { meshToBody } from '../../recover/mesh-to-body.ts';
import { encodeString } from './syntax/strings.ts';
import { EntityWriter } from './write/entity-writer.ts';
import { writeAssembly, writePart, type Instance, type WrittenProduct } from './write/products.ts';

export interface WriteStepOptions {
  /** Of the file, and of the assembly that holds several parts. */
  readonly name?: string;
  /** In ISO 8601. By default, now. */
  readonly timestamp?: string;
  readonly progress?: Progress;
}

/**
 * Writes AP214 in millimetres, with true surfaces, seams, names and colours. A mesh becomes planar faces.
 * Parts that have a shape, a name and a colour in common are instances of one product.
 */
export function writeStep(parts: readonly Part[], options: WriteStepOptions = {}): Uint8Array {
  const { name = 'Model', timestamp = new Date().toISOString().slice(0, 19), progress } = options;
  const out = new EntityWriter();
  out.text.text(header(name, timestamp));
  const bodyOf = memoize((shape: Part['shape']) => (shape instanceof Body ? shape : meshToBody(shape, 'mesh')));
  const productsOf = memoize<Body, Map<string, WrittenProduct>>(() => new Map());
  const instances = parts.flatMap((part, i): Instance[] => {
    progress?.(i / parts.length, 'Writing STEP');
    // An instance can only be moved and turned.
    const isRigid = !isMirror(part.placement) && scaleOf(part.placement) === 1;
    const body = transformBody(bodyOf(part.shape), isRigid ? IDENTITY : part.placement);
    if (body.isEmpty) return [];
    const key = `${part.colour} ${part.name}`;
    const product = productsOf(body).get(key) ?? writePart(out, part.name, body, part.colour);
    productsOf(body).set(key, product);
    return [{ product, placement: isRigid ? part.placement : IDENTITY }];
  });
  if (!instances.length) throw new KernelError('There is nothing to write: the model has no shapes.');
  if (instances.length > 1 || !isIdentity(instances[0].placement)) writeAssembly(out, name, instances);
  return out.text.text('ENDSEC;\nEND-ISO-10303-21;\n').bytes();
}

const header = (name: string, timestamp: string): string => `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME(${encodeString(name)},${encodeString(timestamp)},(''),(''),'Swarf','Swarf','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
`;
