/** Adding and removing edges: wires, and those that divide a face. */
import { Body, type Edge, type Face, type Vertex } from '../../body/body.ts';
import { faceBounds } from '../../body/bounds.ts';
import { edgeMidpoint, makeEdge, straightEdge } from '../../body/entities.ts';
import { locateOnFace } from '../../body/face-contains.ts';
import { derivedId, pieceId } from '../../body/identity.ts';
import { facesAt } from '../../cells/containment.ts';
import { distanceToArc, isClosedArc, nearestOnArc, pointAlong } from '../../geometry/intersect/arc.ts';
import { intersectCurves } from '../../geometry/intersect/curve-curve.ts';
import { intersectSurfaces } from '../../geometry/intersect/surface-surface.ts';
import { Plane } from '../../geometry/surfaces/plane.ts';
import { growBox } from '../../math/box.ts';
import { minBy } from '../../math/collections.ts';
import { describePlace, KernelError } from '../../math/error.ts';
import { makeFrame } from '../../math/frame.ts';
import { FIT_TOLERANCE } from '../../math/tolerance.ts';
import { add, cross, distance, length, perpendicular, normalize, sub, type Vec3 } from '../../math/vec3.ts';
import type { Complex } from '../complex.ts';
import {
  killEdgeCycle,
  killEdgeMakeShell,
  killEdgeVertex,
  makeEdgeCycle,
  makeEdgeKillShell,
  pieceHeldBy,
  shellAt,
} from '../operators/edges.ts';
import { killEdgeFace, killEdgeMakeLoop, makeEdgeFace, makeEdgeKillLoop } from '../operators/loops.ts';
import { adjacent } from '../queries.ts';
import { cornerFor } from '../structure/corners.ts';
import { regionAt } from '../structure/enclosure.ts';
import { faceOf, isWire, middleOf, radialCycle, vertexAt } from '../structure/navigation.ts';
import { attachmentsAt } from '../structure/p-vertices.ts';
import { restateFace } from '../structure/records.ts';
import { hasHandle } from '../structure/surface-questions.ts';
import { NONE } from '../structure/table.ts';
import { bodyOf } from '../to-body.ts';
import { editBody, requireClear } from './edit-body.ts';
import { removeVertex, vertexFor } from './points.ts';

const SHARES = [0.11, 0.5, 0.83];

function endsFor(c: Complex, origin: string, from: Vec3, to: Vec3): [Vertex, Vertex] {
  const [start, end] = [vertexFor(c, derivedId(origin, 'start'), from), vertexFor(c, derivedId(origin, 'end'), to)];
  if (start === end) throw new KernelError('The two ends are one point.', from);
  return [start, end];
}

const liesOn = (edge: Edge, { surface }: Face): boolean =>
  SHARES.every((share) => surface.distanceTo(pointAlong(edge, share)) <= 2 * edge.tolerance);

/** A straight edge between two places. Where it lies in a face, it divides the face. */
export function addWire(body: Body, origin: string, from: Vec3, to: Vec3): Body {
  return editBody(body, 'The wire', (c) => {
    const [start, end] = endsFor(c, origin, from, to);
    const wire = straightEdge(derivedId(origin, 'wire'), start, end);
    const { faces, wires, points } = bodyOf(c);
    const face = facesAt(new Body(faces), edgeMidpoint(wire)).find((near) => liesOn(wire, near));
    if (face) return drawInFace(c, c.handleOf(face), wire);
    requireClear(
      new Body(
        faces,
        [...wires, wire],
        points.filter((point) => point !== start && point !== end),
      ),
      wire,
      'The wire',
    );
    const region = regionAt(c, edgeMidpoint(wire));
    const [first, second] = [start, end].map((vertex) => shellAt(c, c.handleOf(vertex), region));
    if (first === second) makeEdgeCycle(c, first, wire);
    else makeEdgeKillShell(c, first, second, wire);
  });
}

/** Draws an edge across a face: straight if the face allows, and otherwise its section by an upright plane. */
export function splitFace(body: Body, origin: string, face: Face, from: Vec3, to: Vec3): Body {
  return editBody(body, 'The split', (c) => {
    const handle = c.handleOf(face);
    const [start, end] = endsFor(c, origin, from, to);
    const straight = straightEdge(derivedId(origin, 'edge'), start, end);
    drawInFace(c, handle, liesOn(straight, face) ? straight : sectionOf(face, straight.id, start, end));
  });
}

function sectionOf(face: Face, id: string, start: Vertex, end: Vertex): Edge {
  const { surface } = face;
  const chord = normalize(sub(end.point, start.point));
  const across = cross(chord, add(surface.normalAt(start.point), surface.normalAt(end.point)));
  const plane = new Plane(makeFrame(start.point, length(across) > 1e-6 ? across : perpendicular(chord)));
  const ways = intersectSurfaces(surface, plane, growBox(faceBounds(face), 1)).branches.flatMap((branch): Edge[] => {
    const tolerance = Math.max(branch.tolerance, start.tolerance, end.tolerance);
    if ([start, end].some(({ point }) => distanceToArc(branch, point) > Math.max(tolerance, FIT_TOLERANCE))) return [];
    const [low, high] = [start, end]
      .map((vertex) => ({ vertex, t: nearestOnArc(branch, vertex.point) }))
      .sort((a, b) => a.t - b.t);
    const direct = makeEdge(id, branch.curve, low.t, high.t, low.vertex, high.vertex, tolerance);
    const roundabout = {
      ...direct,
      from: high.t,
      to: low.t + branch.curve.period,
      start: high.vertex,
      end: low.vertex,
    };
    return isClosedArc(branch) ? [direct, roundabout] : [direct];
  });
  const within = ways.filter((way) => locateOnFace(face, edgeMidpoint(way)) === 'inside');
  const shortest = minBy(within, ({ curve, from, to }) => curve.length(from, to));
  if (!shortest) throw new KernelError('No plane section of the face joins the two points.', start.point);
  return shortest;
}

