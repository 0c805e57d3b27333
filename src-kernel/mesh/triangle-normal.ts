/** Writes a triangle's unit normal, or zeros if it has none, into `out` from `at` on. Returns its area. */
export function triangleNormal(
  positions: Float64Array,
  corners: Uint32Array,
  triangle: number,
  out: Float64Array,
  at = 0,
): number {
  const a = 3 * corners[3 * triangle];
  const b = 3 * corners[3 * triangle + 1];
  const c = 3 * corners[3 * triangle + 2];
  const ux = positions[b] - positions[a];
  const uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1];
  const vz = positions[c + 2] - positions[a + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const twiceArea = Math.sqrt(x * x + y * y + z * z);
  const scale = twiceArea > 0 ? 1 / twiceArea : 0;
  out[at] = x * scale;
  out[at + 1] = y * scale;
  out[at + 2] = z * scale;
  return twiceArea / 2;
}
