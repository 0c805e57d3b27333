/** Finds what is under the cursor, through each shape's bounding volume hierarchies. */
import { Box3, DoubleSide, Vector3, type Plane, type Ray } from 'three';
import type { Vec2 } from '../../../src-kernel/math/vec2.ts';
import type { Entity, EntityKind, PickKind } from '../../state/entity.ts';
import type { Camera } from '../camera.svelte.ts';
import { hasEntity, type Placed } from '../placed.ts';
import { ownerOf } from '../shapes/shape.ts';

export interface PickScene {
  readonly parts: readonly Placed[];
  readonly camera: Camera;
  /** What is on its positive side is cut away. */
  readonly section: Plane | undefined;
}

interface Hit {
  readonly placed: Placed;
  readonly kind: EntityKind;
  readonly index: number;
  readonly point: Vector3;
  readonly normal?: Vector3;
  /** For a face, how far along the ray; for an edge or a vertex, how many pixels from it. */
  readonly distance: number;
  /** The ray met the cut material of a section view, which is no face of the model. */
  readonly isCap?: boolean;
}

const REACH_PIXELS = { vertex: 8, edge: 5 };
/** Each candidate costs a ray to see whether it is hidden. */
const MOST_CANDIDATES = 24;

/** A vertex wins over an edge, and an edge over a face, when the cursor is near enough to it. */
export function pickAt(scene: PickScene, cursor: Vec2, kinds: readonly PickKind[]): Entity | undefined {
  const ray = scene.camera.ray(cursor);
  const nearby = skeletonNear(scene, ray);
  const nearest = (kind: EntityKind): Hit | undefined =>
    nearby
      .filter((hit) => hit.kind === kind)
      .slice(0, MOST_CANDIDATES)
      .find((hit) => isSeen(scene, hit.point));
  for (const kind of ['vertex', 'edge', 'face'] as const) {
    const hit = kinds.includes(kind) ? (kind === 'face' ? faceAlong(scene, ray) : nearest(kind)) : undefined;
    if (hit && !hit.isCap) return entityOf(hit);
  }
  const hit = kinds.includes('body') ? (nearest('edge') ?? faceAlong(scene, ray) ?? nearest('vertex')) : undefined;
  return hit && { ...entityOf(hit), kind: 'body', id: hit.placed.part.id };
}

export function surfacePointAt(scene: PickScene, cursor: Vec2): Vector3 | undefined {
  return faceAlong(scene, scene.camera.ray(cursor))?.point;
}

function entityOf({ placed, kind, index, point, normal }: Hit): Entity {
  const id = placed.shape.idsOf(kind)[index];
  return {
    kind,
    part: placed.part.id,
    id,
    point: point.toArray(),
    normal: normal?.toArray(),
    piece: placed.piece?.index,
  };
}

function faceAlong({ parts, section }: PickScene, ray: Ray): Hit | undefined {
  let first: Hit | undefined;
  for (const placed of parts) {
    const { faceTree, mesh } = placed.shape;
    if (!faceTree || !ray.intersectsBox(placed.box)) continue;
    const local = ray.clone().applyMatrix4(placed.inverse);
    for (const found of section || placed.piece
      ? faceTree.raycast(local, DoubleSide)
      : [faceTree.raycastFirst(local, DoubleSide)]) {
      if (!found) continue;
      const point = found.point.applyMatrix4(placed.matrix);
      const distance = point.distanceTo(ray.origin);
      const index = ownerOf(mesh.faceStarts, found.faceIndex ?? 0);
      if ((section && section.distanceToPoint(point) > 0) || !hasEntity(placed, 'face', index)) continue;
      if (first && !isBefore(placed, distance, first)) continue;
      const normal = found.normal?.clone().transformDirection(placed.matrix);
      // three turns the normal to meet the ray; the face's own points out of the material.
      if (found.face && found.face.normal.dot(local.direction) > 0) normal?.negate();
      first = { placed, kind: 'face', index, point, normal, distance };
    }
  }
  return first && section ? (capBefore(first, ray, section) ?? first) : first;
}

/** A ray that meets a solid's skin from within has come in through the cap. */
function capBefore(hit: Hit, ray: Ray, section: Plane): Hit | undefined {
  const isWithin =
    hit.placed.shape.mesh.faceBoundsMaterial[hit.index] && hit.normal && hit.normal.dot(ray.direction) > 0;
  const point = isWithin ? ray.intersectPlane(section, new Vector3()) : null;
  return point ? { ...hit, point, distance: point.distanceTo(ray.origin), isCap: true } : undefined;
}

/** Where faces coincide the later part wins, as a sketch does over the face that it was drawn on. */
function isBefore(placed: Placed, distance: number, other: Hit): boolean {
  return distance < other.distance * (placed === other.placed ? 1 : 1 + 1e-6);
}

/** The edges and vertices within reach of the ray, nearest to it first. */
function skeletonNear({ parts, camera, section }: PickScene, ray: Ray): Hit[] {
  const hits: Hit[] = [];
  const [grown, point, onRay] = [new Box3(), new Vector3(), new Vector3()];
  const isNear = (box: Box3): boolean => {
    const radius = box.getSize(point).length() / 2;
    const furthest = box.getCenter(point).addScaledVector(camera.backward, -radius);
    return ray.intersectsBox(grown.copy(box).expandByScalar(REACH_PIXELS.vertex * camera.pixelSize(furthest)));
  };
  for (const placed of parts) {
    const { skeletonTree, mesh } = placed.shape;
    if (!skeletonTree || !isNear(placed.box)) continue;
    skeletonTree.shapecast({
      intersectsBounds: (box) => isNear(grown.copy(box).applyMatrix4(placed.matrix)),
      intersectsTriangle: ({ a, b }, triangle) => {
        const start = skeletonTree.geometry.index?.getX(3 * triangle) ?? 0;
        const vertex = start - mesh.edgePoints.length / 3;
        const kind = vertex < 0 ? 'edge' : 'vertex';
        point.copy(a).applyMatrix4(placed.matrix);
        if (kind === 'edge')
          ray.distanceSqToSegment(point.clone(), b.clone().applyMatrix4(placed.matrix), onRay, point);
        const distance = ray.distanceToPoint(point) / camera.pixelSize(point);
        if (!(distance <= REACH_PIXELS[kind]) || (section && section.distanceToPoint(point) > 0)) return;
        const index = vertex < 0 ? ownerOf(mesh.edgeStarts, start) : vertex;
        if (hasEntity(placed, kind, index)) hits.push({ placed, kind, index, point: point.clone(), distance });
      },
    });
  }
  return hits.sort((a, b) => a.distance - b.distance);
}

function isSeen(scene: PickScene, point: Vector3): boolean {
  const { camera } = scene;
  const ray = camera.ray(camera.project(point.toArray()));
  const face = faceAlong(scene, ray);
  return !face || face.distance > point.distanceTo(ray.origin) - 3 * camera.pixelSize(point);
}
