import { growBox, type Box } from '../math/box.ts';
import { memoize } from '../math/memo.ts';
import type { Edge } from './body.ts';

/** Holds the edge with its tolerance and its vertices'. */
export const edgeBounds = memoize(({ curve, from, to, start, end, tolerance }: Edge): Box =>
  growBox(curve.bounds(from, to), Math.max(tolerance, start?.tolerance ?? 0, end?.tolerance ?? 0)),
);
