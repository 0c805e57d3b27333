/** Reads text such as `wall * 2`, `1 1/2 in` or `3,5` into a tree. Nothing is ever run as code. */
import { KernelError } from '../../math/error.ts';
import { FUNCTIONS, UNITS, type MathFunction, type Unit } from './vocabulary.ts';

const MAX_LENGTH = 1000;
const MAX_DEPTH = 64;

export type Operator = '+' | '-' | '*' | '/' | '^';

type Form =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'unit'; readonly unit: Unit; readonly operands: readonly [Term] }
  | { readonly kind: 'negate' | 'brackets'; readonly operands: readonly [Term] }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly operands: readonly [Term, Term] }
  | { readonly kind: 'call'; readonly apply: MathFunction['apply']; readonly operands: readonly Term[] };

/** `from` and `to` give its place in the text. */
export type Term = Form & { readonly from: number; readonly to: number };

export const NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;
const UNIT = /\p{L}+(?![\p{L}\p{N}_])|["°]/uy;
const POINT_NUMBER = /(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/iy;
const COMMA_NUMBER = /\d+,\d+(e[+-]?\d+)?/iy;
const FRACTION = /(?:(\d+) +)?(\d+)\/(\d+)(?=\s*(?:in\b|"))/iy;
const SPACE = /\s*/y;

export function parseExpression(text: string): Term {
  if (text.length > MAX_LENGTH) throw new KernelError(`An expression may have at most ${MAX_LENGTH} characters`);
  return new Parser(text).whole();
}

class Parser {
  readonly #text: string;
  #at = 0;
  #depth = 0;
  #commaSeparates = false;

  constructor(text: string) {
    this.#text = text;
  }

  whole(): Term {
    const term = this.#sum();
    if (this.#skipSpace() < this.#text.length) this.#expected('an operator or a unit');
    return term;
  }

  #sum(): Term {
    return this.#chain(['+', '-'], () => this.#chain(['*', '/'], () => this.#signed()));
  }

  #chain(operators: readonly Operator[], operand: () => Term): Term {
    let left = operand();
    for (;;) {
      const operator = operators.find((symbol) => this.#accept(symbol));
      if (!operator) return left;
      left = this.#term(left.from, { kind: 'binary', operator, operands: [left, operand()] });
    }
  }

  #signed(): Term {
    if (++this.#depth > MAX_DEPTH) throw new KernelError('The expression is nested too deeply');
    const from = this.#skipSpace();
    let term: Term;
    if (this.#accept('-') || this.#accept('−')) term = this.#term(from, { kind: 'negate', operands: [this.#signed()] });
    else term = this.#accept('+') ? this.#signed() : this.#power();
    this.#depth--;
    return term;
  }

  #power(): Term {
    const base = this.#withUnit(this.#atom());
    if (!this.#accept('^')) return base;
    return this.#term(base.from, { kind: 'binary', operator: '^', operands: [base, this.#signed()] });
  }

  #withUnit(term: Term): Term {
    const unit = UNITS.get(this.#match(UNIT)?.[0].toLowerCase() ?? '');
    if (unit) return this.#term(term.from, { kind: 'unit', unit, operands: [term] });
    this.#at = term.to;
    return term;
  }

  #atom(): Term {
    const from = this.#skipSpace();
    if (this.#accept('(')) {
      const inner = this.#sum();
      if (!this.#accept(')')) this.#expected('")"');
      return this.#term(from, { kind: 'brackets', operands: [inner] });
    }
    const value = this.#number();
    if (value !== undefined) return this.#term(from, { kind: 'number', value });
    const name = this.#match(NAME)?.[0] ?? this.#expected('a number or a name');
    return this.#accept('(') ? this.#call(from, name) : this.#term(from, { kind: 'name', name });
  }

  #number(): number | undefined {
    const fraction = this.#match(FRACTION);
    if (fraction) return Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]);
    const digits = (this.#commaSeparates ? undefined : this.#match(COMMA_NUMBER)) ?? this.#match(POINT_NUMBER);
    return digits && Number(digits[0].replace(',', '.'));
  }

  /** Between several arguments a comma separates, unless the text has semicolons to do that. */
  #call(from: number, name: string): Term {
    const called = FUNCTIONS.get(name.toLowerCase());
    if (!called) throw new KernelError(`There is no function "${name}"`);
    const outer = this.#commaSeparates;
    this.#commaSeparates = called.arity !== 1 && !this.#text.includes(';');
    const operands = [this.#sum()];
    while (this.#accept(',') || this.#accept(';')) operands.push(this.#sum());
    this.#commaSeparates = outer;
    if (!this.#accept(')')) this.#expected('")"');
    if (called.arity !== 'many' && operands.length !== called.arity)
      throw new KernelError(`${name} takes ${called.arity === 1 ? 'one value' : 'two values'}`);
    return this.#term(from, { kind: 'call', apply: called.apply, operands });
  }

  #term(from: number, form: Form): Term {
    return { ...form, from, to: this.#at };
  }

  #skipSpace(): number {
    SPACE.lastIndex = this.#at;
    SPACE.test(this.#text);
    return SPACE.lastIndex;
  }

  #accept(symbol: string): boolean {
    const at = this.#skipSpace();
    if (this.#text[at] !== symbol) return false;
    this.#at = at + 1;
    return true;
  }

  #match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#skipSpace();
    const found = pattern.exec(this.#text) ?? undefined;
    if (found) this.#at = pattern.lastIndex;
    return found;
  }

  #expected(what: string): never {
    const rest = this.#text.slice(this.#at).trim();
    throw new KernelError(`Expected ${what} ${rest ? `at "${rest.slice(0, 20)}"` : 'at the end'}`);
  }
}
