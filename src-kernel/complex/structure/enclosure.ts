/** What topology cannot tell when a region or shell parts: which piece encloses space, and what lies in it. */
import { Body, type Face } from '../../body/body.ts';
import { faceBounds } from '../../body/bounds.ts';
import { coneVolume } from '../../body/face-integrals.ts';
import { locatePoint } from '../../cells/containment.ts';
import { type Box, EMPTY_BOX, uniteBoxes } from '../../math/box.ts';
import { sumOf } from '../../math/collections.ts';
import { cross, dot, sub, type Vec3 } from '../../math/vec3.ts';
import { type Complex, FRONT, INFINITE_REGION } from '../complex.ts';
import {
  childOf,
  isSide,
  kindOf,
  loopCycle,
  mateOf,
  pFacesIn,
  pointOf,
  shellsIn,
  startVertexOf,
  verticesOfPFace,
} from './navigation.ts';
import { NONE } from './table.ts';

/** A face with both sides among the p-faces parts nothing. */
const wallsAmong = (c: Complex, pFaces: ReadonlySet<number>): number[] =>
  [...pFaces].filter((pFace) => isSide(c, pFace) && !pFaces.has(mateOf(c, pFace)));

/** The volume that closed p-faces look into. It is negative if they look outward. */
export function volumeWithin(c: Complex, pFaces: ReadonlySet<number>): number {
  const walls = wallsAmong(c, pFaces);
  if (walls.length === 0) return 0;
  const apex = pointOf(c, verticesOfPFace(c, walls[0])[0]);
  return sumOf(walls, (wall) => (kindOf(c, wall) === FRONT ? -1 : 1) * coneBehind(c, childOf(c, wall), apex));
}

/** The cone from a point to a face, positive behind its surface. A polygon's needs no integral to be made and kept. */
function coneBehind(c: Complex, face: number, apex: Vec3): number {
  const shape = c.faceShapes[face];
  const loop = c.faces.loop[face];
  const isPolygon = shape.surface.kind === 'plane' && shape.uses.every(({ edge }) => edge.curve.kind === 'line');
  if (!isPolygon || c.loops.next[loop] !== NONE) return (shape.reversed ? -1 : 1) * coneVolume(shape, apex);
  const spokes = loopCycle(c, loop).map((pEdge) => sub(pointOf(c, startVertexOf(c, pEdge)), apex));
  let volume = 0;
  for (let i = 2; i < spokes.length; i++) volume += dot(spokes[0], cross(spokes[i - 1], spokes[i])) / 6;
  return volume;
}

export const enclosesSpace = (c: Complex, pFaces: ReadonlySet<number>): boolean => volumeWithin(c, pFaces) > 0;

export const pFacesOfRegion = (c: Complex, region: number): Set<number> =>
  new Set(shellsIn(c, region).flatMap((shell) => pFacesIn(c, shell)));

/** The space that closed p-faces look into. Its geometry is gathered only once it is asked for. */
export class Enclosure {
  private readonly complex: Complex;
  private readonly pFaces: ReadonlySet<number>;
  private solid: Body | undefined;

  constructor(complex: Complex, pFaces: ReadonlySet<number>) {
    this.complex = complex;
    this.pFaces = pFaces;
  }

  get box(): Box {
    const c = this.complex;
    const boxes = wallsAmong(c, this.pFaces).map((wall) => faceBounds(c.faceShapes[childOf(c, wall)]));
    return boxes.reduce(uniteBoxes, EMPTY_BOX);
  }

  contains(point: Vec3): boolean {
    const c = this.complex;
    const skin = (wall: number): Face => ({
      ...c.faceShapes[childOf(c, wall)],
      reversed: kindOf(c, wall) === FRONT,
      material: 'behind',
    });
    this.solid ??= new Body(wallsAmong(c, this.pFaces).map(skin));
    return locatePoint(this.solid, point) === 'inside';
  }
}

/** The region that holds a point which is on no face. It asks each bounded region in turn. */
export function regionAt(c: Complex, point: Vec3): number {
  const holds = (region: number): boolean =>
    region !== INFINITE_REGION && new Enclosure(c, pFacesOfRegion(c, region)).contains(point);
  return c.regions.all().find(holds) ?? INFINITE_REGION;
}
