/** The conjunctive form's joined pieces: what stands on an inner loop of a flat face, and overhangs it nowhere. */
import { loopsOf } from '../../body/loops.ts';
import { sumOf } from '../../math/collections.ts';
import { makeFrame, type Frame } from '../../math/frame.ts';
import { add, along, dot, scale, type Vec3 } from '../../math/vec3.ts';
import type { Finding } from '../feature.ts';
import { doubledArea, heightAbove, volumeOf } from '../polyhedra/pseudo-polyhedron.ts';
import { distanceFromAxis, isParallel, isSameWay, rangeOf, turnCovered, turnsAbout } from '../survey/directions.ts';
import { flood, jointsOf, outerEdgesOf, rimOf } from '../survey/joints.ts';
import type { Skin, SkinFace } from '../survey/skin.ts';
import { backwards } from '../tools/outline.ts';
import { isWall, wallSection } from '../tools/sections.ts';
import type { Tool } from '../tools/tool.ts';
import { traceOutline } from '../tools/trace-outline.ts';
import type { Blend } from './blends.ts';
import { squaredUp } from './prisms.ts';
import { isCylindrical, sidesOf, stackAround, stackTool } from './round-stack.ts';

export interface Protrusion {
  readonly host: SkinFace;
  /** On the host, with z its normal. */
  readonly frame: Frame;
  /** The faces that rise from the host. */
  readonly feet: readonly SkinFace[];
  /** Those and all that they carry, but for holes. */
  readonly faces: readonly SkinFace[];
}

/** What is most of the part is the part, and its flange a step. */
const MOST_OF_PART = 0.5;

export function findProtrusions(skin: Skin, inHoles: ReadonlySet<SkinFace>): Protrusion[] {
  const partVolume = volumeOf(skin.solid);
  return skin.faces.flatMap((host) => {
    const { plane } = host;
    if (!plane) return [];
    const across = new Map(jointsOf(skin, host).map(({ edge, other }) => [edge, other]));
    const rises = ({ points }: SkinFace): boolean => points.some((point) => heightAbove(plane, point) > 4 * skin.near);
    const sinks = ({ points }: SkinFace): boolean => points.some((point) => heightAbove(plane, point) < -4 * skin.near);

    return loopsOf(host.face).flatMap((loop): Protrusion[] => {
      const feet = [...new Set(loop.flatMap(({ edge }) => across.get(edge) ?? []))];
      if (!feet.length || !feet.every((foot) => rises(foot) && !sinks(foot))) return [];
      const rim = rimOf(skin, loop);
      const footprint = (dot(doubledArea(rim, [...rim.keys()]), plane.normal) / 2) * (host.face.reversed ? 1 : -1);
      if (footprint <= 0) return [];

      const frame = makeFrame(scale(rim.reduce(add), 1 / rim.length), plane.normal);
      const [, reach] = rangeOf(rim, (point) => distanceFromAxis(frame, point));
      const isWithin = (point: Vec3): boolean => distanceFromAxis(frame, point) <= 1.02 * reach + 2 * skin.chord;
      let overhangs = !feet.every(({ points }) => points.every(isWithin));
      const faces = flood(skin, feet, ({ other }) => {
        if (overhangs || inHoles.has(other) || !rises(other)) return false;
        overhangs = !other.points.every(isWithin);
        return true;
      });
      const under = sumOf(
        faces.flatMap(({ triangles }) => triangles),
        (corners) => {
          const height = heightAbove(plane, scale(corners.reduce(add), 1 / 3));
          return (height * dot(doubledArea(corners, [0, 1, 2]), plane.normal)) / 2;
        },
      );
      return overhangs || under > MOST_OF_PART * partVolume ? [] : [{ host, frame, feet, faces }];
    });
  });
}

/** It claims its sides and top. What is cut into them is left to the other recognisers. */
export function describeProtrusion(skin: Skin, protrusion: Protrusion, blends: ReadonlyMap<SkinFace, Blend>): Finding {
  return roundBoss(skin, protrusion) ?? pad(skin, protrusion, blends) ?? freeForm(skin, protrusion, blends);
}

