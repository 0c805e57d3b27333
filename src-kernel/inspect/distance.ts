/** The least distance between two faces, edges or vertices, on their true geometry. */
import { Body, type Edge, type Face, type Vertex } from '../body/body.ts';
import { faceContains } from '../body/face-contains.ts';
import { facetBody } from '../facet/facet-body.ts';
import { nearestOnArc, pointAlong } from '../geometry/intersect/arc.ts';
import { minBy } from '../math/collections.ts';
import { distance, lerp, type Vec3 } from '../math/vec3.ts';

export type Entity = Face | Edge | Vertex;

export interface Gap {
  readonly distance: number;
  readonly from: Vec3;
  readonly to: Vec3;
}

const MOST_SAMPLES = 400;
const DESCENTS = 6;
const MOST_STEPS = 200;

/**
 * Projecting from each entity to the other in turn never widens the gap, and so ends at a local minimum. It starts
 * from the most promising of samples of both, so that the least of those minima is the true one.
 */
export function gapBetween(a: Entity, b: Entity): Gap {
  const gapNear = (point: Vec3): Gap => {
    const to = nearestPoint(b, nearestPoint(a, point));
    const from = nearestPoint(a, to);
    return { distance: distance(from, to), from, to };
  };
  const starts = [...samplesOf(a), ...samplesOf(b)].map(gapNear).sort((p, q) => p.distance - q.distance);
  const gaps = starts.slice(0, DESCENTS).map((start) => descend(start, gapNear));
  return minBy(gaps, (gap) => gap.distance) ?? starts[0];
}

/** Between nearly parallel entities each projection gains little, so its step is doubled for as long as that helps. */
function descend(start: Gap, gapNear: (point: Vec3) => Gap): Gap {
  let gap = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const next = gapNear(gap.from);
    if (!(next.distance < gap.distance)) break;
    let best = next;
    for (let stride = 2; ; stride *= 2) {
      const further = gapNear(lerp(gap.from, next.from, stride));
      if (!(further.distance < best.distance)) break;
      best = further;
    }
    gap = best;
  }
  return gap;
}

function nearestPoint(entity: Entity, point: Vec3): Vec3 {
  if ('point' in entity) return entity.point;
  if ('curve' in entity) return entity.curve.point(nearestOnArc(entity, point));
  const uv = entity.surface.invert(point);
  const foot = entity.surface.point(...uv);
  if (faceContains(entity, uv)) return foot;
  const onBoundary = entity.uses.map(({ edge }) => nearestPoint(edge, point));
  return minBy(onBoundary, (candidate) => distance(candidate, point)) ?? foot;
}

function samplesOf(entity: Entity): Vec3[] {
  if ('point' in entity) return [entity.point];
  if ('curve' in entity) return Array.from({ length: 33 }, (_, i) => pointAlong(entity, i / 32));
  const { mesh } = facetBody(new Body([entity]), {});
  const count = Math.min(mesh.vertexCount, MOST_SAMPLES);
  return Array.from({ length: count }, (_, i) => mesh.point(Math.floor((i * mesh.vertexCount) / count)));
}
