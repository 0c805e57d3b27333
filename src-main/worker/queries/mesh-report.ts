import { z } from 'zod';
import { bodyReference } from '../../../src-kernel/history/fields.ts';
import { boxOfCoordinates } from '../../../src-kernel/math/box.ts';
import { transformPoint } from '../../../src-kernel/math/transform.ts';
import { sub, type Vec3 } from '../../../src-kernel/math/vec3.ts';
import { materialOf } from '../../../src-kernel/mesh/material.ts';
import { reportMesh } from '../../../src-kernel/mesh/mesh-report.ts';
import { defineQuery } from '../define.ts';
import { meshPart } from '../mesh-part.ts';

/** No more edges of one kind are drawn than this. */
const MOST_DRAWN = 100_000;

interface Finding {
  readonly count: number;
  /** Six numbers an edge, in the world. */
  readonly segments: Float32Array;
  readonly place: Vec3 | undefined;
}

export default defineQuery({
  label: 'Checking the mesh',
  args: z.object({ body: bodyReference }),
  run({ body }, context) {
    const { shape: mesh, placement } = meshPart(context, body);
    const { holes, singularEdges, degenerateTriangles } = reportMesh(mesh);
    const placed = (vertex: number): Vec3 => transformPoint(placement, mesh.point(vertex));
    const finding = (count: number, halfEdges: readonly number[]): Finding => ({
      count,
      segments: Float32Array.from(
        halfEdges.slice(0, MOST_DRAWN).flatMap((h) => [...placed(mesh.from(h)), ...placed(mesh.to(h))]),
      ),
      place: count > 0 ? placed(mesh.from(halfEdges[0])) : undefined,
    });
    const { min, max } = boxOfCoordinates(mesh.positions);
    return {
      triangles: mesh.triangleCount,
      size: sub(max, min),
      isSolid: materialOf(mesh).cells > 0,
      holes: finding(
        holes.length,
        holes.flatMap((rim) => [...rim]),
      ),
      singularEdges: finding(singularEdges.length, singularEdges),
      degenerateTriangles: finding(
        degenerateTriangles.length,
        degenerateTriangles.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2]),
      ),
    };
  },
});
