/** Gauss-Legendre nodes and weights on [0, 1], in increasing order. */
export interface GaussRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

const rules: GaussRule[] = [];

/** The rule of `count` nodes, which is exact for polynomials below degree 2 × count. */
export function gaussRule(count: number): GaussRule {
  return (rules[count] ??= deriveRule(count));
}

function deriveRule(count: number): GaussRule {
  const nodes = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let [lower, legendre] = [1, x];
      for (let n = 2; n <= count; n++)
        [lower, legendre] = [legendre, ((2 * n - 1) * x * legendre - (n - 1) * lower) / n];
      slope = (count * (x * legendre - lower)) / (x * x - 1);
      x -= legendre / slope;
    }
    nodes[i] = (1 - x) / 2;
    weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
}

/** The integral of `f`, which is smooth between each of `breaks` and the next. */
export function integrate(f: (x: number) => number, breaks: readonly number[], count = 10): number {
  const { nodes, weights } = gaussRule(count);
  let sum = 0;
  for (let i = 1; i < breaks.length; i++) {
    const width = breaks[i] - breaks[i - 1];
    for (let k = 0; k < count; k++) sum += width * weights[k] * f(breaks[i - 1] + width * nodes[k]);
  }
  return sum;
}
