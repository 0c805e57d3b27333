import type { Surface } from '../geometry/surface.ts';
import type { Plane } from '../geometry/surfaces/plane.ts';
import { memoize, memoizePair } from '../math/memo.ts';
import { gaussRule } from '../math/quadrature.ts';
import { subdivide } from '../math/scalar.ts';
import { addScaled, cross, dot, ORIGIN, scale, sub, type Vec3 } from '../math/vec3.ts';
import type { Edge, EdgeUse, Face } from './body.ts';
import { sampleFace } from './face-quadrature.ts';

/** With n the surface's normal. They are taken about a point near the face, which keeps their digits. */
interface Integrals {
  readonly area: number;
  /** The integral of n. */
  readonly facing: Vec3;
  readonly anchor: Vec3;
  /** The integral of n · (p - anchor). */
  readonly flux: number;
}

/** On the true surface. It is negative where the side flags put the face outside its own boundary. */
export const faceArea = (face: Face): number => integralsOf(face).area;

/** The volume of the cone from `apex` to the face, positive behind the face. A closed shell's cones sum to its volume. */
export function coneVolume(face: Face, apex: Vec3): number {
  const { facing, anchor, flux } = integralsOf(face);
  return ((face.reversed ? -1 : 1) * (flux + dot(facing, sub(anchor, apex)))) / 3;
}

/** Kept by what shapes a face, so that a copy with another name, colour or material costs nothing. */
const slots = memoizePair<readonly EdgeUse[], Surface, { known?: Integrals }>(() => ({}));

function integralsOf(face: Face): Integrals {
  const { uses, surface } = face;
  return (slots(uses, surface).known ??=
    surface.kind === 'plane' ? integratePlane(surface, uses) : integrateCurved(face));
}

function integrateCurved(face: Face): Integrals {
  const edge = face.uses[0]?.edge;
  const anchor = edge ? edge.curve.point(edge.from) : face.surface.point(...face.surface.invert(ORIGIN));
  const sums = new Float64Array(5);
  sampleFace(face, (sample, area) => {
    sums[3] += area;
    for (let k = 0; k < 3; k++) {
      sums[k] += area * sample[3 + k];
      sums[4] += area * sample[3 + k] * (sample[k] - anchor[k]);
    }
  });
  return { area: sums[3], facing: [sums[0], sums[1], sums[2]], anchor, flux: sums[4] };
}

/** The polygon of the vertices, and what each curved edge adds beyond its chord. */
function integratePlane(plane: Plane, uses: readonly EdgeUse[]): Integrals {
  const corner = uses[0]?.edge.start?.point ?? plane.frame.origin;
  const { z } = plane.frame;
  let area = 0;
  for (const { edge, side } of uses) {
    if (side === 'both') continue;
    const { start, end, curve } = edge;
    const triangle = start && end ? dot(z, cross(sub(start.point, corner), sub(end.point, corner))) / 2 : 0;
    area += (side === 'left' ? 1 : -1) * (triangle + (curve.kind === 'line' ? 0 : dot(z, bulgeOf(edge))));
  }
  return { area, facing: scale(z, area), anchor: addScaled(corner, z, -plane.height(corner)), flux: 0 };
}

/** The vector area between an edge and its chord. */
const bulgeOf = memoize(({ curve, from, to }: Edge): Vec3 => {
  if (curve.kind === 'circle' || curve.kind === 'ellipse') {
    return scale(curve.frame.z, (curve.xRadius * curve.yRadius * (to - from - Math.sin(to - from))) / 2);
  }
  const start = curve.point(from);
  const breaks = curve.breaks(from, to);
  const stops = breaks.length > 8 ? breaks : subdivide(breaks, 2);
  const { nodes, weights } = gaussRule(8);
  let sum = ORIGIN;
  for (let i = 1; i < stops.length; i++) {
    const width = stops[i] - stops[i - 1];
    nodes.forEach((node, k) => {
      const t = stops[i - 1] + node * width;
      sum = addScaled(sum, cross(sub(curve.point(t), start), curve.derivative(t)), (weights[k] * width) / 2);
    });
  }
  return sum;
});
