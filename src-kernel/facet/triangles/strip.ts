import { fitsCell, type Chart } from './chart.ts';

/** A triangle with less than this share of its box's area is left to the general method to avoid. */
const LEAST_FULLNESS = 0.05;

/**
 * The quick way through a polygon that runs out and back along the chart's x axis, as most cylinders and cones do:
 * each triangle takes one step along its lower or upper side. Gives nothing unless they all fit the chart's cell.
 */
export function triangulateStrip(xy: readonly number[], chart: Chart): number[] | undefined {
  const count = xy.length / 2;
  let start = 0;
  for (let node = 1; node < count; node++) if (xy[2 * node] < xy[2 * start]) start = node;
  const triangles: number[] = [];
  let lower = start;
  let upper = (start + count - 1) % count;
  if (xy[2 * ((start + 1) % count)] < xy[2 * upper]) [lower, upper] = [(start + 1) % count, start];
  for (let left = count - 2; left > 0; left--) {
    const nextLower = (lower + 1) % count;
    const nextUpper = (upper + count - 1) % count;
    const stepsLower = xy[2 * nextLower] <= xy[2 * nextUpper] + 1e-3;
    const node = stepsLower ? nextLower : nextUpper;
    const goesOn = xy[2 * node] >= xy[2 * (stepsLower ? lower : upper)] || left === 1;
    if (!goesOn || !isFull(xy, upper, lower, node) || !fitsCell(chart, xy, upper, lower, node)) return undefined;
    triangles.push(upper, lower, node);
    if (stepsLower) lower = node;
    else upper = node;
  }
  return count >= 3 ? triangles : undefined;
}

/** Counter-clockwise, and far from flat. */
function isFull(xy: readonly number[], a: number, b: number, c: number): boolean {
  const bx = xy[2 * b] - xy[2 * a];
  const by = xy[2 * b + 1] - xy[2 * a + 1];
  const cx = xy[2 * c] - xy[2 * a];
  const cy = xy[2 * c + 1] - xy[2 * a + 1];
  const width = Math.abs(bx) + Math.abs(cx);
  const height = Math.abs(by) + Math.abs(cy);
  return bx * cy - by * cx > LEAST_FULLNESS * width * height + 1e-6 * (width * width + height * height);
}
