import type { Circle } from './curves/circle.ts';
import type { Ellipse } from './curves/ellipse.ts';
import type { Hyperbola } from './curves/hyperbola.ts';
import type { Line } from './curves/line.ts';
import type { Parabola } from './curves/parabola.ts';
import type { SplineCurve } from './curves/spline-curve.ts';

/** Told apart by `kind`. What they have in common is in `CurveBase`. */
export type Curve = Line | Circle | Ellipse | Parabola | Hyperbola | SplineCurve;
