import type { Colour } from '../../../body/body.ts';
import { list, real, type EntityWriter, type Ref } from './entity-writer.ts';

/** The colours of one product's shape. */
export class Styles {
  readonly #out: EntityWriter;
  readonly #items: Ref[] = [];

  constructor(out: EntityWriter) {
    this.#out = out;
  }

  paintSurface(item: Ref, colour: Colour | undefined): void {
    if (!colour) return;
    const out = this.#out;
    const fill = out.share(`FILL_AREA_STYLE('',(${out.share(`FILL_AREA_STYLE_COLOUR('',${this.#colour(colour)})`)}))`);
    const side = out.share(`SURFACE_SIDE_STYLE('',(${out.share(`SURFACE_STYLE_FILL_AREA(${fill})`)}))`);
    this.#assign(item, out.share(`SURFACE_STYLE_USAGE(.BOTH.,${side})`));
  }

  paintCurves(item: Ref, colour: Colour | undefined): void {
    if (!colour) return;
    const font = this.#out.share(`DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous')`);
    this.#assign(item, this.#out.share(`CURVE_STYLE('',${font},POSITIVE_LENGTH_MEASURE(0.1),${this.#colour(colour)})`));
  }

  finish(context: Ref): void {
    if (!this.#items.length) return;
    this.#out.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',${list(this.#items)},${context})`);
  }

  #colour(colour: Colour): Ref {
    return this.#out.share(`COLOUR_RGB('',${colour.map(real)})`);
  }

  #assign(item: Ref, style: Ref): void {
    this.#items.push(
      this.#out.add(`STYLED_ITEM('color',(${this.#out.share(`PRESENTATION_STYLE_ASSIGNMENT((${style}))`)}),${item})`),
    );
  }
}
