/** Whether a body is a cell complex: its entities may meet only in the edges and vertices that they share. */
import type { Body } from '../../body/body.ts';
import { bodyBounds } from '../../body/bounds.ts';
import { facetBody } from '../../facet/facet-body.ts';
import type { Facets } from '../../facet/facets.ts';
import { BoxTree } from '../../math/box-tree.ts';
import { boxOfPoints, diagonal, growBox } from '../../math/box.ts';
import type { Progress } from '../../math/progress.ts';
import { toleranceAt } from '../../math/tolerance.ts';
import { add, scale, type Vec3 } from '../../math/vec3.ts';
import type { Entity } from '../complex.ts';
import { confirmContact } from './confirm.ts';
import { clearsPlaneOf, touchPoint } from './simplices.ts';

export interface Contact {
  readonly place: Vec3;
  /** The same face twice, if it passes through itself. */
  readonly entities: readonly [Entity, Entity];
}

/** A triangle of a face, a segment of a wire, or a point. */
interface Facet {
  readonly owner: Entity;
  readonly corners: readonly number[];
  readonly points: readonly Vec3[];
}

/** Of the body's diagonal. An overlap of curved faces that is shallower may go unseen. */
const CHORD_SHARE = 1e-3;
/** Two faces nearer than the chord have facets that touch all over; after this many false alarms they are apart. */
const MOST_ALARMS = 64;

/** A place where an entity that `isNew` touches another, or itself, without sharing topology there. */
export function findContact(body: Body, isNew: (entity: Entity) => boolean, progress?: Progress): Contact | undefined {
  const chord = CHORD_SHARE * (diagonal(bodyBounds(body)) || 1);
  const facets = facetsOf(facetBody(body, { chord }));
  const boxes = facets.map(({ points }) => growBox(boxOfPoints(points), toleranceAt(points[0])));
  const tree = new BoxTree(boxes);
  const fresh = facets.map(({ owner }) => isNew(owner));
  const alarms = new Map<string, number>();
  for (const [i, a] of facets.entries()) {
    if (i % 1024 === 0) progress?.(i / facets.length);
    if (!fresh[i]) continue;
    for (const j of tree.overlapping(boxes[i])) {
      const b = facets[j];
      if ((fresh[j] && j <= i) || (a.owner === b.owner && !canCrossItself(a.owner))) continue;
      const near = touchApartFromShared(a, b);
      if (!near) continue;
      const pair = `${a.owner.id} ${b.owner.id}`;
      alarms.set(pair, (alarms.get(pair) ?? 0) + 1);
      if ((alarms.get(pair) ?? 0) > MOST_ALARMS) continue;
      const reach = isFlat(a.owner) && isFlat(b.owner) ? 10 * toleranceAt(near) : chord;
      const place = confirmContact(a.owner, b.owner, near, [a, b].map(centerOf), reach);
      if (place) return { place, entities: [a.owner, b.owner] };
    }
  }
  return undefined;
}

const canCrossItself = (entity: Entity): boolean =>
  'surface' in entity && ['spline', 'extrusion', 'revolution'].includes(entity.surface.kind);

const isFlat = (entity: Entity): boolean =>
  'surface' in entity ? entity.surface.kind === 'plane' : !('curve' in entity) || entity.curve.kind === 'line';

const centerOf = ({ points }: Facet): Vec3 => scale(points.reduce(add), 1 / points.length);

function facetsOf({ body, mesh, faceStarts }: Facets): Facet[] {
  const facets: Facet[] = [];
  const put = (owner: Entity, corners: number[]): number =>
    facets.push({ owner, corners, points: corners.map((corner) => mesh.point(corner)) });
  body.faces.forEach((face, i) => {
    for (let t = faceStarts[i]; t < faceStarts[i + 1]; t++) put(face, [...mesh.corners.subarray(3 * t, 3 * t + 3)]);
  });
  mesh.polylines.forEach((polyline, i) => {
    for (let k = 1; k < polyline.length; k++) put(body.wires[i], [polyline[k - 1], polyline[k]]);
  });
  mesh.points.forEach((vertex, i) => put(body.points[i], [vertex]));
  return facets;
}

/** Two facets that share corners touch elsewhere only if what is left of one, without those, touches the other. */
function touchApartFromShared(a: Facet, b: Facet): Vec3 | undefined {
  const tolerance = toleranceAt(a.points[0]);
  const shared = a.points.filter((_, k) => b.corners.includes(a.corners[k]));
  if (shared.length === 0) return touchPoint(a.points, b.points, tolerance);
  const restOfA = a.points.filter((_, k) => !b.corners.includes(a.corners[k]));
  const restOfB = b.points.filter((_, k) => !a.corners.includes(b.corners[k]));
  if (restOfA.length === 0 || restOfB.length === 0) return centerOf(restOfA.length === 0 ? a : b);
  if (clearsPlaneOf(b.points, restOfA, tolerance) || clearsPlaneOf(a.points, restOfB, tolerance)) return undefined;
  const found = touchPoint(restOfA, b.points, tolerance) ?? touchPoint(restOfB, a.points, tolerance);
  if (found || shared.length < 2) return found;
  // Triangles folded flat over their common side have two other sides that cross.
  const sidesCross = (k: number): Vec3 | undefined =>
    touchPoint([shared[k], restOfA[0]], [shared[1 - k], restOfB[0]], tolerance);
  return sidesCross(0) ?? sidesCross(1);
}
