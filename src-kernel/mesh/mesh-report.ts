import { describePlace } from '../math/error.ts';
import { distanceSquared } from '../math/vec3.ts';
import { materialOf } from './material.ts';
import type { Mesh } from './mesh.ts';
import { triangleNormal } from './triangle-normal.ts';

/** A triangle whose height is below this share of its length has no usable normal. */
const FLATNESS = 1e-9;

export interface MeshReport {
  /** The rim of each hole, as half-edges in order. */
  readonly holes: readonly Uint32Array[];
  /** Edges of more than two triangles. */
  readonly singularEdges: readonly number[];
  readonly degenerateTriangles: readonly number[];
  /** A triangle of each piece that, like a Möbius strip, cannot be wound consistently. */
  readonly oneSided: readonly number[];
}

export function reportMesh(mesh: Mesh): MeshReport {
  const { patchOf, oneSided } = materialOf(mesh).patches;
  const degenerateTriangles: number[] = [];
  for (let t = 0; t < mesh.triangleCount; t++) if (isDegenerate(mesh, t)) degenerateTriangles.push(t);
  return {
    holes: mesh.boundaries(),
    singularEdges: mesh.singularEdges(),
    degenerateTriangles,
    oneSided: [...oneSided].map((patch) => patchOf.indexOf(patch)),
  };
}

const normal = new Float64Array(3);

export function isDegenerate(mesh: Mesh, triangle: number): boolean {
  const first = mesh.point(mesh.corners[3 * triangle]);
  const reach = (k: number): number => distanceSquared(first, mesh.point(mesh.corners[3 * triangle + k]));
  return triangleNormal(mesh.positions, mesh.corners, triangle, normal) <= FLATNESS * Math.max(reach(1), reach(2));
}

/** The report in words. Non-manifold contact is not a problem. */
export function meshProblems(mesh: Mesh): string[] {
  const { holes, degenerateTriangles, oneSided } = reportMesh(mesh);
  const finding = (vertices: number[], one: string, many: string): string[] => {
    if (vertices.length === 0) return [];
    const what = vertices.length === 1 ? `${one} at` : `${vertices.length} ${many}, the first at`;
    return [`The mesh has ${what} ${describePlace(mesh.point(vertices[0]))}.`];
  };
  const firstCorner = (triangle: number): number => mesh.corners[3 * triangle];
  return [
    ...finding(
      holes.map((rim) => mesh.from(rim[0])),
      'a hole',
      'holes',
    ),
    ...finding(degenerateTriangles.map(firstCorner), 'a triangle with no area', 'triangles with no area'),
    ...finding(oneSided.map(firstCorner), 'a one-sided piece', 'one-sided pieces'),
  ];
}
