import { SvelteSet } from 'svelte/reactivity';
import type { Plane } from 'three';
import type { Frame } from '../../src-kernel/math/frame.ts';
import type { Vec2 } from '../../src-kernel/math/vec2.ts';
import type { Vec3 } from '../../src-kernel/math/vec3.ts';
import type { PartView } from '../../src-main/session/views.ts';
import { app } from '../state/app.svelte.ts';
import { reportError } from '../state/messages.svelte.ts';
import { model } from '../state/model.svelte.ts';
import { session } from '../state/session.ts';
import { visibility } from '../state/visibility.svelte.ts';
import { Camera } from './camera.svelte.ts';
import type { Colour } from './drawing/palette.ts';
import { Stage } from './drawing/stage.ts';
import type { PickScene } from './picking/pick.ts';
import { place, type Placed } from './placed.ts';
import { ShapeStore } from './shapes/shape-store.svelte.ts';

/** A change to how some parts are drawn. */
export interface Restyling {
  /** Part ids; all parts if it is left out. */
  readonly parts?: ReadonlySet<string>;
  readonly colour?: Colour;
  /** 0 hides them. */
  readonly opacity?: number;
}

export interface PlaneEvent {
  /** In the frame's x and y. */
  readonly at: Vec2;
  readonly point: Vec3;
  /** The length that one pixel covers there, for snapping and hit tests. */
  readonly pixel: number;
  readonly source: MouseEvent;
}

/** Takes the left button and the pointer's moves, as points of a plane. */
export interface PlaneCapture {
  readonly frame: Frame;
  readonly cursor?: string;
  ondown?(event: PlaneEvent): void;
  onmove?(event: PlaneEvent): void;
  onup?(event: PlaneEvent): void;
  ondoubleclick?(event: PlaneEvent): void;
}

/** What the viewport shows. Tools change it through the components in `overlays/`. */
class View {
  readonly camera = new Camera();
  readonly stage = new Stage(this.camera);
  readonly shapes = new ShapeStore((key) => session.mesh(key), reportError);
  readonly restylings = new SvelteSet<Restyling>();
  /** The pieces of exploded parts, which are picked in place of those parts. */
  readonly explosions = new SvelteSet<readonly Placed[]>();
  capture: PlaneCapture | undefined = $state.raw();
  /** What is on its positive side is cut away. */
  section: Plane | undefined = $state.raw();
  showsGrid = $state(true);
  /** The element over the canvas that holds labels and handles. */
  layer: HTMLElement | undefined = $state.raw();

  /** The parts that should be on screen, and those that are: the old stay until the new have all arrived. */
  readonly wanted: readonly PartView[] = $derived(model.preview?.parts ?? model.parts);
  shown: readonly PartView[] = $state.raw([]);
  readonly isComplete: boolean = $derived(this.wanted.every(({ meshKey }) => this.shapes.isSettled(meshKey)));

  readonly drawn: readonly Placed[] = $derived(this.#placeVisible(this.shown));
  readonly #drawnByLineage = $derived(Map.groupBy(this.drawn, ({ part }) => part.lineage));
  readonly #pieces = $derived(Map.groupBy([...this.explosions].flat(), ({ part }) => part.id));
  /** Picks are made on the model without the preview, since that is what a step refers to. */
  readonly pickScene: PickScene = $derived({
    parts: this.#placeVisible(model.parts).flatMap(
      (placed) => this.#pieces.get(placed.part.id) ?? (this.styleOf(placed.part).opacity === 0 ? [] : [placed]),
    ),
    camera: this.camera,
    section: this.section,
  });

  /** A part of the model, if its shape has arrived. */
  placed(id: string): Placed | undefined {
    const part = model.part(id);
    const shape = part && this.shapes.get(part.meshKey);
    return part && shape && place(part, shape);
  }

  /** What stands for a part on screen: itself, its exploded pieces, or what the preview has made of it. */
  standIns(part: PartView): readonly Placed[] {
    const kin = this.#drawnByLineage.get(part.lineage) ?? [];
    const itself = kin.filter((placed) => placed.part.id === part.id);
    return this.#pieces.get(part.id) ?? (itself.length > 0 ? itself : kin);
  }

  styleOf(part: PartView): Restyling {
    let style: Restyling = {};
    for (const { parts, colour, opacity } of this.restylings) {
      if (!parts || parts.has(part.id)) style = { colour: colour ?? style.colour, opacity: opacity ?? style.opacity };
    }
    return style;
  }

  /** The keys of all the meshes that are needed now or would be if the tool were closed. */
  neededKeys(): Set<string> {
    return new Set([this.wanted, model.parts, this.shown, app.document.parts].flat().map(({ meshKey }) => meshKey));
  }

  #placeVisible(parts: readonly PartView[]): Placed[] {
    return parts.flatMap((part) => {
      const shape = visibility.isHidden(part) ? undefined : this.shapes.get(part.meshKey);
      return shape ? [place(part, shape)] : [];
    });
  }
}

export const view = new View();
