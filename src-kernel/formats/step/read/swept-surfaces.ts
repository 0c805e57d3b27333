/** The file may sweep an endless curve, or turn one that crosses the axis. Our surfaces take the stretch that the face needs. */
import { analyticForm, type SidedSurface } from '../../../geometry/analytic-form.ts';
import type { Curve } from '../../../geometry/curve.ts';
import type { Surface } from '../../../geometry/surface.ts';
import { Extrusion } from '../../../geometry/surfaces/extrusion.ts';
import { profileStops, profileTolerance } from '../../../geometry/surfaces/profile.ts';
import { Revolution } from '../../../geometry/surfaces/revolution.ts';
import { minBy, sumOf } from '../../../math/collections.ts';
import { makeFrame, toLocal, type Frame } from '../../../math/frame.ts';
import { rootsBetween } from '../../../math/roots.ts';
import type { Interval } from '../../../math/scalar.ts';
import { distance, length, reject, sub, type Vec3 } from '../../../math/vec3.ts';
import { closedCurve } from '../heal/close-splines.ts';
import { trueProfile } from '../heal/true-profile.ts';
import type { Entity } from '../syntax/entity.ts';
import { isBounded, readPath, type Path } from './curves.ts';
import { readFrame, readVector } from './placements.ts';
import type { Scope } from './scope.ts';
import { simplifyArc } from './simplify-arc.ts';
import type { Witnesses } from './surfaces.ts';

export function readExtrusion(entity: Entity, scope: Scope, witnesses: Witnesses): SidedSurface {
  const path = readProfile(entity.entity(1), scope);
  const { direction } = readVector(entity.entity(2), scope.units);
  const anchor = path.curve.point(0);
  const range = boundedRange(path, witnesses, (point) => length(reject(sub(point, anchor), direction)));
  return entity.blaming(() => sided(new Extrusion(path.curve, direction, range), path));
}

export function readRevolution(entity: Entity, scope: Scope, witnesses: Witnesses): SidedSurface {
  const path = readProfile(entity.entity(1), scope);
  const axis = readFrame(entity.entity(2), scope.units);
  const range = boundedRange(path, witnesses, (point) => distance(point, axis.origin));
  return entity.blaming(() => {
    const curve = trueProfile(path.curve, range, axis);
    const sheets = sidesOfAxis(curve, range, axis).map((side) => new Revolution(curve, axis.origin, axis.z, side));
    const miss = (sheet: Surface): number => sumOf(witnesses(), (point) => sheet.distanceTo(point));
    // Both halves of a circle about the axis give one sphere, and the first is then the one that is meant.
    const fitting = sheets.length > 1 ? minBy(sheets, (sheet) => Math.round(1e4 * miss(sheet))) : undefined;
    return sided(fitting ?? sheets[0], path);
  });
}

function readProfile(entity: Entity, scope: Scope): Path {
  const path = readPath(entity, scope);
  const { curve } = path;
  return simplifyArc(curve.kind === 'spline' ? { ...path, curve: closedCurve(curve, scope.hasSeam ?? false) } : path);
}

function sided(swept: Surface, { forward }: Path): SidedSurface {
  const { surface, flipped } = analyticForm(swept);
  return { surface, flipped: flipped === forward };
}

/** Widens a range of an endless curve until both its ends are more remote than all of the face. */
function boundedRange(path: Path, witnesses: Witnesses, remoteness: (point: Vec3) => number): Interval {
  if (isBounded(path)) return [path.from, path.to];
  const { curve } = path;
  const farthest = witnesses().reduce((most, point) => Math.max(most, remoteness(point)), remoteness(curve.point(0)));
  const [step, rounds] = curve.kind === 'hyperbola' ? [1.2, 20] : [2, 50];
  let reach = 1;
  for (let round = 0; round < rounds && [-reach, reach].some((t) => remoteness(curve.point(t)) < 2 * farthest); round++)
    reach *= step;
  return [-reach, reach];
}

/** The stretches of a curve between its crossings of the axis. */
function sidesOfAxis(curve: Curve, range: Interval, axis: Frame): Interval[] {
  const stops = profileStops(curve, range);
  const widest = minBy(stops, (t) => -length(reject(sub(curve.point(t), axis.origin), axis.z))) ?? range[0];
  const frame = makeFrame(axis.origin, axis.z, sub(curve.point(widest), axis.origin));
  const tolerance = profileTolerance(curve, range);
  const local = (t: number): Vec3 => toLocal(frame, curve.point(t));
  const onAxis = (t: number): boolean => Math.hypot(local(t)[0], local(t)[1]) < tolerance;
  const margin = 1e-6 * (range[1] - range[0]);
  const crossings = rootsBetween((t) => local(t)[0], stops).filter(
    (t) => onAxis(t) && t > range[0] + margin && t < range[1] - margin,
  );
  const goesRound =
    crossings.length > 0 && curve.period > 0 && range[1] - range[0] > curve.period - margin && !onAxis(range[0]);
  const ends = goesRound
    ? [crossings[crossings.length - 1] - curve.period, ...crossings]
    : [range[0], ...crossings, range[1]];
  // Rounding may make two crossings of a mere touch.
  const sides = ends
    .slice(1)
    .map((to, i): Interval => [ends[i], to])
    .filter(([from, to]) => !onAxis((from + to) / 2));
  return sides.length ? sides : [range];
}
