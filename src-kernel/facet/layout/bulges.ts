/** What lies between a segment of a ring and the true edge, which matters where a face is thinner than that. */
import type { Surface } from '../../geometry/surface.ts';
import { BoxTree } from '../../math/box-tree.ts';
import type { Box } from '../../math/box.ts';
import { minBy } from '../../math/collections.ts';
import { cross2, distance2, dot2, length2, lerp2, sub2, type Vec2 } from '../../math/vec2.ts';
import { distance, readVec3, type Vec3 } from '../../math/vec3.ts';
import type { FaceVertices } from './face-vertices.ts';
import { areaOf, nodeAt, type Ring, type RingNode } from './ring.ts';

/** As a share of the segment's length. */
const WIDEST_BULGE = 0.5;

/** A point that a face needs on one of its edges. */
export interface EdgeSplit {
  readonly use: number;
  /** The curve's parameter. */
  readonly t: number;
}

/**
 * Splits the segment that leaves a node: across from the given point if it can, for polylines whose points are in
 * step do not cross, however near they run.
 */
export function splitAcross({ use, segment }: RingNode, { edges }: FaceVertices, point?: Vec3): EdgeSplit {
  const { edge, steps } = edges[use];
  const middle = (steps[segment] + steps[segment + 1]) / 2;
  const t = point ? edge.curve.invert(point, middle) : middle;
  return { use, t: Math.abs(t - middle) < 0.998 * (middle - steps[segment]) ? t : middle };
}

/** The parameters of the true edge, one and two thirds of the way along a segment. */
function thirdsOf(start: RingNode, end: RingNode, vertices: FaceVertices): Vec2[] {
  const { edge, steps } = vertices.edges[start.use];
  const ends = [steps[start.segment], steps[start.segment + 1]];
  const [from, to] = vertices.onEdge(start.use, start.segment) === start.vertex ? ends : ends.reverse();
  return [1 / 3, 2 / 3].map((share) => {
    const hint: Vec2 = [start.u + share * (end.u - start.u), start.v + share * (end.v - start.v)];
    return vertices.face.surface.invert(edge.curve.point(from + share * (to - from)), hint);
  });
}

/**
 * Whether rings that do not go round a closed surface are holes in all of it. A sliver's polylines may run clockwise
 * too, so it is judged by its true edges, and must be wider than their tolerance.
 */
export function enclosesOnlyHoles(rings: readonly Ring[], vertices: FaceVertices): boolean {
  const { surface, uses } = vertices.face;
  if (uses.every(({ side }) => side === 'both')) return !rings.some((ring) => ring.nodes.some((node) => node.pole));
  if (rings.reduce((sum, ring) => sum + areaOf(ring), 0) > 0) return false;
  let area = 0;
  let doubt = 0;
  for (const ring of rings) {
    area += areaOf(ring);
    ring.nodes.forEach((start, i) => {
      if (start.use < 0 || uses[start.use].side === 'both') return;
      const end = nodeAt(ring, i + 1);
      const chord: Vec2 = [end.u - start.u, end.v - start.v];
      // Simpson's three-eighths rule.
      for (const third of thirdsOf(start, end, vertices))
        area += (3 / 8) * cross2(sub2(third, [start.u, start.v]), chord);
      const { edge, points } = vertices.edges[start.use];
      const length = distance(readVec3(points, 3 * start.segment), readVec3(points, 3 * start.segment + 3));
      doubt += (length * edge.tolerance) / areaScale(surface, (start.u + end.u) / 2, (start.v + end.v) / 2);
    });
  }
  return area < -doubt;
}

function areaScale(surface: Surface, u: number, v: number): number {
  const jet = new Float64Array(9);
  surface.evaluate(u, v, 1, jet);
  return Math.hypot(jet[3], jet[4], jet[5]) * Math.hypot(jet[6], jet[7], jet[8]);
}

/**
 * Where true edges do not cross but their polylines do, a node of one lies within the bulge of another. This splits
 * each segment whose bulge holds one of the given nodes.
 */
export function splitBulgesOver(
  stray: readonly RingNode[],
  rings: readonly Ring[],
  vertices: FaceVertices,
  scale: Vec2,
): EdgeSplit[] {
  const place = (u: number, v: number): Vec2 => [u * scale[0], v * scale[1]];
  const around = ([x, y]: Vec2, reach: number): Box => ({
    min: [x - reach, y - reach, 0],
    max: [x + reach, y + reach, 0],
  });
  const places = stray.map(({ u, v }) => place(u, v));
  const tree = new BoxTree(places.map((at) => around(at, 0)));

  /** The one nearest the segment's middle. */
  function nodeInBulge(start: RingNode, end: RingNode): RingNode | undefined {
    const { surface } = vertices.face;
    const { edge } = vertices.edges[start.use];
    if (edge.curve.kind === 'line' && surface.kind === 'plane') return undefined;
    const [from, to] = [place(start.u, start.v), place(end.u, end.v)];
    const chord = sub2(to, from);
    const middle = lerp2(from, to, 0.5);
    const asideOf = (at: Vec2): number => Math.abs(cross2(chord, sub2(at, from))) / dot2(chord, chord);
    const bulge = Math.max(...thirdsOf(start, end, vertices).map(([u, v]) => asideOf(place(u, v))));
    // A bulge well within the edge's tolerance is not what made the trouble, and a very wide one is a jump of its trace.
    const length = distance(surface.point(start.u, start.v), surface.point(end.u, end.v));
    if (!(bulge * length > edge.tolerance / 4 && bulge < WIDEST_BULGE)) return undefined;
    const isHeld = (i: number): boolean =>
      asideOf(places[i]) < 1.5 * bulge && stray[i].vertex !== start.vertex && stray[i].vertex !== end.vertex;
    const nearest = minBy(tree.overlapping(around(middle, length2(chord) / 2)).filter(isHeld), (i) =>
      distance2(places[i], middle),
    );
    return nearest !== undefined && distance2(places[nearest], middle) < length2(chord) / 2
      ? stray[nearest]
      : undefined;
  }

  return rings.flatMap((ring) =>
    ring.nodes.flatMap((start, i) => {
      const held = start.use >= 0 && nodeInBulge(start, nodeAt(ring, i + 1));
      return held ? [splitAcross(start, vertices, vertices.face.surface.point(held.u, held.v))] : [];
    }),
  );
}

/** A ring of two segments encloses nothing until one of them is split. */
export function splitFlatRings(rings: readonly Ring[], vertices: FaceVertices): EdgeSplit[] {
  const splits: EdgeSplit[] = [];
  for (const { nodes } of rings) {
    if (nodes.length !== 2 || nodes[0].use === nodes[1].use) continue;
    const curved = nodes.filter(({ use }) => use >= 0 && vertices.edges[use].edge.curve.kind !== 'line');
    splits.push(...curved.map((node) => splitAcross(node, vertices)));
  }
  return splits;
}
