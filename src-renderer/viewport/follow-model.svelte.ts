/** The effects that keep the stage and the camera in step with the model. */
import { untrack } from 'svelte';
import { devicePixelRatio } from 'svelte/reactivity/window';
import { Box3, Sphere, Vector3, Vector4 } from 'three';
import { isLost } from '../kit/entity-names.ts';
import { app } from '../state/app.svelte.ts';
import { model } from '../state/model.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { unitLength } from '../state/units.ts';
import { setSection } from './drawing/materials.ts';
import { resolveColour } from './drawing/palette.ts';
import type { PartLook } from './drawing/parts-layer.ts';
import { sectionCaps } from './drawing/section-caps.ts';
import { fitView, isOnScreen, poseShowing } from './looking.ts';
import { draw } from './overlays/draw.svelte.ts';
import { boundsOf, type Placed } from './placed.ts';
import { HOME_DIRECTION, rotationFacing, type Pose } from './pose.ts';
import { view } from './view.svelte.ts';

export function followModel(): void {
  showWhenReady();
  keepInFrame();
  const looks = $derived.by(() => {
    void app.theme;
    return view.drawn.map(lookOf).filter(({ opacity }) => opacity > 0);
  });
  $effect(() => view.stage.showParts(looks));
  $effect(() => {
    const plane = view.section;
    setSection(plane && new Vector4(...plane.normal, plane.constant));
  });
  draw(() => {
    const [plane, cut] = [view.section, looks];
    return plane && (() => sectionCaps(cut, plane));
  });
  $effect(() => {
    view.camera.perspective = app.settings.projection === 'perspective';
  });
  $effect(() => {
    const bounds = boundsOf(view.drawn);
    view.camera.scenery = bounds.isEmpty() ? new Sphere(new Vector3(), 1) : bounds.getBoundingSphere(new Sphere());
  });
  $effect(() => {
    void [view.camera.lens, devicePixelRatio.current];
    view.stage.gridUnit = view.showsGrid && !view.capture ? unitLength() : undefined;
    view.stage.redraw();
  });
  $effect(() => {
    view.stage.sparing = app.document.loading || (!view.isComplete && view.shown === view.wanted);
  });
  $effect(dropStaleSelection);
}

function lookOf(placed: Placed): PartLook {
  const { colour, opacity = 1 } = view.styleOf(placed.part);
  const own = resolveColour(placed.part.colour ?? (placed.shape.isSheet ? 'sheet' : 'body'));
  const isHighlight = colour === 'selected' || colour === 'hovered';
  const drawn = colour ? own.clone().lerp(resolveColour(colour), isHighlight ? 0.7 : 1) : own;
  return { placed, colour: drawn, tinted: colour !== undefined, opacity };
}

/** New parts appear as they arrive, but a part is replaced only when all that replaces it can be drawn. */
function showWhenReady(): void {
  let documentId = '';
  $effect(() => view.shapes.want(view.neededKeys()));
  $effect(() => {
    const keys = new Set(view.wanted.map(({ meshKey }) => meshKey));
    const onlyAdds = untrack(() => view.shown).every(({ meshKey }) => keys.has(meshKey));
    if (view.isComplete || onlyAdds || documentId !== app.documentId) view.shown = view.wanted;
    documentId = app.documentId;
  });
}

/** Frames a model that has just appeared, or has just outgrown the view. */
function keepInFrame(): void {
  let documentId = '';
  let before = new Box3();
  /** The last pose that was chosen here: while it stands, the user has not taken the camera over. */
  let chosen: Pose | undefined;
  $effect(() => {
    const { drawn, camera } = view;
    const isNew = documentId !== app.documentId;
    const isArriving = app.document.loading || !view.isComplete;
    const isPreview = model.preview !== undefined || model.earlier !== undefined;
    documentId = app.documentId;
    untrack(() => {
      if (view.capture || (view.shown.length > 0 && drawn.length === 0 && !isNew)) return;
      const bounds = boundsOf(drawn);
      if (isNew || (before.isEmpty() && !bounds.isEmpty()) || chosen === camera.pose) {
        const pose = poseShowing(drawn, isNew ? rotationFacing(HOME_DIRECTION) : camera.pose.rotation);
        camera.jumpTo(pose);
        chosen = isArriving ? pose : undefined;
      } else if (isPreview) return;
      else if (hasOutgrown(before, bounds) && !isOnScreen(drawn)) fitView();
      before = bounds;
    });
  });
}

function hasOutgrown(before: Box3, after: Box3): boolean {
  return (
    !after.isEmpty() &&
    !before
      .clone()
      .expandByScalar(0.05 * before.min.distanceTo(before.max))
      .containsBox(after)
  );
}

function dropStaleSelection(): void {
  void [model.parts, view.isComplete];
  untrack(() => {
    const kept = selection.entities.filter((entity) => !isLost(entity));
    if (kept.length < selection.entities.length) selection.entities = kept;
  });
}
