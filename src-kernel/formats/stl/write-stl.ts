import { boxOfCoordinates, diagonal, EMPTY_BOX, uniteBoxes } from '../../math/box.ts';
import { KernelError } from '../../math/error.ts';
import { triangleNormal } from '../../mesh/triangle-normal.ts';
import type { NamedMesh } from '../named-mesh.ts';
import { TextBuffer } from '../text-buffer.ts';
import { encodeUtf8, oneLine } from '../text.ts';
import { COUNT_OFFSET, HEADER_BYTES, NORMAL_BYTES, TRIANGLE_BYTES } from './layout.ts';

/** Rounding may move a vertex by this share of the model's diagonal. */
const COARSEST_ROUNDING = 1e-3;

/**
 * Binary STL holds single precision. A triangle with two corners that round to one point is left out: its
 * neighbours then meet along one edge, so the mesh stays closed.
 */
export function writeBinaryStl(objects: readonly NamedMesh[]): Uint8Array {
  requireSinglePrecision(objects);
  const most = objects.reduce((sum, { mesh }) => sum + mesh.triangleCount, 0);
  const bytes = new Uint8Array(HEADER_BYTES + TRIANGLE_BYTES * most);
  bytes.set(encodeUtf8('Swarf; lengths in millimetres'.padEnd(COUNT_OFFSET)));
  const view = new DataView(bytes.buffer);
  const normal = new Float64Array(3);
  let at = HEADER_BYTES;
  for (const { mesh } of objects) {
    const { positions, corners } = mesh;
    const rounded = new Float32Array(positions);
    for (let h = 0; h < corners.length; h += 3) {
      const a = 3 * corners[h];
      const b = 3 * corners[h + 1];
      const c = 3 * corners[h + 2];
      if (coincide(rounded, a, b) || coincide(rounded, b, c) || coincide(rounded, c, a)) continue;
      triangleNormal(positions, corners, h / 3, normal);
      for (let k = 0; k < 3; k++) {
        view.setFloat32(at + 4 * k, normal[k], true);
        view.setFloat32(at + NORMAL_BYTES + 4 * k, rounded[a + k], true);
        view.setFloat32(at + NORMAL_BYTES + 12 + 4 * k, rounded[b + k], true);
        view.setFloat32(at + NORMAL_BYTES + 24 + 4 * k, rounded[c + k], true);
      }
      at += TRIANGLE_BYTES;
    }
  }
  view.setUint32(COUNT_OFFSET, (at - HEADER_BYTES) / TRIANGLE_BYTES, true);
  return bytes.subarray(0, at);
}

function requireSinglePrecision(objects: readonly NamedMesh[]): void {
  const box = objects.reduce((all, { mesh }) => uniteBoxes(all, boxOfCoordinates(mesh.positions)), EMPTY_BOX);
  const rounding = Math.max(...[...box.min, ...box.max].map(Math.abs)) * 2 ** -24;
  if (diagonal(box) > 0 && rounding > COARSEST_ROUNDING * diagonal(box)) {
    throw new KernelError(
      'The model is too far from the origin for binary STL to keep its shape. Move it nearer, or write STL as text.',
    );
  }
}

const coincide = (positions: Float32Array, a: number, b: number): boolean =>
  positions[a] === positions[b] && positions[a + 1] === positions[b + 1] && positions[a + 2] === positions[b + 2];

/** One `solid` for each mesh. Coordinates read back exactly. */
export function writeTextStl(objects: readonly NamedMesh[]): Uint8Array {
  const out = new TextBuffer();
  const normal = new Float64Array(3);
  for (const { name, mesh } of objects) {
    out.text(`solid ${oneLine(name)}\n`);
    for (let t = 0; t < mesh.triangleCount; t++) {
      triangleNormal(mesh.positions, mesh.corners, t, normal);
      out.text('facet normal').triple(normal, 0).text(' outer loop\n');
      for (let k = 0; k < 3; k++) out.text('  vertex').triple(mesh.positions, 3 * mesh.corners[3 * t + k]);
      out.text(' endloop\nendfacet\n');
    }
    out.text(`endsolid ${oneLine(name)}\n`);
  }
  return out.bytes();
}
