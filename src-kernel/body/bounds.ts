import { breaksAlong, domainAlong, otherAxis, periodAlong, polesAlong, type Axis } from '../geometry/parameter-axes.ts';
import type { Surface } from '../geometry/surface.ts';
import { Patches } from '../geometry/surfaces/patches.ts';
import {
  boxContains,
  boxOfCoordinates,
  boxOfPoints,
  EMPTY_BOX,
  growBox,
  isEmptyBox,
  uniteBoxes,
  type Box,
} from '../math/box.ts';
import { BoxTree } from '../math/box-tree.ts';
import { memoize } from '../math/memo.ts';
import { subdivide, wrap, type Interval } from '../math/scalar.ts';
import { LINEAR_TOLERANCE } from '../math/tolerance.ts';
import type { Vec2 } from '../math/vec2.ts';
import type { Body, Face } from './body.ts';
import { edgeBounds } from './edge-bounds.ts';
import { stopBetween, traceEdge } from './edge-trace.ts';
import { faceContains } from './face-contains.ts';

/** Tight on a plane, cylinder, cone, sphere or torus, and a little loose on the rest. */
export const faceBounds = memoize((face: Face): Box => {
  const { surface, uses } = face;
  const box = uses.reduce((all, { edge }) => uniteBoxes(all, edgeBounds(edge)), EMPTY_BOX);
  switch (surface.kind) {
    case 'plane':
    case 'cylinder':
    case 'extrusion':
      // Every ruling ends on an edge.
      return box;
    case 'cone':
    case 'sphere':
    case 'torus': {
      const inside = peaksOf(surface).filter((uv) => faceContains(face, uv));
      return uniteBoxes(box, growBox(boxOfPoints(inside.map((uv) => surface.point(...uv))), LINEAR_TOLERANCE));
    }
    default:
      return uniteBoxes(box, boxOfCoordinates(facePatches(face).boxes));
  }
});

/** Most faces lie within the box of the body's edges, and need no bounds of their own. */
export const bodyBounds = memoize((body: Body): Box => {
  let box = body.edges.map(edgeBounds).reduce(uniteBoxes, boxOfPoints(body.points.map(({ point }) => point)));
  for (const face of body.faces) {
    const reach = bulgeBounds(face.surface);
    const staysIn = reach && (isEmptyBox(reach) || (boxContains(box, reach.min) && boxContains(box, reach.max)));
    if (!staysIn) box = uniteBoxes(box, faceBounds(face));
  }
  return box;
});

/** Holds every point at which a face on the surface could stand out from its edges. Nothing where that is not plain. */
function bulgeBounds(surface: Surface): Box | undefined {
  switch (surface.kind) {
    case 'plane':
    case 'cylinder':
    case 'extrusion':
      return EMPTY_BOX;
    case 'cone':
    case 'sphere':
    case 'torus':
      return boxOfPoints(peaksOf(surface).map((uv) => surface.point(...uv)));
    case 'spline':
      return boxOfCoordinates(surface.points);
    default:
      return undefined;
  }
}

/** Finds faces by their index in `body.faces`. */
export const faceTree = memoize((body: Body) => new BoxTree(body.faces.map(faceBounds)));

/** Patches that cover the face, on a surface of any kind. */
export const facePatches = memoize((face: Face): Patches => {
  const sides = parameterBounds(face).map((range, axis) => {
    const breaks = breaksAlong(face.surface, axis ? 1 : 0, ...range);
    return subdivide(breaks, Math.ceil(4 / (breaks.length - 1)));
  });
  return new Patches(face.surface, sides[0], sides[1]);
});

/** Ranges of u and v that hold the face with a little to spare. In a closed direction one may run across the seam. */
export const parameterBounds = memoize((face: Face): readonly [u: Interval, v: Interval] => [
  rangeAlong(face, 0),
  rangeAlong(face, 1),
]);

function rangeAlong(face: Face, axis: Axis): Interval {
  const { surface } = face;
  const domain = domainAlong(surface, axis);
  const covered = coveredByEdges(face, axis);
  if (!covered.length) return domain;
  // A band that no edge enters is all inside the face or all outside.
  const elsewhere = traceEdge(face.uses[0].edge, surface).runs[0][1].uv[otherAxis(axis)];
  const holdsBand = (at: number): boolean => faceContains(face, axis ? [elsewhere, at] : [at, elsewhere]);
  const period = periodAlong(surface, axis);
  if (period) return withoutEmptyBand(covered, period, holdsBand) ?? domain;

  let [low, high] = covered.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
  for (const { value } of polesAlong(surface, axis)) {
    if (value < low && holdsBand((value + low) / 2)) low = value;
    if (value > high && holdsBand((value + high) / 2)) high = value;
  }
  return [Math.max(low, domain[0]), Math.min(high, domain[1])];
}

/** Between two stops an edge may bulge: by about as much as its middle does. */
function coveredByEdges({ surface, uses }: Face, axis: Axis): Interval[] {
  return uses.flatMap(({ edge }) => {
    const { runs, extents } = traceEdge(edge, surface);
    return runs.map((run, r): Interval => {
      let [low, high] = extents[r][axis];
      for (let i = 1; i < run.length; i++) {
        const [a, b] = [run[i - 1], run[i]];
        const middle = stopBetween(edge, surface, a, b, (a.t + b.t) / 2).uv[axis];
        const bulge = Math.abs(middle - (a.uv[axis] + b.uv[axis]) / 2) / 2 + 1e-9;
        low = Math.min(low, Math.min(middle, a.uv[axis], b.uv[axis]) - bulge);
        high = Math.max(high, Math.max(middle, a.uv[axis], b.uv[axis]) + bulge);
      }
      return [low, high];
    });
  });
}

/** One turn, less a band that the face stays out of. */
function withoutEmptyBand(
  covered: Interval[],
  period: number,
  holdsBand: (at: number) => boolean,
): Interval | undefined {
  const turn = covered.map(([low, high]): Interval => [wrap(low, 0, period), wrap(low, 0, period) + high - low]);
  turn.sort((a, b) => a[0] - b[0]);
  let reached = turn.reduce((most, [, high]) => Math.max(most, high), -Infinity) - period;
  for (const [low, high] of turn) {
    if (low - reached > 1e-6 * period && !holdsBand((low + reached) / 2)) return [low, reached + period];
    reached = Math.max(reached, high);
  }
  return undefined;
}

/** The poles, and the points where the normal lies along an axis of the world. */
function peaksOf(surface: Extract<Surface, { kind: 'cone' | 'sphere' | 'torus' }>): Vec2[] {
  const peaks = surface.poles.map(({ value }): Vec2 => [0, value]);
  if (surface.kind === 'cone') return peaks;
  const { x, y, z } = surface.frame;
  for (let k = 0; k < 3; k++) {
    const u = Math.atan2(y[k], x[k]);
    const v = Math.atan2(z[k], Math.hypot(x[k], y[k]));
    peaks.push([u, v], [u + Math.PI, -v]);
    if (surface.kind === 'torus' && surface.form !== 'lemon') peaks.push([u, v - Math.PI], [u + Math.PI, Math.PI - v]);
  }
  const [low, high] = surface.vDomain;
  return peaks.filter(([, v]) => surface.vPeriod || (v >= low && v <= high));
}
