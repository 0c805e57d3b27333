import type { Edit } from '../../src-kernel/history/edit.ts';
import type { ModelView, PartView } from '../../src-main/session/views.ts';
import { app } from './app.svelte.ts';

/** The model that the user is working on, which an open tool may take back in time or ahead. */
class Model {
  /** While a step is being edited: the model just before it, and the edits that give that. */
  earlier: { readonly view: ModelView; readonly edits: readonly Edit[] } | undefined = $state.raw();
  /** What the open tool would make. */
  preview: ModelView | undefined = $state.raw();

  /** The parts that picks and queries refer to. */
  readonly parts: readonly PartView[] = $derived((this.earlier?.view ?? app.document).parts);
  /** Changes when the document's shapes, placements, names or parameters do, and not when it is merely saved. */
  readonly revision: string = $derived(
    JSON.stringify([app.documentId, app.document.loading, app.document.parts, app.document.parameters]),
  );
  readonly #byId = $derived(new Map(this.parts.map((part) => [part.id, part])));

  part(id: string): PartView | undefined {
    return this.#byId.get(id);
  }

  /** A body reference is a part's id, or a step's for all the parts that it made. */
  partsNamed(reference: string): PartView[] {
    const part = this.part(reference);
    return part ? [part] : this.parts.filter(({ step }) => step === reference);
  }
}

export const model = new Model();
