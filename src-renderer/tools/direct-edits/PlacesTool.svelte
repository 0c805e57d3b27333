<!-- @component The edits that are given by one or two places: Add point, Add wire and Split face. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { ToolProps } from '../../kit/define.ts';
  import BodyPicker from '../../kit/fields/BodyPicker.svelte';
  import EntityPicker from '../../kit/fields/EntityPicker.svelte';
  import ToolForm from '../../kit/ToolForm.svelte';
  import type { Entity } from '../../state/entity.ts';
  import { model } from '../../state/model.svelte.ts';
  import { workbench } from '../../state/workbench.svelte.ts';
  import PlaceField from './PlaceField.svelte';
  import { entityOf, type Place } from './places.ts';

  type Key = 'at' | 'from' | 'to';

  const { step }: ToolProps = $props();

  const op = workbench.open?.tool.id ?? '';
  const splits = op === 'split-face';
  const keys: readonly Key[] = op === 'add-point' ? ['at'] : ['from', 'to'];
  const LABELS = { at: 'Point', from: 'Start', to: 'End' };

  const before = untrack(() => step ?? {}) as Partial<Record<Key | 'face', Place>> & { body?: string };
  let body = $state(before.body ?? (model.parts.length === 1 ? model.parts[0].id : undefined));
  let face = $state.raw(before.face);
  let places: Partial<Record<Key, Place>> = $state.raw({ at: before.at, from: before.from, to: before.to });

  const isInSpace = $derived(keys.every((key) => places[key] && entityOf(places[key], 'any').length === 0));
  const steps = $derived.by(() => {
    if (splits && !face) return 'Pick the face to split.';
    const missing = keys.find((key) => !places[key]);
    if (missing)
      return missing === 'at'
        ? 'Click where the point goes.'
        : `Click where the edge ${missing === 'from' ? 'starts' : 'ends'}.`;
    return body ? { op, body, face, ...places } : 'Pick the body that it belongs to.';
  });

  function pickFace([picked]: readonly Entity[]): void {
    [face, body] = [picked?.id, picked?.part ?? body];
  }
</script>

<ToolForm {steps}>
  {#if splits}
    <EntityPicker
      label="Face"
      kinds={['face']}
      max={1}
      bind:value={
        () => (body && typeof face === 'string' ? [{ kind: 'face' as const, part: body, id: face }] : []), pickFace
      }
    />
  {/if}
  {#each keys as key (key)}
    <PlaceField
      label={LABELS[key]}
      free={!splits}
      bind:body
      bind:value={() => places[key], (place) => (places = { ...places, [key]: place })}
    />
  {/each}
  {#if isInSpace && model.parts.length > 1}
    <BodyPicker label="Body" max={1} bind:value={() => (body ? [body] : []), ([picked]) => (body = picked)} />
  {/if}
</ToolForm>
