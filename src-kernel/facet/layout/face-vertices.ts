import type { Face, Vertex } from '../../body/body.ts';
import type { Pole } from '../../geometry/surfaces/surface-base.ts';
import type { EdgeFacets } from '../edges/edge-facets.ts';
import { poleAt } from '../gauge/surface-samples.ts';

const point = new Float64Array(3);

/**
 * Numbers a face's mesh vertices without regard to any body, so that its triangles can be kept when the body changes:
 * first the points of each use's polyline, then the lone vertices, then the points that the face adds.
 */
export class FaceVertices {
  readonly face: Face;
  /** One for each of the face's uses. */
  readonly edges: readonly EdgeFacets[];
  /** x, y and z of the points that the face adds. */
  readonly added: number[] = [];
  readonly firstLone: number;
  private readonly starts: number[] = [];
  private readonly corners = new Map<Vertex, number>();

  constructor(face: Face, edges: readonly EdgeFacets[]) {
    this.face = face;
    this.edges = edges;
    let count = 0;
    for (const { edge, steps } of edges) {
      this.starts.push(count);
      if (edge.start) this.corners.set(edge.start, count);
      count += steps.length;
      if (edge.end) this.corners.set(edge.end, count - 1);
    }
    this.firstLone = count;
  }

  /** Edges that meet at a vertex give it the same number. */
  onEdge(use: number, index: number): number {
    const { edge, steps } = this.edges[use];
    if (index > 0 && index < steps.length - 1) return this.starts[use] + index;
    const corner = index === 0 ? edge.start : edge.end;
    return corner ? this.corners.get(corner)! : this.starts[use];
  }

  add(x: number, y: number, z: number): number {
    return this.firstLone + this.face.loneVertices.length + this.added.push(x, y, z) / 3 - 1;
  }

  addOnSurface(u: number, v: number): number {
    this.face.surface.evaluate(u, v, 0, point);
    return this.add(point[0], point[1], point[2]);
  }

  /** A pole inside the face: the lone vertex that stands there, or a new point. */
  atPole(pole: Pole): number {
    const { surface, loneVertices } = this.face;
    const lone = loneVertices.findIndex(({ point, tolerance }) => poleAt(surface, point, tolerance) === pole);
    return lone >= 0 ? this.firstLone + lone : this.add(...pole.point);
  }
}
