import { Body, type Edge, type Face, type Vertex } from '../body/body.ts';
import { edgeMidpoint, makeFace, straightEdge } from '../body/entities.ts';
import { derivedId } from '../body/identity.ts';
import { headOf, tailOf, type Coedge } from '../body/loops.ts';
import { transformBody } from '../body/transform-body.ts';
import type { SplineCurve } from '../geometry/curves/spline-curve.ts';
import { pointAlong } from '../geometry/intersect/arc.ts';
import { fitPath } from '../geometry/spline/fit.ts';
import type { Surface } from '../geometry/surface.ts';
import { describePlace, KernelError } from '../math/error.ts';
import { memoize } from '../math/memo.ts';
import { subdivide } from '../math/scalar.ts';
import { IDENTITY } from '../math/transform.ts';
import { addScaled, cross, distance, dot, normalize, sub, type Vec3 } from '../math/vec3.ts';
import { extrude, LINEAR_KNOTS, simpleRuled, skin } from '../sweep/directors/swept-surfaces.ts';
import { reverseCoedge, runsForward, useOf } from './local/edge-along.ts';
import type { Path } from './local/exact-curve.ts';
import { requireSound } from './local/require-sound.ts';
import { offsetFaces } from './offset.ts';

export interface ThickenOptions {
  readonly origin: string;
  readonly thickness: number;
  /** Where the material goes, as the sheet's normal sees it. In front by default. */
  readonly side?: 'front' | 'back' | 'both';
}

/** The solid between a sheet and its offset, with ruled walls round its border. */
export function thicken(given: Body, { origin, thickness, side = 'front' }: ThickenOptions): Body {
  const change = `A thickness of ${thickness} mm`;
  const sheet = orientSheet(given);
  const lower = offsetFaces(
    sheet,
    () => (side === 'front' ? 0 : side === 'both' ? -thickness / 2 : -thickness),
    change,
  ).body;
  const raised = offsetFaces(lower, () => thickness, change);
  const upper = transformBody(raised.body, IDENTITY, (id) => derivedId(origin, 'end', id));
  const upperEdges = new Map(raised.body.edges.map((edge, i) => [edge, upper.edges[i]]));

  const rails = new Map<Vertex, Edge>();
  const railAt = (foot: Vertex, top: Vertex): Edge => {
    const rail = rails.get(foot) ?? straightEdge(derivedId(origin, 'rail', foot.id), foot, top);
    rails.set(foot, rail);
    return rail;
  };
  const wallOn = (below: Coedge): Face => {
    const image = raised.edge(below.edge);
    const above = { edge: upperEdges.get(image.edge) ?? image.edge, forward: image.forward === below.forward };
    const surface = ruledSurface(below, above);
    const [tail, head, aboveTail, aboveHead] = [tailOf(below), headOf(below), tailOf(above), headOf(above)];
    const outward = cross(sub(pathOf(below)(0.51), pathOf(below)(0.49)), sub(pathOf(above)(0.5), pathOf(below)(0.5)));
    const reversed = dot(surface.normalAt(edgeMidpoint(below.edge)), outward) < 0;
    const uses = [below, reverseCoedge(above)].map((coedge) => useOf(coedge, reversed));
    if (tail && head && aboveTail && aboveHead) {
      if (tail === head) uses.push({ edge: railAt(head, aboveHead), side: 'both' });
      else
        uses.push(
          useOf({ edge: railAt(head, aboveHead), forward: true }, reversed),
          useOf({ edge: railAt(tail, aboveTail), forward: false }, reversed),
        );
    }
    return makeFace(derivedId(origin, 'side', below.edge.id), surface, uses, { reversed });
  };
  const walls = lower.faces.flatMap((face) =>
    face.uses
      .filter((use) => use.side !== 'both' && lower.facesOf(use.edge).length === 1)
      .map((use) => wallOn({ edge: use.edge, forward: runsForward(use, face) })),
  );
  const skins = [...lower.faces.map((face) => ({ ...face, reversed: !face.reversed })), ...upper.faces];
  return requireSound(
    new Body([...skins.map((face): Face => ({ ...face, material: 'behind' })), ...walls]),
    given,
    change,
  );
}

const pathOf = memoize(
  ({ edge, forward }: Coedge): Path =>
    (share) =>
      pointAlong(edge, forward ? share : 1 - share),
);

function ruledSurface(below: Coedge, above: Coedge): Surface {
  const [foot, top] = [pathOf(below), pathOf(above)];
  const rise: Vec3 = sub(top(0), foot(0));
  const isShifted = [0.2, 0.45, 0.7, 1].every(
    (share) => distance(addScaled(foot(share), rise, 1), top(share)) <= below.edge.tolerance,
  );
  const simple = simpleRuled(below.edge, above.edge) ?? (isShifted ? extrude(below.edge, normalize(rise)) : undefined);
  if (simple) return simple;
  // Each fit refines the other's knots, until the two share them.
  const fit = (path: Path, breaks: number[]): SplineCurve => fitPath(path, breaks, below.edge.tolerance);
  const sections = [fit(foot, subdivide([0, 1], 4))];
  do {
    sections[1] = fit(top, sections[0].breaks(0, 1));
    sections[0] = fit(foot, sections[1].breaks(0, 1));
  } while (sections[0].knots.length !== sections[1].knots.length);
  return skin(
    sections[0],
    sections.map(({ points }) => points),
    1,
    LINEAR_KNOTS,
  );
}

/** The sheet's faces, turned so that neighbours agree on which side is the front. */
function orientSheet(sheet: Body): Body {
  if (!sheet.faces.length || sheet.faces.some(({ material }) => material !== 'none')) {
    throw new KernelError('Only a sheet can be thickened: a body of faces that holds no material.');
  }
  const passes = (face: Face, edge: Edge): boolean =>
    face.uses.some((use) => use.edge === edge && runsForward(use, face));
  const turned = new Map<Face, boolean>();
  for (const first of sheet.faces) {
    const queue = turned.has(first) ? [] : [first];
    if (queue.length) turned.set(first, false);
    for (const face of queue) {
      for (const { edge } of face.uses) {
        const [other, ...more] = sheet.facesOf(edge).filter((each) => each !== face);
        if (!other) continue;
        const turn = (passes(face, edge) === passes(other, edge)) !== turned.get(face);
        if (more.length || turned.get(other) === !turn) {
          const place = edgeMidpoint(edge);
          throw new KernelError(
            `The sheet ${more.length ? 'branches' : 'has only one side'} at ${describePlace(place)}, so it cannot be thickened.`,
            place,
          );
        }
        if (!turned.has(other)) queue.push(other);
        turned.set(other, turn);
      }
    }
  }
  return new Body(sheet.faces.map((face) => (turned.get(face) ? { ...face, reversed: !face.reversed } : face)));
}
