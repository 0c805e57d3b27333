<!-- @component A modal dialog that is open for as long as it is mounted. Without `onclose`, it cannot be dismissed. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    width: number;
    onclose?: () => void;
    children: Snippet;
  }

  const { label, width, onclose, children }: Props = $props();

  function show(dialog: HTMLDialogElement): () => void {
    const before = document.activeElement;
    dialog.showModal();
    return () => {
      dialog.close();
      if (before instanceof HTMLElement) before.focus();
    };
  }
</script>

<dialog
  aria-label={label}
  closedby={onclose ? 'any' : 'none'}
  style:width="{width}px"
  {@attach show}
  oncancel={(event) => {
    event.preventDefault();
    onclose?.();
  }}
>
  {@render children()}
</dialog>

<style>
  dialog {
    max-height: 80vh;
    outline: none;
  }
</style>
