import { UnionFind } from '../../math/union-find.ts';
import { cross, dot, length, normalize, scale, add, sub, type Vec3 } from '../../math/vec3.ts';
import { groupBy } from '../../math/collections.ts';
import {
  areaOf,
  compacted,
  edgeKey,
  forEachEdge,
  volumeOf,
  type Polygon,
  type PseudoPolyhedron,
} from './pseudo-polyhedron.ts';

interface EdgeUse {
  readonly polygon: number;
  readonly from: number;
  readonly to: number;
}

/** The solid's connected pieces. Those that meet only at edges or vertices come apart, and films are dropped. */
export function componentsOf(solid: PseudoPolyhedron): PseudoPolyhedron[] {
  const { points, tolerance } = solid;
  const shells = shellsOf(solid)
    .map((polygons) => ({ polygons, volume: volumeOf({ points, polygons, tolerance }) }))
    .filter(({ polygons, volume }) => {
      const area = polygons.reduce((sum, polygon) => sum + Math.abs(areaOf(points, polygon)), 0);
      return Math.abs(volume) > tolerance * area;
    });
  const outers = shells.filter(({ volume }) => volume > 0).sort((a, b) => b.volume - a.volume);
  const cavities = shells.filter(({ volume }) => volume < 0);
  const homes = cavities.map(({ polygons }) => {
    const probe = pointOn(points, polygons);
    return outers.findLast((outer) => windingNumber(points, outer.polygons, probe) > 0.75) ?? outers[0];
  });
  cavities.forEach(({ polygons }, i) => polygons.forEach((polygon) => homes[i]?.polygons.push(polygon)));
  return outers.map(({ polygons }) => compacted({ points, polygons, tolerance }));
}

function shellsOf(solid: PseudoPolyhedron): Polygon[][] {
  const { points, polygons } = solid;
  const uses: EdgeUse[] = [];
  polygons.forEach((each, polygon) => forEachEdge(each, (from, to) => uses.push({ polygon, from, to })));
  const shells = new UnionFind(polygons.length);
  for (const around of groupBy(uses, ({ from, to }) => edgeKey(from, to, points.length)).values()) {
    for (const wedge of around.length > 2 ? wedgesAround(solid, around) : [around]) {
      for (const { polygon } of wedge) shells.union(wedge[0].polygon, polygon);
    }
  }
  return shells.groups().map((shell) => shell.map((polygon) => polygons[polygon]));
}

/** Pairs the faces at an ill-adjacent edge by the wedge of material between them. */
function wedgesAround({ points, polygons }: PseudoPolyhedron, uses: readonly EdgeUse[]): (readonly EdgeUse[])[] {
  const [{ from, to, polygon }] = uses;
  const x = polygons[polygon].plane.normal;
  const y = cross(normalize(sub(points[to], points[from])), x);
  const angleOf = (use: EdgeUse): number => {
    const normal = scale(polygons[use.polygon].plane.normal, use.from === from ? 1 : -1);
    return use === uses[0] ? 0 : (Math.atan2(-dot(normal, y), dot(normal, x)) + 2 * Math.PI) % (2 * Math.PI);
  };
  const fan = uses.toSorted((a, b) => angleOf(a) - angleOf(b));
  // Faces that coincide have no order, and stay together.
  if (fan.some((use, i) => (use.from === from) !== (i % 2 === 0))) return [uses];
  return Array.from({ length: fan.length / 2 }, (_, i) => fan.slice(2 * i, 2 * i + 2));
}

function pointOn(points: readonly Vec3[], shell: readonly Polygon[]): Vec3 {
  const [a, b, c] = shell[0].loops[0].map((vertex) => points[vertex]);
  return scale(add(a, add(b, c)), 1 / 3);
}

function windingNumber(points: readonly Vec3[], shell: readonly Polygon[], probe: Vec3): number {
  let solidAngle = 0;
  for (const loop of shell.flatMap(({ loops }) => loops)) {
    const rays = loop.map((vertex) => sub(points[vertex], probe));
    for (let i = 2; i < rays.length; i++) {
      const [a, b, c] = [rays[0], rays[i - 1], rays[i]];
      const [la, lb, lc] = [length(a), length(b), length(c)];
      solidAngle +=
        2 * Math.atan2(dot(a, cross(b, c)), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb);
    }
  }
  return solidAngle / (4 * Math.PI);
}
