/** A binary heap of half-edges by strain. A half-edge's newest strain replaces any that it had. */
export class WorstFirst {
  /** Of the half-edge last taken. */
  takenStrain = 0.5;
  private readonly strains: number[] = [];
  private readonly halves: number[] = [];
  private readonly newest: number[] = [];

  /** A strain of 0 takes the half-edge out. */
  set(half: number, strain: number): void {
    const { strains, halves, newest } = this;
    while (newest.length <= half) newest.push(0);
    newest[half] = strain;
    if (strain === 0) return;
    let at = strains.length;
    for (let parent = (at - 1) >> 1; at > 0 && strains[parent] < strain; at = parent, parent = (at - 1) >> 1) {
      strains[at] = strains[parent];
      halves[at] = halves[parent];
    }
    strains[at] = strain;
    halves[at] = half;
  }

  holdsSideOf(triangle: number): boolean {
    const { newest } = this;
    return newest[3 * triangle] + newest[3 * triangle + 1] + newest[3 * triangle + 2] > 0;
  }

  /** Takes out the half-edge of most strain, or gives -1. */
  take(): number {
    const { strains, halves, newest } = this;
    while (strains.length > 0) {
      const half = halves[0];
      this.takenStrain = strains[0];
      this.sinkLast();
      if (newest[half] !== this.takenStrain) continue;
      newest[half] = 0;
      return half;
    }
    return -1;
  }

  private sinkLast(): void {
    const { strains, halves } = this;
    const strain = strains.pop()!;
    const half = halves.pop()!;
    if (strains.length === 0) return;
    let at = 0;
    for (let child = 1; child < strains.length; at = child, child = 2 * at + 1) {
      if (child + 1 < strains.length && strains[child + 1] > strains[child]) child++;
      if (strains[child] <= strain) break;
      strains[at] = strains[child];
      halves[at] = halves[child];
    }
    strains[at] = strain;
    halves[at] = half;
  }
}
