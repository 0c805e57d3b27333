import { derivedId } from '../body/identity.ts';
import type { Entity } from '../complex/complex.ts';
import type { Leg } from './leg.ts';

/** An image at the start of the sweep, between two legs or at the end of a step; a wall; an edge from a vertex. */
export type Role = 'start' | 'joint' | 'end' | 'side' | 'rail';

export type Naming = (role: Role, entity: Entity, step: number, leg?: Leg) => string;

/** Ids such as `pad/side(k/c0.1)`, `pad/end2(k/c0)` in the second step, or `pad/back-end(k/c0)` on the second way. */
export function namingFor(origin: string, way: number): Naming {
  return (role, { id }, step, leg) => {
    const fullRole = `${way === 0 ? '' : 'back-'}${role}${step === 0 ? '' : step + 1}`;
    return leg?.name && role !== 'end' ? derivedId(origin, fullRole, id, leg.name) : derivedId(origin, fullRole, id);
  };
}
