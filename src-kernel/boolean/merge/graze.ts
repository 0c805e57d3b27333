/** An edge that grazes a face stays within tolerance of it for some way, and only one point of that is the contact. */
import { distanceToArc, isClosedArc, nearestOnArc } from '../../geometry/intersect/arc.ts';
import type { Contact } from '../../geometry/intersect/contacts.ts';
import { intersectCurves } from '../../geometry/intersect/curve-curve.ts';
import { isFreeform } from '../../geometry/intersect/footing.ts';
import { intersectSurfaces } from '../../geometry/intersect/surface-surface.ts';
import type { Surface } from '../../geometry/surface.ts';
import { minBy } from '../../math/collections.ts';
import { nearestTurn } from '../../math/scalar.ts';
import { cross, distance, dot, length, type Vec3 } from '../../math/vec3.ts';
import type { Node, Track } from './overlay.ts';

type Test = (point: Vec3) => boolean;

/** Any node in that stretch is the same contact. */
export function nodeInGraze(track: Track, contact: Contact, isOnTarget: Test): Node | undefined {
  const grazing = track.stops.filter(({ t, node }) => isOnTarget(node.point) && staysOn(track, contact, t, isOnTarget));
  return minBy(grazing, ({ node }) => distance(node.point, contact.point))?.node;
}

/**
 * Where one of the edge's own faces is tangent to the surface, the edge may osculate it, and rounding then blurs the
 * contact over a thousandth of its length. The two surfaces' own point or curve of contact fixes it again.
 */
export function sharpened(track: Track, contact: Contact, surface: Surface, tolerance: number): Vec3 {
  const { edge, sites, box } = track;
  if (edge.curve.kind === 'line' || isFreeform(surface)) return contact.point;
  const normal = surface.normalAt(contact.point);
  if (Math.abs(dot(normal, edge.curve.tangent(contact.t))) > 1e-3) return contact.point;
  const isTangentAt = (own: Surface, point: Vec3, angle: number): boolean =>
    length(cross(own.normalAt(point), surface.normalAt(point))) < angle;
  const candidates = sites
    .map(({ face }) => face.surface)
    .filter((own) => !isFreeform(own) && isTangentAt(own, contact.point, 0.02))
    .flatMap((own) => {
      const { branches, points } = intersectSurfaces(own, surface, box, tolerance);
      const touching = branches.filter(({ curve, from, to }) =>
        isTangentAt(own, curve.point(0.4 * from + 0.6 * to), 1e-6),
      );
      return [
        ...points,
        ...touching.flatMap((branch) => intersectCurves(edge, branch, tolerance).map(({ point }) => point)),
      ];
    });
  const isOnSurface = (point: Vec3): boolean => surface.distanceTo(point) <= tolerance;
  const isContact = (point: Vec3): boolean =>
    distanceToArc(edge, point) <= tolerance && staysOn(track, contact, nearestOnArc(edge, point), isOnSurface);
  return candidates.find(isContact) ?? contact.point;
}

function staysOn({ edge }: Track, contact: Contact, until: number, isOnTarget: Test): boolean {
  const step = nearestTurn(until, contact.t, isClosedArc(edge) ? edge.curve.period : 0) - contact.t;
  return [0.37, 0.71].every((share) => isOnTarget(edge.curve.point(contact.t + share * step)));
}
