<!-- @component A label beside its control, or above it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, stacked = false, children }: { label: string; stacked?: boolean; children: Snippet } = $props();
</script>

<div class="field" class:stacked>
  <span aria-hidden="true">{label}</span>
  <div>{@render children()}</div>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 104px minmax(0, 1fr);
    gap: 4px 8px;
  }
  .field:not(.stacked) > span {
    display: flex;
    align-items: center;
    height: var(--control);
    line-height: 1.1;
  }
  .stacked {
    grid-template-columns: minmax(0, 1fr);
  }
</style>
