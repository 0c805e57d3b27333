/**
 * Lines of a chosen width in pixels. Each segment is a quad whose four corners know both its ends, so that the vertex
 * shader can spread them on the screen, and instancing is left free for the parts.
 */

export interface Strokes {
  /** Six numbers a corner: the segment's start and its end. */
  readonly corners: Float32Array;
  readonly triangles: Uint32Array;
}

/** `segments` has six numbers a segment. One of no length is drawn as a dot. */
export function strokesOf(segments: ArrayLike<number>): Strokes {
  const count = segments.length / 6;
  const corners = new Float32Array(24 * count);
  const triangles = new Uint32Array(6 * count);
  for (let s = 0; s < count; s++) {
    for (let k = 0; k < 24; k++) corners[24 * s + k] = segments[6 * s + (k % 6)];
    for (let k = 0; k < 6; k++) triangles[6 * s + k] = 4 * s + QUAD[k];
  }
  return { corners, triangles };
}

const QUAD = [0, 2, 1, 1, 2, 3];
