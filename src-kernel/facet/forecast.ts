import { sumOf } from '../math/collections.ts';
import { subdivide } from '../math/scalar.ts';
import { angleBetween, distance } from '../math/vec3.ts';
import { next } from '../mesh/half-edges.ts';
import { evenStepCount } from './edges/curve-steps.ts';
import type { Facets } from './facets.ts';
import { StrainGauge } from './gauge/strain.ts';
import { SurfaceSamples } from './gauge/surface-samples.ts';
import type { Limits } from './tolerances.ts';

/** About how many triangles finer limits would need, and rather too few than too many. A wire's segments count too. */
export function forecastTriangles(rough: Facets, limits: Limits): number {
  const { body, faces } = rough;
  const within = sumOf(body.faces.entries(), ([index, { surface }]) => {
    const { parameters, triangles } = faces[index];
    const samples = new SurfaceSamples(surface);
    for (let at = 0; at < parameters.length; at += 2) samples.add(parameters[at], parameters[at + 1]);
    const gauge = new StrainGauge(samples, limits, 1);
    let count = 0;
    for (let first = 0; first < triangles.length; first += 3) {
      const [a, b, c] = [first, first + 1, first + 2].map((i) => gauge.estimate(triangles[i], triangles[next(i)]));
      // Heron's area of the triangle in strains, over that of the largest triangle that passes.
      count += Math.sqrt(Math.max(0, (a + b + c) * (b + c - a) * (c + a - b) * (a + b - c)) / 3);
    }
    return count;
  });
  return Math.max(
    within,
    sumOf(body.edges.keys(), (index) => forecastSegments(rough, index, limits)),
  );
}

function forecastSegments({ body, mesh, edgeStarts, edgeVertices }: Facets, index: number, limits: Limits): number {
  const { curve, from, to } = body.edges[index];
  const even = evenStepCount(curve, to - from, limits);
  if (even !== undefined) return even;
  let count = 0;
  for (let at = edgeStarts[index] + 1; at < edgeStarts[index + 1]; at++) {
    count += distance(mesh.point(edgeVertices[at - 1]), mesh.point(edgeVertices[at])) / limits.longestEdge;
  }
  const stops = subdivide(curve.breaks(from, to), 4);
  const bends = sumOf(stops.slice(1).entries(), ([i, t]) => {
    const turn = angleBetween(curve.tangent(stops[i]), curve.tangent(t));
    return Math.max(
      turn / limits.angle,
      Math.sqrt((turn * distance(curve.point(stops[i]), curve.point(t))) / (8 * limits.chord)),
    );
  });
  return Math.max(count, bends);
}
