import type { Body } from '../../body/body.ts';
import { transformBody } from '../../body/transform-body.ts';
import { evaluateHistory } from '../../history/evaluate-history.ts';
import type { Script, Step } from '../../history/script.ts';
import type { Vec2 } from '../../math/vec2.ts';
import type { Vec3 } from '../../math/vec3.ts';

/** The steps of one solid, given the id that the last must have. */
export type Solid = (id: string) => Step[];

export const box =
  (origin: Vec3, size: Vec3): Solid =>
  (id) => [{ id, op: 'box', origin, size }];

export const cylinder =
  (origin: Vec3, radius: number, height: number, axis: Vec3 = [0, 0, 1]): Solid =>
  (id) => [{ id, op: 'cylinder', origin, axis, radius, height }];

export const cone =
  (origin: Vec3, radius: number, topRadius: number, height: number): Solid =>
  (id) => [{ id, op: 'cone', origin, axis: [0, 0, 1], radius, topRadius, height }];

/** Curves in plan, from one height to another. */
export const extruded =
  (curve: object, from: number, to: number, draft?: number): Solid =>
  (id) => [
    {
      id: `${id}s`,
      op: 'sketch',
      plane: { origin: [0, 0, from], normal: [0, 0, 1], xAxis: [1, 0, 0] },
      curves: [curve],
    },
    { id, op: 'sweep', body: `${id}s`, director: { translate: [0, 0, to - from], draft } },
  ];

export const prism = (points: Vec2[], from: number, to: number): Solid =>
  extruded({ type: 'polygon', points }, from, to);

export const regular = (sides: number, [x, y]: Vec2, radius: number): Vec2[] =>
  Array.from({ length: sides }, (_, i) => 0.3 + (2 * Math.PI * i) / sides).map((a) => [
    x + radius * Math.cos(a),
    y + radius * Math.sin(a),
  ]);

const combined =
  (op: string) =>
  (...solids: Solid[]): Solid =>
  (id) => [...solids.flatMap((solid, i) => solid(`${id}${i}`)), { id, op, bodies: solids.map((_, i) => `${id}${i}`) }];

export const less = combined('subtract');
export const plus = combined('union');

export const PLATE = box([0, 0, 0], [60, 40, 20]);

export async function replay(script: Script): Promise<Body> {
  const model = await evaluateHistory(script);
  model.check();
  const [{ shape, placement }] = await model.load();
  return transformBody(shape as Body, placement);
}

export const make = (solid: Solid): Promise<Body> => replay({ ops: solid('p') });
