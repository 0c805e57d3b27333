import type { Body } from '../body/body.ts';
import { facePatches, faceTree } from '../body/bounds.ts';
import { locateOnFace } from '../body/face-contains.ts';
import type { Line } from '../geometry/curves/line.ts';
import { lineHits } from '../geometry/line-hits.ts';
import { toleranceAt } from '../math/tolerance.ts';
import { dot, normalize, type Vec3 } from '../math/vec3.ts';

export interface FaceHit {
  /** The face's index in the body. */
  readonly face: number;
  readonly t: number;
  /** Whether the ray comes from the side that the face's normal points to. */
  readonly fromFront: boolean;
}

/** A ray nearer than this many radians to a face's tangent plane only grazes it. */
const GRAZING = 1e-3;

/** How many rays are cast before a question is given up. */
export const MOST_RAYS = 48;

/** A dense sequence of directions, none along an axis: one of the first few misses every edge. */
export function rayDirection(attempt: number): Vec3 {
  const n = attempt + 1;
  return normalize([Math.cos(n), Math.sin(n), Math.cos(13 * n)]);
}

/** The faces that a line passes through beyond `from`, in order. Nothing where it meets an edge or grazes a face. */
export function castRay(body: Body, line: Line, from = -Infinity): FaceHit[] | undefined {
  const hits: FaceHit[] = [];
  for (const index of faceTree(body).alongLine(line.origin, line.direction, from)) {
    const face = body.faces[index];
    for (const { t, point, uv } of lineHits(line, face.surface, () => facePatches(face))) {
      if (t < from) continue;
      const location = locateOnFace(face, point, 10 * toleranceAt(point), uv);
      if (location === 'outside') continue;
      const slope = dot(line.direction, face.surface.normal(...uv));
      if (location === 'boundary' || Math.abs(slope) < GRAZING) return undefined;
      hits.push({ face: index, t, fromFront: slope < 0 !== face.reversed });
    }
  }
  return hits.sort((a, b) => a.t - b.t);
}
