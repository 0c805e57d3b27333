/** Names what no prism or turned solid fits, such as drafted or spline walls, by how its faces adjoin. */
import { sumOf } from '../../math/collections.ts';
import { dot, type Vec3 } from '../../math/vec3.ts';
import type { FeatureType, Finding } from '../feature.ts';
import { doubledArea } from '../polyhedra/pseudo-polyhedron.ts';
import { axesOf, distanceFromAxis, isAligned, isParallel } from '../survey/directions.ts';
import { flood, jointsOf, outerEdgesOf } from '../survey/joints.ts';
import type { Skin, SkinFace } from '../survey/skin.ts';

import type { Cutting } from './prisms.ts';

/** The sine of the most that a drafted wall leans. */
const MOST_DRAFT = 0.35;
const MOST_OF = 0.8;

export function freeFormsAmong(cutting: Cutting, faces: ReadonlySet<SkinFace>): Finding[] {
  const { skin, stock, blends } = cutting;
  const left = new Set(faces);
  const findings: Finding[] = [];
  const take = (type: FeatureType, reached: readonly SkinFace[]): void => {
    findings.push({ type, sign: -1, faces: reached.filter((face) => left.delete(face)), tools: [], dimensions: {} });
  };

  const floors = [...faces]
    .filter(({ plane }) => plane)
    .map((floor) => ({ floor, closed: isWalledIn(skin, floor) }))
    .filter(({ floor, closed }) => closed || isAligned(stock.frame, floor.plane!.normal))
    .sort((a, b) => Number(b.closed) - Number(a.closed) || b.floor.area - a.floor.area);
  for (const { floor, closed } of floors) {
    if (!left.has(floor)) continue;
    const around = flood(skin, [floor], ({ other, kind }, from) => {
      if (kind === 'convex' || (from !== floor && (!blends.has(from) || isUpright(from, floor.plane!.normal))))
        return false;
      return blends.get(other)?.sign === 1 || left.has(other);
    });
    if (around.length > 1) take(closed ? 'pocket' : 'step', around);
  }

  for (const seed of left) {
    const reached = flood(
      skin,
      [seed],
      ({ other }, from) => left.has(other) || (blends.has(other) && !blends.has(from)),
    );
    const cluster = reached.filter((face) => left.has(face));
    const isMostly = (holds: (face: SkinFace) => boolean): boolean =>
      sumOf(cluster.filter(holds), ({ area }) => area) > MOST_OF * sumOf(cluster, ({ area }) => area);
    if (isMostly((face) => isOnLathe(cutting, face))) take('turned-step', cluster);
    else
      take(
        axesOf(stock.frame).some((axis) => isMostly((face) => isUpright(face, axis))) ? 'contour' : 'depression',
        cluster,
      );
  }
  return findings;
}

/** Whether the faces rise from a flat face all round its outer loop. */
function isWalledIn(skin: Skin, floor: SkinFace): boolean {
  const edges = outerEdgesOf(skin, floor);
  const rises = ({ points }: SkinFace): boolean =>
    points.some((point) => dot(point, floor.plane!.normal) > floor.plane!.offset + skin.near);
  return jointsOf(skin, floor).every(
    ({ edge, kind, other }) => !edges.has(edge) || (kind !== 'convex' && rises(other)),
  );
}

function isUpright({ triangles, area }: SkinFace, axis: Vec3): boolean {
  const footprint = sumOf(triangles, (corners) => Math.abs(dot(doubledArea(corners, [0, 1, 2]), axis))) / 2;
  return footprint < MOST_DRAFT * area;
}

function isOnLathe({ skin, stock }: Cutting, { surface }: SkinFace): boolean {
  if (stock.kind !== 'cylinder' || !('frame' in surface) || !isParallel(surface.frame.z, stock.frame.z)) return false;
  return surface.kind !== 'plane' && distanceFromAxis(stock.frame, surface.frame.origin) <= skin.near;
}
