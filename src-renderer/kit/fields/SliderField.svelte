<script lang="ts">
  import Field from './Field.svelte';

  interface Props {
    label: string;
    value: number;
    min?: number;
    max?: number;
    step?: number;
  }

  let { label, value = $bindable(), min = 0, max = 1, step = (max - min) / 100 }: Props = $props();
</script>

<Field {label}><input type="range" aria-label={label} {min} {max} {step} bind:value /></Field>

<style>
  input {
    display: block;
    width: 100%;
    height: 16px;
    margin: 6px 0;
    border-radius: 8px;
    outline-offset: 2px;
  }
</style>
