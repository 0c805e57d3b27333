import { nearestTurn } from '../../../math/scalar.ts';
import { add, distance, ORIGIN, scale, type Vec3 } from '../../../math/vec3.ts';
import type { DraftEdge, DraftVertex } from './draft.ts';

/** A vertex farther than this many millimetres from an edge is looked at again. */
const ASTRAY = 1e-3;
const ROUNDS = 60;

interface End {
  readonly edge: DraftEdge;
  readonly key: 'from' | 'to';
}

/** Moves each stray vertex to where its curves meet, if they do, and gives every vertex its gap as its tolerance. */
export function settleVertices(edges: readonly DraftEdge[]): void {
  const astray = new Map<DraftVertex, End[]>();
  const gaps = new Float64Array(2 * edges.length);
  const visitEnds = (visit: (vertex: DraftVertex, end: End, index: number) => void): void =>
    edges.forEach((edge, i) => {
      visit(edge.start, { edge, key: 'from' }, 2 * i);
      visit(edge.end, { edge, key: 'to' }, 2 * i + 1);
    });
  visitEnds((vertex, end, i) => (gaps[i] = gapAt(vertex, end)) > ASTRAY && astray.set(vertex, []));
  if (astray.size > 0) visitEnds((vertex, end) => astray.get(vertex)?.push(end));
  astray.forEach(moveToMeeting);
  visitEnds((vertex, end, i) => {
    vertex.tolerance = Math.max(vertex.tolerance, 1.01 * (astray.has(vertex) ? gapAt(vertex, end) : gaps[i]));
  });
}

const gapAt = ({ point }: DraftVertex, { edge, key }: End): number => distance(point, edge.curve.point(edge[key]));

/** The mean of the nearest points on several curves, taken again and again, closes in on where they meet. */
function moveToMeeting(ends: readonly End[], vertex: DraftVertex): void {
  if (ends.length < 2) return;
  const before = ends.reduce((most, end) => Math.max(most, gapAt(vertex, end)), 0);
  let ts = ends.map(({ edge, key }) => edge[key]);
  let point = vertex.point;
  const feet = (): Vec3[] => ends.map(({ edge }, i) => edge.curve.point(ts[i]));
  for (let round = 0; round < ROUNDS; round++) {
    point = scale(feet().reduce(add, ORIGIN), 1 / ends.length);
    ts = ends.map(({ edge: { curve } }, i) => nearestTurn(curve.invert(point, ts[i]), ts[i], curve.period));
  }
  const keepsLength = ends.every(({ edge, key }, i) => Math.abs(ts[i] - edge[key]) < 0.3 * (edge.to - edge.from));
  const meets = feet().every((foot) => distance(foot, point) < before / 20);
  if (!meets || !keepsLength || distance(point, vertex.point) > 3 * before) return;
  vertex.point = point;
  ends.forEach(({ edge, key }, i) => (edge[key] = ts[i]));
}
