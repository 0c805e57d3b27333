import type { Edit } from '../../src-kernel/history/edit.ts';
import type { Step } from '../../src-kernel/history/script.ts';
import type { StepStatus } from '../../src-kernel/history/status.ts';
import type { Vec3 } from '../../src-kernel/math/vec3.ts';
import type { ModelView } from '../../src-main/session/views.ts';
import { app } from '../state/app.svelte.ts';
import { isCancellation, messageOf, reportError } from '../state/messages.svelte.ts';
import { model } from '../state/model.svelte.ts';
import { session } from '../state/session.ts';
import { Latest } from './latest.ts';

/** A step as a tool writes it. It needs an `id` only if a later step of the same tool refers to it. */
export type StepDraft = Extract<Edit, { type: 'add' }>['step'];

/** When a step is being edited, the last of the drafts replaces it. */
export function editsFor(steps: readonly StepDraft[], edited: Step | undefined): Edit[] {
  if (edited) return [{ type: 'replace', id: edited.id, step: steps[steps.length - 1] }];
  return steps.map((step) => ({ type: 'add', step }));
}

/** Previews what the open tool would do, and says what is wrong with it. */
export class Draft {
  problem: { readonly message: string; readonly place?: Vec3 } | undefined = $state.raw();
  warnings: readonly string[] = $state.raw([]);
  readonly #edited: Step | undefined;
  readonly #latest = new Latest();
  /** Counts the previews that were sent or called off; an answer counts only if no later one has been shown. */
  #sent = 0;
  #shown = 0;

  constructor(edited: Step | undefined) {
    this.#edited = edited;
  }

  /** The edits, with the steps after an edited one left out. */
  upToHere(edits: readonly Edit[]): Edit[] {
    return this.#edited ? [...edits, { type: 'roll-back', after: this.#edited.id }] : [...edits];
  }

  show(edits: readonly Edit[]): void {
    this.#latest.run(async () => {
      const turn = ++this.#sent;
      try {
        const view = await session.preview(this.upToHere(edits));
        if (view && turn > this.#shown) this.#take(view);
      } catch (error) {
        if (turn > this.#shown && !isCancellation(error))
          [this.problem, model.preview] = [{ message: messageOf(error) }, undefined];
      }
      this.#shown = Math.max(this.#shown, turn);
    });
  }

  /** Leaves the preview as it is, and ignores those that are on their way. */
  stop(): void {
    this.#latest.drop();
    // A preview of no change overtakes one that is still being worked out.
    if (this.#shown < this.#sent) session.preview([]).catch(reportError);
    this.#shown = this.#sent;
  }

  clear(): void {
    this.stop();
    this.problem = model.preview = undefined;
    this.warnings = [];
  }

  #take(view: ModelView): void {
    const statuses = this.#ownStatuses(view);
    const failure = statuses.find(({ state }) => state === 'failed' || state === 'blocked');
    this.problem = failure && { message: failure.message ?? 'This step failed.', place: failure.place };
    this.warnings = statuses.flatMap(({ warnings = [] }) => warnings);
    model.preview = failure ? undefined : view;
  }

  #ownStatuses({ steps }: ModelView): StepStatus[] {
    const known = new Set(app.document.steps.map(({ step }) => step.id));
    return steps.filter(({ step }) => step.id === this.#edited?.id || !known.has(step.id)).map(({ status }) => status);
  }
}
