import type { Body } from '../body/body.ts';
import { sampleFace } from '../body/face-quadrature.ts';
import { gaussRule } from '../math/quadrature.ts';
import { subdivide } from '../math/scalar.ts';
import { add, along, length, ORIGIN, readVec3, scale, sub, type Vec3 } from '../math/vec3.ts';
import { middleOf } from './measure.ts';

/** Of what has the highest dimension in a body, at unit density: its material, else its sheets, wires or points. */
export interface MassProperties {
  readonly dimension: 0 | 1 | 2 | 3;
  /** The volume, area, length or count. */
  readonly mass: number;
  readonly centroid: Vec3;
  /** The rows of the inertia tensor about the centroid. */
  readonly inertia: readonly [Vec3, Vec3, Vec3];
}

/** The integrals of 1, of p and of p pᵀ, with p measured from `origin`. */
class Moments {
  readonly origin: Vec3;
  #mass = 0;
  readonly #first = new Float64Array(3);
  readonly #second = new Float64Array(9);

  constructor(origin: Vec3) {
    this.origin = origin;
  }

  add(point: Vec3, mass: number, firstShare = 1, secondShare = 1): void {
    const p = sub(point, this.origin);
    this.#mass += mass;
    for (let i = 0; i < 3; i++) {
      this.#first[i] += firstShare * mass * p[i];
      for (let j = 0; j < 3; j++) this.#second[3 * i + j] += secondShare * mass * p[i] * p[j];
    }
  }

  properties(dimension: MassProperties['dimension']): MassProperties {
    const mass = this.#mass;
    const center = mass ? scale(readVec3(this.#first, 0), 1 / mass) : ORIGIN;
    const spread = (i: number, j: number): number => this.#second[3 * i + j] - mass * center[i] * center[j];
    const trace = spread(0, 0) + spread(1, 1) + spread(2, 2);
    const entry = (i: number, j: number): number => (i === j ? trace : 0) - spread(i, j);
    const row = (i: number): Vec3 => [entry(i, 0), entry(i, 1), entry(i, 2)];
    return { dimension, mass, centroid: add(this.origin, center), inertia: [row(0), row(1), row(2)] };
  }
}

export function massProperties(body: Body): MassProperties {
  const moments = new Moments(middleOf(body.faces));
  const skin = body.faces.filter(({ material }) => material === 'behind');
  for (const face of skin) {
    // Each patch of skin is the base of a thin cone from the origin, whose centroid lies three quarters of the way out.
    sampleFace(face, (sample, area) => {
      const point = readVec3(sample, 0);
      const height = along(point, moments.origin, readVec3(sample, 3));
      moments.add(point, ((face.reversed ? -area : area) * height) / 3, 3 / 4, 3 / 5);
    });
  }
  if (skin.length) return moments.properties(3);

  for (const face of body.faces) sampleFace(face, (sample, area) => moments.add(readVec3(sample, 0), area));
  if (body.faces.length) return moments.properties(2);

  const { nodes, weights } = gaussRule(10);
  for (const { curve, from, to } of body.wires) {
    const stops = subdivide(curve.breaks(from, to), 2);
    for (let i = 1; i < stops.length; i++) {
      const width = stops[i] - stops[i - 1];
      nodes.forEach((node, k) => {
        const t = stops[i - 1] + node * width;
        moments.add(curve.point(t), weights[k] * width * length(curve.derivative(t)));
      });
    }
  }
  if (body.wires.length) return moments.properties(1);

  for (const { point } of body.points) moments.add(point, 1);
  return moments.properties(0);
}

export const centroidOf = (body: Body): Vec3 => massProperties(body).centroid;
