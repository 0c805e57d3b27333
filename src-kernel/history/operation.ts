/**
 * An operation is a schema and an evaluator, in a file of `operations/` whose name is its `op` in scripts:
 *
 *     export default defineOperation({
 *       label: 'Sphere',
 *       fields: z.object({ center: point, radius: positiveLength }),
 *       evaluate: ({ center, radius }, { origin }) => makeSphere(center, radius, origin),
 *     });
 *
 * An evaluator depends on nothing but its fields and its context, since its result is kept until those change.
 */
import type { z } from 'zod';
import type { Body, Edge, Face, Vertex } from '../body/body.ts';
import type { Part } from '../body/part.ts';
import type { Progress } from '../math/progress.ts';
import type { EntityReference } from './fields.ts';

/** The model as it stands before a step. A reference that cannot be followed throws, and marks the step. */
export interface ModelReader {
  /** The placed instances that a reference names. */
  parts(reference: string): readonly Part[];
  /** The same, each as a B-rep where it stands in the world; a mesh becomes a body of flat faces. */
  bodies(reference: string): Body[];
  /** The same, for a reference that must name exactly one. */
  body(reference: string): Body;
  /** The face, or all its pieces if it has been split since it was picked. They belong to `body(reference.body)`. */
  faces(reference: EntityReference): Face[];
  /** Any piece of the same original face, for a step that needs only its surface and which way it faces. */
  carrier(reference: EntityReference): Face;
  edges(reference: EntityReference): Edge[];
  vertex(reference: EntityReference): Vertex;
}

/**
 * An imported file, or `undefined` if there is none of that name. A name that another file gave is relative to that
 * `referrer`'s folder, and cannot leave it. A name must always give the same bytes.
 */
export type ReadFile = (name: string, referrer?: string) => Uint8Array | undefined;

export interface OperationContext extends ModelReader {
  /** The step's id, from which the entities that it makes take theirs. */
  readonly origin: string;
  /** Throws if the user has cancelled, so call it often in long work. */
  readonly progress: Progress;
  readonly readFile: ReadFile;
  /** The body that an earlier step changed, just before and after it, or `undefined` if that step is suppressed. */
  change(step: string): { readonly before: Body; readonly after: Body } | undefined;
  warn(message: string): void;
  /** Shows a finished part while the rest are still being made. */
  reveal(part: Part): void;
}

/** A body takes the name and colour of the step's first input; so does a part whose name is empty. */
export type Outcome = Body | readonly Part[];

export interface Operation<Schema extends z.ZodType = z.ZodType> {
  /** What a new step is called, before its number. */
  readonly label: string;
  /** For an operation that users know by several names. The draft has not been checked. */
  labelFor?(draft: Partial<z.input<Schema>>): string;
  /** `body` and `bodies`, where it has them, are consumed. `id`, `op`, `name`, `suppressed` and `keep` are taken. */
  readonly fields: Schema;
  /** It makes a new body from `body`, as a sweep does from a sketch, so that suppressing it hands nothing on. */
  readonly startsBody?: boolean;
  evaluate(fields: z.output<Schema>, context: OperationContext): Outcome | Promise<Outcome>;
}

export function defineOperation<Schema extends z.ZodType>(operation: Operation<Schema>): Operation<Schema> {
  return operation;
}
