<!-- @component The legend of the three marks. The chosen one is painted on whatever is clicked or boxed in the view. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Mark } from '../../../src-kernel/sweep/marks.ts';
  import { Pickers } from '../../kit/fields/pickers.svelte.ts';
  import Segments from '../../kit/fields/Segments.svelte';
  import { countEntities, keyOf, type Entity, type EntityKind } from '../../state/entity.ts';
  import { model } from '../../state/model.svelte.ts';
  import { cssColour } from '../../viewport/drawing/palette.ts';
  import PartStyle from '../../viewport/overlays/PartStyle.svelte';
  import PickInput from '../../viewport/overlays/PickInput.svelte';
  import Tint from '../../viewport/overlays/Tint.svelte';
  import { BRUSHES, hasMaterial, paint, wholeOf, type Painted } from './marks.ts';

  interface Props {
    value: readonly Painted[];
    /** The marks that edges and vertices take from what they bound. */
    inherited: readonly Painted[];
    suggest: () => readonly Entity[];
  }
  let { value = $bindable(), inherited, suggest }: Props = $props();

  const REACHES = [
    { value: 'any', label: 'Anything' },
    { value: 'face', label: 'Faces' },
    { value: 'edge', label: 'Edges' },
    { value: 'vertex', label: 'Vertices' },
  ] as const;

  const pickers = Pickers.current();
  const picker = { isEmpty: (): boolean => value.length === 0 };
  const name = $props.id();
  let brush: Mark = $state(1);
  let reach: EntityKind | 'any' = $state('any');

  const isActive = $derived(pickers.active === picker);
  const raised = $derived(new Set(inherited.map(keyOf)));
  const previewed = $derived(model.preview?.parts.flatMap(({ id }) => (model.part(id) ? [] : [id])) ?? []);
  /** On a plan, the faces that stay are coloured too. A solid keeps its own colour. */
  const staying = $derived.by(() => {
    const keys = new Set(value.map(keyOf));
    const part = value.at(0)?.part;
    return part && !hasMaterial(part)
      ? wholeOf(part).filter((entity) => !keys.has(keyOf(entity)) && !raised.has(keyOf(entity)))
      : [];
  });

  const having = (entities: readonly Painted[], mark: Mark): Painted[] =>
    entities.filter((entity) => entity.mark === mark);

  function take(entities: readonly Entity[]): void {
    if (entities.length > 0) value = paint(value, entities, brush);
  }

  onMount(() => {
    const claimed = pickers.claim(({ kind }) => kind !== 'body', Infinity);
    take(claimed.length > 0 ? claimed : suggest());
    return pickers.join(picker);
  });
</script>

<div
  class="painter"
  class:active={isActive}
  role="group"
  aria-label="Marks"
  onpointerdown={() => (pickers.active = picker)}
  onfocusin={() => (pickers.active = picker)}
>
  <div role="radiogroup" aria-label="Mark">
    {#each BRUSHES as { mark, name: title, effect, colour } (mark)}
      <label>
        <input type="radio" {name} aria-label={title} checked={brush === mark} onchange={() => (brush = mark)} />
        <span class="swatch" style:background={cssColour(colour)}></span>
        <strong>{title}</strong>
        <span class="count ellipsis" data-fact={title}>{countEntities(having(value, mark))}</span>
        <span class="effect">{effect}</span>
      </label>
    {/each}
  </div>
  <Segments label="Paint on" options={REACHES} bind:value={reach} />
  <p class="muted">
    Thin lines inherit their face’s mark.
    {#if value.length > 0}<button type="button" class="link" onclick={() => (value = [])}>Clear</button>{/if}
  </p>
</div>

{#if isActive}
  <PickInput kinds={reach === 'any' ? ['face', 'edge', 'vertex'] : [reach]} {take} />
  <PartStyle parts={previewed} opacity={0.35} />
{/if}
{#each BRUSHES as { mark, colour, line } (mark)}
  {@const own = mark < 0 ? staying : having(value, mark).filter((entity) => !raised.has(keyOf(entity)))}
  <Tint entities={own.filter(({ kind }) => kind === 'face')} {colour} seeThrough />
  <Tint entities={having(inherited, mark).filter(({ kind }) => kind === 'edge')} colour={line} width={1.5} seeThrough />
  <Tint entities={own.filter(({ kind }) => kind !== 'face')} colour={line} width={mark < 0 ? 1.5 : 4.5} seeThrough />
{/each}

<style>
  .painter {
    display: grid;
    gap: 4px;
    padding: 3px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
  }
  .active {
    border-color: var(--accent);
    box-shadow: 0 0 0 2px var(--accent-soft);
  }
  label {
    position: relative;
    display: grid;
    grid-template-columns: auto auto minmax(0, 1fr);
    align-items: center;
    gap: 0 7px;
    padding: 3px 6px;
    border-radius: calc(var(--radius) - 2px);
  }
  label:hover {
    background: var(--hover);
  }
  label:has(:checked) {
    background: var(--accent-soft);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
  strong {
    font-weight: 600;
  }
  .count {
    font-size: var(--text-small);
    text-align: right;
  }
  .effect {
    grid-column: 2 / -1;
    color: var(--text-muted);
    font-size: var(--text-tiny);
  }
  p {
    display: flex;
    justify-content: space-between;
    padding: 0 6px 2px;
    font-size: var(--text-tiny);
  }
</style>
