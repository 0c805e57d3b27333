import { isClosedArc, nearestOnArc } from '../geometry/intersect/arc.ts';
import { intersectCurves } from '../geometry/intersect/curve-curve.ts';
import { KernelError } from '../math/error.ts';
import { WORLD } from '../math/frame.ts';
import { TAU, wrap } from '../math/scalar.ts';
import { LINEAR_TOLERANCE } from '../math/tolerance.ts';
import { distance2, type Vec2 } from '../math/vec2.ts';
import { distance } from '../math/vec3.ts';
import { arrange, type Constraint } from './drawing/constraints.ts';
import { Figures, type Figure, type NamedCurve } from './drawing/figures.ts';
import { relate } from './drawing/shapes.ts';
import { strokesOf, type Stroke } from './strokes.ts';

/** What takes a trimmed curve's place. */
export interface Trimmed {
  /** None, one or two. The first keeps the curve's id. */
  readonly pieces: readonly Figure[];
  /** What holds the new ends to the curves that cut them, and two pieces to each other. */
  readonly constraints: readonly Constraint<never>[];
  /** What each of the curve's ends is now called. An end that was trimmed away is absent. */
  readonly ends: Readonly<Record<string, string>>;
}

/** A parameter at which a piece ends, and the curve that cuts it there. */
interface Limit {
  readonly t: number;
  readonly cutter?: string;
}

/** Removes the stretch of a curve around `at`, as far as the nearest curves that cross it. A second piece is `spareId`. */
export function trimCurve(curves: readonly NamedCurve[], id: string, at: Vec2, spareId: string): Trimmed {
  const figures = new Figures(curves);
  const figure = figures.figure(id);
  if (!figure || figure.type === 'point' || figure.type === 'spline')
    throw new KernelError('Only a line, circle or arc can be trimmed.');
  const [stroke] = strokesOf(figure, WORLD, id);
  const spans = spansLeft(stroke, cutsAlong(stroke, curves), nearestOnArc(stroke, [...at, 0]));

  const ends: Record<string, string> = {};
  const constraints: Constraint<never>[] = [];
  const pieces = spans.map((span, i): Figure => {
    const pieceId = i ? spareId : id;
    const [from, to] = span.map(({ t, cutter }, k): Vec2 => {
      const [[x, y], end] = [stroke.curve.point(t), k ? 'to' : 'from'];
      if (!cutter) ends[`${id}:${end}`] = `${pieceId}:${end}`;
      else constraints.push(relate('coincident', `${pieceId}:${end}`, endAt(cutter, [x, y], figures) ?? cutter));
      return [x, y];
    });
    const common = { id: pieceId, from, to, construction: figure.construction };
    return figure.type === 'line' ? { type: 'line', ...common } : { type: 'arc', center: figure.center, ...common };
  });
  if (figure.type !== 'line' && pieces.length) ends[`${id}:center`] = `${id}:center`;
  if (pieces.length === 2 && figure.type === 'line')
    constraints.push(...['from', 'to'].map((end) => relate('coincident', `${spareId}:${end}`, id)));
  else if (pieces.length === 2) constraints.push(relate('concentric', id, spareId), relate('equal', id, spareId));
  const after = new Figures([...curves, ...pieces]);
  return { pieces, ends, constraints: constraints.filter((each) => arrange(each, after)) };
}

function cutsAlong(stroke: Stroke, curves: readonly NamedCurve[]): Limit[] {
  const ends = isClosedArc(stroke) ? [] : [stroke.from, stroke.to].map((t) => stroke.curve.point(t));
  return curves
    .filter(({ id }) => id !== stroke.id)
    .flatMap((other) =>
      strokesOf(other, WORLD, other.id)
        .flatMap((each) => intersectCurves(stroke, each))
        .filter(({ overlap, point }) => !overlap && ends.every((end) => distance(end, point) > 10 * LINEAR_TOLERANCE))
        .map(({ t }) => ({ t, cutter: other.id })),
    );
}

function spansLeft(stroke: Stroke, cuts: readonly Limit[], picked: number): [Limit, Limit][] {
  if (isClosedArc(stroke)) {
    const turned = cuts.map((cut) => ({ ...cut, t: wrap(cut.t, picked, TAU) })).sort((a, b) => a.t - b.t);
    const [first, last] = [turned[0], turned[turned.length - 1]];
    return first && last.t - first.t > 1e-6 ? [[first, last]] : [];
  }
  const sorted = cuts.toSorted((a, b) => a.t - b.t);
  const [before, after] = [sorted.findLast(({ t }) => t < picked), sorted.find(({ t }) => t >= picked)];
  const spans: [Limit, Limit][] = [];
  if (before) spans.push([{ t: stroke.from }, before]);
  if (after) spans.push([after, { t: stroke.to }]);
  return spans;
}

/** The cutter's own end, if the cut is there. */
function endAt(cutter: string, point: Vec2, figures: Figures): string | undefined {
  return [`${cutter}:from`, `${cutter}:to`].find((end) => distance2(figures.at(end), point) <= 10 * LINEAR_TOLERANCE);
}
