/**
 * A complex entity lists each supertype's attributes apart, in alphabetical order. Putting them back in order of
 * inheritance lets one reader serve both spellings.
 */
import type { Typed, Value } from './values.ts';

const ITEM = 'REPRESENTATION_ITEM';

const under = (supertypes: string[], ...types: string[]): [string, string[]][] =>
  types.map((type) => [type, [...supertypes, type]]);

/** Each type with the supertypes that give it attributes. The first that an entity has becomes its type. */
const LINEAGES: [string, string[]][] = [
  ...under(
    [ITEM, 'B_SPLINE_CURVE'],
    'B_SPLINE_CURVE_WITH_KNOTS',
    'BEZIER_CURVE',
    'UNIFORM_CURVE',
    'QUASI_UNIFORM_CURVE',
  ),
  ...under([ITEM, 'B_SPLINE_SURFACE'], 'B_SPLINE_SURFACE_WITH_KNOTS', 'BEZIER_SURFACE'),
  ...under([ITEM, 'B_SPLINE_SURFACE'], 'UNIFORM_SURFACE', 'QUASI_UNIFORM_SURFACE'),
  ...under([ITEM], 'B_SPLINE_CURVE', 'B_SPLINE_SURFACE', 'SURFACE_CURVE', 'PCURVE', 'COMPOSITE_CURVE', 'TRIMMED_CURVE'),
  ...under([ITEM, 'MANIFOLD_SOLID_BREP'], 'BREP_WITH_VOIDS'),
  ...under([ITEM], 'MANIFOLD_SOLID_BREP', 'MAPPED_ITEM'),
  ...under([ITEM, 'FACE'], 'FACE_SURFACE'),
  ...under([ITEM, 'EDGE'], 'EDGE_CURVE'),
  ...under([ITEM], 'VERTEX_POINT', 'POLY_LOOP'),
  ['EDGE_LOOP', [ITEM, 'PATH']],
  ...under([ITEM, 'STYLED_ITEM'], 'OVER_RIDING_STYLED_ITEM'),
  ...under([ITEM], 'STYLED_ITEM'),
  ...under(['REPRESENTATION_RELATIONSHIP'], 'REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION'),
  ['SHAPE_REPRESENTATION_RELATIONSHIP', ['REPRESENTATION_RELATIONSHIP']],
  ['DRAUGHTING_MODEL', ['REPRESENTATION']],
  ['SHAPE_REPRESENTATION', ['REPRESENTATION']],
  ['NEXT_ASSEMBLY_USAGE_OCCURRENCE', ['PRODUCT_DEFINITION_RELATIONSHIP']],
  ['DOCUMENT_FILE', ['DOCUMENT']],
  ...under(['NAMED_UNIT'], 'SI_UNIT', 'CONVERSION_BASED_UNIT'),
  ...under([], 'MEASURE_WITH_UNIT', 'PRODUCT_DEFINITION', 'REPRESENTATION_CONTEXT'),
];

const RANKS = new Map(LINEAGES.map(([type], rank) => [type, rank]));

export function flatten(parts: readonly Typed[]): { type: string; values: Value[] } {
  let rank = Infinity;
  for (const { type } of parts) rank = Math.min(rank, RANKS.get(type) ?? Infinity);
  if (rank === Infinity) return { type: parts[0]?.type ?? 'complex', values: [] };
  const [type, lineage] = LINEAGES[rank];
  const values: Value[] = [];
  for (const supertype of lineage) {
    for (const value of parts.find((part) => part.type === supertype)?.values ?? [null]) values.push(value);
  }
  return { type, values };
}
