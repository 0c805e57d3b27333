/** Ways to move the camera. */
import { Box3, Vector3, type Quaternion } from 'three';
import type { Box } from '../../src-kernel/math/box.ts';
import type { Frame } from '../../src-kernel/math/frame.ts';
import { ORIGIN, type Vec3 } from '../../src-kernel/math/vec3.ts';
import type { Entity } from '../state/entity.ts';
import { model } from '../state/model.svelte.ts';
import { entityBounds, extremesOf, type Placed } from './placed.ts';
import { HOME_DIRECTION, rotationFacing, type Pose } from './pose.ts';
import { view } from './view.svelte.ts';

const EMPTY_VIEW_HEIGHT = 150;
const DRAWING_MARGIN = 1.7;

export function poseShowing(parts: readonly Placed[], rotation: Quaternion): Pose {
  const points = extremesOf(parts);
  if (points.length === 0) return { target: new Vector3(...ORIGIN), rotation, height: EMPTY_VIEW_HEIGHT };
  return view.camera.framing(points, rotation);
}

/** Everything that is drawn, with exploded pieces where they have moved to. */
const everything = (): Placed[] => [...view.drawn, ...[...view.explosions].flat()];

export function fitView(parts: readonly Placed[] = everything()): void {
  view.camera.glideTo(poseShowing(parts, view.camera.pose.rotation));
}

export function fitPoints(points: readonly Vec3[]): void {
  const { camera } = view;
  if (points.length > 0)
    camera.glideTo(
      camera.framing(
        points.map((point) => new Vector3(...point)),
        camera.pose.rotation,
      ),
    );
}

export function lookFrom(direction: Vec3 = HOME_DIRECTION): void {
  view.camera.glideTo(poseShowing(everything(), rotationFacing(direction)));
}

/** Faces a plane squarely, with its x to the right and room to draw round the model. Returns a function that turns the view back. */
export function lookAtPlane({ origin, x, z }: Frame, alsoShow: readonly Vec3[] = []): () => void {
  const [before, hadModel] = [view.camera.pose, view.drawn.length > 0];
  const points = [...extremesOf(everything()), ...alsoShow.map((point) => new Vector3(...point))];
  const facing = rotationFacing(z, x);
  const empty = { target: new Vector3(...origin), rotation: facing, height: EMPTY_VIEW_HEIGHT };
  view.camera.glideTo(points.length > 0 ? view.camera.framing(points, facing, DRAWING_MARGIN) : empty);
  return () => view.camera.glideTo(hadModel ? before : poseShowing(everything(), before.rotation));
}

/** Brings a point to the middle of the view. */
export function centreOn(point: Vec3): void {
  view.camera.glideTo({ ...view.camera.pose, target: new Vector3(...point) });
}

/** The bounds of some of the model's entities, as their facets give them; `undefined` if there are none. */
export function boundsOfEntities(entities: readonly Entity[]): Box | undefined {
  const box = new Box3();
  for (const { kind, part, id } of entities) {
    for (const placed of model.partsNamed(part).flatMap((each) => view.placed(each.id) ?? [])) {
      box.union(kind === 'body' ? placed.box : entityBounds(placed, kind, placed.shape.indicesOf(kind, [id])));
    }
  }
  return box.isEmpty() ? undefined : { min: box.min.toArray(), max: box.max.toArray() };
}

export function isOnScreen(parts: readonly Placed[]): boolean {
  return extremesOf(parts).every((point) => {
    const { x, y } = point.applyMatrix4(view.camera.toClip);
    return Math.max(Math.abs(x), Math.abs(y)) < 1;
  });
}
