import { Body } from '../body/body.ts';
import type { Part } from '../body/part.ts';
import { transformBody } from '../body/transform-body.ts';
import { KernelError } from '../math/error.ts';
import { memoizePair } from '../math/memo.ts';
import type { Transform } from '../math/transform.ts';
import { meshToBody } from '../recover/mesh-to-body.ts';
import type { ModelReader } from './operation.ts';
import { findCarrier, findEntities } from './references.ts';

/** Remembered, so that what is derived from a placed body is derived once. */
const bodyAt = memoizePair((shape: Part['shape'], placement: Transform) =>
  transformBody(shape instanceof Body ? shape : meshToBody(shape, 'mesh'), placement),
);

/** A part as a B-rep where it stands in the world. A mesh becomes a body of flat faces. */
export const placedBody = ({ shape, placement }: Part): Body => bodyAt(shape, placement);

export function modelReader(parts: (reference: string) => readonly Part[]): ModelReader {
  function body(reference: string): Body {
    const found = parts(reference);
    if (found.length === 1) return placedBody(found[0]);
    const hint = found.length > 1 ? `: name one, such as "${reference}:1"` : '';
    throw new KernelError(`One body is needed, and "${reference}" has ${found.length}${hint}`);
  }

  return {
    parts,
    body,
    bodies: (reference) => parts(reference).map(placedBody),
    faces: (reference) => findEntities('face', body(reference.body).faces, reference.id),
    carrier: (reference) => findCarrier(body(reference.body).faces, reference.id),
    edges: (reference) => findEntities('edge', body(reference.body).edges, reference.id),
    vertex: (reference) => findEntities('vertex', body(reference.body).vertices, reference.id)[0],
  };
}
