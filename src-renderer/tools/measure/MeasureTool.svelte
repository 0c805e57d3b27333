<script lang="ts">
  import { midpoint, sub } from '../../../src-kernel/math/vec3.ts';
  import Callout from '../../kit/Callout.svelte';
  import { factsOf, hasGeometry, toPicked } from '../../kit/entity-facts.ts';
  import { nameOf } from '../../kit/entity-names.ts';
  import Facts from '../../kit/Facts.svelte';
  import EntityPicker from '../../kit/fields/EntityPicker.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import Section from '../../kit/Section.svelte';
  import ToolForm from '../../kit/ToolForm.svelte';
  import type { Entity } from '../../state/entity.ts';
  import { formatAngle, formatLength } from '../../state/units.ts';
  import Label from '../../viewport/overlays/Label.svelte';
  import Lines from '../../viewport/overlays/Lines.svelte';
  import Points from '../../viewport/overlays/Points.svelte';

  /** A gap that is narrower than this is rounding: the two touch. */
  const TOUCHING = 1e-6;

  let entities: readonly Entity[] = $state.raw([]);

  const described = liveQuery('describe', () => ({ entities: entities.map(toPicked) }));
  const measured = liveQuery('measure', () =>
    entities.length === 2 ? { entities: [toPicked(entities[0]), toPicked(entities[1])] } : undefined,
  );

  const between = $derived(measured.value);
  const error = $derived(described.error ?? measured.error);

  const lengthText = (length: number): string => formatLength(Math.abs(length) < TOUCHING ? 0 : Math.abs(length));

  function angleText(angle: number): string {
    if (angle < 1e-6) return 'Parallel';
    return Math.abs(angle - 90) < 1e-6 ? formatAngle(90) : `${formatAngle(angle)} or ${formatAngle(180 - angle)}`;
  }
</script>

<ToolForm hint="Pick one or two faces, edges or vertices. A third pick replaces the first.">
  <EntityPicker
    label="Measure"
    kinds={['face', 'edge', 'vertex']}
    max={2}
    accepts={hasGeometry}
    bind:value={entities}
  />
  {#if between}
    {@const { gap, angle, centreDistance } = between}
    {@const [x, y, z] = sub(gap.to, gap.from)}
    <Section title="Between them">
      <Facts
        rows={[
          ['Distance', lengthText(gap.distance)],
          ['Along X', lengthText(x)],
          ['Along Y', lengthText(y)],
          ['Along Z', lengthText(z)],
          ['Centre to centre', centreDistance === undefined ? undefined : lengthText(centreDistance)],
          ['Angle', angle === undefined ? undefined : angleText(angle)],
        ]}
      />
    </Section>
    {#if gap.distance >= TOUCHING}
      <Lines polylines={[[gap.from, gap.to]]} width={2} />
      <Points points={[gap.from, gap.to]} />
      <Label at={midpoint(gap.from, gap.to)} tone="accent">{lengthText(gap.distance)}</Label>
    {:else if angle !== undefined}
      <Label at={gap.from} offset={[0, -18]} tone="accent">{angleText(angle)}</Label>
    {/if}
  {/if}
  {#each described.value?.slice(0, entities.length) ?? [] as description, index (index)}
    <Section title={nameOf(entities[index])}><Facts rows={factsOf(description)} /></Section>
  {/each}
  {#if error}<Callout tone="error">{error}</Callout>{/if}
</ToolForm>
