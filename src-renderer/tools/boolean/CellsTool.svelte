<script lang="ts">
  import { untrack } from 'svelte';
  import type { QueryArgs } from '../../../src-main/worker/registry.ts';
  import type { ToolProps } from '../../kit/define.ts';
  import Facts from '../../kit/Facts.svelte';
  import BodyPicker from '../../kit/fields/BodyPicker.svelte';
  import CheckField from '../../kit/fields/CheckField.svelte';
  import SliderField from '../../kit/fields/SliderField.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import ToolForm from '../../kit/ToolForm.svelte';
  import VirtualList from '../../kit/VirtualList.svelte';
  import type { Entity } from '../../state/entity.ts';
  import { model } from '../../state/model.svelte.ts';
  import { formatCount, formatVolume } from '../../state/units.ts';
  import { cssColour, seriesColour } from '../../viewport/drawing/palette.ts';
  import Exploded from '../../viewport/overlays/Exploded.svelte';
  import PickInput from '../../viewport/overlays/PickInput.svelte';

  const { step }: ToolProps = $props();

  const before = (untrack(() => step) ?? {}) as Partial<QueryArgs<'cells'>>;
  let body: string | undefined = $state(before.body);
  let merge = $state(before.merge ?? false);
  let amount = $state(0.4);
  /** The cells that the user has changed, by their place in the list. */
  let toggled: ReadonlySet<number> = $state.raw(new Set());
  /** If an upstream edit has taken away a cell that the step names, the user starts afresh. */
  let startsAfresh = $state(false);

  const found = liveQuery('cells', () => {
    if (body === undefined) return undefined;
    return body === before.body && !startsAfresh ? { body, only: before.only, discard: before.discard } : { body };
  });
  $effect(() => {
    if (found.error) startsAfresh = true;
  });
  const cells = $derived(
    (found.value ?? []).map((cell, index) => ({ ...cell, index, isKept: cell.isKept !== toggled.has(index) })),
  );
  const kept = $derived(cells.filter(({ isKept }) => isKept));
  const firstVoid = $derived(cells.findIndex(({ isVoid }) => isVoid));
  const pieces = $derived(
    cells.map(({ faces, edges, isKept }) =>
      isKept ? { faces, edges } : { faces, edges, colour: 'muted' as const, opacity: 0.12 },
    ),
  );

  const steps = $derived.by(() => {
    if (body === undefined) return 'Pick a body that has been split or partitioned.';
    if (!found.value) return found.error ?? 'Finding its cells…';
    if (cells.length === 0) return 'This body encloses nothing. Pick another.';
    if (kept.length === 0) return 'Keep at least one cell.';
    const discarded = cells.filter(({ isVoid, isKept }) => !isVoid && !isKept);
    const fills = kept.some(({ isVoid }) => isVoid);
    if (!step && !fills && !merge && discarded.length === 0) return 'Click a cell to discard it, or a void to fill it.';
    const names = (fills ? kept : discarded).map(({ name }) => name);
    return { op: 'cells', body, [fills ? 'only' : 'discard']: names, merge: merge || undefined };
  });

  function toggle(indices: readonly number[]): void {
    const next = new Set(toggled);
    for (const index of new Set(indices)) if (!next.delete(index)) next.add(index);
    toggled = next;
  }

  function pickBody([picked]: readonly string[]): void {
    [body, toggled] = [picked, new Set()];
  }

  const take = (entities: readonly Entity[]): void => toggle(entities.flatMap(({ piece }) => piece ?? []));
</script>

<ToolForm {steps} preview={false} hint="Click a cell to discard it, and again to keep it. Enter applies.">
  {#if cells.length === 0}
    <BodyPicker label="Body" max={1} bind:value={() => (body === undefined ? [] : [body]), pickBody} />
  {:else}
    <VirtualList label="Cells" items={cells} maxRows={8} onselect={({ index }) => toggle([index])}>
      {#snippet row({ index, isKept, isVoid, volume })}
        {@const name = isVoid ? `Void ${index + 1 - firstVoid}` : `Cell ${index + 1}`}
        <input
          type="checkbox"
          tabindex="-1"
          aria-label="Keep {name}"
          checked={isKept}
          onchange={() => toggle([index])}
        />
        <span class="swatch" style:background={isKept ? cssColour(seriesColour(index)) : 'none'}></span>
        <span>{name}</span>
        <span class="muted volume">{formatVolume(volume)}</span>
      {/snippet}
    </VirtualList>
    <SliderField label="Explode" max={2} bind:value={amount} />
    <CheckField label="Remove the walls between kept cells" bind:value={merge} />
    <Facts
      rows={[
        ['Kept', `${formatCount(kept.length)} of ${formatCount(cells.length)}`],
        ['Volume', formatVolume(kept.reduce((sum, { volume }) => sum + volume, 0))],
      ]}
    />
    {#if model.parts.length > 1}
      <p><button type="button" class="link" onclick={() => pickBody([])}>Pick another body</button></p>
    {/if}
  {/if}
</ToolForm>

{#if body !== undefined && cells.length > 0}
  <Exploded part={body} {pieces} {amount} />
  <PickInput kinds={['face']} accepts={({ piece }) => piece !== undefined} {take} />
{/if}

<style>
  .volume {
    margin-left: auto;
  }
</style>
