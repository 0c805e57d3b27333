import type { Edge } from '../body/body.ts';
import { edgeMidpoint } from '../body/entities.ts';
import { isClosedArc, pointAlong } from '../geometry/intersect/arc.ts';
import { KernelError } from '../math/error.ts';
import { toLocal, type Frame } from '../math/frame.ts';
import { minBy } from '../math/collections.ts';
import { TAU, wrap } from '../math/scalar.ts';
import { LINEAR_TOLERANCE } from '../math/tolerance.ts';
import { distance2, type Vec2 } from '../math/vec2.ts';
import { cross, dot, length, type Vec3 } from '../math/vec3.ts';
import type { SketchShape } from './curves.ts';

/** An edge as seen along a sketch plane's normal: exactly a point, line, circle or arc, or else a refusal. */
export function projectEdge(edge: Edge, frame: Frame): SketchShape {
  const flat = (point: Vec3): Vec2 => {
    const [x, y] = toLocal(frame, point);
    return [x, y];
  };
  const { curve } = edge;
  const [from, to] = [0, 1].map((share) => flat(pointAlong(edge, share)));
  if (curve.kind === 'line')
    return distance2(from, to) > LINEAR_TOLERANCE ? { type: 'line', from, to } : { type: 'point', at: from };
  if (curve.kind === 'circle') {
    const facing = dot(curve.frame.z, frame.z);
    const center = flat(curve.frame.origin);
    if (curve.radius * length(cross(curve.frame.z, frame.z)) ** 2 < LINEAR_TOLERANCE) {
      if (isClosedArc(edge)) return { type: 'circle', center, radius: curve.radius };
      return facing > 0 ? { type: 'arc', center, from, to } : { type: 'arc', center, from: to, to: from };
    }
    if (curve.radius * Math.abs(facing) < LINEAR_TOLERANCE) {
      // Seen edge on, a circle is a line between its ends or its two turning points.
      const across = cross(curve.frame.z, frame.z);
      const turning = Math.atan2(dot(across, curve.frame.y), dot(across, curve.frame.x));
      const stops = [
        edge.from,
        edge.to,
        ...[turning, turning + Math.PI].map((t) => wrap(t, edge.from, TAU)).filter((t) => t < edge.to),
      ];
      const extreme = (sign: number): Vec2 =>
        flat(curve.point(minBy(stops, (t) => sign * dot(curve.point(t), across)) ?? edge.from));
      return { type: 'line', from: extreme(1), to: extreme(-1) };
    }
  }
  throw new KernelError(
    'Only straight edges, and circular ones that face the sketch or stand square to it, can be projected.',
    edgeMidpoint(edge),
  );
}
