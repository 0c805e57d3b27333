import { makeFrame, toLocal } from '../math/frame.ts';
import { TAU, wrap } from '../math/scalar.ts';
import { UnionFind } from '../math/union-find.ts';
import { length, sub } from '../math/vec3.ts';
import { NONE, triangleOf } from './half-edges.ts';
import type { Mesh } from './mesh.ts';
import { type Patches, patchesOf } from './patches.ts';
import { triangleNormal } from './triangle-normal.ts';

/** Triangles nearer than this many radians about an edge lie on one another, within single precision. */
const COINCIDENT_ANGLE = 1e-5;

/** A shell is a connected set of patch sides that all face the same space. */
export interface Shells {
  readonly patches: Patches;
  /** The shell in front of patch `p` at `2p`, and behind it at `2p + 1`. A shell is numbered by its first side. */
  readonly shellOf: Int32Array;
  /** Positive where a shell encloses its space, and negative where the space lies around it. */
  readonly volumes: Float64Array;
  readonly patchAreas: Float64Array;
}

export function shellsOf(mesh: Mesh): Shells {
  const patches = patchesOf(mesh);
  const sides = new UnionFind(2 * patches.count);
  const joinSidesOf = (patch: number): boolean => sides.union(2 * patch, 2 * patch + 1);
  mesh.opposites().forEach((opposite, h) => opposite === NONE && joinSidesOf(patches.patchOf[triangleOf(h)]));
  patches.oneSided.forEach(joinSidesOf);
  for (const edge of mesh.singularEdges()) joinRadially(mesh, patches, edge, sides);

  const shellOf = new Int32Array(2 * patches.count).map((_, side) => sides.find(side));
  const volumes = new Float64Array(shellOf.length);
  const patchAreas = new Float64Array(patches.count);
  const normal = new Float64Array(3);
  const { positions, corners } = mesh;
  for (let t = 0; t < mesh.triangleCount; t++) {
    const patch = patches.patchOf[t];
    const area = triangleNormal(positions, corners, t, normal);
    patchAreas[patch] += area;
    if (shellOf[2 * patch] === shellOf[2 * patch + 1]) continue;
    let height = 0;
    for (let k = 0; k < 3; k++) height += normal[k] * (positions[3 * corners[3 * t] + k] - positions[k]);
    volumes[shellOf[2 * patch + 1 - patches.flipped[t]]] += (area * height) / 3;
    volumes[shellOf[2 * patch + patches.flipped[t]]] -= (area * height) / 3;
  }
  return { patches, shellOf, volumes, patchAreas };
}

/** About a singular edge, each triangle faces the next across one wedge of space. */
function joinRadially(mesh: Mesh, { patchOf, flipped }: Patches, edge: number, sides: UnionFind): void {
  const start = mesh.point(mesh.from(edge));
  const axis = sub(mesh.point(mesh.to(edge)), start);
  if (length(axis) === 0) return;
  const frame = makeFrame(start, axis);
  const fins = mesh.halfEdgesOfEdge(edge).map((h) => {
    const [x, y] = toLocal(frame, mesh.point(mesh.corners[h]));
    const backward = mesh.from(h) === mesh.from(edge) ? 0 : 1;
    // Where two solids share a wall, its two copies are taken to face each other across no space.
    const angle = wrap(Math.atan2(y, x) + backward * COINCIDENT_ANGLE, 0, TAU);
    return { angle, leadingSide: 2 * patchOf[triangleOf(h)] + (backward ^ flipped[triangleOf(h)]) };
  });
  fins.sort((a, b) => a.angle - b.angle);
  fins.forEach((fin, i) => sides.union(fin.leadingSide, fins[(i + 1) % fins.length].leadingSide ^ 1));
}
