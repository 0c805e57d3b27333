import { DebugMode, make_gcs_wrapper, SolveStatus, type GcsWrapper, type SketchPrimitive } from '@salusoft89/planegcs';
import { KernelError } from '../../math/error.ts';
import { add2, distance2, type Vec2 } from '../../math/vec2.ts';
import { arrange, describeConstraint, isDimension, measure, type Constraint } from '../drawing/constraints.ts';
import { DATUMS, Figures, handlesOf, isFigure, withHandles, type Figure, type NamedCurve } from '../drawing/figures.ts';
import { equationsOf, pin, primitivesOf, type Equation } from './equations.ts';

export interface Drawing {
  readonly curves: readonly NamedCurve[];
  readonly constraints: readonly Constraint[];
  /** The ids of curves that nothing may move, as projected edges. */
  readonly held?: ReadonlySet<string>;
}

export interface Solution {
  /** As they were, if the constraints cannot all hold. */
  readonly curves: readonly NamedCurve[];
  readonly solved: boolean;
  /** How many ways the drawing can still move. */
  readonly freedom: number;
  /** Indices of the constraints that contradict each other, and of those that only repeat others. */
  readonly conflicting: readonly number[];
  readonly redundant: readonly number[];
}

/** Where the pointer wants points, by their references, and circles' rims, by their ids. */
export type Drag = Readonly<Record<string, Vec2>>;

/** A dimension changes by no more than this factor in one solve, so that the drawing does not turn inside out. */
const GENTLE_CHANGE = 1.25;

let loading: Promise<SketchSolver> | undefined;

export class SketchSolver {
  readonly #gcs: GcsWrapper;

  private constructor(gcs: GcsWrapper) {
    this.#gcs = gcs;
    gcs.debug_mode = DebugMode.NoDebug;
  }

  static load(): Promise<SketchSolver> {
    return (loading ??= make_gcs_wrapper().then((gcs) => new SketchSolver(gcs)));
  }

  /** Moves the curves as little as will satisfy the constraints, and as near to the drag as those allow. */
  solve(drawing: Drawing, drag: Drag = {}): Solution {
    let { curves } = drawing;
    for (const constraints of approach(drawing)) curves = this.#attempt({ ...drawing, curves, constraints }, []).curves;
    const pulls = pullsOf(drag, new Figures(curves));
    if (pulls.length) curves = this.#attempt({ ...drawing, curves }, pulls).curves;
    const first = this.#attempt({ ...drawing, curves }, []);
    // Repeated constraints are judged where the solver starts, so they pass only once the drawing has moved.
    const solution = first.solved ? first : this.#attempt({ ...drawing, curves: first.curves }, []);
    return solution.solved ? solution : { ...solution, curves: drawing.curves };
  }

