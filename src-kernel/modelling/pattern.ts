import type { Body } from '../body/body.ts';
import { derivedId } from '../body/identity.ts';
import { transformBody } from '../body/transform-body.ts';
import { subtract, union } from '../boolean/booleans.ts';
import { KernelError } from '../math/error.ts';
import { radians } from '../math/scalar.ts';
import { rotation, translation, type Transform } from '../math/transform.ts';
import { addScaled, normalize, ORIGIN, type Vec3 } from '../math/vec3.ts';

const MOST_COPIES = 10_000;

/** Where one copy goes. Its name outlasts a change in the number of copies. */
export interface Copy {
  readonly name: string;
  readonly transform: Transform;
}

export interface Row {
  readonly direction: Vec3;
  readonly spacing: number;
  /** With the original. */
  readonly count: number;
}

/** A row of copies, or with two rows a grid. The original is not among them. */
export function linearPattern(rows: readonly Row[]): Copy[] {
  requireFew(rows.reduce((product, { count }) => product * count, 1));
  let places = [{ name: 'copy', offset: ORIGIN }];
  for (const { direction, spacing, count } of rows) {
    places = places.flatMap(({ name, offset }) =>
      Array.from({ length: count }, (_, i) => ({
        name: `${name}.${i}`,
        offset: addScaled(offset, normalize(direction), i * spacing),
      })),
    );
  }
  return places.slice(1).map(({ name, offset }) => ({ name, transform: translation(offset) }));
}

/** `count` with the original: evenly round a full turn, or from one end of a lesser turn to the other. */
export function circularPattern(center: Vec3, axis: Vec3, count: number, degrees = 360): Copy[] {
  requireFew(count);
  const step = radians(degrees) / (Math.abs(degrees) === 360 ? count : count - 1);
  return Array.from({ length: count - 1 }, (_, i) => ({
    name: `copy.${i + 1}`,
    transform: rotation(center, axis, (i + 1) * step),
  }));
}

function requireFew(count: number): void {
  if (count > MOST_COPIES) throw new KernelError(`A pattern may have ${MOST_COPIES} copies at most, not ${count}.`);
}

export function copyBody(body: Body, { name, transform }: Copy, origin: string): Body {
  return transformBody(body, transform, (id) => derivedId(origin, name, id));
}

/** Does to `body`, at each copy's place, what turned `before` into `after`: the same material goes, and the same is added. */
export function repeatChange(body: Body, before: Body, after: Body, copies: readonly Copy[], origin: string): Body {
  const removed = subtract([before, after], { origin, allowEmpty: true });
  const added = subtract([after, before], { origin, allowEmpty: true });
  if (removed.isEmpty && added.isEmpty) throw new KernelError('The step to repeat neither removed nor added material.');
  const copiesOf = (piece: Body): Body[] => (piece.isEmpty ? [] : copies.map((copy) => copyBody(piece, copy, origin)));
  const [cutters, fillers] = [copiesOf(removed), copiesOf(added)];
  const cut = cutters.length ? subtract([body, ...cutters], { origin }) : body;
  return fillers.length ? union([cut, ...fillers], { origin }) : cut;
}
