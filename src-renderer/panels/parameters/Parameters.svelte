<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Edit } from '../../../src-kernel/history/edit.ts';
  import type { Parameter } from '../../../src-kernel/history/script.ts';
  import Callout from '../../kit/Callout.svelte';
  import { isPlain } from '../../kit/fields/amount-text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { messageOf } from '../../state/messages.svelte.ts';
  import { session } from '../../state/session.ts';
  import { formatNumber } from '../../state/units.ts';

  let nameInput: HTMLInputElement;
  let fresh = $state({ name: '', expression: '' });
  let problem: string | undefined = $state();

  const { parameters } = $derived(app.document);
  const written: Parameter[] = $derived(parameters.map(({ name, expression }) => ({ name, expression })));

  async function change(edit: Edit): Promise<boolean> {
    problem = await session.edit([edit]).then(() => undefined, messageOf);
    return problem === undefined;
  }

  const setAll = (next: Parameter[]): Promise<boolean> => change({ type: 'set-parameters', parameters: next });

  /** A change that is refused puts the box back as it was. */
  async function commit(
    input: HTMLInputElement,
    before: string,
    make: (text: string) => Promise<boolean>,
  ): Promise<void> {
    const text = input.value.trim();
    if (text === '' || !(await make(text))) input.value = before;
  }

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!(await setAll([...written, { name: fresh.name.trim(), expression: fresh.expression.trim() }]))) return;
    fresh = { name: '', expression: '' };
    nameInput.focus();
  }
</script>

<p class="muted">
  Name a value here, then use it in any number field, as in <code>wall * 2</code>. A length with no unit is in
  millimetres.
</p>

<div class="table">
  {#each parameters as { name, expression, value, error }, index (index)}
    <div class="row">
      <input
        class="input"
        aria-label="Name of {name}"
        spellcheck="false"
        value={name}
        onchange={({ currentTarget }) =>
          commit(currentTarget, name, (to) => change({ type: 'rename-parameter', from: name, to }))}
      />
      <label class="input" class:invalid={error}>
        <input
          aria-label="Value of {name}"
          spellcheck="false"
          value={expression}
          onfocus={({ currentTarget }) => currentTarget.select()}
          onchange={({ currentTarget }) =>
            commit(currentTarget, String(expression), (text) =>
              setAll(written.with(index, { name, expression: text })),
            )}
        />
        {#if value !== undefined && !isPlain(String(expression))}<span class="muted">= {formatNumber(value)}</span>{/if}
      </label>
      <button
        class="icon-button"
        aria-label="Delete {name}"
        data-tip="Delete"
        onclick={() => setAll(written.toSpliced(index, 1))}
      >
        <X size={14} />
      </button>
      {#if error}<p class="error">{error}</p>{/if}
    </div>
  {/each}
  <form class="row" aria-label="New parameter" onsubmit={add}>
    <input
      bind:this={nameInput}
      class="input"
      aria-label="New name"
      placeholder="Name"
      required
      spellcheck="false"
      bind:value={fresh.name}
    />
    <input
      class="input"
      aria-label="New value"
      placeholder="Value"
      required
      spellcheck="false"
      bind:value={fresh.expression}
    />
    <button class="icon-button" aria-label="Add parameter" data-tip="Add"><Plus size={15} /></button>
  </form>
</div>

{#if problem}<Callout tone="error">{problem}</Callout>{/if}

<style>
  code {
    color: var(--text);
    font: inherit;
    white-space: nowrap;
  }
  .table {
    display: grid;
    gap: 6px;
  }
  .row {
    display: grid;
    grid-template-columns: 96px minmax(0, 1fr) auto;
    gap: 3px 6px;
    margin-right: -6px;
  }
  span {
    font-size: var(--text-small);
    white-space: nowrap;
  }
  .error {
    grid-column: 1 / -1;
    color: var(--danger);
    font-size: var(--text-small);
  }
</style>
