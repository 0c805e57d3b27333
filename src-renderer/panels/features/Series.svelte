<!-- @component The alternating sum of volumes as a tree, and its partial sums in the viewport. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { CsgNode, SeriesForm } from '../../../src-kernel/features/series/forms.ts';
  import { boxOfCoordinates, diagonal } from '../../../src-kernel/math/box.ts';
  import { addScaled, scale, sub, Z_AXIS } from '../../../src-kernel/math/vec3.ts';
  import type { PartView } from '../../../src-main/session/views.ts';
  import Callout from '../../kit/Callout.svelte';
  import Empty from '../../kit/Empty.svelte';
  import Facts from '../../kit/Facts.svelte';
  import Segments from '../../kit/fields/Segments.svelte';
  import SliderField from '../../kit/fields/SliderField.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import VirtualList from '../../kit/VirtualList.svelte';
  import { menu } from '../../state/menu.svelte.ts';
  import { session } from '../../state/session.ts';
  import { formatCount, formatVolume } from '../../state/units.ts';
  import PartStyle from '../../viewport/overlays/PartStyle.svelte';
  import { middleOf, type Piece } from './pictures.ts';
  import Volumes from './Volumes.svelte';

  const { part }: { part: PartView } = $props();

  const FORMS = [
    { value: 'alternating', label: 'Alternating' },
    { value: 'disjunctive', label: 'Machining' },
    { value: 'conjunctive', label: 'Joining' },
  ] as const;
  const DEEPEST_INDENT = 8;

  interface Row {
    readonly term: number;
    readonly depth: number;
  }

  let form: SeriesForm = $state('alternating');
  /** How many terms are summed; all of them until the slider is moved. */
  let stop: number | undefined = $state();
  let explosion = $state(0);
  let hovered: number | undefined = $state();

  const series = liveQuery('series', () => ({ body: part.id, form }));
  const terms = $derived(series.value?.terms ?? []);
  const count = $derived(Math.min(stop ?? Infinity, terms.length));
  const isPartial = $derived(count < terms.length);
  const sum = liveQuery('partial-sum', () => (isPartial ? { body: part.id, count } : undefined));
  const rows = $derived(series.value ? rowsOf(series.value.tree, 0) : []);
  const ghosted = $derived(terms[hovered ?? (isPartial ? count - 1 : -1)]);

  /** A bracket's first term stands for it, and the rest hang under that. */
  function rowsOf(node: CsgNode, depth: number): Row[] {
    if (node.op === 'term') return [{ term: node.term, depth }];
    return node.children.flatMap((child, i) => rowsOf(child, depth + Number(i > 0 && node.op === 'subtract')));
  }

  /** Each generation rises above the last, and spreads out from the middle. */
  function exploded(sign: number): Piece[] {
    const [middle, size] = [middleOf(terms[0].picture), diagonal(boxOfCoordinates(terms[0].picture.triangles))];
    return terms.slice(0, count).flatMap(({ picture, sign: own, generation }) => {
      const offset = addScaled(sub(middleOf(picture), middle), Z_AXIS, 0.35 * size * Math.sqrt(generation));
      return own === sign ? [{ picture, offset: scale(offset, explosion) }] : [];
    });
  }

  const exportMenu = (event: MouseEvent): void =>
    menu.open(event, 'Export', [
      [
        { title: 'Tree as OpenSCAD', run: () => session.exportFile('series-scad', { body: part.id, form }) },
        { title: 'Tree as JSON', run: () => session.exportFile('series-json', { body: part.id, form }) },
      ],
    ]);
</script>

{#snippet row({ term, depth }: Row)}
  <span class="ellipsis" class:muted={term >= count} style:padding-left="{12 * Math.min(depth, DEEPEST_INDENT)}px">
    {terms[term].sign < 0 ? '−' : '+'} H<sub>{term}</sub>
    {#if terms[term].partitioned}<span class="muted note">partitioned</span>{/if}
  </span>
  <span class="muted figure">{formatVolume(terms[term].volume)}</span>
{/snippet}

{#if series.error}
  <Callout tone="warning">{series.error}</Callout>
{:else if !series.value}
  <Empty>Expanding the series…</Empty>
{:else}
  <div><Segments label="Form" options={FORMS} bind:value={form} /></div>
  <div class="list">
    <VirtualList
      label="Terms"
      items={rows}
      {row}
      reveal={isPartial ? rows.findIndex(({ term }) => term === count - 1) : -1}
      isSelected={({ term }) => isPartial && term === count - 1}
      onselect={({ term }) => (stop = term + 1)}
      onhover={(item) => (hovered = item?.term)}
    />
  </div>
  <footer>
    <Facts
      rows={[
        ['Terms', `${formatCount(count)} of ${formatCount(terms.length)}`],
        [
          'Their sum',
          formatVolume(terms.slice(0, count).reduce((total, { sign, volume }) => total + sign * volume, 0)),
        ],
      ]}
    />
    <SliderField
      label="Partial sum"
      min={1}
      max={terms.length}
      step={1}
      bind:value={() => count, (value) => (stop = value)}
    />
    <SliderField label="Explode" bind:value={explosion} />
    <button class="button" onclick={exportMenu}><Download size={14} /> Export</button>
  </footer>

  {#if explosion > 0}
    <PartStyle parts={[part.id]} opacity={0} />
    <Volumes pieces={exploded(1)} colour="body" opacity={1} />
    <Volumes pieces={exploded(-1)} colour="removed" opacity={1} />
  {:else}
    {#if isPartial && sum.value}
      <PartStyle parts={[part.id]} opacity={0} />
      <Volumes pieces={[{ picture: sum.value }]} colour="body" opacity={1} />
    {/if}
    {#if ghosted}<Volumes pieces={[ghosted]} colour={ghosted.sign < 0 ? 'removed' : 'added'} opacity={0.2} />{/if}
  {/if}
{/if}

<style>
  .list {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 112px;
    margin: -4px -6px;
  }
  .note {
    margin-left: 4px;
    font-size: var(--text-small);
  }
  .figure {
    font-variant-numeric: tabular-nums;
  }
  footer {
    display: grid;
    gap: 6px;
    padding-top: 10px;
    border-top: 1px solid var(--line);
  }
</style>
