<!-- @component Colours bodies, faces, edges and vertices of the model. -->
<script lang="ts">
  import { Group, type Object3D } from 'three';
  import type { Entity, PickKind } from '../../state/entity.ts';
  import { model } from '../../state/model.svelte.ts';
  import { visibility } from '../../state/visibility.svelte.ts';
  import { entityMeshes } from '../drawing/entity-meshes.ts';
  import type { Instance } from '../drawing/instances.ts';
  import { LAYER } from '../drawing/materials.ts';
  import { resolveColour, type Colour } from '../drawing/palette.ts';
  import { hasEntity, type Placed } from '../placed.ts';
  import { view } from '../view.svelte.ts';
  import { draw } from './draw.svelte.ts';
  import PartStyle from './PartStyle.svelte';

  interface Props {
    entities: readonly Entity[];
    colour?: Colour;
    /** Of edges, in pixels. */
    width?: number;
    /** Also shows them faintly where something is in front. */
    seeThrough?: boolean;
  }

  const { entities, colour = 'selected', width = 3, seeThrough = false }: Props = $props();

  const bodies = $derived(
    entities.flatMap(({ kind, part }) =>
      kind === 'body'
        ? model.partsNamed(part).flatMap((each) => view.standIns(each).map((placed) => placed.part.id))
        : [],
    ),
  );
  const lineColour: Colour = $derived(
    colour === 'hovered' || colour === 'selected' ? (`${colour}-line` as const) : colour,
  );
  const layer = $derived(colour === 'hovered' || colour === 'selected' ? LAYER[colour] : LAYER.tint);

  /** Entities are tinted on the preview where it still has them, and otherwise where they were before it. */
  function tint(original: Placed, kind: PickKind, ids: readonly string[]): Object3D[] {
    const standIns = view.standIns(original.part);
    const instance = ({ matrix }: Placed): Instance => ({
      matrix,
      colour: resolveColour(kind === 'face' ? colour : lineColour),
    });
    if (kind === 'body') {
      if (standIns.length > 0) return [];
      const edges = original.shape.mesh.edgeIds.map((_, index) => index);
      return [entityMeshes(original.shape, 'edge', edges, instance(original), { width: 1.2, seeThrough: true })];
    }
    const on = (placed: Placed, some: readonly string[], through: boolean): Object3D => {
      const indices = placed.shape.indicesOf(kind, some).filter((index) => hasEntity(placed, kind, index));
      return entityMeshes(placed.shape, kind, indices, instance(placed), { width, layer, seeThrough: through });
    };
    const isGone = (id: string): boolean => standIns.every(({ shape }) => shape.indicesOf(kind, [id]).length === 0);
    const gone = standIns[0]?.shape === original.shape ? [] : ids.filter(isGone);
    return [
      ...standIns.map((placed) => on(placed, ids, seeThrough)),
      ...(gone.length > 0 ? [on(original, gone, true)] : []),
    ];
  }

  draw(() => {
    const group = new Group();
    for (const alike of Map.groupBy(entities, ({ kind, part }) => `${kind} ${part}`).values()) {
      const original = view.placed(alike[0].part);
      if (!original || visibility.isHidden(original.part)) continue;
      for (const object of tint(
        original,
        alike[0].kind,
        alike.map(({ id }) => id),
      ))
        group.add(object);
    }
    return group.children.length > 0 ? group : undefined;
  });
</script>

{#if bodies.length > 0}
  <PartStyle parts={bodies} {colour} />
{/if}
