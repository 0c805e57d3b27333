/** The stock: the box or cylinder that accounts for most of the part's skin, or else its hull. */
import { minBy, sumOf } from '../math/collections.ts';
import { directionToLocal, makeFrame, toWorld, WORLD, type Frame } from '../math/frame.ts';
import { TAU, type Interval } from '../math/scalar.ts';
import { add, addScaled, along, dot, negate, ORIGIN, scale, X_AXIS, Z_AXIS, type Vec3 } from '../math/vec3.ts';
import { convexHull } from './polyhedra/convex-hull.ts';
import { hullContacts, hullNeighbours } from './polyhedra/hull-contacts.ts';
import {
  areaOf,
  compacted,
  planeThrough,
  volumeOf,
  type HalfSpace,
  type PseudoPolyhedron,
} from './polyhedra/pseudo-polyhedron.ts';
import {
  axesOf,
  distanceFromAxis,
  distinct,
  isAligned,
  isParallel,
  isSquare,
  rangeOf,
  turnsAbout,
} from './survey/directions.ts';
import type { Skin, SkinFace } from './survey/skin.ts';

export interface Stock {
  readonly kind: 'box' | 'cylinder' | 'hull';
  /** At the lowest corner of a box, or of the box around a hull; at the centre of a cylinder's base. */
  readonly frame: Frame;
  /** Along the frame's axes. A cylinder's is its diameter, twice, and its height. */
  readonly size: Vec3;
  readonly volume: number;
  /** The part's faces that are left of it. */
  readonly faces: readonly SkinFace[];
  /** Its facets, and those of its planes that are true ones. */
  readonly shape: PseudoPolyhedron;
  readonly sides: readonly HalfSpace[];
}

type Fit = Pick<Stock, 'kind' | 'frame' | 'size' | 'faces'>;

const CANDIDATE_DIRECTIONS = 6;
/** A box or cylinder does not fit if the part has faces on few of its sides, and on little of its area. */
const LEAST_SIDES = 3;
const LEAST_SHARE = 0.08;
const RING_STEPS = 96;

/** `base` is the skin without its protrusions, which are joined to the stock and not cut from it. */
export function fitStock(skin: Skin, base: readonly SkinFace[]): Stock {
  const points = [...new Set(base.flatMap((face) => face.points))];
  const { tolerance } = skin.solid;
  const boxes = boxFrames(base).map((frame) => fitBox(skin, base, points, upright(frame, points)));
  // A stock's faces are the more convincing the less has to be cut away between them.
  const best = minBy(
    [...boxes, ...fitCylinder(skin, base, points)],
    (fit) => -areaOn(fit) / volumeOfFit(fit) ** (2 / 3),
  )!;
  const sidesHeld = new Set(best.faces.map(({ plane }) => plane)).size;
  if (sidesHeld < LEAST_SIDES && areaOn(best) < LEAST_SHARE * 6 * volumeOfFit(best) ** (2 / 3))
    return hullStock(skin, base, points, boxes[0]);

  const { kind, frame, size } = best;
  const shape = compacted(convexHull({ points: cornersOf(best), polygons: [], tolerance }));
  const sides = axesOf(frame).flatMap((axis, k) =>
    kind === 'box' || k === 2
      ? [planeThrough(frame.origin, negate(axis)), planeThrough(addScaled(frame.origin, axis, size[k]), axis)]
      : [],
  );
  return { ...best, volume: volumeOfFit(best), shape, sides };
}

const areaOn = ({ faces }: Fit): number => sumOf(faces, ({ area }) => area);
const volumeOfFit = ({ kind, size: [x, y, z] }: Fit): number => x * y * z * (kind === 'cylinder' ? Math.PI / 4 : 1);

function cornersOf({ kind, frame, size: [x, y, z] }: Fit): Vec3[] {
  if (kind === 'box') return [0, x].flatMap((a) => [0, y].flatMap((b) => [0, z].map((c) => toWorld(frame, a, b, c))));
  const angles = Array.from({ length: RING_STEPS }, (_, i) => (TAU * i) / RING_STEPS);
  return angles.flatMap((u) => [0, z].map((c) => toWorld(frame, (x / 2) * Math.cos(u), (x / 2) * Math.sin(u), c)));
}

/** Frames on pairs of the directions that the most area faces. */
function boxFrames(faces: readonly SkinFace[]): Frame[] {
  const flat = faces.filter(({ plane }) => plane).sort((a, b) => b.area - a.area);
  const normals = distinct(flat.slice(0, 64).map(({ plane }) => plane!.normal));
  const frames = normals.slice(0, CANDIDATE_DIRECTIONS).flatMap((z) => {
    const across = normals.filter((x) => isSquare(x, z)).slice(0, CANDIDATE_DIRECTIONS);
    return across.length ? across.map((x) => makeFrame(ORIGIN, z, x)) : [makeFrame(ORIGIN, z)];
  });
  const isSame = (a: Frame, b: Frame): boolean => axesOf(a).every((p) => axesOf(b).some((q) => isParallel(p, q)));
  const different = frames.filter((frame, i) => frames.findIndex((other) => isSame(frame, other)) === i);
  return different.length ? different : [makeFrame(ORIGIN, Z_AXIS)];
}

