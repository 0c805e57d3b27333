/** The curves that constraints can move, and the points that they are moved by. All of `drawing/` is plain 2D. */
import { cross2, distance2, leftOf, normalize2, sub2, type Vec2 } from '../../math/vec2.ts';
import type { SketchCurve } from '../curves.ts';

export type NamedCurve = SketchCurve & { readonly id: string };

/** The other curves of a sketch are rigid, and stay as they are written. */
export type Figure = Extract<NamedCurve, { type: 'point' | 'line' | 'circle' | 'arc' | 'spline' }>;

/** Every sketch has these, and nothing moves them. */
export const DATUMS: readonly Figure[] = [
  { id: 'origin', type: 'point', at: [0, 0], construction: true },
  { id: 'x-axis', type: 'line', from: [0, 0], to: [1, 0], construction: true },
  { id: 'y-axis', type: 'line', from: [0, 0], to: [0, 1], construction: true },
];

export function isFigure(curve: NamedCurve): curve is Figure {
  return ['point', 'line', 'circle', 'arc', 'spline'].includes(curve.type);
}

/** A reference is a curve's id, or `id:part` for one of its points. */
export const curveOf = (reference: string): string => reference.split(':')[0];

/** A figure's points, by their references. A lone point's reference is its id. */
export function handlesOf(figure: Figure): [reference: string, at: Vec2][] {
  const { id } = figure;
  switch (figure.type) {
    case 'point':
      return [[id, figure.at]];
    case 'line':
      return [
        [`${id}:from`, figure.from],
        [`${id}:to`, figure.to],
      ];
    case 'circle':
      return [[`${id}:center`, figure.center]];
    case 'arc':
      return [
        [`${id}:from`, figure.from],
        [`${id}:to`, figure.to],
        [`${id}:center`, figure.center],
      ];
    case 'spline':
      return figure.points.map((at, i) => [`${id}:${i}`, at]);
  }
}

/** The figure with its points, in the order of `handlesOf`, in new places. */
export function withHandles(figure: Figure, places: readonly Vec2[]): Figure {
  switch (figure.type) {
    case 'point':
      return { ...figure, at: places[0] };
    case 'line':
      return { ...figure, from: places[0], to: places[1] };
    case 'circle':
      return { ...figure, center: places[0] };
    case 'arc':
      return { ...figure, from: places[0], to: places[1], center: places[2] };
    case 'spline':
      return { ...figure, points: places };
  }
}

/** Finds figures and their points by reference. */
export class Figures {
  readonly all: readonly Figure[];
  readonly handles: ReadonlyMap<string, Vec2>;
  readonly #byId: ReadonlyMap<string, Figure>;

  constructor(curves: readonly NamedCurve[]) {
    this.all = [...DATUMS, ...curves.filter(isFigure)];
    this.handles = new Map(this.all.flatMap(handlesOf));
    this.#byId = new Map(this.all.map((figure) => [figure.id, figure]));
  }

  figure(id: string): Figure | undefined {
    return this.#byId.get(id);
  }

  /** Circles and arcs are both round. Nothing for a reference to what is not there. */
  kindOf(reference: string): 'point' | 'line' | 'round' | 'spline' | undefined {
    const type = this.handles.has(reference) ? 'point' : this.figure(reference)?.type;
    return type === 'circle' || type === 'arc' ? 'round' : type;
  }

  at(reference: string): Vec2 {
    return this.handles.get(reference) ?? [NaN, NaN];
  }

  radius(id: string): number {
    const figure = this.figure(id);
    if (figure?.type === 'circle') return figure.radius;
    return distance2(this.at(`${id}:from`), this.at(`${id}:center`));
  }

  /** The sine of the angle at which two lines or round curves meet in a point. */
  kink(a: string, b: string, at: Vec2): number {
    const heading = (id: string): Vec2 =>
      normalize2(this.kindOf(id) === 'line' ? this.run(id) : leftOf(sub2(at, this.at(`${id}:center`))));
    return Math.abs(cross2(heading(a), heading(b)));
  }

  /** From a line's start to its end. */
  run(id: string): Vec2 {
    return sub2(this.at(`${id}:to`), this.at(`${id}:from`));
  }
}
