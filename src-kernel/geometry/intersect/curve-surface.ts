import { LINEAR_TOLERANCE } from '../../math/tolerance.ts';
import { along, dot, readVec3 } from '../../math/vec3.ts';
import type { Surface } from '../surface.ts';
import type { Plane } from '../surfaces/plane.ts';
import { nearestOnArc, type Arc } from './arc.ts';
import { findContacts, type Contact, type Probe } from './contacts.ts';
import { areNeighbours, clearanceOf, footingOn, type Footing } from './footing.ts';

interface SurfaceProbe extends Probe {
  readonly footing: Footing;
}

const jet = new Float64Array(9);

/** Where an arc crosses, touches or runs along a surface, in order along the arc. */
export function intersectCurveSurface(arc: Arc, surface: Surface, tolerance = LINEAR_TOLERANCE): Contact[] {
  if (arc.curve.kind === 'line' && surface.kind === 'plane') return intersectSegmentPlane(arc, surface, tolerance);
  const probe = (t: number, near?: SurfaceProbe): SurfaceProbe => {
    arc.curve.evaluate(t, 1, jet);
    const [point, velocity] = [readVec3(jet, 0), readVec3(jet, 3)];
    const footing = footingOn(surface, point, near?.footing);
    const { height, normal } = footing;
    const clearance = clearanceOf(footing);
    return {
      t,
      point,
      clearance,
      gap: [height, 0, 0],
      rate: [dot(velocity, normal), 0, 0],
      direction: normal,
      footing,
    };
  };
  const isSimpleBetween = (a: SurfaceProbe, b: SurfaceProbe): boolean => areNeighbours(surface, a.footing, b.footing);
  const corners = surface.kind === 'cone' ? [nearestOnArc(arc, surface.apex)] : [];
  return findContacts(arc, { probe, isSimpleBetween, corners }, tolerance);
}

function intersectSegmentPlane({ curve, from, to }: Arc, { frame }: Plane, tolerance: number): Contact[] {
  const [start, end] = [from, to].map((t) => along(curve.point(t), frame.origin, frame.z));
  const [startsOn, endsOn] = [Math.abs(start) <= tolerance, Math.abs(end) <= tolerance];
  if (startsOn && endsOn) return [{ t: from, point: curve.point(from), overlap: [from, to] }];
  if (!startsOn && !endsOn && start * end > 0) return [];
  const t = startsOn ? from : endsOn ? to : from + ((to - from) * start) / (start - end);
  return [{ t, point: curve.point(t) }];
}
