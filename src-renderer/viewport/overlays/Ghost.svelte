<!-- @component Draws triangles that are not part of the model, translucent unless told otherwise. -->
<script lang="ts">
  import { BufferAttribute, Group, type BufferGeometry } from 'three';
  import { IN_PLACE, ORDER, instanced } from '../drawing/instances.ts';
  import { LAYER, faceMaterial } from '../drawing/materials.ts';
  import { resolveColour, type Colour } from '../drawing/palette.ts';
  import { geometryOf } from '../shapes/prepare-shape.ts';
  import { draw } from './draw.svelte.ts';

  interface Props {
    /** In the world. */
    positions: ArrayLike<number>;
    triangles: ArrayLike<number>;
    /** Without them, each triangle is shaded flat. */
    normals?: ArrayLike<number>;
    colour?: Colour;
    opacity?: number;
    /** Also shows it faintly where the model is in front. */
    seeThrough?: boolean;
  }

  const { positions, triangles, normals, colour = 'selected', opacity = 0.35, seeThrough = false }: Props = $props();

  function geometry(): BufferGeometry {
    const indexed = geometryOf(Float32Array.from(positions), Uint32Array.from(triangles));
    if (normals) return indexed.setAttribute('normal', new BufferAttribute(Float32Array.from(normals), 3));
    const flat = indexed.toNonIndexed();
    flat.computeVertexNormals();
    return flat;
  }

  draw(() => {
    const [shared, instances] = [geometry(), [{ matrix: IN_PLACE, colour: resolveColour(colour) }]];
    const materials = [faceMaterial({ opacity, layer: LAYER.tint })];
    if (seeThrough) materials.push(faceMaterial({ opacity: opacity / 3, depth: 'hidden' }));
    return new Group().add(...materials.map((material) => instanced(shared, material, instances, ORDER.ghosts)));
  });
</script>
