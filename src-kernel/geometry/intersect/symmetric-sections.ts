/**
 * Surfaces that share a symmetry meet in its orbits: circles about a common axis, or lines along a common direction.
 * So it is enough to intersect a profile of one with the other.
 */
import { boxCenter, diagonal, type Box } from '../../math/box.ts';
import { makeFrame, toWorld, type Frame } from '../../math/frame.ts';
import { rotation } from '../../math/transform.ts';
import {
  addScaled,
  along,
  angleAbout,
  cross,
  distance,
  dot,
  length,
  negate,
  normalize,
  reject,
  sub,
  type Vec3,
} from '../../math/vec3.ts';
import { Circle } from '../curves/circle.ts';
import { Line } from '../curves/line.ts';
import type { Surface } from '../surface.ts';
import type { Plane } from '../surfaces/plane.ts';
import type { Revolution } from '../surfaces/revolution.ts';
import type { Torus } from '../surfaces/torus.ts';
import { pointAlong, wholeArc, type Arc } from './arc.ts';
import { intersectCurveSurface } from './curve-surface.ts';
import { lineThrough, type ExactSection } from './section.ts';

/** The circles in which coaxial surfaces meet, or nothing if they are not coaxial. `a` is not a plane. */
export function coaxialSection(a: Surface, b: Surface, box: Box, tolerance: number): ExactSection | undefined {
  const axis = axisOf(a) ?? axisOf(b) ?? axisThroughSphere(a, b);
  if (!axis || !turnsAbout(a, axis, box, tolerance) || !turnsAbout(b, axis, box, tolerance)) return undefined;
  const meridian = meridianOf(a, axis, box);
  if (!meridian) return undefined;
  const arcs: Arc[] = [];
  const points: Vec3[] = [];
  for (const { point, overlap } of intersectCurveSurface(meridian, b, tolerance)) {
    if (overlap) continue;
    const origin = addScaled(axis.origin, axis.z, along(point, axis.origin, axis.z));
    const radius = distance(point, origin);
    if (radius <= tolerance) points.push(origin);
    else arcs.push(wholeArc(new Circle({ ...axis, origin }, radius)));
  }
  return { arcs, points };
}

/** The lines in which surfaces that slide along one direction meet, or nothing if they do not. */
export function parallelSection(a: Surface, b: Surface, box: Box, tolerance: number): ExactSection | undefined {
  if (a.kind !== 'cylinder' && a.kind !== 'extrusion') return undefined;
  const direction = a.kind === 'cylinder' ? a.frame.z : a.direction;
  if (!slidesAlong(b, direction, tolerance / diagonal(box))) return undefined;
  const nearBox = (point: Vec3): Vec3 => addScaled(point, direction, along(boxCenter(box), point, direction));
  const profile =
    a.kind === 'cylinder'
      ? wholeArc(new Circle({ ...a.frame, origin: nearBox(a.frame.origin) }, a.radius))
      : { curve: a.curve, from: a.uDomain[0], to: a.uDomain[1] };
  const contacts = intersectCurveSurface(profile, b, tolerance).filter(({ overlap }) => !overlap);
  return { arcs: contacts.map(({ point }) => lineThrough(box, point, direction)) };
}

/** The two meridians that a plane through the axis cuts, or nothing for another plane. */
export function meridianSection(
  surface: Torus | Revolution,
  plane: Plane,
  box: Box,
  tolerance: number,
): ExactSection | undefined {
  const { origin, x, y, z } = surface.frame;
  const normal = plane.frame.z;
  const reach = distance(origin, boxCenter(box)) + diagonal(box);
  const stray = Math.abs(along(origin, plane.frame.origin, normal)) + Math.abs(dot(z, normal)) * reach;
  const meridian = stray <= tolerance ? meridianOf(surface, surface.frame, box) : undefined;
  if (!meridian) return undefined;
  const isFlat = [0, 0.3, 0.7, 1].every(
    (share) => Math.abs(along(pointAlong(meridian, share), origin, y)) <= tolerance,
  );
  if (!isFlat) return undefined;
  const angle = angleAbout(z, x, cross(normal, z));
  const arcs = [angle, angle + Math.PI].map((turn) => ({
    ...meridian,
    curve: meridian.curve.transformed(rotation(origin, z, turn)),
  }));
  return { arcs, points: surface.poles.map(({ point }) => point) };
}

function axisOf(surface: Surface): Frame | undefined {
  const { kind } = surface;
  return kind === 'cylinder' || kind === 'cone' || kind === 'torus' || kind === 'revolution'
    ? surface.frame
    : undefined;
}

/** A sphere is coaxial with any plane or sphere. */
function axisThroughSphere(a: Surface, b: Surface): Frame | undefined {
  if (a.kind !== 'sphere' || (b.kind !== 'plane' && b.kind !== 'sphere')) return undefined;
  const direction = b.kind === 'plane' ? b.frame.z : sub(b.frame.origin, a.frame.origin);
  return length(direction) > 0 ? makeFrame(a.frame.origin, direction) : a.frame;
}

function turnsAbout(surface: Surface, axis: Frame, box: Box, tolerance: number): boolean {
  const offAxis = (point: Vec3): number => length(reject(sub(point, axis.origin), axis.z));
  if (surface.kind === 'sphere') return offAxis(surface.frame.origin) <= tolerance / 2;
  const frame = surface.kind === 'plane' ? surface.frame : axisOf(surface);
  if (!frame) return false;
  const center = boxCenter(box);
  const tilt = length(cross(frame.z, axis.z)) * (diagonal(box) + offAxis(center));
  const nearBox = addScaled(frame.origin, frame.z, along(center, frame.origin, frame.z));
  return tilt + (surface.kind === 'plane' ? 0 : offAxis(nearBox)) <= tolerance / 2;
}

function slidesAlong(surface: Surface, direction: Vec3, angle: number): boolean {
  if (surface.kind === 'plane') return Math.abs(dot(surface.frame.z, direction)) <= angle;
  if (surface.kind === 'cylinder') return length(cross(surface.frame.z, direction)) <= angle;
  return surface.kind === 'extrusion' && length(cross(surface.direction, direction)) <= angle;
}

function meridianOf(surface: Surface, axis: Frame, box: Box): Arc | undefined {
  const upright = (frame: Frame, origin: Vec3): Frame => ({ origin, x: frame.x, y: frame.z, z: negate(frame.y) });
  switch (surface.kind) {
    case 'cylinder':
      return lineThrough(box, surface.point(0, 0), surface.frame.z);
    case 'cone': {
      const { apex, frame, slope } = surface;
      const curve = new Line(apex, normalize(addScaled(frame.z, frame.x, slope)));
      return { curve, from: 0, to: distance(apex, boxCenter(box)) + diagonal(box) };
    }
    case 'sphere':
      return {
        curve: new Circle(upright(axis, surface.frame.origin), surface.radius),
        from: -Math.PI / 2,
        to: Math.PI / 2,
      };
    case 'torus': {
      const { frame, tubeOffset, minorRadius, vDomain } = surface;
      return {
        curve: new Circle(upright(frame, toWorld(frame, tubeOffset, 0)), minorRadius),
        from: vDomain[0],
        to: vDomain[1],
      };
    }
    case 'revolution':
      return { curve: surface.curve, from: surface.vDomain[0], to: surface.vDomain[1] };
    default:
      return undefined;
  }
}
