/** The real roots of a x² + b x + c in increasing order, found without cancellation. */
export function quadraticRoots(a: number, b: number, c: number): number[] {
  if (a === 0) return b === 0 ? [] : [-c / b];
  const discriminant = b * b - 4 * a * c;
  if (discriminant < 0) return [];
  const q = -0.5 * (b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant));
  if (q === 0) return [0, 0];
  return [Math.min(q / a, c / q), Math.max(q / a, c / q)];
}

/** Coefficients run from the constant term up. */
function evaluatePolynomial(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) sum = sum * x + coefficients[i];
  return sum;
}

/** Where a polynomial changes sign between two finite bounds. It is monotone between the roots of its derivative. */
export function polynomialRoots(coefficients: readonly number[], from: number, to: number): number[] {
  if (coefficients.length <= 3) {
    const [c = 0, b = 0, a = 0] = coefficients;
    return quadraticRoots(a, b, c).filter((x) => x >= from && x <= to);
  }
  const derivative = coefficients.slice(1).map((c, i) => c * (i + 1));
  return rootsBetween((x) => evaluatePolynomial(coefficients, x), [from, ...polynomialRoots(derivative, from, to), to]);
}

/** One root of `f` for each step of an increasing list over which its sign changes. */
export function rootsBetween(f: (x: number) => number, stops: readonly number[]): number[] {
  const roots: number[] = [];
  let before = f(stops[0]);
  for (let i = 1; i < stops.length; i++) {
    const after = f(stops[i]);
    if (before < 0 !== after < 0) roots.push(bracketedRoot(f, stops[i - 1], stops[i], before, after));
    before = after;
  }
  return roots;
}

/** The root of `f` between two points where its signs differ: false position, with the Illinois step against stalling. */
export function bracketedRoot(f: (x: number) => number, a: number, b: number, fa = f(a), fb = f(b)): number {
  if (fa === 0) return a;
  const resolution = 2 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b));
  for (let step = 0; step < 200 && fb !== 0 && Math.abs(b - a) > 2 * resolution; step++) {
    const secant = b - (fb * (b - a)) / (fb - fa);
    const guess = step % 8 < 7 && (secant - a) * (secant - b) <= 0 ? secant : (a + b) / 2;
    // A guess that has converged steps just past the root, which closes the bracket from the other side.
    const x = Math.abs(guess - b) < resolution ? b + Math.sign(a - b) * resolution : guess;
    const fx = f(x);
    if (fx < 0 === fb < 0) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [x, fx];
  }
  return b;
}

/** Where a function with one dip between `a` and `b` is least, by golden section. */
export function minimize(f: (x: number) => number, a: number, b: number, steps = 40): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let near = b - ratio * (b - a);
  let far = a + ratio * (b - a);
  let [atNear, atFar] = [f(near), f(far)];
  for (let step = 0; step < steps; step++) {
    if (atNear < atFar) {
      [b, far, atFar] = [far, near, atNear];
      atNear = f((near = b - ratio * (b - a)));
    } else {
      [a, near, atNear] = [near, far, atFar];
      atFar = f((far = a + ratio * (b - a)));
    }
  }
  return atNear < atFar ? near : far;
}
