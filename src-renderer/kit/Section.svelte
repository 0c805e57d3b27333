<!-- @component A titled group in a panel or a tool. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Shown at the right of the title. */
    actions?: Snippet;
    children: Snippet;
  }

  const { title, actions, children }: Props = $props();
</script>

<section aria-label={title}>
  <div class="heading">
    <h3>{title}</h3>
    {@render actions?.()}
  </div>
  {@render children()}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  section:not(:first-child) {
    padding-top: 10px;
    border-top: 1px solid var(--line);
  }
  .heading {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  h3 {
    flex: 1;
    overflow: hidden;
    font-size: var(--text-body);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
