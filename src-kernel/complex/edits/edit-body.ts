import type { Body } from '../../body/body.ts';
import { requireValid } from '../../inspect/validate.ts';
import { describePlace, KernelError } from '../../math/error.ts';
import type { Complex, Entity } from '../complex.ts';
import { findContact } from '../contact/find-contact.ts';
import { complexOf } from '../from-body.ts';
import { bodyOf } from '../to-body.ts';

/** Runs Euler operators on a body. `action` names the edit in a refusal: "The cap". */
export function editBody(body: Body, action: string, edit: (c: Complex) => void): Body {
  const complex = complexOf(body);
  edit(complex);
  const edited = bodyOf(complex);
  if (edited.isEmpty) throw new KernelError(`${action} would leave nothing of the body.`);
  return requireValid(edited, action);
}

/** Refuses an entity, which is part of `body`, if it touches another away from their common edges and vertices. */
export function requireClear(body: Body, entity: Entity, action: string): void {
  const contact = findContact(body, (other) => other === entity);
  if (contact)
    throw new KernelError(`${action} would cross the body at ${describePlace(contact.place)}.`, contact.place);
}
