<!-- @component Draws lines in the world. -->
<script lang="ts">
  import type { Vec3 } from '../../../src-kernel/math/vec3.ts';
  import { IN_PLACE, ORDER, stroked } from '../drawing/instances.ts';
  import { resolveColour, type Colour } from '../drawing/palette.ts';
  import { draw } from './draw.svelte.ts';

  interface Props {
    polylines?: readonly (readonly Vec3[])[];
    /** Six numbers a segment. */
    segments?: ArrayLike<number>;
    colour?: Colour;
    /** In pixels. */
    width?: number;
    opacity?: number;
    dashed?: boolean;
    /** Over the model, and not hidden by it. */
    onTop?: boolean;
  }

  const { polylines = [], segments = [], colour = 'ink', width = 1.5, opacity, dashed, onTop = true }: Props = $props();

  draw(() => {
    const joined = polylines.flatMap((points) => points.slice(1).flatMap((point, i) => [...points[i], ...point]));
    const style = { width, opacity, dashed, depth: onTop ? 'always' : 'seen', cut: false } as const;
    return stroked(
      joined.concat(Array.from(segments)),
      style,
      { matrix: IN_PLACE, colour: resolveColour(colour) },
      ORDER.lines,
    );
  });
</script>
