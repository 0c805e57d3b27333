/** A body's skin as the series and the recognisers see it: facets that remember their face. */
import type { Body, Edge, Face } from '../../body/body.ts';
import { facetBody } from '../../facet/facet-body.ts';
import type { Facets } from '../../facet/facets.ts';
import type { Surface } from '../../geometry/surface.ts';
import { boxOfCoordinates, diagonal } from '../../math/box.ts';
import { sumOf } from '../../math/collections.ts';
import { KernelError } from '../../math/error.ts';
import type { Progress } from '../../math/progress.ts';
import { clamp } from '../../math/scalar.ts';
import { length, negate, normalize, type Vec3 } from '../../math/vec3.ts';
import { PlanarChain } from '../polyhedra/planar-chain.ts';
import {
  compacted,
  doubledArea,
  planeThrough,
  type HalfSpace,
  type Polygon,
  type PseudoPolyhedron,
} from '../polyhedra/pseudo-polyhedron.ts';
import { sharePlanes, snapToPlanes, unevenness, type FlatFace } from './flatten.ts';
import { roundForm } from './round-form.ts';

export interface SkinFace {
  /** Its place in the skin's list, and the `source` of its polygons. */
  readonly index: number;
  readonly face: Face;
  /** The face's own, or the round surface that its spline stands for, and whether its normal points into the part. */
  readonly surface: Surface;
  readonly reversed: boolean;
  /** Of a flat face, with the outward normal. Faces that are flush share the one object. */
  readonly plane: HalfSpace | undefined;
  readonly points: readonly Vec3[];
  readonly triangles: readonly (readonly Vec3[])[];
  /** Of its facets. */
  readonly area: number;
  /** How far its facets may stray from it. */
  readonly slack: number;
}

export interface Skin {
  readonly body: Body;
  readonly faces: readonly SkinFace[];
  readonly solid: PseudoPolyhedron;
  readonly size: number;
  /** Two places of the design are the same within this distance, which allows for the file's own rounding. */
  readonly near: number;
  readonly chord: number;
  pointsOf(edge: Edge): Vec3[];
}

/** Shares of the part's size, so that nothing depends on scale. */
const CHORD = 1e-3;
const NEAR = { least: 1e-6, most: 2e-4 };
const SPLINE_FIT = 1e-5;
const ROUNDING = 1e-9;

export function skinOf(body: Body, progress?: Progress): Skin {
  const refusal = whyNoFeatures(body);
  if (refusal) throw new KernelError(refusal);
  const facets = facetBody(body, {}, progress);
  const { mesh } = facets;
  const size = diagonal(boxOfCoordinates(mesh.positions));
  const given = Array.from({ length: mesh.vertexCount }, (_, vertex) => mesh.point(vertex));
  // A file may hold a face between two edges that coincide. It has no facets, and bounds nothing.
  const patches = body.faces
    .flatMap((face, i) => (face.material === 'behind' ? [patchOf(facets, i, given)] : []))
    .filter(({ corners }) => corners.length > 0);

  const flats = patches.filter((patch): patch is Patch & FlatFace => patch.plane !== undefined);
  const near = clamp(4 * unevenness(given, flats), NEAR.least * size, NEAR.most * size);
  const flush = sharePlanes(given, flats, size, near);
  const points = snapToPlanes(given, flush);
  const tolerance = Math.max(ROUNDING * (size + length(points[0]) / 100), 4 * unevenness(points, flush));
  const planes = new Map(flats.map(({ face }, i) => [face, flush[i].plane]));

  const faces = patches.map(({ face, corners, vertices, area }, index): SkinFace => {
    const plane = planes.get(face);
    const straight = plane && face.uses.every(({ edge }) => edge.curve.kind === 'line');
    const round =
      face.surface.kind === 'spline' ? roundForm(face.surface, Math.max(near, SPLINE_FIT * size)) : undefined;
    return {
      index,
      face,
      surface: round?.surface ?? face.surface,
      reversed: face.reversed !== (round?.flipped ?? false),
      plane,
      points: vertices.map((vertex) => points[vertex]),
      triangles: corners.map((triangle) => triangle.map((vertex) => points[vertex])),
      area,
      slack: straight ? near : near + 2 * CHORD * size,
    };
  });
  const edgeIndex = new Map(body.edges.map((edge, i) => [edge, i]));
  const pointsOf = (edge: Edge): Vec3[] => {
    const i = edgeIndex.get(edge)!;
    return Array.from(facets.edgeVertices.subarray(facets.edgeStarts[i], facets.edgeStarts[i + 1]), (v) => points[v]);
  };
  const polygons = patches.flatMap(({ face, corners }, i) => polygonsOf(points, corners, planes.get(face), i));
  return { body, faces, solid: compacted({ points, polygons, tolerance }), size, near, chord: CHORD * size, pointsOf };
}

/** A sentence for a body that is not a solid. */
export function whyNoFeatures({ faces, wires }: Body): string | undefined {
  if (faces.some(({ material }) => material === 'behind')) return undefined;
  const what = faces.length ? 'an open sheet' : wires.length ? 'a wire' : 'a set of points';
  return `This body is ${what}. Features are material cut from a stock or joined to it, and it holds none.`;
}

interface Patch {
  readonly face: Face;
  readonly plane: HalfSpace | undefined;
  readonly corners: readonly number[][];
  readonly vertices: readonly number[];
  readonly area: number;
}

function patchOf({ body, mesh, faceStarts }: Facets, index: number, points: readonly Vec3[]): Patch {
  const face = body.faces[index];
  const corners: number[][] = [];
  for (let at = 3 * faceStarts[index]; at < 3 * faceStarts[index + 1]; at += 3) {
    corners.push([mesh.corners[at], mesh.corners[at + 1], mesh.corners[at + 2]]);
  }
  const { surface, reversed } = face;
  const plane =
    surface.kind === 'plane'
      ? planeThrough(surface.frame.origin, reversed ? negate(surface.frame.z) : surface.frame.z)
      : undefined;
  const area = sumOf(corners, (triangle) => length(doubledArea(points, triangle))) / 2;
  return { face, plane, corners, vertices: [...new Set(corners.flat())], area };
}

function polygonsOf(
  points: readonly Vec3[],
  triangles: readonly number[][],
  plane: HalfSpace | undefined,
  source: number,
): Polygon[] {
  if (!plane) {
    return triangles.map((loop) => ({
      plane: planeThrough(points[loop[0]], normalize(doubledArea(points, loop))),
      loops: [loop],
      source,
    }));
  }
  const chain = new PlanarChain(points, plane);
  for (const triangle of triangles) triangle.forEach((to, i) => chain.add(triangle.at(i - 1)!, to));
  return chain.polygons(source);
}
