import { isClosedArc, type Arc } from '../../../geometry/intersect/arc.ts';
import { simplifyCurve } from '../../../geometry/simplify.ts';
import { wrap } from '../../../math/scalar.ts';

/** The same stretch on the line or circle that its spline really is; else the arc itself. */
export function simplifyArc<Given extends Arc>(arc: Given): Given {
  const curve = simplifyCurve(arc.curve);
  if (curve === arc.curve) return arc;
  const [from, end] = [arc.from, arc.to].map((t) => curve.invert(arc.curve.point(t)));
  const to = !curve.period ? end : from + (isClosedArc(arc) ? curve.period : wrap(end - from, 0, curve.period));
  return to > from ? { ...arc, curve, from, to } : arc;
}
