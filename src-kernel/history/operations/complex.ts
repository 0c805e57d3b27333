import { z } from 'zod';
import { findContact } from '../../complex/contact/find-contact.ts';
import { bodyOfPolygons } from '../../complex/polygons.ts';
import { describePlace, KernelError } from '../../math/error.ts';
import { point } from '../fields.ts';
import { defineOperation } from '../operation.ts';

const index = z.int().nonnegative();

export default defineOperation({
  label: 'Polygons',
  fields: z
    .object({
      points: z.array(point),
      faces: z.array(z.array(index).min(3)).default([]),
      edges: z.array(z.tuple([index, index])).default([]),
      vertices: z.array(index).default([]),
    })
    .refine(
      ({ faces, edges, vertices }) => faces.length + edges.length + vertices.length > 0,
      'It needs faces, edges or vertices',
    ),
  evaluate(indexed, { origin, progress }) {
    const body = bodyOfPolygons(origin, indexed);
    const place = findContact(body, () => true, progress)?.place;
    if (place)
      throw new KernelError(`Two entities meet at ${describePlace(place)} without sharing a point there.`, place);
    return body;
  },
});
