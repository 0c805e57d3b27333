/** A sketch as its step keeps it, and the edits that need no solver. */
import type { EntityReference } from '../../../src-kernel/history/fields.ts';
import { add2 } from '../../../src-kernel/math/vec2.ts';
import type { Constraint } from '../../../src-kernel/sketch/drawing/constraints.ts';
import { curveOf, isFigure, type NamedCurve } from '../../../src-kernel/sketch/drawing/figures.ts';
import {
  chainShape,
  rectangleShape,
  relate,
  slotShape,
  type Shape,
} from '../../../src-kernel/sketch/drawing/shapes.ts';
import type { Trimmed } from '../../../src-kernel/sketch/trim.ts';
import type { Amount } from '../../state/units.ts';

export type Curve =
  | NamedCurve
  | {
      readonly type: 'projected';
      readonly id: string;
      readonly edge: EntityReference;
      readonly construction?: boolean;
    };
export type Rule = Constraint<Amount>;

export interface Sheet {
  readonly curves: readonly Curve[];
  readonly constraints: readonly Rule[];
  /** The regions that become faces. Without it, the even-odd rule picks them. */
  readonly regions?: readonly string[];
}

/** Whether a script gave any of a curve's numbers as an expression, which the solver's numbers must not replace. */
export function hasExpression(curve: Curve): boolean {
  const isText = (value: unknown): boolean => typeof value === 'string' || (Array.isArray(value) && value.some(isText));
  return Object.entries(curve).some(([key, value]) => key !== 'id' && key !== 'type' && isText(value));
}

/** A step's sketch, with the rigid shapes of a script opened into figures. Their edges keep their ids. */
export function openSheet({ curves = [], constraints = [], regions }: Partial<Sheet>): Sheet {
  const named = curves.map((curve, i) => ({ ...curve, id: curve.id ?? `c${i}` }));
  const shapes = named.map((curve) => (hasExpression(curve) ? undefined : shapeOf(curve)));
  const isFixed = (id: string): boolean => constraints.some(({ type, of }) => type === 'fixed' && of[0] === id);
  const unheld = named.filter(
    (curve) => curve.type !== 'projected' && isFigure(curve) && hasExpression(curve) && !isFixed(curve.id),
  );
  return {
    curves: named.flatMap(
      (curve, i): Curve[] =>
        shapes[i]?.figures.map((figure) => ({ ...figure, construction: curve.construction })) ?? [curve],
    ),
    constraints: [
      ...constraints,
      ...shapes.flatMap((shape) => shape?.constraints ?? []),
      ...unheld.map(({ id }) => relate('fixed', id)),
    ],
    regions,
  };
}

function shapeOf(curve: Curve): Shape | undefined {
  if (curve.type === 'slot') return slotShape(curve.id, curve.from, curve.to, curve.radius);
  if (curve.type === 'polyline') return chainShape(curve.id, curve.points, false);
  if (curve.type === 'rectangle' && !curve.radius)
    return rectangleShape(curve.id, curve.corner, add2(curve.corner, curve.size));
  if (curve.type !== 'polygon' || curve.radius) return undefined;
  const repeatsFirst = String(curve.points[0]) === String(curve.points.at(-1));
  return chainShape(curve.id, repeatsFirst ? curve.points.slice(0, -1) : curve.points, true);
}

export function withShape(sheet: Sheet, { figures, constraints }: Shape): Sheet {
  return { ...sheet, curves: [...sheet.curves, ...figures], constraints: [...sheet.constraints, ...constraints] };
}

export function withoutCurves(sheet: Sheet, ids: readonly string[]): Sheet {
  return {
    ...sheet,
    curves: sheet.curves.filter(({ id }) => !ids.includes(id)),
    constraints: sheet.constraints.filter(({ of }) => !of.some((reference) => ids.includes(curveOf(reference)))),
  };
}

/** What held a trimmed end, or a line's whole length, goes. */
export function withTrim(sheet: Sheet, id: string, { pieces, ends, constraints }: Trimmed): Sheet {
  if (!pieces.length) return withoutCurves(sheet, [id]);
  const holdsLength = ({ type, of }: Rule): boolean =>
    type === 'fixed' ||
    (pieces[0].type === 'line' &&
      (type === 'equal' || type === 'midpoint' || (type.endsWith('distance') && of.length === 1)));
  const kept = sheet.constraints.flatMap((rule) => {
    const of = rule.of.map((reference) => (reference.startsWith(`${id}:`) ? ends[reference] : reference));
    return of.every(Boolean) && !(rule.of.includes(id) && holdsLength(rule)) ? [{ ...rule, of }] : [];
  });
  return {
    ...sheet,
    curves: sheet.curves.flatMap((curve): readonly Curve[] => (curve.id === id ? pieces : [curve])),
    constraints: [...kept, ...constraints],
  };
}
