import { z } from 'zod';
import type { Body } from '../../body/body.ts';
import type { Part } from '../../body/part.ts';
import { subtract, union } from '../../boolean/booleans.ts';
import type { Entity } from '../../complex/complex.ts';
import { boxCenter, boxOfPoints } from '../../math/box.ts';
import { KernelError } from '../../math/error.ts';
import { IDENTITY } from '../../math/transform.ts';
import { normalize, scale } from '../../math/vec3.ts';
import { sweepApart } from '../../sweep/apart.ts';
import { type Director, pointsOf } from '../../sweep/director.ts';
import { type Mark, type Marks, subdivide } from '../../sweep/marks.ts';
import { pathAlong, pathThrough } from '../../sweep/paths.ts';
import { sweepBody } from '../../sweep/sweep.ts';
import { edgesNamed, entityName, facesNamed, vertexNamed } from '../entity-fields.ts';
import { angle, bodyReference, count, direction, length, point, rotation, scalar } from '../fields.ts';
import { defineOperation, type ModelReader, type OperationContext } from '../operation.ts';

const exactlyOne = (...values: unknown[]): boolean => values.filter((value) => value !== undefined).length === 1;

const mark = z
  .object({
    face: entityName.optional(),
    edge: entityName.optional(),
    vertex: entityName.optional(),
    mark: z.literal([-1, 0, 1]),
  })
  .refine(({ face, edge, vertex }) => exactlyOne(face, edge, vertex), 'must name one face, edge or vertex');

const director = z
  .object({
    translate: direction.optional(),
    /** With `translate`, which then gives only the direction. */
    distance: length.optional(),
    draft: angle.optional(),
    rotate: rotation.optional(),
    helix: z
      .object({ origin: point, axis: direction, pitch: length, turns: scalar, leftHanded: z.boolean().optional() })
      .optional(),
    path: z
      .array(z.object({ type: z.enum(['line', 'arc', 'spline']), points: z.array(point).min(2) }))
      .min(1)
      .optional(),
    along: z.object({ body: bodyReference, edges: z.array(entityName).optional() }).optional(),
    bothWays: z.boolean().optional(),
    scale: scalar.optional(),
    twist: angle.optional(),
    center: point.optional(),
  })
  .refine(
    ({ translate, rotate, helix, path, along }) => exactlyOne(translate, rotate, helix, path, along),
    'must have one of translate, rotate, helix, path and along',
  )
  .refine(
    ({ translate, distance, draft }) => translate ?? (distance === undefined && !draft),
    'must have translate for a distance or draft',
  );

const fields = z
  .object({
    /** The generator's body. Without it, the marks are on the one body in `bodies`, which goes on as the same part. */
    body: bodyReference.optional(),
    /** What the sweep adds to or cuts from, if not its own body. */
    bodies: z.array(bodyReference).min(1).optional(),
    combine: z.enum(['add', 'cut']).optional(),
    director,
    marks: z.array(mark).optional(),
    cells: z.enum(['merge', 'keep']).optional(),
    steps: count.optional(),
  })
  .refine(({ body, bodies }) => body ?? bodies?.length === 1, 'body is missing')
  .refine(({ body, bodies, combine }) => !body || !bodies || combine, 'combine is missing: it must be "add" or "cut"');

type Fields = z.output<typeof fields>;

function marksOf(body: string, marks: Fields['marks'], model: ModelReader): Marks | undefined {
  if (!marks) return undefined;
  const marked = new Map<Entity, Mark>();
  for (const { face, edge, vertex, mark } of marks) {
    if (face) for (const entity of facesNamed(model, body, face)) marked.set(entity, mark);
    if (edge) for (const entity of edgesNamed(model, body, edge)) marked.set(entity, mark);
    if (vertex) marked.set(vertexNamed(model, body, vertex), mark);
  }
  return marked;
}

function directorOf(written: Fields['director'], body: Body, marks: Marks | undefined, model: ModelReader): Director {
  const { translate, distance, draft, rotate, helix, path, along, ...shaping } = written;
  if (translate)
    return { translate: distance === undefined ? translate : scale(normalize(translate), distance), draft, ...shaping };
  if (rotate) return { rotate, ...shaping };
  if (helix) return { helix, ...shaping };
  if (path) return { path: pathThrough(path), ...shaping };
  if (!along) throw new KernelError('The sweep has no director.');
  const edges = along.edges?.flatMap((name) => edgesNamed(model, along.body, name)) ?? model.body(along.body).edges;
  const near = boxCenter(boxOfPoints(pointsOf(subdivide(body, marks, 'keep'))));
  return { path: pathAlong([...new Set(edges)], near), ...shaping };
}

function cutFrom(targets: readonly Body[], tool: Body, context: OperationContext): Part[] {
  if (tool.faces.every(({ material }) => material === 'none'))
    throw new KernelError('Only faces marked 1 sweep out material to cut with.');
  const results = targets.map((target) => subtract([target, tool], context));
  const isUntouched = (target: Body, i: number): boolean => {
    const before = new Set(target.faces);
    return results[i].faces.length === before.size && results[i].faces.every((face) => before.has(face));
  };
  if (targets.every(isUntouched)) context.warn('The sweep misses the body, so it cuts nothing.');
  return results.map((shape) => ({ name: '', shape, placement: IDENTITY }));
}

export default defineOperation({
  label: 'Sweep',
  fields,
  startsBody: true,
  evaluate({ bodies = [], combine, cells, steps, ...step }, context) {
    const { origin, progress, warn } = context;
    const reference = step.body ?? bodies[0];
    const body = context.body(reference);
    const marks = marksOf(reference, step.marks, context);
    const director = directorOf(step.director, body, marks, context);
    if (!combine) return sweepBody(body, { origin, director, marks, cells, steps, progress, warn });
    const tool = sweepApart(body, { origin, director, marks, cells, steps, progress, warn });
    const targets = bodies.length > 0 ? bodies.flatMap(context.bodies) : [body];
    return combine === 'add' ? union([...targets, tool], context) : cutFrom(targets, tool, context);
  },
});
