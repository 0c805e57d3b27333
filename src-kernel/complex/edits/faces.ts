/** Adding and removing faces, and the material of regions. */
import { Body, type Edge, type EdgeUse, type Face, type Vertex } from '../../body/body.ts';
import { edgeMidpoint, makeFace as faceShape } from '../../body/entities.ts';
import { faceContains } from '../../body/face-contains.ts';
import { faceArea } from '../../body/face-integrals.ts';
import { derivedId } from '../../body/identity.ts';
import { type Coedge, headOf, tailOf } from '../../body/loops.ts';
import { Plane } from '../../geometry/surfaces/plane.ts';
import { describePlace, KernelError } from '../../math/error.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { type Complex, INFINITE_REGION } from '../complex.ts';
import { boundaryOf } from '../from-body.ts';
import { killFaceMakeCycle, killFaceRegion, makeFace, separatesRegions } from '../operators/faces.ts';
import { adjacent } from '../queries.ts';
import { planeThrough, pointsAlong } from '../samples.ts';
import { regionAt } from '../structure/enclosure.ts';
import { isIsolated, isWire } from '../structure/navigation.ts';
import { isSolid, setSolid } from '../structure/shells.ts';
import { removeEdges } from './edges.ts';
import { editBody, requireClear } from './edit-body.ts';
import { removeVertex } from './points.ts';

/**
 * Spans a flat face on loops of edges; loops within others are holes. A loop that is not given whole is completed
 * along wires and free edges. With `fill`, a region that the cap closes gets material.
 */
export function capLoop(body: Body, origin: string, edges: readonly Edge[], fill: boolean): Body {
  const loops = loopsThrough(body, edges);
  const all = loops.flat().map(({ edge }) => edge);
  const frame = planeThrough(all.flatMap(pointsAlong), undefined, Math.max(...all.map((edge) => edge.tolerance)));
  if (!frame) throw new KernelError('The loop does not lie in one plane.', edgeMidpoint(all[0]));
  const plane = new Plane(frame);
  const discs = loops.map((loop) => discOf(loop, plane));
  const uses = discs.flatMap((disc) => {
    const uv = plane.invert(edgeMidpoint(disc.uses[0].edge));
    return discs.filter((other) => other !== disc && faceContains(other, uv)).length % 2
      ? flipped(disc.uses)
      : disc.uses;
  });
  const cap = faceShape(derivedId(origin, 'cap'), plane, uses, { material: 'none' });
  requireClear(
    new Body(
      [...body.faces, cap],
      body.wires.filter((wire) => !all.includes(wire)),
      body.points,
    ),
    cap,
    'The cap',
  );
  return editBody(body, 'The cap', (c) => {
    const before = new Set(c.regions.all());
    makeFace(c, cap, boundaryOf(c, cap));
    if (fill) for (const region of c.regions.all()) if (!before.has(region)) setSolid(c, region, true);
  });
}

const flipped = (uses: readonly EdgeUse[]): EdgeUse[] =>
  uses.map(({ edge, side }) => ({ edge, side: side === 'left' ? 'right' : 'left' }));

function discOf(loop: readonly Coedge[], plane: Plane): Face {
  const disc = faceShape(
    '',
    plane,
    loop.map(({ edge, forward }) => ({ edge, side: forward ? 'left' : 'right' })),
  );
  return faceArea(disc) > 0 ? disc : { ...disc, uses: flipped(disc.uses) };
}

function loopsThrough(body: Body, edges: readonly Edge[]): Coedge[][] {
  const given = new Set(edges);
  const used = new Set<Edge>();
  const onwardFrom = (vertex: Vertex): Coedge => {
    const unused = body.edgesOf(vertex).filter((edge) => !used.has(edge));
    const picked = unused.filter((edge) => given.has(edge));
    const ways = picked.length > 0 ? picked : unused.filter((edge) => body.facesOf(edge).length <= 1);
    if (ways.length === 1) return { edge: ways[0], forward: ways[0].start === vertex };
    const fault = ways.length === 0 ? 'The loop is open' : 'The loop could go more than one way';
    throw new KernelError(`${fault} at ${describePlace(vertex.point)}: pick its next edge too.`, vertex.point);
  };
  const loops: Coedge[][] = [];
  for (const first of given) {
    if (used.has(first)) continue;
    const loop = [{ edge: first, forward: true }];
    for (const coedge of loop) {
      used.add(coedge.edge);
      const head = headOf(coedge);
      if (head && head !== tailOf(loop[0])) loop.push(onwardFrom(head));
    }
    loops.push(loop);
  }
  return loops;
}

/** A cell that loses a wall to empty space loses its material. Edges that only these faces used go too, unless kept. */
export function deleteFaces(body: Body, faces: readonly Face[], keepEdges: boolean): Body {
  return editBody(body, 'Deleting the face', (c) => {
    const handles = new Set(faces.map((face) => c.handleOf(face)));
    const edges = [...handles].flatMap((face) => adjacent(c, 'face', face, 'edge'));
    const vertices = new Set([...handles].flatMap((face) => adjacent(c, 'face', face, 'vertex')));
    for (const face of handles) (separatesRegions(c, face) ? killFaceRegion : killFaceMakeCycle)(c, face);
    if (keepEdges) return;
    removeEdges(c, new Set(edges.filter((edge) => isWire(c, edge))));
    for (const vertex of vertices) if (c.vertices.has(vertex) && isIsolated(c, vertex)) removeVertex(c, vertex);
  });
}

/** Fills a void or empties a cell: the one that holds a point, or the one that all the given faces bound. */
export function setMaterial(body: Body, where: { at: Vec3 } | { faces: readonly Face[] }, solid: boolean): Body {
  const kind = solid ? 'void' : 'cell';
  return editBody(body, solid ? 'Filling the void' : 'Emptying the cell', (c) => {
    const near = 'at' in where ? [regionAt(c, where.at)] : regionsBoundedBy(c, where.faces);
    const found = near.filter((region) => region !== INFINITE_REGION && isSolid(c, region) !== solid);
    if (found.length > 1)
      throw new KernelError(`There is a ${kind} on each side: pick another face of the one that you mean.`);
    if (found.length === 1) return setSolid(c, found[0], solid);
    if ('at' in where) throw new KernelError(`There is no ${kind} at ${describePlace(where.at)}.`, where.at);
    throw new KernelError(`No ${kind} is bounded by all of these faces.`);
  });
}

function regionsBoundedBy(c: Complex, faces: readonly Face[]): number[] {
  const [first = [], ...others] = faces.map((face) => adjacent(c, 'face', c.handleOf(face), 'region'));
  return first.filter((region) => others.every((regions) => regions.includes(region)));
}
