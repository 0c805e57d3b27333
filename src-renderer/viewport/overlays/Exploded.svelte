<!-- @component Draws a part as pieces that move apart. They can be picked, and a pick says which `piece` it hit. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { Box3, Group, Matrix4, Vector3 } from 'three';
  import { visibility } from '../../state/visibility.svelte.ts';
  import { entityMeshes, type Chosen } from '../drawing/entity-meshes.ts';
  import { resolveColour, seriesColour, type Colour } from '../drawing/palette.ts';
  import { EDGE_WIDTH } from '../drawing/materials.ts';
  import { isOnScreen, poseShowing } from '../looking.ts';
  import { entityBounds, type Placed } from '../placed.ts';
  import { view } from '../view.svelte.ts';
  import { draw } from './draw.svelte.ts';
  import PartStyle from './PartStyle.svelte';

  interface Piece {
    /** Ids; a wall between two pieces is listed by both. */
    readonly faces: readonly string[];
    readonly edges?: readonly string[];
    readonly colour?: Colour;
    readonly opacity?: number;
  }

  interface Props {
    part: string;
    pieces: readonly Piece[];
    /** At 0 the pieces are in place; at 1 each is twice as far from the part's middle. */
    amount: number;
  }

  const { part, pieces, amount }: Props = $props();

  const moved: Placed[] = $derived.by(() => {
    const whole = view.placed(part);
    if (!whole || visibility.isHidden(whole.part)) return [];
    const middleOf = (box: Box3): Vector3 => box.getCenter(new Vector3());
    return pieces.map(({ faces, edges = [] }, index) => {
      const [face, edge] = [whole.shape.indicesOf('face', faces), whole.shape.indicesOf('edge', edges)];
      const box = entityBounds(whole, 'face', face).union(entityBounds(whole, 'edge', edge));
      const offset = middleOf(box).sub(middleOf(whole.box)).multiplyScalar(amount);
      const matrix = new Matrix4().makeTranslation(offset).multiply(whole.matrix);
      const piece = { index, face: new Set(face), edge: new Set(edge), vertex: new Set<number>() };
      return { ...whole, matrix, inverse: matrix.clone().invert(), box: box.translate(offset), piece };
    });
  });

  $effect(() => {
    const current = moved;
    untrack(() => view.explosions.add(current));
    return () => view.explosions.delete(current);
  });

  // The view draws back as the pieces part, unless the user has zoomed in on something.
  let previous: readonly Placed[] | undefined;
  $effect(() => {
    const current = moved;
    untrack(() => {
      const before = previous ?? [view.placed(part) ?? []].flat();
      if (isOnScreen(before) && !isOnScreen(current))
        view.camera.jumpTo(poseShowing(current, view.camera.pose.rotation));
      previous = current;
    });
  });

  draw(() => {
    const chosen = (kind: 'face' | 'edge'): Chosen[] =>
      moved.map((placed) => ({ placed, indices: [...(placed.piece?.[kind] ?? [])] }));
    const styles = pieces.map(({ colour, opacity }, index) => ({
      colour: resolveColour(colour ?? seriesColour(index)),
      opacity,
    }));
    const styleOf = ({ placed }: Chosen): (typeof styles)[number] => styles[placed.piece?.index ?? 0];
    const byStyle = Map.groupBy(chosen('face'), (each) => `${styleOf(each).colour.getHex()} ${styleOf(each).opacity}`);
    return new Group().add(
      entityMeshes('edge', chosen('edge'), { colour: resolveColour('edge'), width: EDGE_WIDTH }),
      ...byStyle.values().map((alike) => entityMeshes('face', alike, styleOf(alike[0]))),
    );
  });
</script>

<PartStyle parts={[part]} opacity={0} />
