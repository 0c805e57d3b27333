<!-- @component The values and handles of the chosen motion. -->
<script lang="ts">
  import { clamp } from '../../../src-kernel/math/scalar.ts';
  import { addScaled, length, normalize, reject, sub, type Vec3 } from '../../../src-kernel/math/vec3.ts';
  import { toPicked } from '../../kit/entity-facts.ts';
  import CheckField from '../../kit/fields/CheckField.svelte';
  import DirectionField from '../../kit/fields/DirectionField.svelte';
  import EntityPicker from '../../kit/fields/EntityPicker.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import VectorField from '../../kit/fields/VectorField.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import { vectorOf } from '../../state/units.ts';
  import DragHandle from '../../viewport/overlays/DragHandle.svelte';
  import Lines from '../../viewport/overlays/Lines.svelte';
  import TurnHandle from '../../viewport/overlays/TurnHandle.svelte';
  import type { SweepForm } from './sweep-form.svelte.ts';

  const { form }: { form: SweepForm } = $props();

  const edge = liveQuery('describe', () =>
    form.axisEdge.length > 0 ? { entities: form.axisEdge.map(toPicked) } : undefined,
  );
  const posture = $derived(form.body ? form.posture : undefined);
  const heading: Vec3 | undefined = $derived(form.direction ? vectorOf(form.direction) : posture?.normal);

  /** The axis, by its point that is nearest the generator. */
  const axis = $derived.by(() => {
    const [origin, direction] = [
      edge.value?.[0].origin ?? vectorOf(form.origin),
      edge.value?.[0].direction ?? vectorOf(form.axis),
    ];
    if (!posture || !(length(direction) > 0) || !origin.every(Number.isFinite)) return undefined;
    const unit = normalize(direction);
    const spoke = reject(sub(posture.center, origin), unit);
    return { foot: sub(posture.center, spoke), unit, spoke, reach: Math.max(posture.size, length(spoke)) };
  });
</script>

{#if form.motion === 'straight'}
  <NumberField
    label="Distance"
    placeholder={form.direction && 'That of the vector'}
    bind:value={() => form.distance, (distance) => (form.given.distance = distance)}
  />
  <NumberField label="Draft" measure="angle" bind:value={form.draft} />
  <CheckField
    label="Square to the profile"
    bind:value={() => !form.direction, (square) => (form.direction = square ? undefined : (heading ?? [0, 0, 1]))}
  />
  {#if form.direction}
    <DirectionField
      label="Direction"
      bind:value={() => form.direction ?? [], (direction) => (form.direction = direction)}
    />
  {/if}
  {#if posture && heading && length(heading) > 0 && form.distance !== ''}
    <DragHandle
      label="Pull"
      origin={posture.center}
      direction={heading}
      bind:value={() => form.distance, (distance) => (form.given.distance = distance)}
    />
  {/if}
{:else if form.motion === 'path'}
  <EntityPicker
    label="Path"
    kinds={['edge']}
    sameBody
    placeholder={form.keptPath && 'As the script gives it'}
    bind:value={form.pathEdges}
  />
  <CheckField label="Follow connected edges" bind:value={form.chain} />
{:else}
  {#if form.motion === 'turn'}
    <NumberField label="Angle" measure="angle" bind:value={form.degrees} />
  {:else}
    <NumberField label="Pitch" bind:value={() => form.pitch, (pitch) => (form.given.pitch = pitch)} />
    <NumberField label="Turns" measure="number" bind:value={form.turns} />
    <CheckField label="Left-handed" bind:value={form.leftHanded} />
  {/if}
  <EntityPicker
    label="About an edge"
    kinds={['edge']}
    max={1}
    placeholder="Pick one, or give the axis below"
    bind:value={form.axisEdge}
  />
  {#if form.axisEdge.length === 0}
    <DirectionField label="Axis" bind:value={() => form.axis, (direction) => (form.given.axis = direction)} />
    <VectorField label="Through" bind:value={() => form.origin, (origin) => (form.given.origin = origin)} />
  {/if}
  {#if axis}
    <Lines polylines={[[-1, 1].map((way) => addScaled(axis.foot, axis.unit, way * axis.reach))]} dashed />
    {#if form.motion === 'turn'}
      <TurnHandle
        label="Turn"
        origin={axis.foot}
        axis={axis.unit}
        start={axis.spoke}
        bind:value={() => form.degrees, (turn) => (form.degrees = clamp(Number(turn), -360, 360))}
      />
    {/if}
  {/if}
{/if}
{#if form.motion !== 'path'}
  <CheckField label="Both ways" bind:value={form.bothWays} />
{/if}