  /** The references of the points and curves of a solved drawing that can still move: those that a nudge displaces for good. */
  looseParts(drawing: Drawing): string[] {
    const before = new Figures(drawing.curves);
    const nudge = 1e-4 * Math.max(...[...before.handles.values()].map((at) => distance2(at, [0, 0])));
    let turn = 0;
    const nudged = drawing.curves.map((curve) => {
      if (!isFigure(curve) || drawing.held?.has(curve.id)) return curve;
      const moved = withHandles(
        curve,
        handlesOf(curve).map(([, at]) => add2(at, [nudge * Math.cos((++turn) ** 2), nudge * Math.sin(turn ** 3)])),
      );
      return moved.type === 'circle' ? { ...moved, radius: moved.radius + nudge } : moved;
    });
    const after = new Figures(this.#attempt({ ...drawing, curves: nudged }, [], before).curves);
    return before.all.flatMap((figure) => {
      const loose = handlesOf(figure).filter(([reference, at]) => distance2(at, after.at(reference)) > nudge / 1000);
      const grew = figure.type === 'circle' && Math.abs(figure.radius - after.radius(figure.id)) > nudge / 1000;
      return loose.length || grew ? [figure.id, ...loose.map(([reference]) => reference)] : [];
    });
  }

  /** `drawn` is what fixed constraints and the signs of dimensions are read from. */
  #attempt({ curves, constraints, held }: Drawing, pulls: readonly Equation[], drawn?: Figures): Solution {
    const gcs = this.#gcs;
    const figures = new Figures(curves);
    const named = (equation: Equation, id: string): SketchPrimitive => ({ ...equation, id }) as SketchPrimitive;
    gcs.clear_data();
    gcs.push_primitives_and_params([
      ...figures.all.flatMap((figure) =>
        primitivesOf(figure, figures, DATUMS.includes(figure) || !!held?.has(figure.id)),
      ),
      ...constraints.flatMap((constraint, i) =>
        equationsOf(constraint, arranged(constraint, figures), constraints, drawn ?? figures).map((each, k) =>
          named(each, `#${i}#${k}`),
        ),
      ),
      ...pulls.map((pull, k) => named({ ...pull, temporary: true } as Equation, `pull#${k}`)),
    ]);
    const status = gcs.solve();
    const indices = (ids: string[]): number[] => [
      ...new Set(ids.filter((id) => id.startsWith('#')).map((id) => Number(id.split('#')[1]))),
    ];
    const conflicting = indices(gcs.get_gcs_conflicting_constraints());
    const redundant = indices(gcs.get_gcs_redundant_constraints());
    const moved = !conflicting.length && status <= SolveStatus.Converged;
    const solved = moved && status === SolveStatus.Success;
    if (moved) gcs.apply_solution();
    return {
      curves: moved ? curves.map((curve) => (isFigure(curve) ? this.#read(curve) : curve)) : curves,
      solved,
      freedom: Math.max(0, gcs.gcs.dof()),
      // A constraint that repeats others with another value shows only as a failure to solve.
      conflicting: withoutJoints(solved || conflicting.length ? conflicting : redundant, constraints),
      redundant: solved ? redundant : [],
    };
  }

  #read(figure: Figure): Figure {
    const index = this.#gcs.sketch_index;
    const moved = withHandles(
      figure,
      handlesOf(figure).map(([reference]) => [
        index.get_sketch_point(reference).x,
        index.get_sketch_point(reference).y,
      ]),
    );
    return moved.type === 'circle' ? { ...moved, radius: Math.abs(index.get_sketch_circle(figure.id).radius) } : moved;
  }
}

/** Every conflict round a loop takes in the loop's joints, which are seldom what is wrong. */
function withoutJoints(indices: number[], constraints: readonly Constraint[]): number[] {
  const others = indices.filter((i) => constraints[i].type !== 'coincident');
  return others.length ? others : indices;
}

function arranged(constraint: Constraint, figures: Figures): string[] {
  const missing = constraint.of.find((reference) => !figures.kindOf(reference));
  if (missing)
    throw new KernelError(
      `The constraint ${describeConstraint(constraint)} names ${missing}, which is no point, line, circle, arc or spline of the sketch.`,
    );
  const of = arrange(constraint, figures);
  if (!of) throw new KernelError(`The constraint ${describeConstraint(constraint)} does not suit what it names.`);
  return of;
}

/** The constraints at each stage on the way from the dimensions as drawn to those wanted. */
function approach({ curves, constraints }: Drawing): Constraint[][] {
  const figures = new Figures(curves);
  const growths = constraints.map((constraint) => {
    const { type, value } = constraint;
    const growth =
      isDimension(type) && value ? value / Math.abs(measure(type, arranged(constraint, figures), figures)) : 1;
    return Number.isFinite(growth) ? growth : 1;
  });
  const greatest = growths.reduce((most, growth) => Math.max(most, Math.abs(Math.log(growth))), 0);
  const stages = Math.min(20, Math.ceil(greatest / Math.log(GENTLE_CHANGE)));
  return Array.from({ length: Math.max(0, stages - 1) }, (_, stage) =>
    constraints.map((each, i) => ({ ...each, value: (each.value ?? 0) * growths[i] ** ((stage + 1) / stages - 1) })),
  );
}

function pullsOf(drag: Drag, figures: Figures): Equation[] {
  return Object.entries(drag).flatMap(([reference, at]): Equation[] => {
    const kind = figures.kindOf(reference);
    if (kind === 'round')
      return [{ type: 'circle_radius', c_id: reference, radius: distance2(at, figures.at(`${reference}:center`)) }];
    return kind === 'point' ? pin(reference, at) : [];
  });
}

/** Why a drawing could not be solved, with the constraints at fault by name. */
export function describeFailure({ conflicting }: Solution, constraints: readonly Constraint[]): string {
  if (!conflicting.length) return "The sketch's constraints cannot all hold. Check its dimensions.";
  return `These constraints of the sketch conflict: ${conflicting.map((i) => describeConstraint(constraints[i])).join('; ')}.`;
}
