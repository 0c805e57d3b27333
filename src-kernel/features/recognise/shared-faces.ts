/** Cuts that have a wall or a floor in common hang together by concave edges, and must be parted by their shapes. */
import { minBy } from '../../math/collections.ts';
import { clamp } from '../../math/scalar.ts';
import { addScaled, negate, type Vec3 } from '../../math/vec3.ts';
import { heightAbove, type HalfSpace } from '../polyhedra/pseudo-polyhedron.ts';
import { isSameWay } from '../survey/directions.ts';
import { flood, jointsOf } from '../survey/joints.ts';
import type { SkinFace } from '../survey/skin.ts';
import { isWall } from '../tools/sections.ts';
import { SQUARE_CLOSURES } from '../tools/trace-outline.ts';
import { fitPrism, prismAlong, type Cutting, type Prism } from './prisms.ts';

/** Slots and passages that cross at one depth, each between two facing walls; nothing unless they have all the faces. */
export function crossingChannels(cutting: Cutting, faces: readonly SkinFace[]): Prism[] | undefined {
  const left = new Set(faces);
  const channels: Prism[] = [];
  for (const seed of faces.toSorted((a, b) => b.area - a.area)) {
    const channel = left.has(seed) && seed.plane && channelFrom(cutting, faces, seed.plane);
    if (!channel) continue;
    channels.push(channel);
    for (const face of [...channel.walls, ...channel.floors]) left.delete(face);
  }
  return channels.length > 1 && !left.size ? channels : undefined;
}

function channelFrom(cutting: Cutting, faces: readonly SkinFace[], side: HalfSpace): Prism | undefined {
  const { skin } = cutting;
  const facing = faces.filter(
    ({ plane, points }) => plane && isSameWay(plane.normal, negate(side.normal)) && heightAbove(side, points[0]) > 0,
  );
  const across = minBy(facing, ({ points }) => heightAbove(side, points[0]));
  if (!across) return undefined;
  const width = heightAbove(side, across.points[0]);
  const [own, other] = [side, across.plane].map((wall) => faces.filter(({ plane }) => plane === wall));
  const [meetsOwn, meetsOther] = [own, other].map(
    (walls) =>
      new Set(
        walls
          .flatMap((wall) => jointsOf(skin, wall))
          .flatMap(({ kind, other }) => (kind === 'concave' ? other.plane : [])),
      ),
  );
  const isBetween = ({ points }: SkinFace): boolean =>
    points.some((point) => heightAbove(side, point) > skin.near) &&
    points.some((point) => heightAbove(side, point) < width - skin.near);
  const spanning = faces.filter(
    (face) => face.plane && meetsOwn.has(face.plane) && meetsOther.has(face.plane) && isBetween(face),
  );
  const spanOf = ({ points }: SkinFace): Vec3[] =>
    points.map((point) => {
      const height = heightAbove(side, point);
      return addScaled(point, side.normal, clamp(height, 0, width) - height);
    });
  const channel = spanning.length ? fitPrism(cutting, [...own, ...other, ...spanning], ['extend'], spanOf) : undefined;
  // A pocket with arms is still one pocket.
  return channel && (channel.open || !channel.floors.length) ? channel : undefined;
}

/** Cuts to several depths. Each floor, largest first, takes the walls that rise from it. */
export function prismsByFloor(cutting: Cutting, faces: readonly SkinFace[]): Prism[] {
  const { skin, blends } = cutting;
  const members = new Set(faces);
  const claimed = new Set<SkinFace>();
  const prisms: Prism[] = [];
  for (const floor of faces.toSorted((a, b) => b.area - a.area)) {
    if (!floor.plane || claimed.has(floor)) continue;
    const axis = floor.plane.normal;
    const isTrim = (face: SkinFace): boolean => face === floor || (blends.has(face) && !isWall(face, axis));
    const around = flood(
      skin,
      [floor],
      ({ other, kind }, from) => members.has(other) && kind !== 'convex' && isTrim(from),
    );
    const spanOf = (wall: SkinFace): Vec3[] =>
      jointsOf(skin, wall).flatMap(({ edge, other }) =>
        around.includes(other) && isTrim(other) ? skin.pointsOf(edge) : [],
      );
    const prism = (['extend', 'bridge', ...SQUARE_CLOSURES] as const).reduce<Prism | undefined>(
      (found, closure) => found ?? prismAlong(cutting, around, axis, closure, spanOf),
      undefined,
    );
    if (!prism) continue;
    prisms.push(prism);
    for (const face of [floor, ...prism.walls]) claimed.add(face);
  }
  return prisms;
}
