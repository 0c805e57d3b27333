import { Group, InstancedMesh, type BufferGeometry, type Color, type Material } from 'three';
import type { Placed } from '../placed.ts';
import type { Shape } from '../shapes/shape.ts';
import { ORDER, instanced, release, strokeGeometry, type Instance } from './instances.ts';
import { LAYER, faceMaterial, strokeMaterial } from './materials.ts';
import { resolveColour } from './palette.ts';

export const EDGE_WIDTH = 1.2;
const WIRE_WIDTH = 1.8;
const LONE_VERTEX_WIDTH = 7;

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
  readonly strokes: readonly BufferGeometry[];
}

/** Draws the model: for each distinct shape, one call for its faces and one for its edges. */
export class PartsLayer {
  readonly root = new Group();
  readonly #drawn = new Map<Shape, Drawn>();
  #edgeColour: Color | undefined;

  show(looks: readonly PartLook[]): void {
    const byShape = Map.groupBy(looks, (look) => look.placed.shape);
    const rethemed = this.#edgeColour !== resolveColour('edge');
    this.#edgeColour = resolveColour('edge');
    // Emptying the root at once is linear, where taking its children out one by one is not.
    for (const child of this.root.children.splice(0)) child.parent = null;
    for (const [shape, { group }] of this.#drawn) {
      if (byShape.has(shape)) continue;
      release(group);
      this.#drawn.delete(shape);
    }
    for (const [shape, itsLooks] of byShape) {
      let drawn = this.#drawn.get(shape);
      if (!drawn || rethemed || !sameLooks(drawn.looks, itsLooks)) drawn = redraw(shape, itsLooks, drawn);
      this.#drawn.set(shape, drawn);
      this.root.add(drawn.group);
    }
  }
}

function sameLooks(before: readonly PartLook[], after: readonly PartLook[]): boolean {
  const same = (a: PartLook, b: PartLook): boolean =>
    a.placed.matrix.equals(b.placed.matrix) &&
    a.colour.equals(b.colour) &&
    a.tinted === b.tinted &&
    a.opacity === b.opacity;
  return before.length === after.length && before.every((look, index) => same(look, after[index]));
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
