<!-- @component Names and values in two columns. A row with no value is left out. -->
<script lang="ts">
  const { rows }: { rows: readonly (readonly [name: string, value: string | number | undefined])[] } = $props();
</script>

<dl>
  {#each rows as [name, value], index (index)}
    {#if value !== undefined}
      <dt>{name}</dt>
      <dd data-fact={name}>{value}</dd>
    {/if}
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 5px 12px;
  }
  dt {
    color: var(--text-muted);
  }
  dd {
    font-variant-numeric: tabular-nums;
    text-align: right;
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
