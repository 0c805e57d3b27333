import { KernelError } from '../../math/error.ts';
import { LINEAR_TOLERANCE } from '../../math/tolerance.ts';
import { addScaled, distance, ORIGIN, scale, sub, type Vec3 } from '../../math/vec3.ts';
import { SplineCurve } from '../curves/spline-curve.ts';

/** The cubic spline that has the given point and derivative at each of the increasing `parameters`. */
export function hermiteCurve(
  parameters: readonly number[],
  points: readonly Vec3[],
  derivatives: readonly Vec3[],
): SplineCurve {
  const last = points.length - 1;
  const controls = [points[0]];
  for (let i = 0; i < last; i++) {
    const leg = (parameters[i + 1] - parameters[i]) / 3;
    controls.push(addScaled(points[i], derivatives[i], leg), addScaled(points[i + 1], derivatives[i + 1], -leg));
  }
  controls.push(points[last]);
  const knots = [parameters[0], ...parameters, parameters[last]].flatMap((t) => [t, t]);
  return new SplineCurve(3, Float64Array.from(knots), Float64Array.from(controls.flat()));
}

/** The cubic spline of continuous curvature through the points, by chord length. A closed one returns to the first. */
export function interpolateCurve(through: readonly Vec3[], closed = false): SplineCurve {
  if (through.length < (closed ? 3 : 2)) throw new KernelError('A spline needs more points.', through[0]);
  const points = closed ? [...through, through[0]] : through;
  const chords = points.slice(1).map((point, i) => distance(points[i], point));
  const repeated = chords.findIndex((chord) => chord < LINEAR_TOLERANCE);
  if (repeated >= 0) throw new KernelError('A spline has the same point twice in a row.', points[repeated]);
  const parameters = [0];
  for (const chord of chords) parameters.push(parameters[parameters.length - 1] + chord);

  // Each derivative is set by its neighbours' with half their weight, so every sweep halves the error.
  const derivatives = through.map(() => ORIGIN);
  const count = through.length;
  for (let sweep = 0; sweep < 50; sweep++) {
    for (let i = 0; i < count; i++) {
      let sum = ORIGIN;
      let weight = 0;
      for (const chord of [closed ? (i + count - 1) % count : i - 1, i]) {
        if (chord < 0 || chord >= chords.length) continue;
        const neighbour = derivatives[chord === i ? (i + 1) % count : chord];
        const slope = scale(sub(points[chord + 1], points[chord]), 3 / chords[chord]);
        sum = addScaled(sum, sub(slope, neighbour), 1 / chords[chord]);
        weight += 2 / chords[chord];
      }
      derivatives[i] = scale(sum, 1 / weight);
    }
  }
  return hermiteCurve(parameters, points, closed ? [...derivatives, derivatives[0]] : derivatives);
}
