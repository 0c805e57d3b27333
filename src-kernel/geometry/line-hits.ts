import { directionToLocal, makeFrame, toLocal, type Frame } from '../math/frame.ts';
import { polynomialRoots, quadraticRoots } from '../math/roots.ts';
import { clamp } from '../math/scalar.ts';
import { toleranceAt } from '../math/tolerance.ts';
import type { Vec2 } from '../math/vec2.ts';
import { addScaled, along, distance, dot, readVec3, type Vec3 } from '../math/vec3.ts';
import type { Line } from './curves/line.ts';
import type { Surface } from './surface.ts';
import type { Cone } from './surfaces/cone.ts';
import type { Cylinder } from './surfaces/cylinder.ts';
import type { Patches } from './surfaces/patches.ts';
import type { Sphere } from './surfaces/sphere.ts';
import type { Torus } from './surfaces/torus.ts';

export interface LineHit {
  readonly t: number;
  readonly point: Vec3;
  readonly uv: Vec2;
}

const jet = new Float64Array(9);

/**
 * Where a line passes through a surface. A touch may be missed, so this serves rays, which can be cast again.
 * A surface with no closed form is searched where `patches` cover it.
 */
export function lineHits(line: Line, surface: Surface, patches: () => Patches): LineHit[] {
  switch (surface.kind) {
    case 'plane': {
      const t = -surface.height(line.origin) / dot(line.direction, surface.frame.z);
      return Number.isFinite(t) ? [{ t, point: line.point(t), uv: surface.invert(line.point(t)) }] : [];
    }
    case 'cylinder':
    case 'cone':
    case 'sphere':
    case 'torus':
      return roundHits(line, surface);
    default:
      return searchPatches(line, surface, patches());
  }
}

function roundHits(line: Line, surface: Cylinder | Cone | Sphere | Torus): LineHit[] {
  // Measured from the line's nearest point to the centre, the coefficients stay small.
  const start = line.invert(surface.frame.origin);
  const roots = localRoots(
    surface,
    toLocal(surface.frame, line.point(start)),
    directionToLocal(surface.frame, line.direction),
  );
  return roots.flatMap((root) => {
    const point = line.point(start + root);
    const uv = surface.invert(point);
    // The equation also holds on a cone's other nappe, and on both the apple and the lemon.
    return distance(point, surface.point(...uv)) < 10 * toleranceAt(point) ? [{ t: start + root, point, uv }] : [];
  });
}

function localRoots(surface: Cylinder | Cone | Sphere | Torus, p: Vec3, d: Vec3): number[] {
  // The squared distance from the axis is a t² + b t + c.
  const [a, b, c] = [d[0] * d[0] + d[1] * d[1], 2 * (p[0] * d[0] + p[1] * d[1]), p[0] * p[0] + p[1] * p[1]];
  switch (surface.kind) {
    case 'cylinder':
      return quadraticRoots(a, b, c - surface.radius ** 2);
    case 'sphere':
      return quadraticRoots(1, 0, dot(p, p) - surface.radius ** 2);
    case 'cone': {
      const [radius, growth] = [surface.radius + surface.slope * p[2], surface.slope * d[2]];
      return quadraticRoots(a - growth * growth, b - 2 * radius * growth, c - radius * radius);
    }
    case 'torus': {
      const { majorRadius, minorRadius } = surface;
      const k = dot(p, p) + majorRadius ** 2 - minorRadius ** 2;
      const m = 4 * majorRadius ** 2;
      const reach = 1.01 * (majorRadius + minorRadius);
      return polynomialRoots([k * k - m * c, -m * b, 2 * k - m * a, 0, 1], -reach, reach);
    }
  }
}

function searchPatches(line: Line, surface: Surface, patches: Patches): LineHit[] {
  const frame = makeFrame(line.origin, line.direction);
  const hits: LineHit[] = [];
  for (const patch of patches.tree.alongLine(line.origin, line.direction)) {
    // A line may enter and leave within one patch, so the search starts from its near and far ends too.
    for (const bias of [0, 1, -1]) {
      const start = patches.bestSample(patch, (at) => {
        const [x, y, z] = toLocal(frame, readVec3(patches.samples, at));
        return Math.sqrt(x * x + y * y) + bias * z;
      });
      const hit = pierce(frame, surface, start);
      if (hit && hits.every(({ t }) => Math.abs(t - hit.t) > toleranceAt(hit.point))) hits.push(hit);
    }
  }
  return hits;
}

/** Newton's method on the two offsets from a line, which is the z axis of `frame`. */
function pierce(frame: Frame, surface: Surface, [u, v]: Vec2): LineHit | undefined {
  for (let round = 0; round < 20; round++) {
    surface.evaluate(u, v, 1, jet);
    const point = readVec3(jet, 0);
    const [x, y] = toLocal(frame, point);
    if (Math.abs(x) + Math.abs(y) < 0.01 * toleranceAt(point)) {
      const t = along(point, frame.origin, frame.z);
      return { t, point: addScaled(frame.origin, frame.z, t), uv: [u, v] };
    }
    const [xu, yu] = directionToLocal(frame, readVec3(jet, 3));
    const [xv, yv] = directionToLocal(frame, readVec3(jet, 6));
    const determinant = xu * yv - xv * yu;
    u -= (x * yv - y * xv) / determinant;
    v -= (y * xu - x * yu) / determinant;
    if (!Number.isFinite(u + v)) break;
    if (!surface.uPeriod) u = clamp(u, ...surface.uDomain);
    if (!surface.vPeriod) v = clamp(v, ...surface.vDomain);
  }
  return undefined;
}
