<!-- @component A body's bounded regions, which can be pulled apart, filled and emptied. -->
<script lang="ts">
  import type { RegionSurvey, Survey } from '../../../src-kernel/complex/survey.ts';
  import SliderField from '../../kit/fields/SliderField.svelte';
  import VirtualList from '../../kit/VirtualList.svelte';
  import type { Entity } from '../../state/entity.ts';
  import { attempt } from '../../state/messages.svelte.ts';
  import { selection } from '../../state/selection.svelte.ts';
  import { session } from '../../state/session.ts';
  import { formatVolume } from '../../state/units.ts';
  import { cssColour, seriesColour } from '../../viewport/drawing/palette.ts';
  import Exploded from '../../viewport/overlays/Exploded.svelte';
  import Tint from '../../viewport/overlays/Tint.svelte';

  const { part, survey }: { part: string; survey: Survey } = $props();

  /** Each piece is drawn by itself, so more would make the view crawl. */
  const MOST_PIECES = 2000;

  let amount = $state(0);
  let pointedAt: RegionSurvey | undefined = $state.raw();

  const named = (solid: boolean): (RegionSurvey & { name: string })[] =>
    survey.regions
      .filter((region) => region.solid === solid)
      .map((region, i) => ({ ...region, name: `${solid ? 'Cell' : 'Void'} ${i + 1}` }));
  const cells = $derived(named(true));
  const regions = $derived([...cells, ...named(false)]);
  const pieces = $derived([
    ...cells.map(({ faces, edges }) => ({ faces, edges })),
    ...(survey.loose.edges.length + survey.loose.faces.length > 0
      ? [{ ...survey.loose, colour: 'sheet' as const, opacity: 0.4 }]
      : []),
  ]);

  const wallsOf = ({ faces }: RegionSurvey): Entity[] => faces.map((id) => ({ kind: 'face', part, id }));

  function toggle({ solid, namedBy }: RegionSurvey): void {
    pointedAt = undefined;
    void attempt(() =>
      session.edit([
        { type: 'add', step: { op: solid ? 'empty-cell' : 'fill-void', body: part, faces: [...namedBy] } },
      ]),
    );
  }
</script>

{#if pieces.length > 1 && pieces.length <= MOST_PIECES}
  <SliderField label="Explode" max={2} bind:value={amount} />
  {#if amount > 0}<Exploded {part} {pieces} {amount} />{/if}
{/if}
<VirtualList
  label="Cells and voids"
  items={regions}
  maxRows={7}
  onhover={(region) => (pointedAt = region)}
  onselect={(region) => selection.pick(wallsOf(region))}
  onopen={toggle}
>
  {#snippet row(region, index)}
    <span class="swatch" style:background={region.solid ? cssColour(seriesColour(index)) : 'none'}></span>
    <span>{region.name}</span>
    <span class="muted volume ellipsis">{formatVolume(region.volume)}</span>
    <button
      type="button"
      class="link"
      tabindex="-1"
      aria-label="{region.solid ? 'Remove' : 'Fill'} {region.name}"
      onclick={(event) => {
        event.stopPropagation();
        toggle(region);
      }}
    >
      {region.solid ? 'Remove' : 'Fill'}
    </button>
  {/snippet}
</VirtualList>
{#if pointedAt}<Tint entities={wallsOf(pointedAt)} colour="hovered" seeThrough />{/if}

<style>
  .volume {
    flex: 1;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  button {
    width: 44px;
    height: 24px;
    font-size: var(--text-small);
    text-align: right;
  }
</style>
