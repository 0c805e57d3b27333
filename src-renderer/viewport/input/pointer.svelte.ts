/** The left button selects. The right button orbits, the middle one pans, and the wheel zooms to the cursor. */
import { Plane, Vector3 } from 'three';
import { toLocal } from '../../../src-kernel/math/frame.ts';
import { distance2, sub2, type Vec2 } from '../../../src-kernel/math/vec2.ts';
import { bodyEntity, keyOf, type Entity } from '../../state/entity.ts';
import { selection } from '../../state/selection.svelte.ts';
import { pickInBox } from '../picking/box-selection.ts';
import { pickAt, surfacePointAt } from '../picking/pick.ts';
import { view, type PlaneEvent } from '../view.svelte.ts';

const CLICK_PIXELS = 4;
const ZOOM_PER_WHEEL_PIXEL = 0.0016;

interface Gesture {
  readonly kind: 'select' | 'orbit' | 'pan' | 'plane';
  readonly start: Vec2;
  /** The point of the model that was under the cursor. */
  readonly grabbed: Vector3 | undefined;
  last: Vec2;
  moved: boolean;
}

export class Pointer {
  /** The corners of the box that is being dragged. */
  box: readonly [Vec2, Vec2] | undefined = $state.raw();
  moving: 'orbit' | 'pan' | undefined = $state();
  #gesture: Gesture | undefined;
  /** What was just clicked is not highlighted again until the pointer has left it, so that the click's effect shows. */
  #clicked: string | undefined;
  readonly #showMenu: (event: MouseEvent) => void;

  constructor(showMenu: (event: MouseEvent) => void) {
    this.#showMenu = showMenu;
  }

  down(event: PointerEvent): void {
    if (this.#gesture) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    const [start, kind] = [cursorOf(event), kindOf(event)];
    const grabbed = kind === 'orbit' || kind === 'pan' ? surfaceUnder(start) : undefined;
    this.#gesture = { kind, start, grabbed, last: start, moved: false };
    if (kind === 'plane') onPlane(event, view.capture?.ondown);
  }

  move(event: PointerEvent): void {
    const [gesture, cursor] = [this.#gesture, cursorOf(event)];
    if (view.capture && (!gesture || gesture.kind === 'plane')) return onPlane(event, view.capture.onmove);
    if (!gesture) return this.#hoverAt(cursor);
    gesture.moved ||= distance2(cursor, gesture.start) > CLICK_PIXELS;
    if (!gesture.moved || gesture.kind === 'plane') return;
    hover(undefined);
    const drag = sub2(cursor, gesture.last);
    gesture.last = cursor;
    if (gesture.kind === 'select') this.box = [gesture.start, cursor];
    else this.moving = gesture.kind;
    if (gesture.kind === 'pan') view.camera.pan(drag, gesture.grabbed);
    if (gesture.kind === 'orbit') view.camera.orbit(drag, gesture.grabbed ?? defaultPivot());
  }

  up(event: PointerEvent): void {
    const gesture = this.#gesture;
    this.cancel();
    if (!gesture) return;
    if (gesture.kind === 'plane') return onPlane(event, view.capture?.onup);
    const cursor = cursorOf(event);
    if (gesture.kind === 'select') {
      const picked = gesture.moved ? entitiesIn(gesture.start, cursor) : [entityAt(cursor) ?? []].flat();
      selection.pick(picked, extendsSelection(event));
      this.#clicked = picked[0] && keyOf(picked[0]);
      hover(undefined);
    } else if (!gesture.moved && event.button === 2 && !view.capture) {
      if (!selection.target) selectForMenu(entityAt(cursor));
      this.#showMenu(event);
    }
  }

  cancel(): void {
    this.#gesture = this.box = this.moving = undefined;
  }

  /** Selects the whole body. */
  doubleClick(event: MouseEvent): void {
    if (view.capture) return onPlane(event, view.capture.ondoubleclick);
    const entity = entityAt(cursorOf(event));
    if (entity && !selection.target) selection.pick([bodyEntity(entity.part)], extendsSelection(event));
  }

  wheel(event: WheelEvent): void {
    event.preventDefault();
    const cursor = cursorOf(event);
    // A pinch comes as small turns of the wheel with Control held.
    const pixels =
      event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey && Math.abs(event.deltaY) < 50 ? 6 : 1);
    const fixed = surfaceUnder(cursor) ?? view.camera.pointAtTargetDepth(cursor);
    view.camera.zoom(Math.exp(pixels * ZOOM_PER_WHEEL_PIXEL), fixed);
  }

  #hoverAt(cursor: Vec2): void {
    const entity = entityAt(cursor);
    if (entity && keyOf(entity) === this.#clicked) return;
    this.#clicked = undefined;
    hover(entity);
  }
}

function kindOf({ button, altKey, shiftKey, ctrlKey }: PointerEvent): Gesture['kind'] {
  if (button === 0 && !altKey) return view.capture ? 'plane' : 'select';
  return button === 1 || shiftKey || ctrlKey ? 'pan' : 'orbit';
}

const extendsSelection = (event: MouseEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;

function cursorOf({ clientX, clientY, currentTarget }: MouseEvent): Vec2 {
  const { left, top } = (currentTarget as Element).getBoundingClientRect();
  return [clientX - left, clientY - top];
}

function surfaceUnder(cursor: Vec2): Vector3 | undefined {
  return surfacePointAt({ ...view.pickScene, parts: view.drawn }, cursor);
}

/** The model's middle while that is in sight, and otherwise the view's. */
export function defaultPivot(): Vector3 {
  const { scenery, toClip, pose } = view.camera;
  const { x, y } = scenery.center.clone().applyMatrix4(toClip);
  return Math.max(Math.abs(x), Math.abs(y)) < 1 ? scenery.center : pose.target;
}

function entityAt(cursor: Vec2): Entity | undefined {
  const entity = pickAt(view.pickScene, cursor, selection.kinds);
  return entity && selection.accepts(entity) ? entity : undefined;
}

function entitiesIn(from: Vec2, to: Vec2): Entity[] {
  const anything = !selection.target && selection.filter === 'any';
  return pickInBox(view.pickScene, from, to, anything ? 'body' : selection.kinds[0]);
}

/** Moving within one entity changes nothing, so it draws nothing. */
function hover(entity: Entity | undefined): void {
  const { hovered } = selection;
  if ((entity && keyOf(entity)) !== (hovered && keyOf(hovered)) || entity?.piece !== hovered?.piece)
    selection.hovered = entity;
}

/** A right click on what is not selected selects it first. */
function selectForMenu(entity: Entity | undefined): void {
  const covers = (other: Entity): boolean =>
    other.part === entity?.part && (other.kind === 'body' || other.id === entity.id);
  if (entity && !selection.entities.some(covers)) selection.pick([entity]);
}

function onPlane(source: MouseEvent, handle: ((event: PlaneEvent) => void) | undefined): void {
  const frame = view.capture?.frame;
  if (!frame || !handle) return;
  const plane = new Plane().setFromNormalAndCoplanarPoint(new Vector3(...frame.z), new Vector3(...frame.origin));
  const ray = view.camera.ray(cursorOf(source));
  // The plane may lie behind the near plane of an orthographic view, so the ray counts as a whole line.
  const along = -plane.distanceToPoint(ray.origin) / plane.normal.dot(ray.direction);
  if (!Number.isFinite(along) || (view.camera.perspective && along < 0)) return;
  const point = ray.at(along, new Vector3());
  const [x, y] = toLocal(frame, point.toArray());
  handle({ at: [x, y], point: point.toArray(), pixel: view.camera.pixelSize(point), source });
}
