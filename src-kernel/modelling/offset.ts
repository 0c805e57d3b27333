import type { Body, Face } from '../body/body.ts';
import { parameterBounds } from '../body/bounds.ts';
import { faceContains, interiorPoint } from '../body/face-contains.ts';
import { analyticForm } from '../geometry/analytic-form.ts';
import type { Surface } from '../geometry/surface.ts';
import { OffsetSurface } from '../geometry/surfaces/offset-surface.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { subdivide } from '../math/scalar.ts';
import { cross, dot, readVec3 } from '../math/vec3.ts';
import { reshape, type Reshaped } from './local/reshape.ts';

/** Moves each face along its own normal by its `distanceOf`. `change` is the subject of a refusal. */
export function offsetFaces(body: Body, distanceOf: (face: Face) => number, change: string): Reshaped {
  const surfaces = new Map<Face, Surface>();
  for (const face of body.faces) {
    const distance = face.reversed ? -distanceOf(face) : distanceOf(face);
    if (!distance) continue;
    const surface = offsetSurface(face.surface, distance);
    if (!surface || (surface.kind === 'offset' && folds(face, surface))) {
      const place = interiorPoint(face);
      throw new KernelError(`${change} is more than the radius of the curved face at ${describePlace(place)}.`, place);
    }
    surfaces.set(face, surface);
  }
  return reshape(body, { surfaces, change });
}

/** Of the same kind where there is one. Nothing where the surface would shrink away. */
function offsetSurface(surface: Surface, distance: number): Surface | undefined {
  const offset =
    surface.kind === 'offset'
      ? new OffsetSurface(surface.base, surface.distance + distance)
      : new OffsetSurface(surface, distance);
  try {
    return analyticForm(offset).surface;
  } catch (error) {
    if (error instanceof KernelError) return undefined;
    throw error;
  }
}

/** Past a centre of curvature, an offset's derivatives turn over. */
function folds(face: Face, offset: OffsetSurface): boolean {
  const [uRange, vRange] = parameterBounds(face);
  const [jet, base] = [new Float64Array(9), new Float64Array(9)];
  return subdivide(offset.uBreaks(...uRange), 6).some((u) =>
    subdivide(offset.vBreaks(...vRange), 6).some((v) => {
      offset.evaluate(u, v, 1, jet);
      offset.base.evaluate(u, v, 1, base);
      const turned =
        dot(cross(readVec3(jet, 3), readVec3(jet, 6)), offset.normal(u, v)) < 0 ||
        dot(readVec3(jet, 3), readVec3(base, 3)) < 0;
      return turned && faceContains(face, [u, v]);
    }),
  );
}
