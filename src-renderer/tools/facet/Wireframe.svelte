<!-- @component Draws the sides of the model's triangles. -->
<script lang="ts">
  import { Group } from 'three';
  import { ORDER, instanced } from '../../viewport/drawing/instances.ts';
  import { faceMaterial } from '../../viewport/drawing/materials.ts';
  import { resolveColour } from '../../viewport/drawing/palette.ts';
  import { draw } from '../../viewport/overlays/draw.svelte.ts';
  import { view } from '../../viewport/view.svelte.ts';

  draw(() => {
    const [group, colour] = [new Group(), resolveColour('edge')];
    for (const [shape, parts] of Map.groupBy(view.drawn, (placed) => placed.shape)) {
      const instances = parts.map(({ matrix }) => ({ matrix, colour }));
      group.add(instanced(shape.faces, faceMaterial({ wireframe: true, opacity: 0.35 }), instances, ORDER.edges));
    }
    return group;
  });
</script>
