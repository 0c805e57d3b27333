/** The local half of validation: no face or edge may slide along itself, or move both ways at once. */
import type { Edge, Face } from '../body/body.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { minimize } from '../math/roots.ts';
import { toleranceAt } from '../math/tolerance.ts';
import { transformPoint } from '../math/transform.ts';
import { cross, dot, length, midpoint, normalize, type Vec3 } from '../math/vec3.ts';
import type { Affine, Leg } from './leg.ts';
import type { Generator } from './marks.ts';
import { pointsAlong, pointsInFace, stopsAlong } from '../complex/samples.ts';

const isUniform = ({ x, y, z }: Affine): boolean => length(x) + length(y) + length(z) < 1e-12;

function passesThroughItself(place: Vec3): KernelError {
  return new KernelError(`The sweep would pass through itself at ${describePlace(place)}.`, place);
}

export const isFixed = (leg: Pick<Leg, 'fixes'>, edge: Edge): boolean =>
  !!leg.fixes && pointsAlong(edge).every((point) => leg.fixes?.(point));

/** Refuses a generator that folds. Returns, for each face marked 1, whether it moves to its surface's front. */
export function checkFolds(generator: Generator, legs: readonly Leg[], isFullTurn: boolean): Map<Face, boolean> {
  const flows = legs.flatMap((leg) => leg.flows);
  const forwards = new Map(generator.filled.map((face) => [face, movesForward(face, flows)]));
  for (const leg of legs) {
    for (const edge of generator.walled) if (!isFixed(leg, edge)) checkWall(edge, leg.flows);
    if (leg.fixes && !isFullTurn)
      for (const edge of generator.edges) if (!isFixed(leg, edge)) checkClearOfAxis(edge, leg);
  }
  return forwards;
}

function movesForward(face: Face, flows: readonly Affine[]): boolean {
  const { surface } = face;
  const boundary = surface.kind === 'plane' && flows.every(isUniform) ? face.uses.slice(0, 1) : face.uses;
  const points = [
    ...boundary.flatMap(({ edge }) => pointsAlong(edge)),
    ...(surface.kind === 'plane' ? [] : pointsInFace(face)),
  ];
  let ahead: Vec3 | undefined;
  let behind: Vec3 | undefined;
  for (const point of points) {
    const normal = surface.normalAt(point);
    for (const flow of flows) {
      const speed = dot(normal, transformPoint(flow, point));
      if (speed > toleranceAt(point)) ahead ??= point;
      if (speed < -toleranceAt(point)) behind ??= point;
    }
    if (ahead && behind) throw passesThroughItself(point);
  }
  if (ahead || behind) return !!ahead;
  const place = midpoint(points[0], points[points.length >> 1]);
  throw new KernelError(
    `The sweep lies in the plane of the face at ${describePlace(place)}, so it makes no solid.`,
    place,
  );
}

/** A wall's normal is the tangent crossed with the velocity. It must not vanish or turn over, along or across. */
function checkWall(edge: Edge, flows: readonly Affine[]): void {
  const { curve } = edge;
  const stops = flows.every(isUniform) ? stopsAlong(edge) : stopsAlong(edge, 8);
  const earlier: (Vec3 | undefined)[] = [];
  for (const flow of flows) {
    let last: Vec3 | undefined;
    stops.forEach((t, i) => {
      const point = curve.point(t);
      const normal = cross(curve.tangent(t), transformPoint(flow, point));
      if (length(normal) <= toleranceAt(point)) return;
      for (const neighbour of [last, earlier[i]])
        if (neighbour && dot(normalize(neighbour), normalize(normal)) < -0.9) throw passesThroughItself(point);
      last = earlier[i] = normal;
    });
    if (last) continue;
    const place = curve.point((edge.from + edge.to) / 2);
    throw new KernelError(`The sweep runs along the edge at ${describePlace(place)}, so it makes no face.`, place);
  }
}

/** Short of a full turn, an edge that touches the axis between its ends would meet its image at no vertex. */
function checkClearOfAxis(edge: Edge, leg: Leg): void {
  const speedAt = (t: number): number => length(transformPoint(leg.flows[0], edge.curve.point(t)));
  const stops = stopsAlong(edge, 4);
  const margin = edge.start ? 1e-4 * (edge.to - edge.from) : -1;
  for (let i = 1; i < stops.length; i++) {
    const t = minimize(speedAt, stops[i - 1], stops[i]);
    const point = edge.curve.point(t);
    if (t > edge.from + margin && t < edge.to - margin && leg.fixes?.(point)) throw passesThroughItself(point);
  }
}