/** MEF if the edge's ends are on one loop, and MEKL if on two. */
function drawInFace(c: Complex, face: number, edge: Edge): void {
  const shape = c.faceShapes[face];
  const ends = [edge.start, edge.end].filter((end) => end !== undefined);
  const isEnd = (point: Vec3): boolean => ends.some((end) => distance(end.point, point) <= 100 * end.tolerance);
  const met = shape.uses
    .flatMap((use) => intersectCurves(edge, use.edge))
    .find(({ point, overlap }) => overlap ?? !isEnd(point));
  const passed = shape.loneVertices.find(
    ({ point, tolerance }) => !isEnd(point) && distanceToArc(edge, point) <= tolerance,
  );
  const place = (met ?? passed)?.point ?? edgeMidpoint(edge);
  if (met || passed || locateOnFace(shape, place) !== 'inside')
    throw new KernelError(
      `The new edge meets the face's boundary, or leaves the face, at ${describePlace(place)}.`,
      place,
    );
  if (hasHandle(shape)) throw new KernelError('A face that covers a whole torus cannot be split by one edge.', place);
  const [first, second] = ends.map((end, i) => c.pEdges.loop[cornerFor(c, face, c.handleOf(end), edge, i === 0)]);
  if (first !== second) makeEdgeKillLoop(c, face, edge);
  else {
    makeEdgeFace(c, face, edge, pieceId(shape.id, 'right', edge.id));
    restateFace(c, face, { ...shape, id: pieceId(shape.id, 'left', edge.id) });
  }
}

/** Removes wires, edges inside a face, and edges between two faces of one surface. */
export function deleteEdges(body: Body, edges: readonly Edge[]): Body {
  return editBody(body, 'Deleting the edge', (c) => removeEdges(c, new Set(edges.map((edge) => c.handleOf(edge)))));
}

/** Removes every edge between the faces, which must lie on one surface. The first keeps its id. */
export function mergeFaces(body: Body, faces: readonly Face[]): Body {
  return editBody(body, 'The merge', (c) => {
    const handles = new Set(faces.map((face) => c.handleOf(face)));
    const isBetween = (edge: number): boolean =>
      adjacent(c, 'edge', edge, 'face').filter((face) => handles.has(face)).length > 1;
    const between = [...handles].flatMap((face) => adjacent(c, 'face', face, 'edge')).filter(isBetween);
    if (between.length === 0) throw new KernelError('Pick two or more faces that share an edge.');
    const crowded = between.find((edge) => radialCycle(c, edge).length > 2);
    if (crowded !== undefined)
      throw new KernelError('Another face meets these two at their edge.', middleOf(c, crowded));
    removeEdges(c, new Set(between), c.handleOf(faces[0]));
  });
}

/** Vertices that are left with no edge go too. Where faces merge, `kept` is the one that remains. */
export function removeEdges(c: Complex, edges: ReadonlySet<number>, kept = NONE): void {
  const vertices = new Set([...edges].flatMap((edge) => adjacent(c, 'edge', edge, 'vertex')));
  for (const edge of edges) removeEdge(c, edge, kept);
  for (const vertex of vertices) {
    const attachments = c.vertices.has(vertex) ? attachmentsAt(c, vertex) : undefined;
    if (attachments && attachments.length <= 1 && attachments.every((held) => held < NONE)) removeVertex(c, vertex);
  }
}

function removeEdge(c: Complex, edge: number, kept: number): void {
  const pEdges = radialCycle(c, edge);
  if (pEdges.length !== 0 && pEdges.length !== 2)
    throw new KernelError('The edge is needed by the faces that it bounds: delete those first.', middleOf(c, edge));
  const tip = [vertexAt(c, 2 * edge), vertexAt(c, 2 * edge + 1)].find(
    (vertex) => attachmentsAt(c, vertex).length === 1,
  );
  if (tip !== undefined) return killEdgeVertex(c, edge, tip);
  if (isWire(c, edge)) return void (pieceHeldBy(c, edge) ? killEdgeMakeShell(c, edge) : killEdgeCycle(c, edge));
  const [first, second] = pEdges.map((pEdge) => faceOf(c, pEdge));
  if (first !== second) killEdgeFace(c, edge, second === kept ? first : second);
  else if (c.pEdges.loop[pEdges[0]] === c.pEdges.loop[pEdges[1]]) killEdgeMakeLoop(c, edge);
  else {
    // Without this edge the face has a handle, so it stays as the handle's seam.
    c.seams.add(c.edgeShapes[edge]);
    restateFace(c, first);
  }
}
