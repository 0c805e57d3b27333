<!-- @component Draws volumes that are not part of the model, with their sharp edges. -->
<script lang="ts">
  import type { Colour } from '../../viewport/drawing/palette.ts';
  import Ghost from '../../viewport/overlays/Ghost.svelte';
  import Lines from '../../viewport/overlays/Lines.svelte';
  import { joined, type Piece } from './pictures.ts';

  const { pieces, colour, opacity = 0.3 }: { pieces: readonly Piece[]; colour: Colour; opacity?: number } = $props();

  const { triangles, creases } = $derived(joined(pieces));
  const corners = $derived(new Uint32Array(triangles.length / 3).map((_, i) => i));
  const isSolid = $derived(opacity === 1);
</script>

{#if triangles.length > 0}
  <Ghost positions={triangles} triangles={corners} {colour} {opacity} seeThrough={!isSolid} />
  <Lines segments={creases} colour={isSolid ? 'edge' : colour} width={1.2} onTop={!isSolid} />
{/if}
