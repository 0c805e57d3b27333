import type { Vec2 } from '../math/vec2.ts';

export type SketchShape =
  | { readonly type: 'point'; readonly at: Vec2 }
  | { readonly type: 'line'; readonly from: Vec2; readonly to: Vec2 }
  | { readonly type: 'polyline'; readonly points: readonly Vec2[] }
  /** `radius` rounds every corner. */
  | { readonly type: 'polygon'; readonly points: readonly Vec2[]; readonly radius?: number }
  | { readonly type: 'rectangle'; readonly corner: Vec2; readonly size: Vec2; readonly radius?: number }
  | { readonly type: 'circle'; readonly center: Vec2; readonly radius: number }
  /** Counter-clockwise. */
  | { readonly type: 'arc'; readonly center: Vec2; readonly from: Vec2; readonly to: Vec2 }
  /** `degrees` turns its first radius from the x axis. */
  | { readonly type: 'ellipse'; readonly center: Vec2; readonly radii: Vec2; readonly degrees?: number }
  /** `from` and `to` are the centres of its round ends. */
  | { readonly type: 'slot'; readonly from: Vec2; readonly to: Vec2; readonly radius: number }
  | { readonly type: 'spline'; readonly points: readonly Vec2[]; readonly closed?: boolean };

/** A curve in a sketch's own plane. A construction curve guides others and makes no edge. */
export type SketchCurve = SketchShape & { readonly id?: string; readonly construction?: boolean };

/** What names a curve's edges: its own id, or failing that its place in the list. */
export const curveName = (curve: { readonly id?: string }, index: number): string => curve.id ?? `c${index}`;
