/** A binary heap of triangles by strain. A triangle's newest strain replaces any that it had. */
export class WorstFirst {
  private readonly strains: number[] = [];
  private readonly triangles: number[] = [];
  private readonly newest: number[] = [];

  /** A strain of 0 takes the triangle out. */
  set(triangle: number, strain: number): void {
    const { strains, triangles, newest } = this;
    while (newest.length <= triangle) newest.push(0);
    newest[triangle] = strain;
    if (strain === 0) return;
    let at = strains.length;
    for (let parent = (at - 1) >> 1; at > 0 && strains[parent] < strain; at = parent, parent = (at - 1) >> 1) {
      strains[at] = strains[parent];
      triangles[at] = triangles[parent];
    }
    strains[at] = strain;
    triangles[at] = triangle;
  }

  /** Takes out the triangle of most strain, or gives -1. */
  take(): number {
    const { strains, triangles, newest } = this;
    while (strains.length > 0) {
      const triangle = triangles[0];
      const isCurrent = newest[triangle] === strains[0];
      this.sink(strains.pop()!, triangles.pop()!);
      if (!isCurrent) continue;
      newest[triangle] = 0;
      return triangle;
    }
    return -1;
  }

  private sink(strain: number, triangle: number): void {
    const { strains, triangles } = this;
    if (strains.length === 0) return;
    let at = 0;
    for (let child = 1; child < strains.length; at = child, child = 2 * at + 1) {
      if (child + 1 < strains.length && strains[child + 1] > strains[child]) child++;
      if (strains[child] <= strain) break;
      strains[at] = strains[child];
      triangles[at] = triangles[child];
    }
    strains[at] = strain;
    triangles[at] = triangle;
  }
}
