/**
 * Boolean operations on true surfaces. Operands may be solids, sheets, wires, points or any mixture.
 * Each returns a valid body, which shares its untouched faces with the operands, or throws a `KernelError`.
 *
 *     const drilled = subtract([plate, ...drills], { origin: 'holes' });
 */
import type { Body } from '../body/body.ts';
import { KernelError } from '../math/error.ts';
import { combine, type BooleanOptions } from './combine.ts';
import { IMPRINT, INTERSECTION, PARTITION, SUBTRACTION, UNION } from './rules.ts';

export function union(bodies: readonly Body[], options: BooleanOptions): Body {
  return combine(bodies, UNION, options);
}

/** The first body, less all the others. */
export function subtract(bodies: readonly Body[], options: BooleanOptions): Body {
  return unlessEmpty(combine(bodies, SUBTRACTION, options), options, 'the other bodies cover all of the first');
}

/** What all the bodies have in common. Solids that only touch have nothing. */
export function intersect(bodies: readonly Body[], options: BooleanOptions): Body {
  return unlessEmpty(combine(bodies, INTERSECTION, options, false), options, 'the bodies do not overlap');
}

/** Everything of all the bodies, split where they meet. Faces within material become the inner walls of cells. */
export function partition(bodies: readonly Body[], options: BooleanOptions): Body {
  return combine(bodies, PARTITION, options);
}

/** The first body, with edges and vertices wherever the others meet it. */
export function imprint(bodies: readonly Body[], options: BooleanOptions): Body {
  return combine(bodies, IMPRINT, options);
}

function unlessEmpty(body: Body, { allowEmpty }: BooleanOptions, reason: string): Body {
  if (body.isEmpty && !allowEmpty) throw new KernelError(`Nothing is left: ${reason}.`);
  return body;
}
