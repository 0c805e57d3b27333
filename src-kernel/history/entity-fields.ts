/** An entity of a step's own body, named by its id or by a point on it. */
import { z } from 'zod';
import type { Edge, Face, Vertex } from '../body/body.ts';
import { edgeAt, faceAt, vertexAt } from '../complex/locate.ts';
import { entityId, point } from './fields.ts';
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
