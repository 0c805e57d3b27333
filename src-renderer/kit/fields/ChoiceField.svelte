<!-- @component One of a few options: a row of buttons if they fit, and otherwise a drop-down list. -->
<script lang="ts" generics="Value extends string | number">
  import Field from './Field.svelte';
  import Segments from './Segments.svelte';

  interface Props {
    label: string;
    value: Value;
    options: readonly { readonly value: Value; readonly label: string }[];
  }

  let { label, value = $bindable(), options }: Props = $props();

  /** Roughly, in pixels. */
  const width = $derived(options.reduce((sum, option) => sum + 16 + 6.6 * option.label.length, 0));
</script>

<Field {label} stacked={width > 160 && width <= 275}>
  {#if width <= 275}
    <Segments {label} {options} bind:value />
  {:else}
    <select class="input" aria-label={label} bind:value>
      {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
    </select>
  {/if}
</Field>
