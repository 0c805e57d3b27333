import { Body, type Face } from '../../../body/body.ts';
import { findSeams } from '../../../body/seams/find-seams.ts';
import { removeSeams } from '../../../body/seams/remove-seams.ts';
import { isClosedSurface } from '../../../geometry/parameter-axes.ts';
import { boxOfPoints, diagonal } from '../../../math/box.ts';
import { minBy } from '../../../math/collections.ts';
import { describePlace } from '../../../math/error.ts';
import { LINEAR_TOLERANCE } from '../../../math/tolerance.ts';
import { countPasses, finishFace, type DraftEdge, type DraftFace, type DraftVertex } from './draft.ts';
import { orientLoops } from './orient-loops.ts';
import { fanOf, orientFaces, pointsOutward, type Surveyed } from './orient-shell.ts';
import { partAtAxis } from './part-at-axis.ts';
import { settleVertices } from './settle-vertices.ts';
import { freeEdgesOf, isDegenerate, sew, weldEnds, weldLoops } from './sew.ts';
import { surveyLoop } from './survey.ts';

export interface DraftShell {
  faces: DraftFace[];
  readonly role: 'outer' | 'void' | 'sheet';
}

export interface Draft {
  readonly shells: DraftShell[];
  readonly wires: DraftEdge[];
  readonly points: DraftVertex[];
}

/** As shares of a shell's size: the gaps that are sewn to close a solid, and those that the user is told of. */
const WIDEST_SEWN = 1e-4;
const WIDEST_UNREMARKED = 5e-3;

/** The seamless body that a draft means. `warn` is given the end of a sentence about it. */
export function heal({ shells, wires, points }: Draft, uncertainty: number, warn: (fault: string) => void): Body {
  const touching = Math.min(Math.max(10 * LINEAR_TOLERANCE, uncertainty), 1e-3);
  const opening = shells.map((shell) => closeShell(shell, touching)).find(Boolean);
  const isSolid = !opening && shells.length > 0 && shells[0].faces.length > 0;
  if (opening) warn(`is open at ${describePlace(opening.start.point)}, so it is read as a sheet`);

  const lasting = [...new Set(wires)].filter((wire) => !isDegenerate(wire));
  weldEnds(lasting, lasting, touching);
  const edges = [...countPasses(shells.flatMap(({ faces }) => faces)).keys(), ...lasting];
  settleVertices(edges);
  const surveyed = shells.map(({ faces }) => faces.map(surveyFace));
  for (const { start, end, tolerance } of edges) {
    start.tolerance = Math.max(start.tolerance, tolerance);
    end.tolerance = Math.max(end.tolerance, tolerance);
  }
  remarkOnGaps(edges, warn);

  const faces = shells.flatMap(({ role }, i) => orientShell(surveyed[i], isSolid ? role : 'sheet'));
  const seamed = new Body(faces, lasting, points);
  return removeSeams(seamed, findSeams(seamed));
}

const sizeOf = (edges: Iterable<DraftEdge>): number =>
  diagonal(
    boxOfPoints([...edges].flatMap(({ curve, from, to, start }) => [start.point, curve.point((from + to) / 2)])),
  );

/** Sews a solid's shell with a wider and wider reach until it closes. Returns an edge at which it stays open. */
function closeShell(shell: DraftShell, touching: number): DraftEdge | undefined {
  weldLoops(shell.faces);
  let free = freeEdgesOf(shell.faces);
  const widest = free.length && shell.role !== 'sheet' ? WIDEST_SEWN * sizeOf(countPasses(shell.faces).keys()) : 0;
  for (let reach = touching; free.length && reach <= Math.max(touching, widest); reach *= 4) {
    sew(shell.faces, free, reach);
    free = freeEdgesOf(shell.faces);
  }
  shell.faces = partAtAxis(shell.faces.filter((face) => !isCollapsed(face)));
  return shell.role === 'sheet' ? undefined : free[0];
}

/** A face whose edges have all gone, or that only runs out along them and back, has no area. */
function isCollapsed({ surface, loops }: DraftFace): boolean {
  if (isClosedSurface(surface) || loops.length > 1) return false;
  return !loops.length || (loops[0].length === 2 && loops[0][0].edge === loops[0][1].edge && !surface.poles.length);
}

function surveyFace(face: DraftFace): Surveyed {
  const outlines = face.loops.map((loop) => surveyLoop(loop, face.surface));
  for (const vertex of face.loneVertices)
    vertex.tolerance = Math.max(vertex.tolerance, face.surface.distanceTo(vertex.point));
  const isSettled = orientLoops(face, outlines);
  return { face, isSettled, fan: fanOf(outlines) };
}

function remarkOnGaps(edges: readonly DraftEdge[], warn: (fault: string) => void): void {
  const gapOf = ({ start, end }: DraftEdge): number => Math.max(start.tolerance, end.tolerance);
  const worst = minBy(edges, (edge) => -gapOf(edge));
  if (!worst || gapOf(worst) < 0.01 || gapOf(worst) < WIDEST_UNREMARKED * sizeOf(edges)) return;
  warn(`has a gap of ${gapOf(worst).toPrecision(2)} mm near ${describePlace(worst.start.point)}`);
}

function orientShell(surveyed: readonly Surveyed[], role: DraftShell['role']): Face[] {
  orientFaces(surveyed);
  // A shell in several pieces may hold its own voids, so the pieces are turned all together or not at all.
  const isInsideOut =
    role !== 'sheet' && surveyed.length > 0 && pointsOutward(surveyed, role === 'outer') !== (role === 'outer');
  if (isInsideOut) for (const { face } of surveyed) face.reversed = !face.reversed;
  return surveyed.map(({ face }) => finishFace(face, role === 'sheet' ? 'none' : 'behind'));
}
