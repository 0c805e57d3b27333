import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface RingInput {
  readonly file: string;
  readonly vertices: number;
}

const [MAJOR_RADIUS, MINOR_RADIUS] = [40, 12];
export const RING_VOLUME = 2 * Math.PI ** 2 * MAJOR_RADIUS * MINOR_RADIUS ** 2;

/** Writes a binary STL of a torus with about so many triangles. */
export async function prepareRing(triangles: number, folder: string): Promise<RingInput> {
  const { Mesh } = await import('../src-kernel/mesh/mesh.ts');
  const { writeBinaryStl } = await import('../src-kernel/formats/stl/write-stl.ts');
  const across = Math.round(Math.sqrt(triangles / 4));
  const around = 2 * across;
  const positions = new Float64Array(3 * around * across);
  const corners = new Uint32Array(6 * around * across);
  const at = (i: number, j: number): number => (i % around) * across + (j % across);
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [u, v] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / across];
      const reach = MAJOR_RADIUS + MINOR_RADIUS * Math.cos(v);
      positions.set([reach * Math.cos(u), reach * Math.sin(u), MINOR_RADIUS * Math.sin(v)], 3 * at(i, j));
      corners.set([at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j), at(i + 1, j + 1), at(i, j + 1)], 6 * at(i, j));
    }
  }
  const file = join(folder, 'ring.stl');
  writeFileSync(file, writeBinaryStl([{ name: 'Ring', mesh: new Mesh(positions, corners) }]));
  return { file, vertices: around * across };
}
