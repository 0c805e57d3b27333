/** What topology cannot tell about a face: how it lies on its surface. */
import type { Face } from '../../body/body.ts';
import { faceBounds } from '../../body/bounds.ts';
import { traceEdge } from '../../body/edge-trace.ts';
import { edgeLength, edgeMidpoint, oppositeSide } from '../../body/entities.ts';
import { faceContains } from '../../body/face-contains.ts';
import { type Loop, loopsOf } from '../../body/loops.ts';
import { sameSurface } from '../../geometry/intersect/same-surface.ts';
import type { Surface } from '../../geometry/surface.ts';
import { uniteBoxes } from '../../math/box.ts';
import { sumOf } from '../../math/collections.ts';
import { addScaled, cross, type Vec3 } from '../../math/vec3.ts';
import type { Complex } from '../complex.ts';
import { edgeOf, isLone, loopCycle, middleOf, pointOf, startVertexOf } from './navigation.ts';
import { faceBoundedBy } from './records.ts';

/** Whether a face is a whole torus, or one with holes, and so no disc with holes. */
export function hasHandle(face: Face): boolean {
  const { uPeriod, vPeriod } = face.surface;
  if (!uPeriod || !vPeriod) return false;
  const courses = loopsOf(face).map((loop) => courseOf(loop, face.surface));
  const winds = courses.some(({ u, v }) => Math.abs(u) > uPeriod / 2 || Math.abs(v) > vPeriod / 2);
  return !winds && sumOf(courses, ({ area }) => area) < 1e-9 * uPeriod * vPeriod;
}

/** How far a loop has come in the surface's parameters when it closes, and the area on its left. */
function courseOf(loop: Loop, surface: Surface): { u: number; v: number; area: number } {
  const course = { u: 0, v: 0, area: 0 };
  for (const { edge, forward } of loop) {
    const [run] = traceEdge(edge, surface).runs;
    const stops = forward ? run : run.toReversed();
    for (let i = 1; i < stops.length; i++) {
      const [du, dv] = [stops[i].uv[0] - stops[i - 1].uv[0], stops[i].uv[1] - stops[i - 1].uv[1]];
      course.area += (course.u + du / 2) * dv;
      course.u += du;
      course.v += dv;
    }
  }
  return course;
}

export function sharesSurface(a: Face, b: Face): boolean {
  const tolerance = [...a.uses, ...b.uses].reduce((most, { edge }) => Math.max(most, edge.tolerance), 0);
  return sameSurface(a.surface, b.surface, uniteBoxes(faceBounds(a), faceBounds(b)), tolerance);
}

/** Whether one loop lies on the left of another, on the surface of `like`. */
export function isLeftOfLoop(c: Complex, loop: number, divider: number, like: Face): boolean {
  const pEdge = c.loops.pEdge[loop];
  const point = isLone(c, pEdge) ? pointOf(c, startVertexOf(c, pEdge)) : middleOf(c, edgeOf(c, pEdge));
  const left = faceBoundedBy(c, loopCycle(c, divider), like);
  const holds = (face: Face, at: Vec3): boolean => faceContains(face, like.surface.invert(at));
  if (holds(left, justInside(left))) return holds(left, point);
  // The left of a hole's loop is unbounded, so ask its right.
  return !holds({ ...left, uses: left.uses.map(({ edge, side }) => ({ edge, side: oppositeSide(side) })) }, point);
}

function justInside({ uses, surface }: Face): Vec3 {
  const [{ edge, side }] = uses;
  const middle = edgeMidpoint(edge);
  const inward = cross(surface.normalAt(middle), edge.curve.tangent((edge.from + edge.to) / 2));
  return addScaled(middle, inward, (side === 'right' ? -1e-4 : 1e-4) * edgeLength(edge));
}