function freeForm(skin: Skin, { frame, feet, faces: all }: Protrusion, blends: ReadonlyMap<SkinFace, Blend>): Finding {
  const carried = new Set(all);
  const outer = flood(
    skin,
    feet,
    ({ edge, other }, from) => carried.has(other) && (!from.plane || outerEdgesOf(skin, from).has(edge)),
  );
  const faces = outer.filter((face) => !blends.has(face));
  const [, height] = rangeOf(
    outer.flatMap(({ points }) => points),
    (point) => along(point, frame.origin, frame.z),
  );
  // A round boss on a drafted wall leans, and its foot is no circle.
  const sides = faces.filter(({ plane }) => !plane);
  const side = sides.at(0)?.surface;
  const isRound =
    (side?.kind === 'cylinder' || side?.kind === 'cone') &&
    faces.length === sides.length + 1 &&
    sides.every((face) => turnsAbout(side.frame, face, skin.near));
  const [radius] = isRound ? rangeOf(sides[0].points, (point) => distanceFromAxis(side.frame, point)) : [0];
  const dimensions = isRound ? { diameter: 2 * radius, height } : { height };
  return {
    type: isRound ? 'cylindrical-boss' : 'protrusion',
    sign: 1,
    faces: faces.length ? faces : outer,
    tools: [],
    dimensions,
  };
}

function roundBoss(skin: Skin, { frame, feet, faces: carried }: Protrusion): Finding | undefined {
  const { surface } = feet[0];
  if (surface.kind !== 'cylinder' && surface.kind !== 'cone' && surface.kind !== 'torus') return undefined;
  if (!isParallel(surface.frame.z, frame.z)) return undefined;
  const faces = stackAround(skin, feet[0], surface.frame, 1).filter((face) => carried.includes(face));
  if (!feet.every((foot) => faces.includes(foot)) || turnCovered(surface.frame, feet, skin.near) < Math.PI)
    return undefined;
  const tool = stackTool(skin, faces, surface.frame, frame.z);
  const side = sidesOf(tool).find(isCylindrical);
  const dimensions = { ...(side && { diameter: 2 * side.from[0] }), height: tool.depth };
  return { type: side ? 'cylindrical-boss' : 'protrusion', sign: 1, faces, tools: [tool], dimensions };
}

function pad(
  skin: Skin,
  { frame, feet, faces }: Protrusion,
  blends: ReadonlyMap<SkinFace, Blend>,
): Finding | undefined {
  const carried = new Set(faces);
  const isTrim = (face: SkinFace): boolean => blends.has(face) && !isWall(face, frame.z);
  const above = (from: readonly SkinFace[]): SkinFace[] =>
    flood(skin, from, ({ other }, face) => carried.has(other) && isTrim(face)).filter((face) => !isTrim(face));
  const walls = above(feet);
  if (!walls.every((wall) => isWall(wall, frame.z))) return undefined;
  const level = (point: Vec3): number => along(point, frame.origin, frame.z);
  const beside = above(
    walls.flatMap((wall) => jointsOf(skin, wall).map(({ other }) => other)).filter((f) => carried.has(f)),
  );
  const flats = beside.filter(({ plane }) => plane && isSameWay(plane.normal, frame.z));
  const [, depth] = rangeOf(flats, ({ points }) => level(points[0]));
  const tops = flats.filter(({ points }) => level(points[0]) > depth - skin.near);

  const surround = {
    min: [-skin.size, -skin.size],
    max: [skin.size, skin.size],
    margin: skin.chord,
    near: skin.near,
  } as const;
  const traced = traceOutline(
    walls.map((wall) => backwards(wallSection(frame, wall))),
    'bridge',
    surround,
  );
  if (!traced || !tops.length) return undefined;
  const tool: Tool = squaredUp({ kind: 'prism', frame, outline: traced.outline, depth, overrun: [0, 0] });
  return { type: 'protrusion', sign: 1, faces: [...walls, ...tops], tools: [tool], dimensions: { height: depth } };
}
