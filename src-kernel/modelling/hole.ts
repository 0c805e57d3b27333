import type { Body } from '../body/body.ts';
import { bodyBounds } from '../body/bounds.ts';
import { subtract } from '../boolean/booleans.ts';
import { boxCorners } from '../math/box.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { makeFrame } from '../math/frame.ts';
import { radians } from '../math/scalar.ts';
import type { Vec2 } from '../math/vec2.ts';
import { along, cross, negate, normalize, perpendicular, type Vec3 } from '../math/vec3.ts';
import { sketchBody } from '../sketch/sketch-body.ts';
import { sweepBody } from '../sweep/sweep.ts';

export interface HoleShape {
  readonly diameter: number;
  /** Of the full bore. With none, the hole goes right through. */
  readonly depth?: number;
  /** The drill's point, in degrees across. With none, a blind hole has a flat floor. */
  readonly tipAngle?: number;
  readonly counterbore?: { readonly diameter: number; readonly depth: number };
  /** `angle` is in degrees across, and 90 by default. */
  readonly countersink?: { readonly diameter: number; readonly angle?: number };
}

export interface HoleOptions extends HoleShape {
  readonly origin: string;
  /** Where each hole's axis enters. */
  readonly centers: readonly Vec3[];
  /** Into the material. */
  readonly direction: Vec3;
}

/** A corner of the hole's profile, as radius and depth, named for the face that leads to it. */
type Station = readonly [role: string, at: Vec2];

export function drillHoles(body: Body, { origin, centers, direction, ...shape }: HoleOptions): Body {
  const axis = normalize(direction);
  const tools = centers.map((center, i) => {
    const farthest = Math.max(...boxCorners(bodyBounds(body)).map((corner) => along(corner, center, axis)));
    const stations = profileOf(shape, Math.max(farthest, 0) + shape.diameter + (shape.counterbore?.depth ?? 0));
    return turnedTool(i ? `${origin}/${i + 1}` : origin, stations, center, axis);
  });
  const drilled = subtract([body, ...tools], { origin });
  const left = new Set(drilled.faces.map(({ surface }) => surface));
  const missed = tools.findIndex(({ faces }) => !faces.some(({ surface }) => left.has(surface)));
  if (missed >= 0)
    throw new KernelError(`The hole at ${describePlace(centers[missed])} misses the body.`, centers[missed]);
  return drilled;
}

function profileOf(
  { diameter, depth, tipAngle, counterbore, countersink }: HoleShape,
  throughDepth: number,
): Station[] {
  const radius = diameter / 2;
  const head = counterbore ?? countersink;
  if (counterbore && countersink) throw new KernelError('A hole has a counterbore or a countersink, not both.');
  if (head && head.diameter <= diameter)
    throw new KernelError(`The ${counterbore ? 'counterbore' : 'countersink'} must be wider than the hole.`);
  const stations: Station[] = [['mouth', [(head?.diameter ?? diameter) / 2, 0]]];
  if (counterbore)
    stations.push(
      ['counterbore', [counterbore.diameter / 2, counterbore.depth]],
      ['shoulder', [radius, counterbore.depth]],
    );
  if (countersink)
    stations.push(['countersink', [radius, coneDepth(countersink.diameter / 2 - radius, countersink.angle ?? 90)]]);
  const headDepth = stations[stations.length - 1][1][1];
  const bottom = depth ?? throughDepth + headDepth;
  if (bottom <= headDepth)
    throw new KernelError(`The hole must be deeper than its ${counterbore ? 'counterbore' : 'countersink'}.`);
  const tip = depth !== undefined && tipAngle !== undefined && tipAngle !== 180 ? coneDepth(radius, tipAngle) : 0;
  return [...stations, ['bore', [radius, bottom]], ['floor', [0, bottom + tip]], ['axis', [0, 0]]];
}

function coneDepth(narrowing: number, degreesAcross: number): number {
  if (!(degreesAcross > 0 && degreesAcross < 180))
    throw new KernelError("A hole's cone must have an angle between 0 and 180 degrees.");
  return narrowing / Math.tan(radians(degreesAcross) / 2);
}

function turnedTool(origin: string, stations: readonly Station[], center: Vec3, axis: Vec3): Body {
  const outward = perpendicular(axis);
  const frame = makeFrame(center, negate(cross(axis, outward)), outward);
  const lines = stations.map(([id, to], i) => ({
    type: 'line' as const,
    id,
    from: stations[(i || stations.length) - 1][1],
    to,
  }));
  return sweepBody(sketchBody(origin, frame, lines), {
    origin,
    director: { rotate: { origin: center, axis, degrees: 360 } },
  });
}
