import type { Colour } from '../../../body/body.ts';
import { KernelError } from '../../../math/error.ts';
import { clamp } from '../../../math/scalar.ts';
import { LimitExceeded } from '../limits.ts';
import type { Entity } from '../syntax/entity.ts';
import type { StepFile } from '../syntax/step-file.ts';

const PREDEFINED = new Map<string, Colour>([
  ['black', [0, 0, 0]],
  ['red', [1, 0, 0]],
  ['green', [0, 1, 0]],
  ['blue', [0, 0, 1]],
  ['yellow', [1, 1, 0]],
  ['magenta', [1, 0, 1]],
  ['cyan', [0, 1, 1]],
  ['white', [1, 1, 1]],
]);

/** For each entity on the way from a style to its colour, the attribute that leads on. */
const LEADS_ON = new Map([
  ['PRESENTATION_STYLE_ASSIGNMENT', 0],
  ['PRESENTATION_STYLE_BY_CONTEXT', 0],
  ['SURFACE_STYLE_USAGE', 1],
  ['SURFACE_SIDE_STYLE', 1],
  ['SURFACE_STYLE_FILL_AREA', 0],
  ['SURFACE_STYLE_RENDERING', 1],
  ['SURFACE_STYLE_RENDERING_WITH_PROPERTIES', 1],
  ['FILL_AREA_STYLE', 1],
  ['FILL_AREA_STYLE_COLOUR', 1],
  ['CURVE_STYLE', 3],
]);
const LONGEST_WAY = 8;

/** The colours of faces, solids, representations and single instances, by entity number. */
export class Colours {
  readonly #file: StepFile;
  readonly #styles = new Map<number, number>();
  readonly #instanceStyles = new Map<number, number>();
  readonly #known = new Map<number, Colour | undefined>();

  constructor(file: StepFile) {
    this.#file = file;
    for (const type of ['STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM', 'CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM']) {
      for (const styled of file.all(type)) forgiving(() => this.#note(styled));
    }
  }

  /** A curve's colour counts only for what has no faces. */
  of(id: number, hasFaces = true): Colour | undefined {
    return this.#resolve(this.#styles.get(id), hasFaces);
  }

  /** The colour given to one use of a component, by the usage or by what places it. */
  ofInstance(id: number): Colour | undefined {
    return this.#resolve(this.#instanceStyles.get(id), true);
  }

  #note(styled: Entity): void {
    if (!styled.isReference(2)) return;
    if (styled.length <= 4) return void this.#styles.set(styled.reference(2), styled.id);
    // A colour for one face of one instance, or for an instance deep in one subassembly, would part shared shapes.
    const contexts = styled.list(4);
    if (contexts.length === 1 && !styled.entity(2).type.includes('FACE'))
      this.#instanceStyles.set(contexts.reference(0), styled.id);
  }

  #resolve(styled: number | undefined, hasFaces: boolean): Colour | undefined {
    if (styled === undefined) return undefined;
    return forgiving(() => {
      const styles = this.#file.find(styled)!;
      if (!hasFaces) return this.#search(styles, 1, 0, new Map(), true);
      return this.#search(styles, 1, 0, this.#known, false);
    });
  }

  #search(
    owner: Entity,
    i: number,
    depth: number,
    known: Map<number, Colour | undefined>,
    takesCurves: boolean,
  ): Colour | undefined {
    const [holder, places] = Array.isArray(owner.values[i])
      ? [owner.list(i), [...owner.list(i).values.keys()]]
      : [owner, [i]];
    for (const k of places) {
      if (!holder.isReference(k) || depth > LONGEST_WAY) continue;
      const id = holder.reference(k);
      if (!known.has(id)) {
        known.set(id, undefined);
        const entity = holder.entity(k);
        const next = entity.type === 'CURVE_STYLE' && !takesCurves ? undefined : LEADS_ON.get(entity.type);
        known.set(
          id,
          next === undefined ? readColour(entity) : this.#search(entity, next, depth + 1, known, takesCurves),
        );
      }
      const colour = known.get(id);
      if (colour) return colour;
    }
    return undefined;
  }
}

function readColour(entity: Entity): Colour | undefined {
  if (entity.type === 'DRAUGHTING_PRE_DEFINED_COLOUR') return PREDEFINED.get(entity.text(0).toLowerCase());
  if (entity.type !== 'COLOUR_RGB') return undefined;
  const [red, green, blue] = [1, 2, 3].map((i) => clamp(entity.number(i), 0, 1));
  return [red, green, blue];
}

/** A broken style costs a colour, and not the shape. */
function forgiving<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof KernelError && !(error instanceof LimitExceeded)) return undefined;
    throw error;
  }
}
