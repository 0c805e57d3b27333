<script lang="ts">
  let { label, value = $bindable() }: { label: string; value: boolean } = $props();
</script>

<label><input type="checkbox" bind:checked={value} /> {label}</label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 24px;
  }
  input {
    width: 15px;
    height: 15px;
  }
</style>
