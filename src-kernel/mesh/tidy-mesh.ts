import { NONE, triangleOf } from './half-edges.ts';
import { joinCorners, withoutTriangles } from './join-corners.ts';
import { orientMesh } from './material.ts';
import { isDegenerate } from './mesh-report.ts';
import type { Mesh } from './mesh.ts';

/** What every imported mesh gets: corners joined, repeated triangles dropped, and an outward winding. */
export const tidyMesh = (mesh: Mesh): Mesh => orientMesh(withoutRepeats(joinCorners(mesh)));

/** One copy of a triangle stays. A flap of no area folded on itself goes altogether. */
function withoutRepeats(mesh: Mesh): Mesh {
  const opposites = mesh.opposites();
  const { corners } = mesh;
  const repeats = new Set<number>();
  const dropRepeats = (ring: readonly number[]): void => {
    const firstWithApex = new Map<number, number>();
    for (const h of ring) {
      const first = firstWithApex.get(corners[h]);
      if (first === undefined) firstWithApex.set(corners[h], h);
      else {
        repeats.add(triangleOf(h));
        if (mesh.from(h) !== mesh.from(first) && isDegenerate(mesh, triangleOf(h))) repeats.add(triangleOf(first));
      }
    }
  };
  for (let h = 0; h < corners.length; h++) {
    // A ring ascends, so this is its last half-edge.
    if (opposites[h] === NONE || opposites[h] > h) continue;
    if (opposites[opposites[h]] !== h || corners[opposites[h]] === corners[h]) dropRepeats(mesh.halfEdgesOfEdge(h));
  }
  return repeats.size > 0 ? withoutTriangles(mesh, (triangle) => repeats.has(triangle)) : mesh;
}
