/**
 * Closes the parts that a section plane cuts open. Each piece of a cut's outline spans a triangle with one fixed
 * point; the stencil buffer counts how those triangles wind about each pixel, and the cap is where they do.
 */
import {
  BackSide,
  BufferAttribute,
  BufferGeometry,
  DecrementWrapStencilOp,
  FrontSide,
  Group,
  IncrementWrapStencilOp,
  Vector3,
  type Object3D,
  type Plane,
} from 'three';
import type { Placed } from '../placed.ts';
import { ownerOf } from '../shapes/shape.ts';
import { IN_PLACE, ORDER, instanced, stroked } from './instances.ts';
import { EDGE_WIDTH, capMaterial, windingMaterial } from './materials.ts';
import { resolveColour } from './palette.ts';
import type { PartLook } from './parts-layer.ts';

interface Cut {
  /** Six numbers a segment: all of them, and those that have material on their left. */
  readonly outline: number[];
  readonly ofMaterial: number[];
}

export function sectionCaps(looks: readonly PartLook[], plane: Plane): Object3D {
  const group = new Group();
  const crossed = looks.filter(({ placed, opacity }) => opacity === 1 && plane.intersectsBox(placed.box));
  const byColour = [...Map.groupBy(crossed, ({ colour }) => colour.getHex()).values()];
  const outline = byColour.flatMap((alike, index) => {
    const cuts = alike.map(({ placed }) => cutOf(placed, plane));
    const fans = new Float32Array(cuts.flatMap(({ ofMaterial }) => fanOver(ofMaterial)));
    const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(fans, 3));
    const passes = [
      windingMaterial(FrontSide, IncrementWrapStencilOp),
      windingMaterial(BackSide, DecrementWrapStencilOp),
      capMaterial(),
    ];
    passes.forEach((material, pass) => {
      const order = ORDER.caps + (3 * index + pass) / (3 * byColour.length);
      group.add(instanced(geometry, material, [{ matrix: IN_PLACE, colour: alike[0].colour }], order));
    });
    return cuts.flatMap((cut) => cut.outline);
  });
  const ink = { matrix: IN_PLACE, colour: resolveColour('edge') };
  return group.add(stroked(outline, { width: EDGE_WIDTH, cut: false }, ink, ORDER.edges));
}

function fanOver(segments: readonly number[]): number[] {
  const fan: number[] = [];
  for (let k = 0; k < segments.length; k += 6) fan.push(...segments.slice(0, 3), ...segments.slice(k, k + 6));
  return fan;
}

function cutOf({ shape: { faceTree, mesh }, matrix, inverse }: Placed, plane: Plane): Cut {
  const cut: Cut = { outline: [], ofMaterial: [] };
  const local = plane.clone().applyMatrix4(inverse);
  const mirrored = matrix.determinant() < 0;
  faceTree?.shapecast({
    intersectsBounds: (box) => local.intersectsBox(box),
    intersectsTriangle: ({ a, b, c }, triangle) => {
      const corners = [a, b, c];
      const heights = corners.map((corner) => local.distanceToPoint(corner));
      // Going round the triangle, the side that rises through the plane gives one end and the side that falls the other.
      const ends: Vector3[] = [];
      for (let i = 0; i < 3; i++) {
        const j = (i + 1) % 3;
        if (heights[i] > 0 === heights[j] > 0) continue;
        const [below, above] = heights[j] > 0 ? [i, j] : [j, i];
        const share = heights[below] / (heights[below] - heights[above]);
        ends[heights[j] > 0 === mirrored ? 0 : 1] = new Vector3().lerpVectors(corners[below], corners[above], share);
      }
      const segment = ends.flatMap((end) => end.applyMatrix4(matrix).toArray());
      cut.outline.push(...segment);
      if (mesh.faceBoundsMaterial[ownerOf(mesh.faceStarts, triangle)]) cut.ofMaterial.push(...segment);
    },
  });
  return cut;
}
