<!-- @component Colours bodies, faces, edges and vertices of the model. -->
<script lang="ts">
  import { Group, type Object3D } from 'three';
  import type { Entity, EntityKind, PickKind } from '../../state/entity.ts';
  import { model } from '../../state/model.svelte.ts';
  import { visibility } from '../../state/visibility.svelte.ts';
  import { entityMeshes, type Chosen } from '../drawing/entity-meshes.ts';
  import { EDGE_WIDTH, LAYER } from '../drawing/materials.ts';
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

  function chosenOn(placed: Placed, kind: EntityKind, ids: readonly string[]): Chosen {
    return { placed, indices: placed.shape.indicesOf(kind, ids).filter((index) => hasEntity(placed, kind, index)) };
  }

  /** Entities are tinted on the preview where it still has them, and otherwise where they were before it. */
  function tint(kind: PickKind, ofKind: readonly Entity[]): () => Object3D[] {
    const present: (() => Chosen)[] = [];
    const gone: Chosen[] = [];
    for (const [part, alike] of Map.groupBy(ofKind, (entity) => entity.part)) {
      const original = view.placed(part);
      if (!original || visibility.isHidden(original.part)) continue;
      const standIns = view.standIns(original.part);
      if (kind === 'body') {
        if (standIns.length === 0) gone.push(chosenOn(original, 'edge', original.shape.mesh.edgeIds));
        continue;
      }
      const ids = alike.map(({ id }) => id);
      const isGone = (id: string): boolean => standIns.every(({ shape }) => shape.indicesOf(kind, [id]).length === 0);
      for (const placed of standIns) present.push(() => chosenOn(placed, kind, ids));
      if (standIns[0]?.shape !== original.shape) gone.push(chosenOn(original, kind, ids.filter(isGone)));
    }
    const style = {
      colour: resolveColour(kind === 'face' ? colour : lineColour),
      layer,
      seeThrough,
      width: kind === 'body' ? EDGE_WIDTH : width,
    };
    const drawnKind = kind === 'body' ? 'edge' : kind;
    return () => [
      entityMeshes(
        drawnKind,
        present.map((choose) => choose()),
        style,
      ),
      entityMeshes(drawnKind, gone, { ...style, seeThrough: true }),
    ];
  }

  draw(() => {
    const builders = [...Map.groupBy(entities, ({ kind }) => kind)].map(([kind, ofKind]) => tint(kind, ofKind));
    return builders.length > 0 ? () => new Group().add(...builders.flatMap((build) => build())) : undefined;
  });
</script>

{#if bodies.length > 0}
  <PartStyle parts={bodies} {colour} />
{/if}
