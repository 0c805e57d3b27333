import { distanceToArc } from '../geometry/intersect/arc.ts';
import type { Surface } from '../geometry/surface.ts';
import { degrees } from '../math/scalar.ts';
import type { Vec2 } from '../math/vec2.ts';
import { addScaled, angleBetween, distance, dot, midpoint, ORIGIN, sub, type Vec3 } from '../math/vec3.ts';
import type { Facets } from './facets.ts';

/** The largest value found of each thing that the tolerances bound. */
export interface Deviation {
  /** From the mesh to the surfaces and curves, at the middle of each triangle and of each of its sides, in millimetres. */
  readonly chord: number;
  /** In degrees. */
  readonly angle: number;
  readonly longestEdge: number;
}

const THIRD = 1 / 3;
const PROBES: readonly Vec3[] = [
  [THIRD, THIRD, THIRD],
  [0.5, 0.5, 0],
  [0, 0.5, 0.5],
  [0.5, 0, 0.5],
];

/** Measures a mesh against its body afresh, by none of the faceter's own estimates. */
export function measureDeviation(facets: Facets): Deviation {
  const { body } = facets;
  const all = [
    ...body.faces.map((_, index) => measureFace(facets, index)),
    ...body.edges.map((_, index) => measureEdge(facets, index)),
  ];
  const largest = (key: keyof Deviation): number => all.reduce((most, deviation) => Math.max(most, deviation[key]), 0);
  return { chord: largest('chord'), angle: largest('angle'), longestEdge: largest('longestEdge') };
}

function measureEdge({ body, mesh, edgeStarts, edgeVertices }: Facets, index: number): Deviation {
  const deviation = { chord: 0, angle: 0, longestEdge: 0 };
  for (let at = edgeStarts[index] + 1; at < edgeStarts[index + 1]; at++) {
    const [a, b] = [mesh.point(edgeVertices[at - 1]), mesh.point(edgeVertices[at])];
    deviation.chord = Math.max(deviation.chord, distanceToArc(body.edges[index], midpoint(a, b)));
    deviation.longestEdge = Math.max(deviation.longestEdge, distance(a, b));
  }
  return deviation;
}

export function measureFace({ body, mesh, faceStarts, faces }: Facets, index: number): Deviation {
  const { surface, reversed } = body.faces[index];
  const { triangles, parameters } = faces[index];
  const deviation = { chord: 0, angle: 0, longestEdge: 0 };
  for (let first = 0; first < triangles.length; first += 3) {
    const points = (reversed ? [0, 2, 1] : [0, 1, 2]).map((k) =>
      mesh.point(mesh.corners[3 * faceStarts[index] + first + k]),
    );
    const feet = [0, 1, 2].map((k): Vec2 => [
      parameters[2 * triangles[first + k]],
      parameters[2 * triangles[first + k] + 1],
    ]);
    for (let k = 0; k < 3; k++) {
      const j = (k + 1) % 3;
      deviation.longestEdge = Math.max(deviation.longestEdge, distance(points[k], points[j]));
      if (surface.kind === 'plane') continue;
      const turn = angleBetween(normalToward(surface, feet[k], feet[j]), normalToward(surface, feet[j], feet[k]));
      deviation.angle = Math.max(deviation.angle, degrees(turn));
    }
    for (const weights of surface.kind === 'plane' ? [] : PROBES) {
      deviation.chord = Math.max(deviation.chord, heightAt(surface, points, feet, weights));
    }
  }
  return deviation;
}

/** At a pole, the normal is the one met on the way there. */
function normalToward(surface: Surface, [u, v]: Vec2, [fromU, fromV]: Vec2): Vec3 {
  const pole = surface.poles.find(({ axis, value }) => (axis === 'u' ? u : v) === value);
  return surface.normal(pole?.axis === 'v' ? fromU : u, pole?.axis === 'u' ? fromV : v);
}

function heightAt(surface: Surface, points: readonly Vec3[], feet: readonly Vec2[], weights: Vec3): number {
  const point = points.reduce((sum, corner, k) => addScaled(sum, corner, weights[k]), ORIGIN);
  const mean = (axis: number): number => feet.reduce((sum, foot, k) => sum + foot[axis] * weights[k], 0);
  const [u, v] = surface.invert(point, [mean(0), mean(1)]);
  // A mesh edge may pass outside the side of a bounded surface: that is no distance from it.
  return Math.abs(dot(sub(point, surface.point(u, v)), surface.normal(u, v)));
}
