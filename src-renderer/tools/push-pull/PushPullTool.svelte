<script lang="ts">
  import { untrack } from 'svelte';
  import type { ToolProps } from '../../kit/define.ts';
  import EntityPicker from '../../kit/fields/EntityPicker.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import ToolForm from '../../kit/ToolForm.svelte';
  import type { Entity } from '../../state/entity.ts';
  import type { Amount } from '../../state/units.ts';
  import DragHandle from '../../viewport/overlays/DragHandle.svelte';
  import { entityFrom, referenceTo } from '../place/plane.ts';

  const { step }: ToolProps = $props();

  const edited = untrack(() => (step ?? {}) as { body?: string; face?: unknown; distance?: Amount });
  let faces: readonly Entity[] = $state.raw(
    edited.body && typeof edited.face === 'string' ? [entityFrom('face', { body: edited.body, id: edited.face })] : [],
  );
  let distance = $state(edited.distance ?? 5);

  const [face] = $derived(faces);
  const plane = liveQuery('face-plane', () => face && { face: referenceTo(face) });
</script>

<ToolForm steps={face ? { ...edited, op: 'push-pull', body: face.part, face: face.id, distance } : 'Pick a flat face.'}>
  <EntityPicker label="Face" kinds={['face']} max={1} bind:value={faces} />
  <NumberField label="Distance" bind:value={distance} />
</ToolForm>

{#if face && plane.value}
  <DragHandle
    label="Distance"
    origin={face.point ?? plane.value.middle}
    direction={plane.value.frame.z}
    bind:value={distance}
  />
{/if}
