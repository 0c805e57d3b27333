/** The simple solids, on true lines and arcs, that features cut away or add. */
import { toWorld, type Frame } from '../../math/frame.ts';
import { TAU } from '../../math/scalar.ts';
import { normalize, type Vec3 } from '../../math/vec3.ts';
import {
  compacted,
  doubledArea,
  NO_SOURCE,
  planeThrough,
  type PseudoPolyhedron,
} from '../polyhedra/pseudo-polyhedron.ts';
import { cornersOf, outlineArea, outlineMoment, type Outline } from './outline.ts';

export interface Tool {
  /**
   * A prism's outline lies in the frame's xy plane. A turned tool's is a meridian, with x the radius and y the height,
   * and goes right round the z axis. Either reaches along z from 0 to `depth`.
   */
  readonly kind: 'prism' | 'turned';
  readonly frame: Frame;
  readonly outline: Outline;
  readonly depth: number;
  /** How far a cutter may go on through the air before its start and after its end: 0 at a floor. */
  readonly overrun: readonly [before: number, after: number];
}

const TURN_STEPS = 48;

export function toolVolume({ kind, outline, depth }: Tool): number {
  return kind === 'prism' ? outlineArea(outline) * depth : TAU * outlineMoment(outline);
}

export function facetTool(tool: Tool, tolerance: number): PseudoPolyhedron {
  const { points, loops } = tool.kind === 'prism' ? prismFacets(tool) : turnedFacets(tool, tolerance);
  const polygons = loops.map((loop) => ({
    plane: planeThrough(points[loop[0]], normalize(doubledArea(points, loop))),
    loops: [loop],
    source: NO_SOURCE,
  }));
  return compacted({ points, polygons, tolerance });
}

interface Facets {
  readonly points: Vec3[];
  readonly loops: number[][];
}

function prismFacets({ frame, outline, depth }: Tool): Facets {
  const corners = cornersOf(outline);
  const count = corners.length;
  const points = [0, depth].flatMap((z) => corners.map(([x, y]) => toWorld(frame, x, y, z)));
  const sides = corners.map((_, i) => [i, (i + 1) % count, count + ((i + 1) % count), count + i]);
  return { points, loops: [...sides, corners.map((_, i) => count - 1 - i), corners.map((_, i) => count + i)] };
}

function turnedFacets({ frame, outline }: Tool, tolerance: number): Facets {
  const corners = cornersOf(outline);
  const angles = Array.from({ length: TURN_STEPS }, (_, step) => (TAU * step) / TURN_STEPS);
  const points = corners.flatMap(([r, z]) => angles.map((u) => toWorld(frame, r * Math.cos(u), r * Math.sin(u), z)));
  const at = (corner: number, step: number): number =>
    corner * TURN_STEPS + (corners[corner][0] > tolerance ? step % TURN_STEPS : 0);
  const loops = corners.flatMap((_, a) => {
    const b = (a + 1) % corners.length;
    return angles.map((_, step) => [...new Set([at(a, step), at(a, step + 1), at(b, step + 1), at(b, step)])]);
  });
  return { points, loops: loops.filter((loop) => loop.length > 2) };
}
