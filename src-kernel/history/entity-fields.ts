/** An entity of a step's own body, named by its id or by a point on it. */
import { z } from 'zod';
import type { Edge, Face, Vertex } from '../body/body.ts';
import { edgeAt, faceAt, vertexAt } from '../complex/locate.ts';
import type { Vec3 } from '../math/vec3.ts';
import { bodyReference, entityId, point } from './fields.ts';
import type { ModelReader } from './operation.ts';

export const entityName = z.union([point, entityId], 'must be a point on the entity, or its id');

type EntityName = z.output<typeof entityName>;

/** An id names all the pieces of an entity that has been split since. */
export function facesNamed(model: ModelReader, body: string, name: EntityName): Face[] {
  return typeof name === 'string' ? model.faces({ body, id: name }) : [faceAt(model.body(body), name)];
}

export function edgesNamed(model: ModelReader, body: string, name: EntityName): Edge[] {
  return typeof name === 'string' ? model.edges({ body, id: name }) : [edgeAt(model.body(body), name)];
}

export function vertexNamed(model: ModelReader, body: string, name: EntityName): Vertex {
  return typeof name === 'string' ? model.vertex({ body, id: name }) : vertexAt(model.body(body), name);
}

export const entityNames = z.array(entityName).min(1);

/** A vertex's id, or any point. */
export function placeNamed(model: ModelReader, body: string, name: EntityName): Vec3 {
  return typeof name === 'string' ? model.vertex({ body, id: name }).point : name;
}

/** A region: by a point in it, or by faces that bound it. */
export const regionFields = z
  .object({ body: bodyReference, at: point.optional(), faces: entityNames.optional() })
  .refine(({ at, faces }) => !at !== !faces, 'It needs either at or faces');

export function regionNamed(
  model: ModelReader,
  { body, at, faces = [] }: z.output<typeof regionFields>,
): { at: Vec3 } | { faces: Face[] } {
  return at ? { at } : { faces: faces.map((name) => facesNamed(model, body, name)[0]) };
}
