import { boxCenter, diagonal, type Box } from '../../math/box.ts';
import { LINEAR_TOLERANCE } from '../../math/tolerance.ts';
import { addScaled, along, cross, length, type Vec3 } from '../../math/vec3.ts';
import type { Surface } from '../surface.ts';
import { clearanceOf, footingOn, isFreeform } from './footing.ts';
import { parametersNear } from './parameters-near.ts';

const SHARES = [0, 0.19, 0.43, 0.71, 1];

/** Whether two surfaces are one set of points as far as a box reaches, whichever way their normals point. */
export function sameSurface(a: Surface, b: Surface, box: Box, tolerance = LINEAR_TOLERANCE): boolean {
  if (a === b) return true;
  if (a.kind === 'plane' && b.kind === 'plane') {
    const center = boxCenter(box);
    const onA = addScaled(center, a.frame.z, -along(center, a.frame.origin, a.frame.z));
    const tilt = (length(cross(a.frame.z, b.frame.z)) * diagonal(box)) / 2;
    return tilt + Math.abs(along(onA, b.frame.origin, b.frame.z)) <= tolerance;
  }
  if (a.kind !== b.kind && !isFreeform(a) && !isFreeform(b)) return false;
  return liesOn(a, b, box, tolerance) && liesOn(b, a, box, tolerance);
}

function liesOn(a: Surface, b: Surface, box: Box, tolerance: number): boolean {
  const [[uFrom, uTo], [vFrom, vTo]] = parametersNear(a, box);
  const isOn = (point: Vec3): boolean => clearanceOf(footingOn(b, point)) <= tolerance;
  return SHARES.every((s) => SHARES.every((t) => isOn(a.point(uFrom + s * (uTo - uFrom), vFrom + t * (vTo - vFrom)))));
}
