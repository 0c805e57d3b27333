/** Changes to an expression's text that keep the rest as the user typed it. */
import { parseExpression, type Term } from './parse.ts';
import { CONSTANTS } from './vocabulary.ts';

function termsIn(term: Term): Term[] {
  return 'operands' in term ? [term, ...term.operands.flatMap(termsIn)] : [term];
}

export function renameIn(text: string, from: string, to: string): string {
  const uses = termsIn(parseExpression(text)).filter((term) => term.kind === 'name' && term.name === from);
  return replaceTerms(text, uses, () => to);
}

/** Gives `unit` to the lengths typed without one: `wall * 2 + 0.5` becomes `wall * 2 + 0.5 in`. */
export function withUnit(text: string, unit: string): string {
  return replaceTerms(text, bareLengths(parseExpression(text)), (term) => {
    const typed = text.slice(term.from, term.to);
    return term.kind === 'binary' ? `(${typed}) ${unit}` : `${typed} ${unit}`;
  });
}

function isBare(term: Term): boolean {
  return termsIn(term).every((part) => part.kind !== 'unit' && (part.kind !== 'name' || CONSTANTS.has(part.name)));
}

/** A bare number is a length when it stands alone or is added to one; as a factor it is not. */
function bareLengths(term: Term): Term[] {
  if (isBare(term)) return [term];
  const isSum = term.kind === 'binary' && (term.operator === '+' || term.operator === '-');
  if (!('operands' in term) || term.kind === 'unit') return [];
  if (isSum || term.kind === 'brackets' || term.kind === 'negate') return term.operands.flatMap(bareLengths);
  if (term.kind === 'call') return term.operands.length > 1 ? term.operands.flatMap(bareLengths) : [];
  return term.operands.filter((operand) => !isBare(operand)).flatMap(bareLengths);
}

function replaceTerms(text: string, inOrder: readonly Term[], replacement: (term: Term) => string): string {
  return inOrder.reduceRight(
    (result, term) => result.slice(0, term.from) + replacement(term) + result.slice(term.to),
    text,
  );
}
