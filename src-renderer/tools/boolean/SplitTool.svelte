<script lang="ts">
  import { untrack } from 'svelte';
  import { boxCenter, diagonal, type Box } from '../../../src-kernel/math/box.ts';
  import { length, ORIGIN, X_AXIS } from '../../../src-kernel/math/vec3.ts';
  import type { ToolProps } from '../../kit/define.ts';
  import BodyPicker from '../../kit/fields/BodyPicker.svelte';
  import CheckField from '../../kit/fields/CheckField.svelte';
  import ChoiceField from '../../kit/fields/ChoiceField.svelte';
  import DirectionField from '../../kit/fields/DirectionField.svelte';
  import EntityPicker from '../../kit/fields/EntityPicker.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import VectorField from '../../kit/fields/VectorField.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import ToolForm from '../../kit/ToolForm.svelte';
  import { bodyEntity, type Entity } from '../../state/entity.ts';
  import { roundStep, vectorOf, type Amount } from '../../state/units.ts';
  import { boundsOfEntities } from '../../viewport/looking.ts';
  import CuttingPlane from './CuttingPlane.svelte';

  type Vector = readonly Amount[];
  interface Written {
    body?: string;
    bodies?: string[];
    keep?: string[];
    plane?: { origin?: Vector; normal?: Vector; face?: { body: string; id: string }; offset?: Amount };
    side?: 'both' | 'front' | 'back';
    separate?: boolean;
  }

  const KNIVES = [
    { value: 'plane', label: 'Plane' },
    { value: 'face', label: 'Face' },
    { value: 'bodies', label: 'Sheets' },
  ] as const;
  const SIDES = [
    { value: 'both', label: 'Both' },
    { value: 'front', label: 'Front' },
    { value: 'back', label: 'Back' },
  ] as const;

  const { step }: ToolProps = $props();

  const before: Written = untrack(() => step) ?? {};
  const carrier = before.plane?.face;
  let body: readonly string[] = $state.raw(before.body ? [before.body] : []);
  let knife: (typeof KNIVES)[number]['value'] = $state(before.bodies ? 'bodies' : carrier ? 'face' : 'plane');
  let sheets: readonly string[] = $state.raw(before.bodies ?? []);
  let face: readonly Entity[] = $state.raw(carrier ? [{ kind: 'face', part: carrier.body, id: carrier.id }] : []);
  /** Until the user gives a point, the plane runs through the middle of the body. */
  let givenOrigin: Vector | undefined = $state.raw(before.plane?.origin);
  let normal: Vector = $state.raw(before.plane?.normal ?? X_AXIS);
  let offset = $state(before.plane?.offset ?? 0);
  let side = $state(before.side ?? 'both');
  let separate = $state(before.separate ?? false);
  let keepsSheets = $state(Boolean(before.keep?.length));

  const bounds = $derived(boundsOfEntities(body.map(bodyEntity)));
  const origin = $derived(givenOrigin ?? (bounds ? roundMiddleOf(bounds) : ORIGIN));
  const picked = liveQuery('describe', () =>
    knife === 'face' && face[0]
      ? { entities: [{ kind: 'face' as const, part: face[0].part, id: face[0].id }] }
      : undefined,
  );
  const shown = $derived.by(() => {
    if (knife === 'plane') return { origin: vectorOf(origin), normal: vectorOf(normal) };
    const [{ origin: at, direction } = { origin: undefined, direction: undefined }] = picked.value ?? [];
    return at && direction ? { origin: at, normal: direction } : undefined;
  });

  const steps = $derived.by(() => {
    if (body.length === 0) return 'Pick the body to split.';
    const common = { op: 'split', body: body[0], side, separate: separate || undefined };
    if (knife === 'plane') return { ...common, plane: { origin, normal, offset } };
    if (knife === 'face') {
      return face[0]
        ? { ...common, plane: { face: { body: face[0].part, id: face[0].id }, offset } }
        : 'Pick a flat face.';
    }
    if (sheets.length === 0) return 'Pick the sheets to cut with.';
    return { ...common, bodies: [...sheets], keep: keepsSheets ? [...sheets] : undefined };
  });

  /** The bounds are those of facets, so their last digits mean nothing. */
  function roundMiddleOf(box: Box): Vector {
    const grain = roundStep(diagonal(box) / 1000);
    return boxCenter(box).map((x) => Number((Math.round(x / grain) * grain).toPrecision(12)));
  }
</script>

<ToolForm
  {steps}
  hint={knife === 'bodies' ? undefined : 'Drag the arrow to move the plane; it points to the front. Enter applies.'}
>
  <BodyPicker label="Body" max={1} colour="none" accepts={(part) => !sheets.includes(part)} bind:value={body} />
  <ChoiceField label="Cut with" options={KNIVES} bind:value={knife} />
  {#if knife === 'bodies'}
    <BodyPicker label="Cutting bodies" accepts={(part) => !body.includes(part)} bind:value={sheets} />
    <CheckField label="Keep the cutting bodies" bind:value={keepsSheets} />
  {:else}
    {#if knife === 'face'}
      <EntityPicker label="Flat face" kinds={['face']} max={1} bind:value={face} />
    {:else}
      <DirectionField label="Normal" bind:value={normal} />
    {/if}
    <NumberField label="Offset" bind:value={offset} />
    {#if knife === 'plane'}
      <VectorField label="From" bind:value={() => origin, (point) => (givenOrigin = point)} />
    {/if}
  {/if}
  <ChoiceField label="Keep" options={SIDES} bind:value={side} />
  <CheckField label="Make each cell a body" bind:value={separate} />
</ToolForm>

{#if bounds && shown && length(shown.normal) > 0 && shown.origin.every(Number.isFinite)}
  <CuttingPlane {...shown} {bounds} bind:offset />
{/if}
