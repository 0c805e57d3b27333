/** A body's topology in plain data, for people to look at. */
import type { Body } from '../body/body.ts';
import { memoize } from '../math/memo.ts';
import { type Complex, type Entity, eulerCounts, type EulerCounts, INFINITE_REGION } from './complex.ts';
import { complexOf } from './from-body.ts';
import { adjacent, type EntityKind } from './queries.ts';
import { pFacesOfRegion, volumeWithin } from './structure/enclosure.ts';
import { edgeOfEnd, isWire, radialCycle, regionOf, sidesOf } from './structure/navigation.ts';
import { pVerticesOf } from './structure/p-vertices.ts';
import { isSolid } from './structure/shells.ts';
import { NONE } from './structure/table.ts';

export interface RegionSurvey {
  readonly region: number;
  readonly solid: boolean;
  readonly volume: number;
  readonly faces: readonly string[];
  readonly edges: readonly string[];
  /** One or two faces that together bound no other region. */
  readonly namedBy: readonly string[];
}

export interface Survey {
  /** They include the seams. */
  readonly euler: EulerCounts;
  readonly seams: { readonly vertices: number; readonly edges: number };
  readonly regions: readonly RegionSurvey[];
  /** The faces and edges that belong to no cell. */
  readonly loose: { readonly faces: readonly string[]; readonly edges: readonly string[] };
  readonly nonManifold: { readonly edges: readonly string[]; readonly vertices: readonly string[] };
}

type Visible = 'face' | 'edge' | 'vertex';

/** Adjacent entities of one kind: how many, and the faces, edges or vertices that show them. */
export interface Neighbours {
  readonly count: number;
  readonly shownAs: Visible;
  readonly ids: readonly string[];
}

/** Nothing here changes it, so it is shared. */
const structureOf = memoize((body: Body) => complexOf(body));

function idsOf(c: Complex, kind: Visible, handles: readonly number[]): string[] {
  const shapes: readonly Entity[] = { face: c.faceShapes, edge: c.edgeShapes, vertex: c.vertexShapes }[kind];
  const seams: ReadonlySet<Entity> = c.seams;
  return [...new Set(handles)].flatMap((handle) => (seams.has(shapes[handle]) ? [] : [shapes[handle].id]));
}

export function surveyOf(body: Body): Survey {
  const c = structureOf(body);
  // In the order of their first walls, back before front, as `compartmentsOf` numbers them.
  const sides = body.faces.map((face) => sidesOf(c, c.handleOf(face)).map((side) => regionOf(c, side)));
  const ordered = new Set([...sides.map(([, back]) => back), ...sides.map(([front]) => front)]);
  const regions = [...ordered].filter((region) => region !== INFINITE_REGION);
  const isLoose = (kind: Visible, handle: number): boolean =>
    !adjacent(c, kind, handle, 'region').some((region) => isSolid(c, region));
  const looseFaces = c.faces.all().filter((face) => isLoose('face', face));
  const looseWires = c.edges.all().filter((edge) => isWire(c, edge) && isLoose('edge', edge));
  return {
    euler: eulerCounts(c),
    seams: { vertices: c.vertices.count - body.vertices.length, edges: c.edges.count - body.edges.length },
    regions: regions.map((region) => surveyRegion(c, region)),
    loose: {
      faces: idsOf(c, 'face', looseFaces),
      edges: idsOf(c, 'edge', [...looseFaces.flatMap((face) => adjacent(c, 'face', face, 'edge')), ...looseWires]),
    },
    nonManifold: {
      edges: idsOf(
        c,
        'edge',
        c.edges.all().filter((edge) => radialCycle(c, edge).length > 2),
      ),
      vertices: idsOf(
        c,
        'vertex',
        c.vertices.all().filter((vertex) => isNonManifold(c, vertex)),
      ),
    },
  };
}

/** Several fans or wires meet there, other than two wires that make one line. */
function isNonManifold(c: Complex, vertex: number): boolean {
  const parents = pVerticesOf(c, vertex).map((pVertex) => c.pVertices.parent[pVertex]);
  return parents.length > (parents.every((parent) => parent > NONE && isWire(c, edgeOfEnd(parent))) ? 2 : 1);
}

function surveyRegion(c: Complex, region: number): RegionSurvey {
  const faces = adjacent(c, 'region', region, 'face');
  const beyond = (face: number): number | undefined =>
    adjacent(c, 'face', face, 'region').find((other) => other !== region);
  const second = faces.find((face) => beyond(face) !== beyond(faces[0]));
  return {
    region,
    solid: isSolid(c, region),
    volume: volumeWithin(c, pFacesOfRegion(c, region)),
    faces: idsOf(c, 'face', faces),
    edges: idsOf(c, 'edge', adjacent(c, 'region', region, 'edge')),
    namedBy: idsOf(c, 'face', [faces[0], second ?? faces[0]]),
  };
}

/** What is adjacent to any of the entities. The infinite region is not counted. */
export function neighboursOf(body: Body, entities: readonly Entity[]): Record<EntityKind, Neighbours> {
  const c = structureOf(body);
  const kindOf = (entity: Entity): Visible => ('surface' in entity ? 'face' : 'curve' in entity ? 'edge' : 'vertex');
  const reach = (to: EntityKind): number[] => [
    ...new Set(entities.flatMap((entity) => adjacent(c, kindOf(entity), c.handleOf(entity), to))),
  ];
  const itself = (kind: Visible): Neighbours => {
    const ids = idsOf(c, kind, reach(kind));
    return { count: ids.length, shownAs: kind, ids };
  };
  const through = (kind: EntityKind, shownAs: Visible, handles = reach(kind)): Neighbours => ({
    count: handles.length,
    shownAs,
    ids: idsOf(
      c,
      shownAs,
      handles.flatMap((handle) => adjacent(c, kind, handle, shownAs)),
    ),
  });
  return {
    vertex: itself('vertex'),
    edge: itself('edge'),
    loop: through('loop', 'edge'),
    face: itself('face'),
    shell: through('shell', 'face'),
    region: through(
      'region',
      'face',
      reach('region').filter((region) => region !== INFINITE_REGION),
    ),
  };
}
