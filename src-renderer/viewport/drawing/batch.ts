/** Many small parts as one mesh and one set of edges, since thousands of draw calls would cost more than their triangles. */
import { BufferAttribute, Group, Sphere, type Mesh } from 'three';
import { sumOf } from '../../../src-kernel/math/collections.ts';
import { boundsOf } from '../placed.ts';
import { geometryOf } from '../shapes/prepare-shape.ts';
import { IN_PLACE, ORDER, instanced, strokeGeometry } from './instances.ts';
import { joinIndices, joinPlaced } from './join.ts';
import { EDGE_WIDTH, faceMaterial, strokeMaterial } from './materials.ts';
import { resolveColour } from './palette.ts';
import type { PartLook } from './parts-layer.ts';

const MOST_COORDINATES = 30_000;

/** A small opaque solid. */
export function suitsBatch({ placed: { shape }, opacity }: PartLook): boolean {
  const { mesh, wires, loneVertices } = shape.prepared;
  const isPlain = !shape.isSheet && wires.corners.length + loneVertices.corners.length === 0;
  return opacity === 1 && isPlain && mesh.positions.length <= MOST_COORDINATES;
}

export function batchOf(looks: readonly PartLook[]): Group {
  const shapes = looks.map(({ placed }) => placed.shape.prepared);
  const placedRuns = (runs: readonly Float32Array[], w: 0 | 1): Float32Array =>
    joinPlaced(
      runs,
      looks.map(({ placed }) => placed.matrix),
      w,
    );
  const [positions, corners] = [shapes.map(({ mesh }) => mesh.positions), shapes.map(({ edges }) => edges.corners)];
  const faces = geometryOf(
    placedRuns(positions, 1),
    joinIndices(
      shapes.map(({ mesh }) => mesh.triangles),
      positions,
      3,
    ),
  )
    .setAttribute(
      'normal',
      new BufferAttribute(
        placedRuns(
          shapes.map(({ mesh }) => mesh.normals),
          0,
        ),
        3,
      ),
    )
    .setAttribute('ownColour', new BufferAttribute(joinColours(looks), 4, true));
  const edges = strokeGeometry({
    corners: placedRuns(corners, 1),
    triangles: joinIndices(
      shapes.map((shape) => shape.edges.triangles),
      corners,
      6,
    ),
  });
  faces.boundingSphere = edges.boundingSphere = boundsOf(looks.map(({ placed }) => placed)).getBoundingSphere(
    new Sphere(),
  );
  const whole = [{ matrix: IN_PLACE, colour: resolveColour('edge') }];
  return new Group().add(
    instanced(faces, faceMaterial({ ownColours: true }), whole, ORDER.faces),
    instanced(edges, strokeMaterial({ width: EDGE_WIDTH }), whole, ORDER.edges),
  );
}

/** For the same parts in the same places. */
export function recolourBatch(batch: Group, looks: readonly PartLook[]): void {
  const colours = (batch.children[0] as Mesh).geometry.getAttribute('ownColour') as BufferAttribute;
  colours.set(joinColours(looks)).needsUpdate = true;
}

function joinColours(looks: readonly PartLook[]): Uint8Array {
  const pixels = new Uint32Array(sumOf(looks, ({ placed }) => placed.shape.mesh.positions.length) / 3);
  let at = 0;
  for (const { placed, colour, tinted } of looks) {
    const { mesh, colours } = placed.shape.prepared;
    const [base] = new Uint32Array(Uint8ClampedArray.from([...colour, 1], (channel) => 255 * channel).buffer);
    const own = colours && !tinted ? new Uint32Array(colours.buffer) : undefined;
    const end = at + mesh.positions.length / 3;
    pixels.fill(base, at, end);
    own?.forEach((pixel, vertex) => (pixels[at + vertex] = pixel || base));
    at = end;
  }
  return new Uint8Array(pixels.buffer);
}
