import type { Colour } from '../../../body/body.ts';
import { list, real, type EntityWriter, type Ref } from './entity-writer.ts';

/** The colours of one product's shape. */
export class Styles {
  readonly #out: EntityWriter;
  readonly #items: Ref[] = [];
  #waiting: { face: Ref; colour: Colour }[] = [];

  constructor(out: EntityWriter) {
    this.#out = out;
  }

  /** A face's colour overrides that of its solid or sheet, so it waits for that. */
  paintFace(face: Ref, colour: Colour | undefined): void {
    if (colour) this.#waiting.push({ face, colour });
  }

  /** Paints the solid or sheet that has just been written, and its faces. Returns it. */
  paintShape(shape: Ref, colour: Colour | undefined): Ref {
    const base = colour && this.#assign(shape, this.#surfaceStyle(colour));
    for (const { face, colour: own } of this.#waiting) this.#assign(face, this.#surfaceStyle(own), base);
    this.#waiting = [];
    return shape;
  }

  /** Returns the set. */
  paintCurves(set: Ref, colour: Colour | undefined): Ref {
    if (!colour) return set;
    const font = this.#out.share(`DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous')`);
    this.#assign(set, this.#out.share(`CURVE_STYLE('',${font},POSITIVE_LENGTH_MEASURE(0.1),${this.#colour(colour)})`));
    return set;
  }

  finish(context: Ref): void {
    if (!this.#items.length) return;
    this.#out.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',${list(this.#items)},${context})`);
  }

  #colour(colour: Colour): Ref {
    return this.#out.share(`COLOUR_RGB('',${colour.map(real)})`);
  }

  #surfaceStyle(colour: Colour): Ref {
    const out = this.#out;
    const fill = out.share(`FILL_AREA_STYLE('',(${out.share(`FILL_AREA_STYLE_COLOUR('',${this.#colour(colour)})`)}))`);
    const side = out.share(`SURFACE_SIDE_STYLE('',(${out.share(`SURFACE_STYLE_FILL_AREA(${fill})`)}))`);
    return out.share(`SURFACE_STYLE_USAGE(.BOTH.,${side})`);
  }

  #assign(item: Ref, style: Ref, overridden?: Ref): Ref {
    const values = `'color',(${this.#out.share(`PRESENTATION_STYLE_ASSIGNMENT((${style}))`)}),${item}`;
    const styled = this.#out.add(
      overridden ? `OVER_RIDING_STYLED_ITEM(${values},${overridden})` : `STYLED_ITEM(${values})`,
    );
    this.#items.push(styled);
    return styled;
  }
}
