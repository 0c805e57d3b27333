import { z } from 'zod';
import type { Frame } from '../math/frame.ts';
import { curveName } from '../sketch/curves.ts';
import { RELATIONS, type Relation } from '../sketch/drawing/constraints.ts';
import { DATUMS, type NamedCurve } from '../sketch/drawing/figures.ts';
import { projectEdge } from '../sketch/project-edge.ts';
import type { Drawing } from '../sketch/solver/solve.ts';
import { angle, entityId, entityReference, nonNegativeLength, point2, positiveLength } from './fields.ts';
import type { ModelReader } from './operation.ts';
import { frameOf, planeField } from './place-fields.ts';

const common = {
  id: z
    .string()
    .regex(/^[\w.-]+$/, 'must be letters, digits, dots, - and _')
    .refine((id) => DATUMS.every((datum) => datum.id !== id), 'must not be origin, x-axis or y-axis')
    .optional(),
  construction: z.boolean().optional(),
};
const cornerRadius = nonNegativeLength.optional();

const curve = z.discriminatedUnion('type', [
  z.object({ ...common, type: z.literal('point'), at: point2 }),
  z.object({ ...common, type: z.literal('line'), from: point2, to: point2 }),
  z.object({ ...common, type: z.literal('polyline'), points: z.array(point2).min(2) }),
  z.object({ ...common, type: z.literal('polygon'), points: z.array(point2).min(3), radius: cornerRadius }),
  z.object({ ...common, type: z.literal('rectangle'), corner: point2, size: point2, radius: cornerRadius }),
  z.object({ ...common, type: z.literal('circle'), center: point2, radius: positiveLength }),
  z.object({ ...common, type: z.literal('arc'), center: point2, from: point2, to: point2 }),
  z.object({
    ...common,
    type: z.literal('ellipse'),
    center: point2,
    radii: z.tuple([positiveLength, positiveLength]),
    degrees: angle.optional(),
  }),
  z.object({ ...common, type: z.literal('slot'), from: point2, to: point2, radius: positiveLength }),
  z.object({ ...common, type: z.literal('spline'), points: z.array(point2).min(2), closed: z.boolean().optional() }),
  z.object({ ...common, type: z.literal('projected'), edge: entityReference }),
]);

const placed = { of: z.array(z.string()).min(1), label: z.tuple([z.number(), z.number()]).readonly().optional() };

const constraint = z.discriminatedUnion('type', [
  z.object({ ...placed, type: z.enum(Object.keys(RELATIONS) as Relation[]) }),
  z.object({ ...placed, type: z.enum(['distance', 'radius', 'diameter']), value: positiveLength }),
  z.object({ ...placed, type: z.enum(['horizontal-distance', 'vertical-distance']), value: nonNegativeLength }),
  z.object({ ...placed, type: z.literal('angle'), value: angle }),
]);

export const sketchFields = z.object({
  plane: planeField,
  curves: z.array(curve),
  constraints: z.array(constraint).default([]),
  regions: z.array(entityId).optional(),
});

/** The sketch's plane, and its curves before they are solved, with projected edges where the model now has them. */
export function drawingOf(
  { plane, curves, constraints }: z.output<typeof sketchFields>,
  model: ModelReader,
): Drawing & { frame: Frame } {
  const frame = frameOf(plane, model);
  const held = new Set<string>();
  const named = curves.map((each, i): NamedCurve => {
    const id = curveName(each, i);
    if (each.type !== 'projected') return { ...each, id };
    held.add(id);
    return { ...projectEdge(model.edges(each.edge)[0], frame), id, construction: each.construction };
  });
  return { frame, curves: named, constraints, held };
}
