import { Body, type Edge, type EdgeUse, type Face, type Vertex } from '../body/body.ts';
import { makeFace, makeVertex, straightEdge } from '../body/entities.ts';
import { derivedId } from '../body/identity.ts';
import { Plane } from '../geometry/surfaces/plane.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { makeFrame } from '../math/frame.ts';
import { add, cross, distance, length, ORIGIN, sub, type Vec3 } from '../math/vec3.ts';

/** Planar polygons, pairs and single vertices, as indices into `points`. */
export interface IndexedComplex {
  readonly points: readonly Vec3[];
  readonly faces?: readonly (readonly number[])[];
  readonly edges?: readonly (readonly number[])[];
  readonly vertices?: readonly number[];
}

/** A body without material. Its entities are named by their points: `v3`, `e3-4` and `f3-4-9`. */
export function bodyOfPolygons(
  origin: string,
  { points, faces = [], edges = [], vertices = [] }: IndexedComplex,
): Body {
  const madeVertices = new Map<number, Vertex>();
  const madeEdges = new Map<number, Edge>();
  const vertexAt = (i: number): Vertex => {
    if (!points[i]) throw new KernelError(`There is no point ${i}: there are ${points.length}, counted from 0.`);
    const vertex = madeVertices.get(i) ?? makeVertex(derivedId(origin, `v${i}`), points[i]);
    madeVertices.set(i, vertex);
    return vertex;
  };
  const useBetween = (a: number, b: number): EdgeUse => {
    const [low, high] = a < b ? [a, b] : [b, a];
    const [start, end] = [vertexAt(low), vertexAt(high)];
    if (distance(start.point, end.point) <= start.tolerance)
      throw new KernelError(`The edge from point ${a} to point ${b} has no length.`, start.point);
    const edge =
      madeEdges.get(low * points.length + high) ?? straightEdge(derivedId(origin, `e${low}-${high}`), start, end);
    madeEdges.set(low * points.length + high, edge);
    return { edge, side: a < b ? 'left' : 'right' };
  };
  const sheets = faces.map((corners, i): Face => {
    const uses = corners.map((corner, k) => useBetween(corner, corners[(k + 1) % corners.length]));
    if (new Set(uses.map(({ edge }) => edge)).size < uses.length)
      throw new KernelError(`Face ${i} passes an edge twice.`, points[corners[0]]);
    const id = derivedId(origin, `f${leastFirst(corners).slice(0, 3).join('-')}`);
    return makeFace(id, planeOfPolygon(corners.map(vertexAt), i), uses, { material: 'none' });
  });
  const bounding = new Set(madeEdges.values());
  const wires = new Set(edges.map(([a, b]) => useBetween(a, b).edge).filter((edge) => !bounding.has(edge)));
  const lone = new Set(vertices.filter((i) => !madeVertices.has(i)));
  return new Body(sheets, [...wires], [...lone].map(vertexAt));
}

function leastFirst(corners: readonly number[]): number[] {
  const at = corners.indexOf(corners.reduce((a, b) => Math.min(a, b)));
  return [...corners.slice(at), ...corners.slice(0, at)];
}

/** The plane in which the corners run counter-clockwise. */
function planeOfPolygon(corners: readonly Vertex[], index: number): Plane {
  const first = corners[0].point;
  const spokes = corners.map(({ point }) => sub(point, first));
  const normal = spokes.reduce((sum, spoke, i) => add(sum, cross(spoke, spokes[(i + 1) % spokes.length])), ORIGIN);
  if (length(normal) <= corners[0].tolerance * length(spokes[1]))
    throw new KernelError(`Face ${index} has no area.`, first);
  const plane = new Plane(makeFrame(first, normal, spokes[1]));
  const astray = corners.find(({ point, tolerance }) => plane.distanceTo(point) > tolerance);
  if (astray) throw new KernelError(`Face ${index} is not flat at ${describePlace(astray.point)}.`, astray.point);
  return plane;
}
