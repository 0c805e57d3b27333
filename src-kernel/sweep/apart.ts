/** A sweep as a tool that adds to a body or cuts from it. */
import { Body } from '../body/body.ts';
import { derivedId } from '../body/identity.ts';
import { transformBody } from '../body/transform-body.ts';
import type { Entity } from '../complex/complex.ts';
import { IDENTITY } from '../math/transform.ts';
import { looseBody } from './assemble.ts';
import { type Mark, subdivide } from './marks.ts';
import type { SweepOptions } from './plan.ts';
import { sweepBody } from './sweep.ts';

/** The sweep of the marked entities alone. It shares no entity or id with the rest of their body. */
export function sweepApart(body: Body, options: SweepOptions): Body {
  const generator = subdivide(body, options.marks, 'keep');
  const { faces, wires, points } = looseBody(generator);
  const marks = new Map<Entity, Mark>();
  const sheets = faces.map((face) => {
    const sheet = { ...face, material: 'none' as const, stepEntities: undefined };
    marks.set(sheet, generator.joined.has(face) ? 1 : 0);
    return sheet;
  });
  for (const entity of [...generator.edges, ...generator.vertices])
    marks.set(entity, generator.joined.has(entity) ? 1 : 0);
  const swept = sweepBody(new Body(sheets, wires, points), { ...options, marks });
  const old = new Set([...marks.keys()].map(({ id }) => id));
  return transformBody(swept, IDENTITY, (id) => (old.has(id) ? derivedId(options.origin, 'start', id) : id));
}
