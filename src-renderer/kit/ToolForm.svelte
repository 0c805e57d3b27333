<!-- @component The frame of every tool: it previews what the tool would do, applies it on Enter and drops it on Escape. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { Edit } from '../../src-kernel/history/edit.ts';
  import { app } from '../state/app.svelte.ts';
  import { isCancellation, messageOf } from '../state/messages.svelte.ts';
  import { session } from '../state/session.ts';
  import { isTyping } from '../state/shortcuts.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import PlaceMarker from '../viewport/overlays/PlaceMarker.svelte';
  import { view } from '../viewport/view.svelte.ts';
  import { atMarker } from './at-marker.ts';
  import Callout from './Callout.svelte';
  import { Draft, editsFor, type StepDraft } from './draft.svelte.ts';
  import { Pickers } from './fields/pickers.svelte.ts';

  interface Props {
    /** What the tool would add; or, while it is not ready, a sentence that says what the user should do next. */
    steps?: StepDraft | readonly StepDraft[] | string;
    /** In place of `steps`, for a tool that changes something other than steps. */
    edits?: readonly Edit[];
    preview?: boolean;
    /** For the status bar, while the tool is ready. */
    hint?: string;
    /** Called once the edits are made, with the ids of the steps added. */
    onapply?: (ids: string[]) => void;
    /** Sees each key press first, and returns true if it has dealt with it. */
    onkey?: (event: KeyboardEvent) => boolean;
    /** It is given the edits that lead to the preview, for queries about it. */
    children: Snippet<[readonly Edit[] | undefined]>;
  }

  const { steps, edits, preview = true, hint, onapply, onkey, children }: Props = $props();

  const { open } = workbench;
  const draft = new Draft(open?.step);
  const pickers = Pickers.provide(open?.picked ?? []);
  const title = app.document.steps.find(({ step }) => step.id === open?.step?.id)?.name ?? open?.tool.title;
  let form: HTMLFormElement;
  let applying = $state(false);
  /** Enter presses a button that the keyboard has reached, and not one that was just clicked. */
  let clicked: Element | null = null;

  const onlyLooks = $derived(steps === undefined && !edits && !onapply);
  const missing = $derived(typeof steps === 'string' ? steps : undefined);
  // As text, which also takes a plain copy of whatever state the tool built them from.
  const written = $derived(
    JSON.stringify(typeof steps === 'object' ? editsFor([steps].flat(), open?.step) : (edits ?? [])),
  );
  const changes = $derived(JSON.parse(written) as Edit[]);

  $effect(() => {
    const wanted = preview ? changes : [];
    untrack(() => (wanted.length > 0 ? draft.show(wanted) : draft.clear()));
  });
  $effect(() => () => draft.stop());
  $effect(() => {
    workbench.hint = missing ?? hint ?? (onlyLooks ? 'Escape closes the tool.' : 'Enter applies. Escape cancels.');
  });
  $effect(() => {
    const field = untrack(() => pickers.isWaiting) ? null : firstNumber();
    if (field) field.focus();
    else view.stage.focus();
  });

  const firstNumber = (): HTMLInputElement | null => form.querySelector('input[data-number]');

  async function apply(): Promise<void> {
    if (applying || missing !== undefined || !form.reportValidity()) return;
    applying = true;
    try {
      const ids = changes.length > 0 ? await session.edit(changes) : [];
      if (workbench.open === open) workbench.closeTool();
      onapply?.(ids);
    } catch (error) {
      if (!isCancellation(error)) draft.problem ??= { message: messageOf(error) };
    }
    applying = false;
  }

  function onkeydown(event: KeyboardEvent): void {
    const target = event.target as Element;
    if (event.defaultPrevented || event.isComposing || target.closest('dialog, [role=menu]')) return;
    if (onkey?.(event)) event.preventDefault();
    else if (event.key === 'Escape') workbench.closeTool();
    else if (event.key === 'Enter' && (target === clicked || !target.matches('button, summary, textarea'))) {
      event.preventDefault();
      void apply();
    } else if (/^[\d.]$/.test(event.key) && !isTyping(event) && !event.ctrlKey && !event.metaKey) {
      // After picking in the view, a size can be typed straight away: the key lands in the field that takes the focus.
      firstNumber()?.focus();
      if (firstNumber()) event.stopPropagation();
    }
  }
</script>

<svelte:document
  {onkeydown}
  onpointerup={({ target }) => (clicked = (target as Element).closest('button'))}
  onfocusout={() => (clicked = null)}
/>

<form bind:this={form} aria-label={open?.tool.title} novalidate onsubmit={(event) => event.preventDefault()}>
  <header>
    {#if open}<open.tool.icon size={18} strokeWidth={1.75} />{/if}
    <h2>{title}</h2>
  </header>
  <div class="fields">
    <p class="muted">{open?.tool.description}</p>
    {@render children(changes.length > 0 ? draft.upToHere(changes) : undefined)}
  </div>
  <footer>
    {#if draft.problem}
      <Callout tone="error" place={draft.problem.place}>{atMarker(draft.problem.message, draft.problem.place)}</Callout>
    {:else if missing}
      <Callout tone="info">{missing}</Callout>
    {/if}
    {#each draft.warnings.slice(0, 3) as warning, index (index)}
      <Callout tone="warning">{warning}</Callout>
    {/each}
    <div class="buttons">
      <button type="button" class="button" onclick={() => workbench.closeTool()}>
        {onlyLooks ? 'Close' : 'Cancel'} <kbd aria-hidden="true">Esc</kbd>
      </button>
      {#if !onlyLooks}
        <button type="button" class="button primary" disabled={applying || missing !== undefined} onclick={apply}>
          Apply <kbd aria-hidden="true">Enter</kbd>
        </button>
      {/if}
    </div>
  </footer>
</form>

{#if draft.problem?.place}
  <PlaceMarker at={draft.problem.place} />
{/if}

<style>
  form {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
    height: var(--bar);
    padding: 0 var(--gutter);
    border-bottom: 1px solid var(--line);
    background: var(--accent-soft);
    color: var(--accent-text);
  }
  h2 {
    overflow: hidden;
    font-size: var(--text-body);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .fields,
  footer {
    display: flex;
    flex-direction: column;
    gap: 10px;
    padding: var(--gutter);
  }
  .fields {
    overflow-y: auto;
  }
  .fields > :global(*) {
    flex-shrink: 0;
  }
  footer {
    flex: none;
    border-top: 1px solid var(--line);
  }
  .buttons {
    display: flex;
    gap: 8px;
  }
  .buttons > * {
    flex: 1;
  }
</style>
