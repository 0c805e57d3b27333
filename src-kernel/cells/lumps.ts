import type { Body, Face, Vertex } from '../body/body.ts';
import { groupBy } from '../math/collections.ts';
import { UnionFind } from '../math/union-find.ts';
import { compartmentsOf } from './cells.ts';
import { OUTSIDE, regionsOf } from './regions.ts';

/** Faces that are joined by edges or vertices. */
export interface Shell {
  readonly faces: readonly Face[];
  /** Whether it encloses any space. */
  readonly closed: boolean;
  /** The shell that most tightly encloses it. */
  readonly parent: Shell | undefined;
  /** 1 for a shell that none encloses, and otherwise one more than its parent's. */
  readonly generation: number;
  /** Whether it lies in material, as a void's shell does. */
  readonly embedded: boolean;
}

/** A connected piece of a body: an outer shell, and the shells in its material. */
export interface Lump {
  readonly outer: Shell;
  readonly inner: readonly Shell[];
}

/** Parents come before their children. */
export function shellsOf(body: Body): Shell[] {
  const { front, back, components } = regionsOf(body);
  const compartments = compartmentsOf(body);
  const touching = touchingComponents(body);
  const lyingIn = groupBy(components.keys(), (i) => components[i].surrounding);
  const shells = new Map<number, Shell & { faces: Face[]; closed: boolean }>();
  // The queue grows as each shell adds the regions that it encloses.
  const queue: [region: number, parent: Shell | undefined][] = [[OUTSIDE, undefined]];
  for (const [region, parent] of queue) {
    const embedded = region !== OUTSIDE && compartments[region - 1].holdsMaterial;
    for (const i of lyingIn.get(region) ?? []) {
      const generation = (parent?.generation ?? 0) + 1;
      const shell = shells.get(touching.find(i)) ?? { faces: [], closed: false, parent, generation, embedded };
      shells.set(touching.find(i), shell);
      const enclosed = new Set(components[i].faces.flatMap((face) => [front[face], back[face]]));
      enclosed.delete(region);
      for (const face of components[i].faces) shell.faces.push(body.faces[face]);
      for (const inside of enclosed) queue.push([inside, shell]);
      shell.closed ||= enclosed.size > 0;
    }
  }
  return [...shells.values()];
}

export function lumpsOf(body: Body): Lump[] {
  const outerOf = new Map<Shell | undefined, Shell>();
  const shells = shellsOf(body);
  for (const shell of shells) outerOf.set(shell, (shell.embedded && outerOf.get(shell.parent)) || shell);
  return [...groupBy(shells, (shell) => outerOf.get(shell)).values()].map(([outer, ...inner]) => ({ outer, inner }));
}

function touchingComponents(body: Body): UnionFind {
  const { components } = regionsOf(body);
  const touching = new UnionFind(components.length);
  const firstAt = new Map<Vertex, number>();
  components.forEach(({ faces }, i) => {
    for (const { uses, loneVertices } of faces.map((face) => body.faces[face])) {
      for (const vertex of [...loneVertices, ...uses.flatMap(({ edge }) => [edge.start, edge.end])]) {
        if (!vertex) continue;
        touching.union(i, firstAt.get(vertex) ?? i);
        firstAt.set(vertex, i);
      }
    }
  });
  return touching;
}
