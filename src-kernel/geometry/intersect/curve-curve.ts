import { LINEAR_TOLERANCE } from '../../math/tolerance.ts';
import { distance, length, readVec3, reject, sub } from '../../math/vec3.ts';
import { isClosedArc, nearestOnArc, type Arc } from './arc.ts';
import { findContacts, type Contact, type Probe } from './contacts.ts';

/** `t` is on the first arc and `s` on the second. */
export interface CurveContact extends Contact {
  readonly s: number;
}

interface CurveProbe extends Probe {
  readonly s: number;
}

const jet = new Float64Array(9);

/** Where two arcs in space cross, touch or run together, in order along the first. */
export function intersectCurves(a: Arc, b: Arc, tolerance = LINEAR_TOLERANCE): CurveContact[] {
  const probe = (t: number): CurveProbe => {
    a.curve.evaluate(t, 1, jet);
    const [point, velocity] = [readVec3(jet, 0), readVec3(jet, 3)];
    const s = nearestOnArc(b, point);
    const [offset, direction] = [sub(point, b.curve.point(s)), b.curve.tangent(s)];
    const [gap, rate] = [reject(offset, direction), reject(velocity, direction)];
    return { t, s, point, clearance: length(offset), gap, rate, direction };
  };
  const isSimpleBetween = (first: CurveProbe, second: CurveProbe): boolean => {
    const [low, high] = first.s < second.s ? [first.s, second.s] : [second.s, first.s];
    const { period } = b.curve;
    const crossesSeam = isClosedArc(b) && high - low > period / 2;
    return (crossesSeam ? b.curve.breaks(high, low + period) : b.curve.breaks(low, high)).length <= 4;
  };
  const corners = (isClosedArc(b) ? [] : [b.from, b.to]).flatMap((s) => {
    const end = b.curve.point(s);
    const t = nearestOnArc(a, end);
    return distance(a.curve.point(t), end) <= tolerance ? [t] : [];
  });
  return findContacts(a, { probe, isSimpleBetween, corners }, tolerance).map((contact) => ({
    ...contact,
    s: nearestOnArc(b, contact.point),
  }));
}
