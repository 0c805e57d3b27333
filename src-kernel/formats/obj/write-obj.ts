import type { NamedMesh } from '../named-mesh.ts';
import { TextBuffer } from '../text-buffer.ts';
import { oneLine } from '../text.ts';

/** One `o` for each mesh, with its vertices shared by index. Coordinates read back exactly. */
export function writeObj(objects: readonly NamedMesh[]): Uint8Array {
  const out = new TextBuffer().text('# Swarf; lengths in millimetres\n');
  let firstVertex = 1;
  const element = (keyword: string, vertices: Uint32Array, from: number, to: number): void => {
    out.text(keyword);
    for (let i = from; i < to; i++) out.text(' ').number(firstVertex + vertices[i]);
    out.text('\n');
  };
  for (const { name, mesh } of objects) {
    // A backslash at the end of a line would join the next line to it.
    out.text(`o ${oneLine(name).replace(/\\$/, '/') || 'Body'}\n`);
    for (let i = 0; i < mesh.positions.length; i += 3) out.text('v').triple(mesh.positions, i);
    for (let i = 0; i < mesh.corners.length; i += 3) element('f', mesh.corners, i, i + 3);
    for (const polyline of mesh.polylines) element('l', polyline, 0, polyline.length);
    for (let i = 0; i < mesh.points.length; i++) element('p', mesh.points, i, i + 1);
    firstVertex += mesh.vertexCount;
  }
  return out.bytes();
}
