import { Group, InstancedMesh, type BufferGeometry, type Color, type Material } from 'three';
import type { Placed } from '../placed.ts';
import type { Shape } from '../shapes/shape.ts';
import { batchOf, recolourBatch, suitsBatch } from './batch.ts';
import { ORDER, instanced, release, strokeGeometry, type Instance } from './instances.ts';
import { EDGE_WIDTH, LAYER, faceMaterial, strokeMaterial } from './materials.ts';
import { resolveColour } from './palette.ts';

const WIRE_WIDTH = 1.8;
const LONE_VERTEX_WIDTH = 5.5;

export interface PartLook {
  readonly placed: Placed;
  readonly colour: Color;
  /** Whether `colour` also overrides the faces' own colours, and colours the wires. */
  readonly tinted: boolean;
  readonly opacity: number;
}

interface Drawn {
  readonly group: Group;
  readonly looks: readonly PartLook[];
  readonly strokes?: readonly BufferGeometry[];
}

/** With more distinct shapes than this, those that are used once are drawn in batches. */
const MOST_UNBATCHED = 200;
const SHAPES_IN_A_BATCH = 128;

/** Draws the model: for each distinct shape or batch, one call for its faces and one for its edges. */
export class PartsLayer {
  readonly root = new Group();
  /** By shape, or by a batch's number. */
  readonly #drawn = new Map<Shape | number, Drawn>();
  #edgeColour: Color | undefined;

  show(looks: readonly PartLook[]): void {
    const wanted = groupForDrawing(looks);
    const rethemed = this.#edgeColour !== resolveColour('edge');
    this.#edgeColour = resolveColour('edge');
    // Emptying the root at once is linear, where taking its children out one by one is not.
    for (const child of this.root.children.splice(0)) child.parent = null;
    for (const [key, { group }] of this.#drawn) {
      if (wanted.has(key) && !rethemed) continue;
      release(group);
      this.#drawn.delete(key);
    }
    for (const [key, itsLooks] of wanted) {
      let drawn = this.#drawn.get(key);
      if (!drawn || !sameLooks(drawn.looks, itsLooks)) {
        drawn = typeof key === 'number' ? rebatch(itsLooks, drawn) : redraw(key, itsLooks, drawn);
      }
      this.#drawn.set(key, drawn);
      this.root.add(drawn.group);
    }
  }
}

/** A shape's batch goes by when it arrived, so that a change to one part leaves the other batches as they are. */
function groupForDrawing(looks: readonly PartLook[]): Map<Shape | number, PartLook[]> {
  const byShape = Map.groupBy(looks, ({ placed }) => placed.shape);
  if (byShape.size <= MOST_UNBATCHED) return byShape;
  return Map.groupBy(looks, (look) => {
    const { shape } = look.placed;
    return byShape.get(shape)?.length === 1 && suitsBatch(look) ? Math.floor(shape.serial / SHAPES_IN_A_BATCH) : shape;
  });
}

function rebatch(looks: readonly PartLook[], before: Drawn | undefined): Drawn {
  if (before && samePlaces(before.looks, looks)) {
    recolourBatch(before.group, looks);
    return { group: before.group, looks };
  }
  if (before) release(before.group);
  return { group: batchOf(looks), looks };
}

function samePlaces(before: readonly PartLook[], after: readonly PartLook[]): boolean {
  const same = (a: Placed, b: Placed): boolean => a.shape === b.shape && a.matrix.equals(b.matrix);
  return before.length === after.length && before.every(({ placed }, index) => same(placed, after[index].placed));
}

function sameLooks(before: readonly PartLook[], after: readonly PartLook[]): boolean {
  const same = (a: PartLook, b: PartLook): boolean =>
    a.colour.equals(b.colour) && a.tinted === b.tinted && a.opacity === b.opacity;
  return samePlaces(before, after) && before.every((look, index) => same(look, after[index]));
}

/** Keeps the shape's geometry on the graphics card, and replaces only its instances. */
function redraw(shape: Shape, looks: readonly PartLook[], before: Drawn | undefined): Drawn {
  for (const child of before?.group.children ?? []) if (child instanceof InstancedMesh) child.dispose();
  const { edges, wires, loneVertices, colours } = shape.prepared;
  const strokes = before?.strokes ?? [edges, wires, loneVertices].map(strokeGeometry);
  for (const geometry of strokes) geometry.boundingSphere = shape.sphere;
  const group = new Group();
  group.matrixAutoUpdate = false;
  const add = (geometry: BufferGeometry, material: Material, instances: Instance[], order: number): void => {
    if (geometry.index?.count) group.add(instanced(geometry, material, instances, order));
  };
  for (const alike of Map.groupBy(looks, (look) => `${look.tinted} ${look.opacity}`).values()) {
    const { tinted, opacity } = alike[0];
    const inColour = (colour?: Color): Instance[] =>
      alike.map((look) => ({ matrix: look.placed.matrix, colour: colour ?? look.colour }));
    const wireColour = tinted ? undefined : resolveColour('wire');
    const faces = faceMaterial({
      opacity,
      ownColours: colours !== undefined && !tinted,
      layer: shape.isSheet ? LAYER.sheet : LAYER.solid,
    });
    add(shape.faces, faces, inColour(), opacity < 1 ? ORDER.ghosts : ORDER.faces);
    const edgeStyle = { width: EDGE_WIDTH, opacity: Math.min(1, 2 * opacity) };
    add(strokes[0], strokeMaterial(edgeStyle), inColour(resolveColour(opacity < 1 ? 'wire' : 'edge')), ORDER.edges);
    add(strokes[1], strokeMaterial({ width: WIRE_WIDTH }), inColour(wireColour), ORDER.edges);
    add(strokes[2], strokeMaterial({ width: LONE_VERTEX_WIDTH, dots: true }), inColour(wireColour), ORDER.edges);
  }
  return { group, looks, strokes };
}
