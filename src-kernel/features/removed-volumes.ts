import { distance, type Vec3 } from '../math/vec3.ts';
import { convexHull } from './polyhedra/convex-hull.ts';
import { cutAll } from './polyhedra/cut.ts';
import {
  heightAbove,
  NO_SOURCE,
  sourcesOf,
  type HalfSpace,
  type PseudoPolyhedron,
} from './polyhedra/pseudo-polyhedron.ts';
import { specialDifference } from './series/difference.ts';
import type { Stock } from './stock.ts';
import { snapToPlanes } from './survey/flatten.ts';
import type { Skin, SkinFace } from './survey/skin.ts';

/** One connected volume that is missing from the stock. Features that cross or touch lie in the same one. */
export interface RemovedVolume {
  readonly solid: PseudoPolyhedron;
  readonly faceCount: number;
  /** Whether it has no lid. */
  readonly isEnclosed: boolean;
}

/**
 * The disjunctive form with the stock as its first term: the components of the part's deficiency in the stock.
 * Returns the volume that each face bounds.
 */
export function removedVolumes(skin: Skin, stock: Stock): Map<SkinFace, RemovedVolume> {
  const base = cutAll(skin.solid, stock.sides);
  const part =
    stock.kind === 'hull' ? base : { ...base, points: [...base.points, ...missingCorners(skin, stock, base.points)] };
  const volumes = new Map<SkinFace, RemovedVolume>();
  for (const solid of specialDifference(convexHull(part), part).deficiency.toReversed()) {
    const sources = sourcesOf(solid.polygons);
    const volume = {
      solid,
      faceCount: sources.length,
      isEnclosed: solid.polygons.every(({ source }) => source !== NO_SOURCE),
    };
    for (const source of sources) volumes.set(skin.faces[source], volume);
  }
  for (const face of skin.faces) {
    const sticksOut = stock.sides.some((side) => face.points.some((point) => heightAbove(side, point) > face.slack));
    if (sticksOut) volumes.delete(face);
  }
  return volumes;
}

/** The stock's corners that the part has lost, put on the very planes of the faces that reach toward them. */
function missingCorners({ near }: Skin, { shape, faces }: Stock, points: readonly Vec3[]): Vec3[] {
  const corners = shape.points.filter((corner) => points.every((point) => distance(point, corner) > 8 * near));
  const planes = [...new Set(faces.flatMap(({ plane }) => plane ?? []))];
  const isOn = (plane: HalfSpace, corner: number): boolean => Math.abs(heightAbove(plane, corners[corner])) <= 8 * near;
  return snapToPlanes(
    corners,
    planes.map((plane) => ({ plane, vertices: [...corners.keys()].filter((corner) => isOn(plane, corner)) })),
  );
}
