import { Body, type Edge, type Face, type Vertex } from '../../body/body.ts';
import { makeVertex, oppositeSide } from '../../body/entities.ts';
import type { Coedge } from '../../body/loops.ts';
import { pointAlong } from '../../geometry/intersect/arc.ts';
import type { Surface } from '../../geometry/surface.ts';
import { describePlace, KernelError } from '../../math/error.ts';
import { memoize } from '../../math/memo.ts';
import { toleranceAt } from '../../math/tolerance.ts';
import { add, lerp, ORIGIN, sub, type Vec3 } from '../../math/vec3.ts';
import { edgeAlong, edgeOnCurve } from './edge-along.ts';
import { exactCurve, gapToCurve } from './exact-curve.ts';
import { meet, onSurface } from './meet.ts';
import { noRoom } from './require-sound.ts';

export interface Reshaping {
  /** The faces that move, each with its new surface, whose normal points the same way as the old. */
  readonly surfaces: ReadonlyMap<Face, Surface>;
  /** Roughly where a point of those faces goes. By default each goes to the nearest place that it can. */
  readonly carry?: (point: Vec3) => Vec3;
  /** What was asked for, as the subject of a refusal. */
  readonly change: string;
}

export interface Reshaped {
  /** Its faces are in the order of the old ones, and every entity keeps its id. */
  readonly body: Body;
  readonly vertex: (old: Vertex) => Vertex;
  /** The coedge runs the way that the old edge did. */
  readonly edge: (old: Edge) => Coedge;
}

/** Gives faces new surfaces, and finds their edges and vertices again. The topology stays as it is. */
export function reshape(body: Body, { surfaces, carry = (point) => point, change }: Reshaping): Reshaped {
  const surfacesOf = (faces: readonly Face[]): Surface[] => faces.map((face) => surfaces.get(face) ?? face.surface);
  const moves = (faces: readonly Face[]): boolean => faces.some((face) => surfaces.has(face));
  const settle = (point: Vec3, on: readonly Surface[], tolerance: number): Vec3 => {
    const met = meet(
      on.map((surface) => onSurface(surface)),
      point,
    );
    if (met.gap <= 2 * Math.max(tolerance, toleranceAt(point))) return met.point;
    throw new KernelError(`${change} would part the faces that meet at ${describePlace(point)}.`, point);
  };

  const vertex = memoize((old: Vertex): Vertex => {
    const around = body.edgesOf(old).flatMap((edge) => body.facesOf(edge));
    const faces = around.length ? [...new Set(around)] : body.faces.filter((face) => face.loneVertices.includes(old));
    return moves(faces)
      ? makeVertex(old.id, settle(carry(old.point), surfacesOf(faces), old.tolerance), old.tolerance)
      : old;
  });

  const edge = memoize((old: Edge): Coedge => {
    const faces = body.facesOf(old);
    const [start, end] = [old.start && vertex(old.start), old.end && vertex(old.end)];
    if (!moves(faces) && start === old.start && end === old.end) return { edge: old, forward: true };
    const plan = { id: old.id, surfaces: surfacesOf(faces), start, end, tolerance: old.tolerance };
    const image = (share: number): Vec3 =>
      moves(faces) ? settle(carry(pointAlong(old, share)), plan.surfaces, old.tolerance) : pointAlong(old, share);
    const curve =
      !moves(faces) && old.curve.kind !== 'spline' ? old.curve : exactCurve(image, plan.surfaces, old.tolerance);
    if (curve && [start, end].every((at) => !at || gapToCurve(curve, at.point) <= 2 * at.tolerance)) {
      const found = edgeOnCurve(plan, curve, image);
      if (!keepsItsWay(old, found.edge)) throw noRoom(change, pointAlong(old, 0.5));
      return found;
    }
    // The ends have slid along other faces, and the rest of the edge shares out their slide.
    const [first, last] = [start ? sub(start.point, image(0)) : ORIGIN, end ? sub(end.point, image(1)) : ORIGIN];
    return edgeAlong(plan, (share) =>
      settle(add(image(share), lerp(first, last, share)), plan.surfaces, old.tolerance),
    );
  });

  const faces = body.faces.map((face): Face => {
    if (!surfaces.has(face) && face.uses.every((use) => edge(use.edge).edge === use.edge)) return face;
    const uses = face.uses.map((use) => ({
      edge: edge(use.edge).edge,
      side: edge(use.edge).forward ? use.side : oppositeSide(use.side),
    }));
    return { ...face, surface: surfaces.get(face) ?? face.surface, uses, loneVertices: face.loneVertices.map(vertex) };
  });
  return {
    body: new Body(
      faces,
      body.wires.map((wire) => edge(wire).edge),
      body.points,
    ),
    vertex,
    edge,
  };
}

/** Ends that have passed each other leave a line with no length, and a circle going the long way round. */
function keepsItsWay(old: Edge, edge: Edge): boolean {
  const span = edge.to - edge.from;
  const comparable = old.curve.kind === edge.curve.kind && edge.curve.period > 0;
  return (
    edge.curve.length(edge.from, edge.to) > edge.tolerance &&
    span > 0 &&
    (!comparable || span < old.to - old.from + Math.PI)
  );
}
