import { append } from './collections.ts';

/** Disjoint sets of the integers below `size`. Each set is known by its least member. */
export class UnionFind {
  readonly #parent: Int32Array;

  constructor(size: number) {
    this.#parent = new Int32Array(size);
    for (let i = 0; i < size; i++) this.#parent[i] = i;
  }

  find(member: number): number {
    const parent = this.#parent;
    while (parent[member] !== member) {
      parent[member] = parent[parent[member]];
      member = parent[member];
    }
    return member;
  }

  /** Returns whether the two were apart. */
  union(a: number, b: number): boolean {
    const first = this.find(a);
    const second = this.find(b);
    this.#parent[Math.max(first, second)] = Math.min(first, second);
    return first !== second;
  }

  /** The sets, in the order of their least members. */
  groups(): number[][] {
    const groups = new Map<number, number[]>();
    for (let i = 0; i < this.#parent.length; i++) append(groups, this.find(i), i);
    return [...groups.values()];
  }
}
