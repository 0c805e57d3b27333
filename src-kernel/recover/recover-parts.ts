import type { Body } from '../body/body.ts';
import type { Part } from '../body/part.ts';
import { stageOf } from '../math/progress.ts';
import { scaleOf } from '../math/transform.ts';
import { Mesh } from '../mesh/mesh.ts';
import { recover, type RecoverOptions } from './recover.ts';

export interface RecoverPartsOptions extends RecoverOptions {
  /** Told of each mesh that stays faceted in part, or that is not closed. */
  readonly warn?: (message: string) => void;
}

/** Recovers each mesh among the parts, once however many instances it has. Bodies stay as they are. */
export function recoverParts(
  parts: readonly Part[],
  { origin, tolerance, progress, warn }: RecoverPartsOptions = {},
): Part[] {
  const bodies = new Map<Mesh, Body>();
  return parts.map((part, i) => {
    const { name, shape, placement } = part;
    if (!(shape instanceof Mesh)) return part;
    if (!bodies.has(shape)) {
      const { body, facetedShare } = recover(shape, {
        origin,
        tolerance: tolerance && tolerance / scaleOf(placement),
        progress: stageOf(progress, i / parts.length, (i + 1) / parts.length),
      });
      bodies.set(shape, body);
      const percent = Number((100 * facetedShare).toPrecision(2));
      if (facetedShare > 0) warn?.(`${percent}% of the area of "${name}" fits no surface, and stays as planar facets.`);
      if (shape.boundaries().length > 0)
        warn?.(`"${name}" has holes, so what they open is a sheet. Fill them for a solid.`);
    }
    return { ...part, shape: bodies.get(shape)! };
  });
}
