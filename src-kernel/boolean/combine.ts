import { Body, type Face } from '../body/body.ts';
import { bodyBounds } from '../body/bounds.ts';
import { validate } from '../inspect/validate.ts';
import { diagonal, growBox } from '../math/box.ts';
import { BoxTree } from '../math/box-tree.ts';
import { KernelError } from '../math/error.ts';
import { stageOf, type Progress } from '../math/progress.ts';
import { toleranceAt } from '../math/tolerance.ts';
import { withDistinctOrigins, withUniqueIds } from './identities.ts';
import { mergeBodies } from './merge/merged-set.ts';
import type { Rule } from './rules.ts';
import { select } from './select.ts';

export interface BooleanOptions {
  /** The id of the step, from which new edges and vertices take theirs. */
  readonly origin: string;
  readonly progress?: Progress;
  /** Return an empty body, where nothing is left, and do not refuse. */
  readonly allowEmpty?: boolean;
}

/** Where the bodies almost coincide, at the very scale of the tolerance, a wider one settles it. */
const WIDENINGS = [1, 8, 64];
/** A body of this many faces, or a face of this many edges, is quick to validate. */
const SMALL = 100;

/** Applies a rule to the first body and each of the others in turn. With `together`, those that lie apart go at once. */
export function combine(operands: readonly Body[], rule: Rule, options: BooleanOptions, together = true): Body {
  const [first, ...others] = withDistinctOrigins(operands);
  if (!first) throw new KernelError(`${rule.action} needs a body.`);
  const tools = together ? batchesOf(others) : others;
  return tools.reduce((body, tool, i) => {
    const progress = stageOf(options.progress, i / tools.length, (i + 1) / tools.length);
    return combinePair(body, tool, rule, { ...options, progress });
  }, first);
}

function combinePair(first: Body, second: Body, rule: Rule, { origin, progress }: BooleanOptions): Body {
  const corners = [first, second].filter(({ isEmpty }) => !isEmpty).flatMap((body) => Object.values(bodyBounds(body)));
  const least = Math.max(toleranceAt([0, 0, 0]), ...corners.map(toleranceAt));
  const size = Math.min(diagonal(bodyBounds(first)), diagonal(bodyBounds(second)));
  let refusal: KernelError | undefined;
  for (const widening of WIDENINGS.filter((each) => each === 1 || each * least < 1e-4 * size)) {
    try {
      const { body, farCount } = select(
        mergeBodies([first, second], { origin, tolerance: widening * least, progress }),
        rule,
      );
      return checked(withUniqueIds(body, origin), farCount);
    } catch (error) {
      if (!(error instanceof KernelError)) throw error;
      refusal ??= error;
    }
  }
  const [flaw] = [first, second].flatMap(validate);
  if (flaw) throw new KernelError(`${rule.action} needs sound bodies. ${flaw.message}`, flaw.place);
  throw new KernelError(`${rule.action} could not be made. ${refusal?.message}`, refusal?.place);
}

/**
 * The validator's cost follows the body, not the contact. So after a small change to a large body it sees only the
 * small faces at the contact; the merge has already found that all crossings agree and that the skin is closed.
 */
function checked(body: Body, farCount: number): Body {
  const near = body.faces.slice(farCount);
  const alone = (face: Face): Body => new Body([{ ...face, material: 'none' }]);
  const isSmallChange = body.faces.length > SMALL + 4 * near.length;
  const [problem] = (isSmallChange ? near.filter(({ uses }) => uses.length < SMALL).map(alone) : [body]).flatMap(
    validate,
  );
  if (problem) throw new KernelError(problem.message, problem.place);
  return body;
}

/** Gathers bodies whose boxes lie apart into one, so that a field of holes is one merge. */
function batchesOf(bodies: readonly Body[]): Body[] {
  if (bodies.length < 2) return [...bodies];
  const boxes = bodies.map((body) => growBox(bodyBounds(body), 1e-3));
  const tree = new BoxTree(boxes);
  const batchOf: number[] = [];
  const batches: Body[][] = [];
  bodies.forEach((body, i) => {
    const barred = new Set(tree.overlapping(boxes[i]).map((other) => batchOf[other]));
    let batch = 0;
    while (barred.has(batch)) batch++;
    batchOf[i] = batch;
    (batches[batch] ??= []).push(body);
  });
  return batches.map(
    (batch) =>
      new Body(
        batch.flatMap(({ faces }) => faces),
        batch.flatMap(({ wires }) => wires),
        batch.flatMap(({ points }) => points),
      ),
  );
}
