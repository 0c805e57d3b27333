import { append } from '../math/collections.ts';
import { memoize } from '../math/memo.ts';
import type { Mesh } from './mesh.ts';
import { type Component, componentsOf, enclosingShells } from './nesting.ts';
import { type Shells, shellsOf } from './shells.ts';
import { triangleNormal } from './triangle-normal.ts';

/** A space thinner than this share of its walls' extent is only the gap between two copies of one wall. */
const NO_THICKNESS = 1e-8;

/** Where a mesh holds material. That follows from what encloses what, whichever way the triangles are wound. */
export interface MeshMaterial extends Shells {
  /** 1 for each shell that faces material. */
  readonly filled: Uint8Array;
  /** For each patch, the outermost component that it belongs to or lies in. Different ones may overlap. */
  readonly lumpOf: Int32Array;
  readonly volume: number;
  readonly cells: number;
  readonly voids: number;
}

export const materialOf = memoize((mesh: Mesh): MeshMaterial => {
  const shells = shellsOf(mesh);
  const { shellOf, volumes, patchAreas } = shells;
  const components = componentsOf(shells);
  const enclosing = enclosingShells(mesh, shells, components);
  const filled = new Uint8Array(shellOf.length);
  const lumpOf = new Int32Array(shells.patches.count);
  components.forEach((component, i) => {
    const around = enclosing[i];
    for (const patch of component.patches) lumpOf[patch] = around === undefined ? i : lumpOf[around >> 1];
    fillComponent(component, shellOf, filled, around === undefined ? 0 : filled[around]);
  });

  const areas = new Float64Array(shellOf.length);
  shellOf.forEach((shell, side) => (areas[shell] += patchAreas[side >> 1]));
  let [volume, cells, voids] = [0, 0, 0];
  volumes.forEach((enclosed, shell) => {
    volume += filled[shell] * enclosed;
    if (enclosed <= NO_THICKNESS * areas[shell] ** 1.5) return;
    if (filled[shell]) cells++;
    else voids++;
  });
  return { ...shells, filled, lumpOf, volume, cells, voids };
});

/** Material and space alternate across each patch. Where they cannot, the inner patches are walls between cells. */
function fillComponent({ patches, outside }: Component, shellOf: Int32Array, filled: Uint8Array, around: number): void {
  const across = new Map<number, number[]>();
  for (const patch of patches) {
    const [front, back] = [shellOf[2 * patch], shellOf[2 * patch + 1]];
    if (front === back) continue;
    append(across, front, back);
    append(across, back, front);
  }
  const parities = new Map([[outside, 0]]);
  let alternates = true;
  for (const [shell, parity] of parities) {
    for (const other of across.get(shell) ?? []) {
      if (!parities.has(other)) parities.set(other, 1 - parity);
      else if (parities.get(other) === parity) alternates = false;
    }
  }
  for (const [shell, parity] of parities) filled[shell] = around ^ (alternates || shell === outside ? parity : 1);
}

/** How many sides of a triangle face material: 0 on a sheet, 1 on a solid's skin, 2 on a wall between cells. */
export function filledSides({ patches, shellOf, filled }: MeshMaterial, triangle: number): number {
  const patch = patches.patchOf[triangle];
  return filled[shellOf[2 * patch]] + filled[shellOf[2 * patch + 1]];
}

/** The mesh wound consistently, and away from its material. The same object if it already is. */
export function orientMesh(mesh: Mesh): Mesh {
  const material = materialOf(mesh);
  const { patchOf, flipped } = material.patches;
  const turned = patchesToTurn(mesh, material);
  let corners = mesh.corners;
  for (let t = 0; t < mesh.triangleCount; t++) {
    if (flipped[t] === turned[patchOf[t]]) continue;
    if (corners === mesh.corners) corners = corners.slice();
    corners[3 * t + 1] = mesh.corners[3 * t + 2];
    corners[3 * t + 2] = mesh.corners[3 * t + 1];
  }
  return corners === mesh.corners ? mesh : mesh.withCorners(corners);
}

/** A patch with the same on both sides keeps the winding of most of its area. */
function patchesToTurn(mesh: Mesh, { patches, shellOf, filled }: MeshMaterial): Uint8Array {
  const lead = new Float64Array(patches.count);
  const normal = new Float64Array(3);
  const isSkin = (patch: number): boolean => filled[shellOf[2 * patch]] !== filled[shellOf[2 * patch + 1]];
  patches.patchOf.forEach((patch, t) => {
    if (!isSkin(patch))
      lead[patch] += (1 - 2 * patches.flipped[t]) * triangleNormal(mesh.positions, mesh.corners, t, normal);
  });
  return new Uint8Array(patches.count).map((_, patch) =>
    isSkin(patch) ? filled[shellOf[2 * patch]] : Number(lead[patch] < 0),
  );
}
