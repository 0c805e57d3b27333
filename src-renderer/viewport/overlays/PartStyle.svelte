<!-- @component Recolours, fades or hides whole parts. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Colour } from '../drawing/palette.ts';
  import { view } from '../view.svelte.ts';

  interface Props {
    /** Part ids; all parts if it is left out. */
    parts?: readonly string[];
    colour?: Colour;
    /** 0 hides them. */
    opacity?: number;
  }

  const { parts, colour, opacity }: Props = $props();

  $effect(() => {
    const restyling = { parts: parts && new Set(parts), colour, opacity };
    untrack(() => view.restylings.add(restyling));
    return () => view.restylings.delete(restyling);
  });
</script>
