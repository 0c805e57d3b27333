import { append } from '../math/collections.ts';
import { NONE, next, previous } from './half-edges.ts';

/**
 * Chains the half-edges that have no opposite into curves. A curve that comes back to one of its own vertices is
 * closed there, so two holes that touch at a point are two simple curves.
 */
export function traceBoundaries(corners: Uint32Array, opposites: Int32Array): Uint32Array[] {
  const leaving = new Map<number, number[]>();
  for (let h = corners.length - 1; h >= 0; h--) {
    if (opposites[h] === NONE) append(leaving, corners[next(h)], h);
  }
  const curves: Uint32Array[] = [];
  for (const [start, unused] of leaving) {
    while (unused.length > 0) {
      const path: number[] = [];
      const placeOf = new Map([[start, 0]]);
      for (let h = unused.pop(); h !== undefined; h = leaving.get(corners[previous(h)])?.pop()) {
        path.push(h);
        const place = placeOf.get(corners[previous(h)]);
        if (place !== undefined) {
          const curve = path.splice(place);
          for (const passed of curve) placeOf.delete(corners[previous(passed)]);
          curves.push(Uint32Array.from(curve));
        }
        placeOf.set(corners[previous(h)], path.length);
      }
      if (path.length > 0) curves.push(Uint32Array.from(path));
    }
  }
  return curves;
}
