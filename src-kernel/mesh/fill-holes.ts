import { boxContains, boxOfPoints, diagonal, type Box } from '../math/box.ts';
import { add, along, dot, length, normalize, ORIGIN, scale, type Vec3 } from '../math/vec3.ts';
import { orientMesh } from './material.ts';
import { Mesh } from './mesh.ts';
import { loopNormal, triangulateLoop } from './triangulate-loop.ts';

/** Rims within this share of their size of one plane may be those of one missing face. */
const FLAT = 1e-4;

/** The rim of a hole, in the direction that the triangles which fill it must run. */
interface Rim {
  readonly vertices: number[];
  readonly points: Vec3[];
  readonly normal: Vec3;
  readonly box: Box;
}

/**
 * Spans each hole whose rim measures up to `largest` across. A flat rim takes as islands the rims that lie inside
 * it in its plane, so a missing face comes back with its own holes open.
 */
export function fillHoles(mesh: Mesh, largest = Infinity): Mesh {
  const rims = mesh
    .boundaries()
    .filter((curve) => curve.length >= 3 && mesh.from(curve[0]) === mesh.to(curve[curve.length - 1]))
    .map((curve) => rimOf(mesh, curve))
    .filter((rim) => diagonal(rim.box) <= largest)
    .sort((a, b) => length(b.normal) - length(a.normal));
  if (rims.length === 0) return mesh;

  const open = new Set(rims);
  const corners: number[] = [];
  const centres: number[] = [];
  for (const rim of open) {
    open.delete(rim);
    const islands =
      isInPlaneOf(rim, rim) && rim.vertices.length > 3 ? [...open].filter((other) => isIsland(other, rim)) : [];
    let triangles = islands.length > 0 ? span(mesh, rim, islands) : undefined;
    if (triangles) for (const island of islands) open.delete(island);
    triangles ??= span(mesh, rim, []) ?? fan(rim, mesh.vertexCount + centres.length / 3, centres);
    for (const vertex of triangles) corners.push(vertex);
  }
  const positions = new Float64Array(mesh.positions.length + centres.length);
  positions.set(mesh.positions);
  positions.set(centres, mesh.positions.length);
  const filled = new Uint32Array(mesh.corners.length + corners.length);
  filled.set(mesh.corners);
  filled.set(corners, mesh.corners.length);
  return orientMesh(new Mesh(positions, filled, { polylines: mesh.polylines, points: mesh.points }));
}

function rimOf(mesh: Mesh, curve: Uint32Array): Rim {
  const vertices = Array.from(curve, (h) => mesh.from(h)).reverse();
  const points = vertices.map((vertex) => mesh.point(vertex));
  return { vertices, points, normal: loopNormal(points), box: boxOfPoints(points) };
}

function isInPlaneOf({ points }: Rim, rim: Rim): boolean {
  const normal = normalize(rim.normal);
  return points.every((point) => Math.abs(along(point, rim.points[0], normal)) <= FLAT * diagonal(rim.box));
}

function isIsland(other: Rim, rim: Rim): boolean {
  const isWithin = (corner: Vec3): boolean => boxContains(rim.box, corner, FLAT * diagonal(rim.box));
  return (
    dot(other.normal, rim.normal) < 0 && isWithin(other.box.min) && isWithin(other.box.max) && isInPlaneOf(other, rim)
  );
}

/** Triangles that use every side of the rims, and no edge that the mesh already has. */
function span(mesh: Mesh, rim: Rim, islands: readonly Rim[]): number[] | undefined {
  if (rim.vertices.length === 3) return rim.vertices;
  const loops = islands.map((island) => island.vertices);
  const triangles = triangulateLoop(mesh.positions, rim.vertices, loops);
  const expected = rim.vertices.length + loops.flat().length + 2 * loops.length - 2;
  if (triangles?.length !== 3 * expected) return undefined;
  const following = new Map(
    [rim.vertices, ...loops].flatMap((loop) => loop.map((v, i) => [v, loop[(i + 1) % loop.length]])),
  );
  const repeatsAnEdge = triangles.some((from, i) => {
    const to = triangles[i % 3 === 2 ? i - 2 : i + 1];
    return following.get(from) !== to && mesh.verticesOfVertex(from).includes(to);
  });
  return repeatsAnEdge ? undefined : triangles;
}

/** A rim too twisted to lay flat is spanned from a new vertex at its centre. */
function fan({ vertices, points }: Rim, centre: number, centres: number[]): number[] {
  centres.push(...scale(points.reduce(add, ORIGIN), 1 / points.length));
  return vertices.flatMap((vertex, i) => [centre, vertex, vertices[(i + 1) % vertices.length]]);
}
