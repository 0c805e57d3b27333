<!-- @component Picks one imported mesh. -->
<script lang="ts">
  import BodyPicker from '../../kit/fields/BodyPicker.svelte';
  import { view } from '../../viewport/view.svelte.ts';

  let { value = $bindable() }: { value: string | undefined } = $props();

  const isMesh = (part: string): boolean => view.placed(part)?.shape.mesh.kind === 'mesh';
</script>

<BodyPicker
  label="Mesh"
  max={1}
  colour="none"
  accepts={isMesh}
  bind:value={() => (value ? [value] : []), ([body]) => (value = body)}
/>
