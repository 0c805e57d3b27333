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
      const [lower, legendre] = legendrePair(count, x);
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

/** A rule on [0, 1] whose nodes include both ends, so that paths drawn through them join up. */
export interface LobattoRule extends GaussRule {
  /** Row i, times a polynomial's values at the nodes, is its slope at node i. */
  readonly slopes: Float64Array;
}

export function lobattoRule(count: number): LobattoRule {
  const degree = count - 1;
  const xs = Array.from({ length: count }, (_, i) => {
    let x = -Math.cos((Math.PI * i) / degree);
    for (let step = 0; step < 20; step++) {
      const [lower, legendre] = legendrePair(degree, x);
      x -= (x * legendre - lower) / (count * legendre);
    }
    return x;
  });
  const heights = xs.map((x) => legendrePair(degree, x)[1]);
  const slopes = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) {
      if (i === j) continue;
      slopes[i * count + j] = (2 * heights[i]) / (heights[j] * (xs[i] - xs[j]));
      slopes[i * count + i] -= slopes[i * count + j];
    }
  }
  return {
    nodes: Float64Array.from(xs, (x) => (x + 1) / 2),
    weights: Float64Array.from(heights, (height) => 1 / (degree * count * height * height)),
    slopes,
  };
}

/** The Legendre polynomials of degrees `degree - 1` and `degree`. */
function legendrePair(degree: number, x: number): [number, number] {
  let [lower, upper] = [1, x];
  for (let n = 2; n <= degree; n++) [lower, upper] = [upper, ((2 * n - 1) * x * upper - (n - 1) * lower) / n];
  return [lower, upper];
}
