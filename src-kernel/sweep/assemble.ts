import { Body, type Edge, type Face, type Vertex } from '../body/body.ts';
import { interiorPoint } from '../body/face-contains.ts';
import type { Complex, Entity } from '../complex/complex.ts';
import { Assembly, fillBeside } from '../complex/from-body.ts';
import { adjacent } from '../complex/queries.ts';
import { regionOf, sidesOf } from '../complex/structure/navigation.ts';
import { flood } from '../complex/structure/race.ts';
import { setSolid } from '../complex/structure/shells.ts';
import { append } from '../math/collections.ts';
import { KernelError } from '../math/error.ts';
import type { Progress } from '../math/progress.ts';
import type { SweptEntities } from './swept-entities.ts';

/** Entities of all three kinds, whether or not they bound one another. */
export interface Entities {
  readonly faces: readonly Face[];
  readonly edges: readonly Edge[];
  readonly vertices: readonly Vertex[];
}

export const NO_ENTITIES: Entities = { faces: [], edges: [], vertices: [] };

export function entitiesWhere({ faces, edges, vertices }: Entities, test: (entity: Entity) => boolean): Entities {
  return { faces: faces.filter(test), edges: edges.filter(test), vertices: vertices.filter(test) };
}

/** The entities as one body, with nothing said of its regions. */
export function looseBody(...sets: readonly Entities[]): Body {
  const faces = sets.flatMap((set) => set.faces);
  const bounding = new Set(new Body(faces).edges);
  const wires = sets.flatMap((set) => set.edges).filter((edge) => !bounding.has(edge));
  const held = new Set(new Body(faces, wires).vertices);
  return new Body(
    faces,
    wires,
    sets.flatMap((set) => set.vertices).filter((vertex) => !held.has(vertex)),
  );
}

/** Makes every entity by an Euler operator. New regions inherit the material of those that they are cut from. */
export function assemble(staying: Entities, swept: SweptEntities, progress?: Progress): Complex {
  const assembly = new Assembly(
    [...staying.faces, ...swept.faces],
    [...staying.edges, ...swept.edges],
    [...staying.vertices, ...swept.vertices],
  );
  assembly.spanFaces(staying.faces);
  const { complex } = assembly;
  const hadRegions = complex.regions.count > 1;
  assembly.spanFaces(swept.faces, progress);
  for (const { face, front } of swept.filled)
    if (!fillBeside(complex, complex.handleOf(face), front))
      throw new KernelError('The sweep does not enclose the material that it sweeps out.', interiorPoint(face));
  if (hadRegions) fillSwallowed(complex, staying.faces, swept);
  return complex;
}

/** A closed shape that lay in the way of a face marked 1 is now inside its material, and is filled too. */
function fillSwallowed(c: Complex, staying: readonly Face[], swept: SweptEntities): void {
  const beyond = new Map<number, number[]>();
  for (const face of staying) {
    if (swept.generator.joined.has(face)) continue;
    const [a, b = a] = adjacent(c, 'face', c.handleOf(face), 'region');
    append(beyond, a, b);
    append(beyond, b, a);
  }
  const filled = swept.filled.map(({ face, front }) => regionOf(c, sidesOf(c, c.handleOf(face))[front ? 0 : 1]));
  for (const region of flood(filled, (reached) => beyond.get(reached) ?? [])) setSolid(c, region, true);
}
