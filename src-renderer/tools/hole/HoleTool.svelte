<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { toLocal, toWorld } from '../../../src-kernel/math/frame.ts';
  import { distance, type Vec3 } from '../../../src-kernel/math/vec3.ts';
  import CommandButton from '../../kit/CommandButton.svelte';
  import type { ToolProps } from '../../kit/define.ts';
  import { isLost } from '../../kit/entity-names.ts';
  import CheckField from '../../kit/fields/CheckField.svelte';
  import ChoiceField from '../../kit/fields/ChoiceField.svelte';
  import EntityPicker from '../../kit/fields/EntityPicker.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import NumberInput from '../../kit/fields/NumberInput.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import Section from '../../kit/Section.svelte';
  import ToolForm from '../../kit/ToolForm.svelte';
  import type { Entity } from '../../state/entity.ts';
  import { roundStep, valueOf, type Amount } from '../../state/units.ts';
  import Label from '../../viewport/overlays/Label.svelte';
  import PickInput from '../../viewport/overlays/PickInput.svelte';
  import { view } from '../../viewport/view.svelte.ts';
  import { entityFrom, planeOnFace, type Plane } from '../place/plane.ts';

  interface Hole {
    body: string;
    plane: Plane;
    at: Amount[][];
    diameter: Amount;
    depth: Amount;
    tipAngle: Amount;
    counterbore: { diameter: Amount; depth: Amount };
    countersink: { diameter: Amount; angle?: Amount };
  }

  const { step }: ToolProps = $props();

  const SNAP_PIXELS = 12;
  const KINDS = [
    { value: 'plain', label: 'Plain' },
    { value: 'counterbore', label: 'Counterbore' },
    { value: 'countersink', label: 'Countersink' },
  ];

  const edited = untrack(() => structuredClone($state.snapshot(step) ?? {}) as Partial<Hole>);
  let { body, plane } = $state(edited);
  let at = $state(edited.at ?? []);
  let kind = $state(edited.counterbore ? 'counterbore' : edited.countersink ? 'countersink' : 'plain');
  let diameter = $state(edited.diameter ?? 6.6);
  let depth = $state(edited.depth ?? '');
  let pointed = $state(edited.tipAngle !== undefined);
  const counterbore = $state(edited.counterbore ?? { diameter: 11, depth: 3 });
  const countersink = $state({ diameter: 12, angle: 90, ...edited.countersink } as Required<Hole['countersink']>);
  /** A click that waits for the face's frame. */
  let clicked: Vec3 | undefined = $state.raw();

  const faces = $derived(plane && 'face' in plane ? [entityFrom('face', plane.face)] : []);
  const found = liveQuery('face-plane', () => (plane && 'face' in plane ? plane : undefined));
  const steps = $derived.by(() => {
    if (!plane || at.length === 0) return found.error ?? 'Click a flat face where the hole goes.';
    const blind = {
      depth: depth === '' ? undefined : depth,
      tipAngle: depth !== '' && pointed ? (edited.tipAngle ?? 118) : undefined,
    };
    const head = {
      counterbore: kind === 'counterbore' ? counterbore : undefined,
      countersink: kind === 'countersink' ? countersink : undefined,
    };
    return { ...edited, op: 'hole', body, plane, at, diameter, ...blind, ...head };
  });

  $effect(() => {
    if (!clicked || !found.value || found.pending) return;
    const [point, pixel, { frame, centers, middle }] = [clicked, view.camera.pixelSize(), found.value];
    const landmark = [...centers, middle].find((each) => distance(each, point) < SNAP_PIXELS * pixel);
    const grid = landmark ? 1e-9 : roundStep(3 * pixel);
    const place = toLocal(frame, landmark ?? point).slice(0, 2);
    untrack(() => at.push(place.map((x) => Number((Math.round(x / grid) * grid).toPrecision(12)))));
    clicked = undefined;
  });

  /** A click on the same face adds a hole. One on another starts again there, unless it mends a lost face. */
  function take([face]: readonly Entity[]): void {
    if (!face) return;
    const mends = faces.some(isLost);
    if (face.id !== faces[0]?.id || face.part !== body)
      [body, plane, at] = [face.part, planeOnFace(face), mends ? at : []];
    clicked = mends ? undefined : face.point;
  }
</script>

<ToolForm {steps} hint="Click the face again to add another hole. Enter applies.">
  {#if !plane || faces.some(isLost)}
    <EntityPicker label="Face" kinds={['face']} max={1} bind:value={() => faces, take} />
  {:else}
    <PickInput kinds={['face']} {take} />
  {/if}
  <ChoiceField label="Kind" options={KINDS} bind:value={kind} />
  <NumberField label="Diameter" bind:value={diameter} />
  <NumberField label="Depth" placeholder="Through" bind:value={depth} />
  {#if depth !== ''}<CheckField label="Drill point" bind:value={pointed} />{/if}
  {#if kind === 'counterbore'}
    <NumberField label="Head diameter" bind:value={counterbore.diameter} />
    <NumberField label="Head depth" bind:value={counterbore.depth} />
  {:else if kind === 'countersink'}
    <NumberField label="Head diameter" bind:value={countersink.diameter} />
    <NumberField label="Head angle" measure="angle" bind:value={countersink.angle} />
  {/if}
  {#if at.length > 0}
    <Section title="Places on the face">
      {#each at as place, index (index)}
        <div class="place">
          <span class="muted">{index + 1}</span>
          <div><NumberInput label="Hole {index + 1} X" prefix="x" bind:value={place[0]} /></div>
          <div><NumberInput label="Hole {index + 1} Y" prefix="y" bind:value={place[1]} /></div>
          <CommandButton
            command={{ title: `Remove hole ${index + 1}`, icon: X, run: () => void at.splice(index, 1) }}
          />
        </div>
      {/each}
    </Section>
  {/if}
</ToolForm>

{#if found.value && at.length > 1}
  {#each at as [x, y], index (index)}
    <Label at={toWorld(found.value.frame, valueOf(x), valueOf(y))}>{index + 1}</Label>
  {/each}
{/if}

<style>
  .place {
    display: grid;
    grid-template-columns: 14px 1fr 1fr auto;
    align-items: center;
    gap: 4px;
  }
</style>
