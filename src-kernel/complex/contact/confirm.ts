/** Facets stray from their faces, so where they touch, the true entities are asked whether they do. */
import type { Edge, Face, Vertex } from '../../body/body.ts';
import { locateOnFace } from '../../body/face-contains.ts';
import { distanceToArc, nearestOnArc } from '../../geometry/intersect/arc.ts';
import { toleranceAt } from '../../math/tolerance.ts';
import type { Vec2 } from '../../math/vec2.ts';
import { addScaled, distance, dot, sub, type Vec3 } from '../../math/vec3.ts';
import type { Entity } from '../complex.ts';

/** Drops points onto one entity, keeping to the sheet of it that it started on. */
class Foot {
  uv: Vec2 | undefined;
  private readonly entity: Entity;

  constructor(entity: Entity, start: Vec3) {
    this.entity = entity;
    this.uv = 'surface' in entity ? entity.surface.invert(start) : undefined;
  }

  drop(point: Vec3): Vec3 {
    const { entity } = this;
    if ('point' in entity) return entity.point;
    if ('curve' in entity) return entity.curve.point(nearestOnArc(entity, point));
    this.uv = entity.surface.invert(point, this.uv);
    return entity.surface.point(...this.uv);
  }

  holds(point: Vec3): boolean {
    return !('surface' in this.entity) || locateOnFace(this.entity, point, undefined, this.uv) !== 'outside';
  }
}

function closureOf(entity: Entity): (Edge | Vertex)[] {
  if ('point' in entity) return [entity];
  if ('curve' in entity) return [entity, entity.start, entity.end].filter((part) => part !== undefined);
  return [...entity.uses.flatMap(({ edge }) => closureOf(edge)), ...entity.loneVertices];
}

function isNearCommonBoundary(a: Entity, b: Entity, point: Vec3, reach: number): boolean {
  const ofA = new Set(closureOf(a));
  const gapTo = (part: Edge | Vertex): number =>
    'point' in part ? distance(part.point, point) : distanceToArc(part, point);
  return closureOf(b).some((part) => ofA.has(part) && gapTo(part) <= reach);
}

/** Whether two parameters of one face are different places of it, and not one place in another turn. */
function areApart({ surface }: Face, a: Vec2, b: Vec2, point: Vec3, reach: number): boolean {
  const between = [0.25, 0.5].map((share) => {
    const [u, v] = [surface.uPeriod, surface.vPeriod].map((period, k) => {
      const step = b[k] - a[k];
      return a[k] + share * (period ? step - period * Math.round(step / period) : step);
    });
    return surface.point(u, v);
  });
  return between.some((place) => distance(place, point) > reach);
}

/**
 * A common point of two entities, sought from `near`, that is farther than `reach` from what they share.
 * `starts` tell apart two sheets of one face.
 */
export function confirmContact(
  a: Entity,
  b: Entity,
  near: Vec3,
  starts: readonly Vec3[],
  reach: number,
): Vec3 | undefined {
  const [first, second] = [new Foot(a, a === b ? starts[0] : near), new Foot(b, a === b ? starts[1] : near)];
  let onA = first.drop(near);
  for (let round = 0; round < 12; round++) {
    const gap = sub(second.drop(onA), onA);
    if (dot(gap, gap) <= (2 * toleranceAt(onA)) ** 2) {
      if (!first.holds(onA) || !second.holds(onA)) return undefined;
      if (a !== b) return isNearCommonBoundary(a, b, onA, reach) ? undefined : onA;
      return 'surface' in a && first.uv && second.uv && areApart(a, first.uv, second.uv, onA, reach) ? onA : undefined;
    }
    // Slide along the first entity as far as would close the gap if both were flat.
    const slide = sub(first.drop(addScaled(onA, gap, 1)), onA);
    if (!(dot(slide, gap) > 1e-8 * dot(gap, gap))) return undefined;
    onA = first.drop(addScaled(onA, slide, dot(gap, gap) / dot(slide, gap)));
  }
  return undefined;
}
