/** Takes a feature out of a body without a Boolean, by dropping its faces and the loops that they left in others. */
import { Body, type Face } from '../../body/body.ts';
import { loopsOf, type Loop } from '../../body/loops.ts';
import { goesRound, pathOfLoop } from '../../body/seams/loop-paths.ts';
import { findCrossing } from '../../inspect/crossings.ts';
import { describePlace, KernelError } from '../../math/error.ts';
import { subdivide } from '../../math/scalar.ts';
import { add, dot, length, scale } from '../../math/vec3.ts';
import type { Extraction } from '../extract-features.ts';
import type { Feature } from '../feature.ts';
import { doubledArea } from '../polyhedra/pseudo-polyhedron.ts';

export function removeFaces(body: Body, faces: readonly Face[]): Body {
  const healed = healedNeighbours(body, faces);
  if (!healed) {
    throw new KernelError(
      'This feature runs over an edge of the part or into another feature, so it cannot be closed over.',
    );
  }
  const gone = new Set(faces);
  const kept = body.faces.flatMap((face) => (gone.has(face) ? [] : (healed.get(face) ?? face)));
  if (!kept.length) throw new KernelError('Nothing would be left of the body.');
  const closed = new Body(kept, body.wires, body.points);
  const place = findCrossing(closed, body);
  if (place) {
    throw new KernelError(
      `This feature cannot be closed over: another piece of the part passes through it at ${describePlace(place)}.`,
      place,
    );
  }
  return closed;
}

/**
 * For each feature, the faces that go when it is removed: its own, with its fillets and chamfers if it cannot go
 * without them. Nothing where it cannot be removed by itself.
 */
export function removableFaces(body: Body, { features }: Extraction): (readonly Face[] | undefined)[] {
  const isTrim = ({ type }: Feature): boolean => type === 'fillet' || type === 'chamfer';
  const trims = new Set(features.filter(isTrim).flatMap(({ faces }) => faces));
  return features.map((feature) => {
    if (healedNeighbours(body, feature.faces)) return feature.faces;
    if (isTrim(feature)) return undefined;
    const faces = new Set(feature.faces);
    for (const face of faces) for (const other of neighboursOf(body, face)) if (trims.has(other)) faces.add(other);
    return healedNeighbours(body, [...faces]) && [...faces];
  });
}

const neighboursOf = (body: Body, face: Face): Face[] => face.uses.flatMap(({ edge }) => body.facesOf(edge));

/** The faces around, without the loops that they share with the given ones; nothing unless those are whole holes. */
function healedNeighbours(body: Body, faces: readonly Face[]): Map<Face, Face> | undefined {
  const rim = new Set(faces.flatMap(({ uses }) => uses.map(({ edge }) => edge)));
  const around = new Set(faces.flatMap((face) => neighboursOf(body, face)));
  for (const face of faces) around.delete(face);
  const healed = new Map<Face, Face>();
  for (const face of around) {
    const touched = loopsOf(face).filter((loop) => loop.some(({ edge }) => rim.has(edge)));
    if (!touched.every((loop) => loop.every(({ edge }) => rim.has(edge)) && isHole(face, loop))) return undefined;
    healed.set(face, { ...face, uses: face.uses.filter(({ edge }) => !rim.has(edge)) });
  }
  return healed;
}

/** A hole's loop runs clockwise about the normals along it. One that goes round its surface needs a pole to close over. */
function isHole({ surface }: Face, loop: Loop): boolean {
  const isTube = !surface.poles.length && (surface.uPeriod || surface.vPeriod);
  if (isTube && goesRound(pathOfLoop(loop, surface), surface)) return false;
  const points = loop.flatMap(({ edge: { curve, from, to }, forward }) => {
    const stops = subdivide(curve.breaks(from, to), 2);
    return (forward ? stops : stops.reverse()).slice(1).map((t) => curve.point(t));
  });
  const area = doubledArea(points, [...points.keys()]);
  const normal = scale(points.map((point) => surface.normalAt(point)).reduce(add), 1 / points.length);
  return length(normal) > 0.5 && dot(area, normal) < -0.5 * length(area);
}
