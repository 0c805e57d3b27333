import type { Pole } from '../../geometry/surfaces/surface-base.ts';

/** What leads from a node to the next, where it is not a segment of one of the face's edges. */
export const SEAM = -1;
export const POLE_SIDE = -2;
/** A lone vertex leads only to itself. */
export const NOTHING = -3;

/** One place in parameter space of a mesh vertex. A vertex on a seam or a pole has several. */
export interface RingNode {
  u: number;
  v: number;
  /** In the face's own numbering: see `FaceVertices`. */
  readonly vertex: number;
  readonly pole: Pole | undefined;
  /** Which of the face's edge uses leads on to the next node, or one of the three constants above. */
  readonly use: number;
  /** Which segment of that edge's polyline. */
  readonly segment: number;
}

/**
 * A loop in parameter space, with the face on its left and no jump at any seam. One that goes round a closed surface
 * ends whole periods from where it began: after its last node comes the first, moved by the shift.
 */
export interface Ring {
  readonly nodes: RingNode[];
  readonly uShift: number;
  readonly vShift: number;
}

export function makeNode(
  u: number,
  v: number,
  vertex: number,
  pole: Pole | undefined,
  use: number,
  segment = 0,
): RingNode {
  return { u, v, vertex, pole, use, segment };
}

export function movedNode(node: RingNode, du: number, dv: number, use = node.use): RingNode {
  return makeNode(node.u + du, node.v + dv, node.vertex, node.pole, use, node.segment);
}

export const wraps = (ring: Ring): boolean => ring.uShift !== 0 || ring.vShift !== 0;

/** Counts on round the ring, past either end. */
export function nodeAt({ nodes, uShift, vShift }: Ring, index: number): RingNode {
  const turns = Math.floor(index / nodes.length);
  const node = nodes[index - turns * nodes.length];
  return turns === 0 ? node : movedNode(node, turns * uShift, turns * vShift);
}

/** Positive for a closed ring that runs counter-clockwise. */
export function areaOf({ nodes }: Ring): number {
  const { u, v } = nodes[0];
  let twice = 0;
  for (let i = 2; i < nodes.length; i++) {
    twice += (nodes[i - 1].u - u) * (nodes[i].v - v) - (nodes[i - 1].v - v) * (nodes[i].u - u);
  }
  return twice / 2;
}

export interface ParameterBox {
  readonly uMin: number;
  readonly uMax: number;
  readonly vMin: number;
  readonly vMax: number;
}

export function boxOfNodes(nodes: readonly RingNode[]): ParameterBox {
  const box = { uMin: Infinity, uMax: -Infinity, vMin: Infinity, vMax: -Infinity };
  for (const { u, v } of nodes) {
    box.uMin = Math.min(box.uMin, u);
    box.uMax = Math.max(box.uMax, u);
    box.vMin = Math.min(box.vMin, v);
    box.vMax = Math.max(box.vMax, v);
  }
  return box;
}
