import type { Attachment } from 'svelte/attachments';
import { app } from '../../state/app.svelte.ts';
import type { Overlay } from '../drawing/stage.ts';
import { view } from '../view.svelte.ts';

/** Shows what `build` makes for as long as the calling component lives, and again when what it read changes. */
export function draw(build: () => Overlay | undefined): void {
  $effect(() => {
    void app.theme;
    const object = build();
    return object && view.stage.show(object);
  });
}

/** Moves an element into the layer over the canvas. It must not be at the top level of its component. */
export const overViewport: Attachment = (element) => {
  view.layer?.append(element);
  return () => element.remove();
};
