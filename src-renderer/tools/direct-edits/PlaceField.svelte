<!-- @component A place on a body, which is clicked, or in space, which is typed. -->
<script lang="ts">
  import EntityPicker from '../../kit/fields/EntityPicker.svelte';
  import VectorField from '../../kit/fields/VectorField.svelte';
  import type { Entity } from '../../state/entity.ts';
  import { entityOf, placeOf, type Place } from './places.ts';

  interface Props {
    label: string;
    value: Place | undefined;
    body: string | undefined;
    /** Whether the place may be away from the body. */
    free: boolean;
  }
  let { label, value = $bindable(), body = $bindable(), free }: Props = $props();

  function pick([entity]: readonly Entity[]): void {
    value = entity && placeOf(entity);
    body = entity?.part ?? body;
  }
</script>

<EntityPicker
  {label}
  kinds={['vertex', 'edge', 'face']}
  max={1}
  placeholder="Click a place on the body"
  bind:value={() => entityOf(value, body), pick}
/>
{#if typeof value === 'object'}
  {@const place = value}
  {#if 'near' in place}
    <VectorField label="{label} near" bind:value={() => place.near, (near) => (value = { ...place, near })} />
  {:else}
    <VectorField label="{label} at" bind:value={() => place, (point) => (value = point)} />
  {/if}
{:else if free && value === undefined}
  <p>
    <button type="button" class="link" aria-label="Type {label}" onclick={() => (value = [0, 0, 0])}>
      Type a point in space
    </button>
  </p>
{/if}
