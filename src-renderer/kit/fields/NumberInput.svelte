<!-- @component A box that takes a number or an expression, in the user's units. `value` follows each valid keystroke. -->
<script lang="ts">
  import { tick, untrack } from 'svelte';
  import type { Measure } from '../../../src-kernel/history/expression/vocabulary.ts';
  import { app } from '../../state/app.svelte.ts';
  import { messageOf } from '../../state/messages.svelte.ts';
  import { formatNumber, unitLength, unitOf, valueOf, type Amount } from '../../state/units.ts';
  import { amountFrom, isPlain, textOf } from './amount-text.ts';

  interface Props {
    label: string;
    value: Amount;
    measure?: Measure;
    /** A letter before the number, in place of the unit after it. */
    prefix?: 'x' | 'y' | 'z';
    /** What an empty box means. With it, `value` may be the empty string. */
    placeholder?: string;
  }

  let { label, value = $bindable(), measure = 'length', prefix, placeholder }: Props = $props();

  const id = $props.id();
  let input: HTMLInputElement;
  let text = $state('');
  let problem = $state('');
  /** The value that the text stands for. When `value` differs, it was changed from outside. */
  let typed: { value: Amount; units: string } | undefined;

  const size = $derived(measure === 'length' ? unitLength() : 1);
  const suffix = $derived(
    isPlain(text) || problem || value === ''
      ? unitOf(measure)
      : `= ${formatNumber(valueOf(value, measure) / size)} ${unitOf(measure)}`,
  );

  $effect.pre(() => {
    const { units } = app.settings;
    if (typed?.value === value && typed.units === units) return;
    typed = { value, units };
    [text, problem] = [untrack(() => textOf(value, measure, units)), ''];
    // New text loses the selection, and the next keys would be added to a number that the user never typed.
    void tick().then(() => input === document.activeElement && input.select());
  });
  $effect(() => input.setCustomValidity(problem));

  function take(next: string): void {
    text = next;
    try {
      const { units } = app.settings;
      const isLeftEmpty = placeholder !== undefined && next.trim() === '';
      typed = { value: isLeftEmpty ? '' : amountFrom(next, measure, units, app.document.parameters), units };
      [value, problem] = [typed.value, ''];
    } catch (error) {
      problem = next.trim() ? messageOf(error) : 'Type a number or an expression';
    }
  }

  function onkeydown(event: KeyboardEvent): void {
    if ((event.key !== 'ArrowUp' && event.key !== 'ArrowDown') || problem || !isPlain(text)) return;
    event.preventDefault();
    const step = (event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1) * (size === 1 ? 1 : 0.05);
    take(String(Number((valueOf(value, measure) / size + step).toPrecision(12))));
  }
</script>

<label class="input" class:invalid={problem} title={prefix && suffix.startsWith('=') ? `${text} ${suffix}` : undefined}>
  {#if prefix}<span class="prefix" style:color="var(--axis-{prefix})">{prefix.toUpperCase()}</span>{/if}
  <input
    bind:this={input}
    value={text}
    {placeholder}
    aria-label={label}
    aria-invalid={problem !== ''}
    aria-describedby={problem ? id : undefined}
    autocomplete="off"
    spellcheck="false"
    data-number
    oninput={() => take(input.value)}
    onfocus={() => input.select()}
    oninvalid={(event) => {
      event.preventDefault();
      input.focus();
    }}
    {onkeydown}
  />
  {#if !prefix}<span class="muted">{suffix}</span>{/if}
</label>
{#if problem}<p {id} class="problem">{problem}</p>{/if}

<style>
  .prefix {
    font-size: var(--text-small);
    font-weight: 600;
  }
  .muted {
    font-size: var(--text-small);
    white-space: nowrap;
  }
  .problem {
    grid-column: 1 / -1;
    order: 1;
    margin-top: 3px;
    color: var(--danger);
    font-size: var(--text-small);
  }
</style>