/** The world's own axes where the box is square to them. Otherwise x is along its length and z through its thickness. */
function upright(frame: Frame, points: readonly Vec3[]): Frame {
  const axes = axesOf(frame);
  const toward = (world: Vec3, axis: Vec3): Vec3 => (dot(axis, world) < 0 ? negate(axis) : axis);
  const spread = (axis: Vec3): number => rangeOf(points, (point) => dot(point, axis)).reduce((low, high) => high - low);
  const [x, , z] = axes.every((axis) => isAligned(WORLD, axis))
    ? axesOf(WORLD).map((world) => axes.find((axis) => isParallel(axis, world))!)
    : axes.sort((a, b) => spread(b) - spread(a));
  return makeFrame(ORIGIN, toward(Z_AXIS, z), toward(X_AXIS, x));
}

/** How far the faces reach along a direction. Facets cut across arcs, so arcs are asked themselves. */
function extent(faces: readonly SkinFace[], points: readonly Vec3[], direction: Vec3): Interval {
  const crests = faces.flatMap(({ face }) =>
    face.uses.flatMap(({ edge: { curve, from, to } }) => {
      if (curve.kind !== 'circle') return [];
      const [x, y] = directionToLocal(curve.frame, direction);
      const crest = Math.atan2(y, x);
      const first = crest + Math.PI * Math.ceil((from - crest) / Math.PI);
      return [first, first + Math.PI].filter((t) => t < to).map((t) => curve.point(t));
    }),
  );
  return rangeOf(points.concat(crests), (point) => dot(point, direction));
}

/** An extent, moved onto the faces that lie at its ends, and those faces. */
function between(skin: Skin, base: readonly SkinFace[], points: Vec3[], axis: Vec3): [Interval, SkinFace[]] {
  const [low, high] = extent(base, points, axis);
  const square = base.filter(({ plane }) => plane && isParallel(plane.normal, axis));
  const level = ({ points }: SkinFace): number => dot(points[0], axis);
  const [bottom, top] = [low, high].map((end) => square.filter((face) => Math.abs(level(face) - end) <= 4 * skin.near));
  return [[bottom.length ? level(bottom[0]) : low, top.length ? level(top[0]) : high], bottom.concat(top)];
}

function fitBox(skin: Skin, base: readonly SkinFace[], points: Vec3[], axes: Frame): Fit {
  const slabs = axesOf(axes).map((axis) => between(skin, base, points, axis));
  const [x, y, z] = slabs.map(([range]) => range);
  return {
    kind: 'box',
    frame: { ...axes, origin: toWorld(axes, x[0], y[0], z[0]) },
    size: [x[1] - x[0], y[1] - y[0], z[1] - z[0]],
    faces: slabs.flatMap(([, faces]) => faces),
  };
}

function fitCylinder(skin: Skin, base: readonly SkinFace[], points: Vec3[]): Fit[] {
  for (const { surface, reversed } of base) {
    if (surface.kind !== 'cylinder' || reversed) continue;
    const { frame, radius } = surface;
    if (points.some((point) => distanceFromAxis(frame, point) > radius + skin.chord / 4)) continue;
    const [[low, high], ends] = between(skin, base, points, frame.z);
    const round = base.filter((other) => {
      const same = other.surface.kind === 'cylinder' && Math.abs(other.surface.radius - radius) <= skin.near;
      return same && turnsAbout(frame, other, skin.near);
    });
    const origin = addScaled(frame.origin, frame.z, low - along(frame.origin, ORIGIN, frame.z));
    const flat = base.find(({ plane }) => plane && isSquare(plane.normal, frame.z))?.plane;
    const size: Vec3 = [2 * radius, 2 * radius, high - low];
    return [{ kind: 'cylinder', frame: makeFrame(origin, frame.z, flat?.normal), size, faces: [...ends, ...round] }];
  }
  return [];
}

function hullStock(skin: Skin, base: readonly SkinFace[], points: Vec3[], { frame, size }: Fit): Stock {
  const hull = convexHull({ points, polygons: [], tolerance: skin.solid.tolerance });
  const { polygons, points: all } = skin.solid;
  const middles = polygons.map(({ loops: [loop] }) => scale(loop.map((v) => all[v]).reduce(add), 1 / loop.length));
  // A facet of a convex face may lie under the hull by as much as it lies under the face.
  const loose = { ...hull, points: [...points, ...middles], tolerance: 2 * skin.chord };
  const contacts = hullContacts(loose, hullNeighbours(loose));
  const touching = new Float64Array(skin.faces.length);
  polygons.forEach((polygon, i) => {
    const isOnHull = contacts[points.length + i].some(
      (f) => dot(hull.polygons[f].plane.normal, polygon.plane.normal) > 0.9,
    );
    if (isOnHull) touching[polygon.source] += areaOf(all, polygon);
  });
  const faces = base.filter(({ index, area }) => touching[index] > 0.9 * area);
  return { kind: 'hull', frame, size, volume: volumeOf(hull), faces, shape: compacted(hull), sides: [] };
}
