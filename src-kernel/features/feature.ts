import type { Face } from '../body/body.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { PseudoPolyhedron } from './polyhedra/pseudo-polyhedron.ts';
import type { SkinFace } from './survey/skin.ts';
import type { Tool } from './tools/tool.ts';

type Section = 'triangular' | 'rectangular' | 'hexagonal' | 'obround';

export type FeatureType =
  | `${Section}-passage`
  | `${Section}-pocket`
  | 'passage'
  | 'pocket'
  | 'triangular-through-slot'
  | 'rectangular-through-slot'
  | 'rectangular-blind-slot'
  | 'through-slot'
  | 'blind-slot'
  | 'rectangular-through-step'
  | 'slanted-through-step'
  | 'two-sided-through-step'
  | 'triangular-blind-step'
  | 'rectangular-blind-step'
  | 'step'
  | 'contour'
  | 'through-hole'
  | 'blind-hole'
  | 'counterbored-hole'
  | 'countersunk-hole'
  | 'stepped-hole'
  | 'tapered-hole'
  | 'cylindrical-boss'
  | 'turned-step'
  | 'turned-groove'
  | 'chamfer'
  | 'bevel'
  | 'fillet'
  | 'void'
  | 'depression'
  | 'protrusion';

/** Millimetres, and degrees for angles. */
export interface Dimensions {
  readonly diameter?: number;
  readonly radius?: number;
  readonly acrossFlats?: number;
  readonly length?: number;
  readonly width?: number;
  readonly depth?: number;
  readonly height?: number;
  readonly cornerRadius?: number;
  readonly counterboreDiameter?: number;
  readonly counterboreDepth?: number;
  readonly countersinkDiameter?: number;
  readonly countersinkAngle?: number;
}

export interface Feature {
  readonly type: FeatureType;
  /** -1 where it removes material, and 1 where it adds some. */
  readonly sign: 1 | -1;
  /** The part's faces that it made. */
  readonly faces: readonly Face[];
  /** What it alone would take from the stock, or add: where two cross, both count what they share. */
  readonly volume: number;
  readonly dimensions: Dimensions;
  /** The lines along which its length, width and depth are measured. */
  readonly axes?: Readonly<Record<'length' | 'width' | 'depth', Vec3>>;
  /** Unit vectors along which a tool can come in from outside and reach all its faces. */
  readonly directions: readonly Vec3[];
  /** Its volume in facets, for display. */
  readonly shape: readonly PseudoPolyhedron[];
  /** What makes it again; nothing where its shape is not one of prisms and turned solids. */
  readonly tools: readonly Tool[];
  /** Of a fillet, or a chamfer that is not across the whole stock: a point on each sharp edge that it replaces. */
  readonly edges?: readonly Vec3[];
}

/** A feature as a recogniser finds it, before it is measured. */
export interface Finding {
  readonly type: FeatureType;
  readonly sign: 1 | -1;
  /** Of a pocket or step that has no tool, the floor comes first. */
  readonly faces: readonly SkinFace[];
  readonly tools: readonly Tool[];
  readonly dimensions: Dimensions;
  /** Where the recogniser has it in closed form. */
  readonly volume?: number;
  readonly edges?: readonly Vec3[];
}
