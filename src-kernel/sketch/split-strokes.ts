import type { Edge, Vertex } from '../body/body.ts';
import { edgeMidpoint, makeEdge, makeVertex } from '../body/entities.ts';
import { derivedId, pieceId } from '../body/identity.ts';
import { distanceToArc, isClosedArc, nearestOnArc } from '../geometry/intersect/arc.ts';
import { intersectCurves } from '../geometry/intersect/curve-curve.ts';
import { growBox } from '../math/box.ts';
import { BoxTree } from '../math/box-tree.ts';
import { clusterPoints } from '../math/clusters.ts';
import { append, groupBy } from '../math/collections.ts';
import { LINEAR_TOLERANCE } from '../math/tolerance.ts';
import { distance, type Vec3 } from '../math/vec3.ts';
import type { Stroke } from './strokes.ts';

/** A place where a stroke ends or meets another. */
interface Cut {
  readonly stroke: number;
  readonly t: number;
  readonly point: Vec3;
  readonly id: string;
}

/** Cuts strokes wherever they meet, into edges that share their vertices. Each edge lists the strokes that run along it. */
export function splitStrokes(origin: string, strokes: readonly Stroke[]): Map<Edge, Stroke[]> {
  const cuts = [...endCuts(origin, strokes), ...crossingCuts(origin, strokes)];
  const vertices: Vertex[] = [];
  for (const cluster of clusterPoints(
    cuts.map(({ point }) => point),
    2 * LINEAR_TOLERANCE,
  ).groups()) {
    const { id, point } = cuts[cluster[0]];
    const vertex = makeVertex(
      id,
      point,
      cluster.reduce((most, i) => Math.max(most, distance(point, cuts[i].point)), LINEAR_TOLERANCE),
    );
    for (const i of cluster) vertices[i] = vertex;
  }

  const cutsOf = groupBy(cuts.keys(), (i) => cuts[i].stroke);
  const edges = new Map<Edge, Stroke[]>();
  const edgesAt = new Map<Vertex | undefined, Edge[]>();
  strokes.forEach((stroke, s) => {
    const stops = (cutsOf.get(s) ?? []).map((i) => ({ t: cuts[i].t, vertex: vertices[i] }));
    for (const piece of piecesOf(origin, stroke, stops)) {
      const twin = edgesAt.get(piece.start)?.find((other) => runTogether(piece, other));
      append(edges, twin ?? piece, stroke);
      if (!twin) for (const vertex of new Set([piece.start, piece.end])) append(edgesAt, vertex, piece);
    }
  });
  return edges;
}

function endCuts(origin: string, strokes: readonly Stroke[]): Cut[] {
  // Starts come first, so that a polygon's corner is named after the side that leaves it.
  return (['from', 'to'] as const).flatMap((end) =>
    strokes.flatMap((each, stroke) => {
      const id = derivedId(origin, `${each.id}:${end}`);
      return isClosedArc(each) ? [] : [{ stroke, t: each[end], point: each.curve.point(each[end]), id }];
    }),
  );
}

function crossingCuts(origin: string, strokes: readonly Stroke[]): Cut[] {
  const boxes = strokes.map(({ curve, from, to }) => growBox(curve.bounds(from, to), LINEAR_TOLERANCE));
  const tree = new BoxTree(boxes);
  const cuts: Cut[] = [];
  strokes.forEach((a, i) => {
    for (const j of tree.overlapping(boxes[i]).sort((x, y) => x - y)) {
      if (j <= i) continue;
      const b = strokes[j];
      const crossings = intersectCurves(a, b).filter(({ overlap }) => !overlap);
      crossings.forEach(({ t, s, point }, n) => {
        const id = derivedId(origin, `cross${n || ''}`, a.id, b.id);
        cuts.push({ stroke: i, t, point, id }, { stroke: j, t: s, point, id });
      });
      cuts.push(...endsOn(a, b, i), ...endsOn(b, a, j));
    }
  });
  return cuts;
}

/** Where `other` ends on `stroke`. These bound any stretch that the two share. */
function endsOn(stroke: Stroke, other: Stroke, index: number): Cut[] {
  if (isClosedArc(other)) return [];
  const ends = [other.from, other.to].map((t) => other.curve.point(t));
  return ends
    .filter((point) => distanceToArc(stroke, point) <= LINEAR_TOLERANCE)
    .map((point) => ({ stroke: index, t: nearestOnArc(stroke, point), point, id: '' }));
}

function piecesOf(origin: string, stroke: Stroke, stops: { t: number; vertex: Vertex }[]): Edge[] {
  const { curve, from, to } = stroke;
  const id = derivedId(origin, stroke.id);
  if (!stops.length) return [makeEdge(id, curve, from, to)];
  stops.sort((a, b) => a.t - b.t);
  if (isClosedArc(stroke)) stops.push({ t: stops[0].t + curve.period, vertex: stops[0].vertex });
  const pieces = stops.slice(1).flatMap((end, i) => {
    const start = stops[i];
    const isPoint = start.vertex === end.vertex && curve.length(start.t, end.t) < 100 * LINEAR_TOLERANCE;
    return isPoint ? [] : [makeEdge(id, curve, start.t, end.t, start.vertex, end.vertex)];
  });
  return pieces.length === 1
    ? pieces
    : pieces.map((piece) => ({ ...piece, id: pieceId(id, `${piece.start?.id}`, `${piece.end?.id}`) }));
}

function runTogether(a: Edge, b: Edge): boolean {
  const sameEnds = (a.start === b.start && a.end === b.end) || (a.start === b.end && a.end === b.start);
  return sameEnds && distanceToArc(b, edgeMidpoint(a)) <= 2 * LINEAR_TOLERANCE;
}
