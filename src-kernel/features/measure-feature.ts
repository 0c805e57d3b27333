/** Gives a finding its share of the removed volume, on its true surfaces. */

import { minBy, sumOf } from '../math/collections.ts';
import { memoize, memoizePair } from '../math/memo.ts';
import { add, dot, midpoint, negate, ORIGIN, sub, type Vec3 } from '../math/vec3.ts';
import type { Finding } from './feature.ts';
import { componentsOf } from './polyhedra/components.ts';
import { convexHull } from './polyhedra/convex-hull.ts';
import { cutAll } from './polyhedra/cut.ts';
import {
  areaOf,
  compacted,
  doubledArea,
  heightAbove,
  NO_SOURCE,
  opposite,
  sourcesOf,
  volumeOf,
  type HalfSpace,
  type PseudoPolyhedron,
} from './polyhedra/pseudo-polyhedron.ts';
import type { Recognition } from './recognise/recognise.ts';
import { axesOf, isParallel, rangeOf } from './survey/directions.ts';
import type { Skin } from './survey/skin.ts';
import { facetTool, toolVolume, type Tool } from './tools/tool.ts';

export interface Measured {
  readonly shape: PseudoPolyhedron[];
  readonly volume: number;
}

/** A closed form that is this near to the measured volume is of the same shape. */
const SAME_VOLUME = 0.01;
const FEW_FACES = 100;

export function measureFinding(skin: Skin, recognition: Recognition, finding: Finding): Measured {
  const { shape, volume } = shareOf(skin, recognition, finding);
  return { shape, volume: finding.volume ?? volume };
}

function shareOf(skin: Skin, recognition: Recognition, finding: Finding): Measured {
  const { faces, tools, sign, edges } = finding;
  const facetsOf = (tool: Tool): PseudoPolyhedron => facetTool(tool, skin.solid.tolerance);
  if (edges) return { shape: tools.map(facetsOf), volume: sumOf(tools, toolVolume) };
  const tool = tools.at(0);
  const removed = sign < 0 && faces.every((face) => recognition.removed.has(face)) && recognition.removed.get(faces[0]);

  // A feature that touches no other is a whole component of the deficiency.
  if (removed && removed.faceCount === faces.length) {
    const measured = onTrueSurfaces(skin, [removed.solid]);
    const lids = removed.solid.polygons.filter(({ source }) => source === NO_SOURCE);
    const endsSquare = tool && lids.every(({ plane }) => isParallel(plane.normal, tool.frame.z));
    const isTool = endsSquare && Math.abs(toolVolume(tool) / measured.volume - 1) < SAME_VOLUME;
    return isTool ? { ...measured, volume: toolVolume(tool) } : measured;
  }
  if (!tool) return onTrueSurfaces(skin, freeFormShape(skin, recognition, finding));

  const whole = facetsOf(tool);
  // Otherwise it is what its tool holds of the component. The tool holds no material, so cutting it by the stock
  // gives the same, and costs less where the component is large.
  if (removed && removed.faceCount < FEW_FACES && isFlatAndConvex(tool, whole)) {
    return onTrueSurfaces(skin, [cutAll(removed.solid, planesOf(whole))]);
  }
  const shape = removed ? cutAll(whole, planesOf(recognition.stock.shape)) : whole;
  return { shape: [shape], volume: (toolVolume(tool) * volumeOf(shape)) / volumeOf(whole) };
}

const planesOf = ({ polygons }: PseudoPolyhedron): HalfSpace[] => polygons.map(({ plane }) => plane);

/** One cut serves all the protrusions that stand on a plane. */
const piecesAbove = memoizePair((skin: Skin, host: HalfSpace) => componentsOf(cutAll(skin.solid, [opposite(host)])));
const facesIn = memoize(({ polygons }: PseudoPolyhedron) => sourcesOf(polygons));

/** What is above a protrusion's host, or what was removed in front of a cut's faces, or failing that their hull. */
function freeFormShape(skin: Skin, recognition: Recognition, finding: Finding): PseudoPolyhedron[] {
  const { faces } = finding;
  const points = faces.flatMap((face) => face.points);
  const host = recognition.protrusions.get(finding)?.host.plane;
  const own = new Set(faces.map(({ index }) => index));
  const candidates = host ? piecesAbove(skin, host) : piecesInFront(recognition, finding, points);
  const pieces = candidates.filter((piece) => facesIn(piece).some((source) => own.has(source)));
  return pieces.length ? pieces : [compacted(convexHull({ ...skin.solid, points, polygons: [] }))];
}

/** What was removed within the box of a cut's points, which stays open the way that the cut does. */
function piecesInFront({ removed, stock }: Recognition, finding: Finding, points: Vec3[]): PseudoPolyhedron[] {
  const { faces } = finding;
  const solids = [...new Set(faces.flatMap((face) => removed.get(face)?.solid ?? []))];
  const ways = axesOf(stock.frame).flatMap((axis) => [axis, negate(axis)]);
  const facing = facingOf(finding);
  const opening = finding.type.endsWith('pocket') ? undefined : minBy(ways, (way) => -dot(way, facing));
  const box = ways.flatMap((normal) =>
    normal === opening ? [] : { normal, offset: rangeOf(points, (p) => dot(p, normal))[1] },
  );

  const floor = /^(pocket|step)$/.test(finding.type) ? faces[0].plane : undefined;
  if (floor) box.push(opposite(floor));

  return solids.flatMap((solid) => componentsOf(cutAll(solid, box)));
}

/** The sum of the faces' normals, weighted by area: the way that a cut opens. */
export function facingOf({ faces }: Finding): Vec3 {
  return faces
    .flatMap(({ triangles }) => triangles.map((corners) => doubledArea(corners, [0, 1, 2])))
    .reduce(add, ORIGIN);
}

function isFlatAndConvex({ kind, outline }: Tool, { points, polygons, tolerance }: PseudoPolyhedron): boolean {
  if (kind !== 'prism' || outline.some(({ sweep }) => sweep)) return false;
  return polygons.every(({ plane }) => points.every((point) => heightAbove(plane, point) <= tolerance));
}

/** Adds the slivers between facets and their faces, whose thickness is nearly quadratic over each facet. */
function onTrueSurfaces(skin: Skin, shape: PseudoPolyhedron[]): Measured {
  const slivers = ({ points, polygons }: PseudoPolyhedron): number =>
    sumOf(polygons, (polygon) => {
      if (polygon.source === NO_SOURCE || skin.faces[polygon.source].plane) return 0;
      const { surface } = skin.faces[polygon.source];
      const [loop] = polygon.loops;
      const gaps = sumOf(loop.keys(), (i) => {
        const middle = midpoint(points[loop.at(i - 1)!], points[loop[i]]);
        return dot(sub(surface.point(...surface.invert(middle)), middle), polygon.plane.normal);
      });
      return (areaOf(points, polygon) * gaps) / loop.length;
    });
  return { shape, volume: sumOf(shape, (solid) => volumeOf(solid) + slivers(solid)) };
}
