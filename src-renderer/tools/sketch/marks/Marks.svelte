<!-- @component All that the sketcher shows in the viewport: the drawing, its dimensions and its constraints' badges. -->
<script lang="ts">
  import { toWorld, type Frame } from '../../../../src-kernel/math/frame.ts';
  import { distance2, lerp2, type Vec2 } from '../../../../src-kernel/math/vec2.ts';
  import { arrange, isDimension, type Relation } from '../../../../src-kernel/sketch/drawing/constraints.ts';
  import { formatLength, formatNumber, unitLength } from '../../../state/units.ts';
  import Label from '../../../viewport/overlays/Label.svelte';
  import { view } from '../../../viewport/view.svelte.ts';
  import type { Mode } from '../modes/mode.ts';
  import { SelectMode } from '../modes/select-mode.svelte.ts';
  import { RELATION_LOOKS, ruleNames } from '../rule-names.ts';
  import type { Sketcher } from '../sketcher.svelte.ts';
  import { anchorOf, layOut } from './dimension-layout.ts';
  import DimensionLabel from './DimensionLabel.svelte';
  import Drawing from './Drawing.svelte';
  import { outlineOf } from './outline.ts';

  const { sketcher, mode, frame }: { sketcher: Sketcher; mode: Mode; frame: Frame } = $props();

  const BADGE_PIXELS = 19;

  const { figures, sheet } = $derived(sketcher);
  const names = $derived(ruleNames(sheet.constraints));

  const dimensions = $derived(
    [...sheet.constraints, ...(mode.rule ? [mode.rule] : [])].flatMap((rule, index) => {
      const of = arrange(rule, figures);
      if (!of || !isDimension(rule.type)) return [];
      const layout = layOut(rule.type, of, figures, rule.label, 30 * view.camera.pixelSize());
      return [
        { ...layout, rule, index: index < names.length ? index : undefined, anchor: anchorOf(rule.type, of, figures) },
      ];
    }),
  );

  /** Joints are plain to see, so they have a badge only when one of their points is selected. */
  const badges = $derived.by(() => {
    const counts = new Map<string, number>();
    return sheet.constraints.flatMap((rule, index) => {
      const { type, of } = rule;
      const conflicts = sketcher.solved?.conflicting.includes(index);
      const isShown =
        type !== 'coincident' ||
        conflicts ||
        sketcher.pickedRule === index ||
        of.some((each) => sketcher.selected.includes(each) && figures.kindOf(each) === 'point');
      const drawn = arrange(rule, figures)?.filter((each) => !each.endsWith('-axis'));
      const reference = drawn?.at(type === 'equal' || type === 'tangent' ? -1 : 0);
      if (isDimension(type) || !isShown || !reference) return [];
      const at = middleOf(reference);
      const place = counts.get(String(at)) ?? 0;
      counts.set(String(at), place + 1);
      return [{ type, index, at, conflicts, offset: [14 + BADGE_PIXELS * place, 14] as const }];
    });
  });

  const guesses = $derived.by((): Relation[] => {
    const { holds = [], bearing = [] } = mode.snapped ?? {};
    return [...new Set([...holds.map(([type]) => type), ...bearing.slice(0, 1)])] as Relation[];
  });

  /** The size of what is being drawn, or else where the pointer is. */
  const readout = $derived.by(() => {
    const [first, second] = mode.figures ?? [];
    if (first?.type === 'circle') return `Ø${formatLength(2 * first.radius)}`;
    if (first?.type === 'arc') return `R${formatLength(distance2(first.center, first.from))}`;
    if (first?.type !== 'line') return mode.snapped?.at.map((x) => formatNumber(x / unitLength())).join(', ');
    const side = formatLength(distance2(first.from, first.to));
    return second?.type === 'line' && mode.figures?.length === 4
      ? `${side} × ${formatLength(distance2(second.from, second.to))}`
      : side;
  });

  function middleOf(reference: string): Vec2 {
    const figure = figures.figure(reference);
    if (!figure) return figures.at(reference);
    const points = outlineOf(figure);
    return lerp2(points[(points.length - 1) >> 1], points[points.length >> 1], 0.5);
  }
</script>

<Drawing {sketcher} {mode} {frame} {dimensions} />

{#each badges as { type, index, at, conflicts, offset } (index)}
  {@const { icon: Icon } = RELATION_LOOKS[type]}
  <Label at={toWorld(frame, ...at)} {offset} tone="bare">
    <!-- The list in the inspector offers the same to the keyboard. -->
    <span
      class={['badge', { conflicts, picked: sketcher.pickedRule === index, pickable: mode instanceof SelectMode }]}
      role="presentation"
      data-tip={names[index]}
      onclick={() => ([sketcher.pickedRule, sketcher.selected] = [index, []])}
    >
      <Icon size={12} />
    </span>
  </Label>
{/each}

{#each dimensions as { rule, index, anchor, label } (index)}
  <DimensionLabel {sketcher} {frame} {rule} {index} name={names[index ?? -1]} {anchor} at={label} />
{/each}

{#if mode.snapped}
  <Label at={toWorld(frame, ...mode.snapped.at)} offset={[0, -26]}>
    <span class="readout">
      {#each guesses as type (type)}
        {@const { icon: Icon } = RELATION_LOOKS[type]}
        <Icon size={13} />
      {/each}
      {readout}
    </span>
  </Label>
{/if}

<style>
  .badge {
    display: grid;
    place-items: center;
    width: 17px;
    height: 17px;
    border: 1px solid var(--line-strong);
    border-radius: 4px;
    background: var(--surface);
    color: var(--text-muted);
  }
  .badge.pickable {
    cursor: pointer;
    pointer-events: auto;
  }
  .badge.picked {
    background: var(--accent);
    color: var(--on-accent);
  }
  .badge.conflicts {
    border-color: var(--danger);
    background: var(--danger);
    color: var(--surface);
  }
  .readout {
    display: flex;
    align-items: center;
    gap: 4px;
  }
</style>
