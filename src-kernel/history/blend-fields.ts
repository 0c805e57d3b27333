import { z } from 'zod';
import type { Edge } from '../body/body.ts';
import { sharpEdgesOf } from '../modelling/blend/crease.ts';
import { edgesNamed, entityName, facesNamed } from './entity-fields.ts';
import { bodyReference } from './fields.ts';
import type { ModelReader } from './operation.ts';

/** What a fillet or chamfer works on: edges, and all the sharp edges of faces. */
export const blendTargets = z.object({
  body: bodyReference,
  edges: z.array(entityName).default([]),
  faces: z.array(entityName).default([]),
});

export function edgesToBlend({ body, edges, faces }: z.output<typeof blendTargets>, model: ModelReader): Edge[] {
  const ofFaces = faces
    .flatMap((name) => facesNamed(model, body, name))
    .flatMap((face) => sharpEdgesOf(model.body(body), face));
  return [...new Set([...edges.flatMap((name) => edgesNamed(model, body, name)), ...ofFaces])];
}
