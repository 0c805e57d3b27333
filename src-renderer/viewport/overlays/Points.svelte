<!-- @component Draws dots in the world. -->
<script lang="ts">
  import type { Vec3 } from '../../../src-kernel/math/vec3.ts';
  import { IN_PLACE, ORDER, stroked } from '../drawing/instances.ts';
  import { resolveColour, type Colour } from '../drawing/palette.ts';
  import { draw } from './draw.svelte.ts';

  interface Props {
    points: readonly Vec3[];
    colour?: Colour;
    /** In pixels. */
    size?: number;
    /** Over the model, and not hidden by it. */
    onTop?: boolean;
  }

  const { points, colour = 'ink', size = 8, onTop = true }: Props = $props();

  draw(() => {
    const style = { width: size, dots: true, depth: onTop ? 'always' : 'seen', cut: false } as const;
    const segments = points.flatMap((point) => [...point, ...point]);
    return stroked(segments, style, { matrix: IN_PLACE, colour: resolveColour(colour) }, ORDER.dots);
  });
</script>
