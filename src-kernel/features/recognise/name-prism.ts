/** Names a prism as a machinist would, by how its planes lie to each other and to the stock. */
import { radians } from '../../math/scalar.ts';
import { angleBetween, dot, negate, type Vec3 } from '../../math/vec3.ts';
import type { FeatureType } from '../feature.ts';
import { heightAbove, type HalfSpace } from '../polyhedra/pseudo-polyhedron.ts';
import { axesOf, isAligned, isParallel, isSameWay, isSquare } from '../survey/directions.ts';
import { SAME_DIRECTION } from '../survey/flatten.ts';
import type { SkinFace } from '../survey/skin.ts';
import type { Cutting, Prism } from './prisms.ts';

/** The cosine of the angle to the stock's side within which a slope is a side's own, and not its edge's. */
const SHALLOW = Math.cos(radians(22));

const planesOf = (faces: readonly SkinFace[]): HalfSpace[] => [...new Set(faces.flatMap(({ plane }) => plane ?? []))];

export function namePrism(cutting: Cutting, prism: Prism): FeatureType {
  const arcs = prism.walls.filter((wall) => !wall.plane && !cutting.blends.has(wall));
  // Four sides of a regular hexagon are one, though another cut has opened it to the stock's side.
  if (!prism.open || (planesOf(prism.walls).length > 3 && isHexagonal(prism.walls))) return nameClosed(prism, arcs);
  const planes = planesOf([...prism.floors, ...prism.walls]);
  if (arcs.length) return nameCurved(prism, arcs);
  return nameOpen(cutting, planes) ?? (prism.floors.length ? 'step' : 'contour');
}

function nameClosed({ walls, floors, tool, closure }: Prism, arcs: readonly SkinFace[]): FeatureType {
  const kind = floors.length ? 'pocket' : 'passage';
  const normals = planesOf(walls).map(({ normal }) => normal);
  if (arcs.length) {
    const ends = tool.outline.filter(({ sweep }) => Math.abs(sweep - Math.PI) < 0.01);
    return ends.length === 2 && tool.outline.length === 4 ? `obround-${kind}` : kind;
  }
  const repeats = normals.some((a, i) => normals.some((b, j) => j < i && isSameWay(a, b)));
  if (repeats) return kind;
  if (turnsBy(walls, Math.PI / 2)) return `rectangular-${kind}`;
  if (isHexagonal(walls)) return `hexagonal-${kind}`;
  // Two walls are what is left of a triangle only if they meet in a sharp corner.
  const isSharp =
    normals.length === 2 &&
    closure !== 'extend' &&
    dot(normals[0], normals[1]) < 0 &&
    walls.every(({ plane }) => plane);
  if (normals.length === 3 || isSharp) return `triangular-${kind}`;
  return normals.length === 2 ? 'step' : kind;
}

function turnsBy(walls: readonly SkinFace[], step: number): boolean {
  const [first, ...rest] = planesOf(walls);
  return rest.every(
    ({ normal }) => Math.abs(Math.sin((Math.PI * angleBetween(normal, first.normal)) / step)) < 10 * SAME_DIRECTION,
  );
}

/** An equilateral triangle's walls turn by sixths too, but none leans the way of another. */
function isHexagonal(walls: readonly SkinFace[]): boolean {
  const planes = planesOf(walls);
  const leaning = planes.filter((a) =>
    planes.some((b) => dot(a.normal, b.normal) > 0 && !isParallel(a.normal, b.normal)),
  );
  return turnsBy(walls, Math.PI / 3) && leaning.length > 0;
}

function nameCurved({ floors }: Prism, arcs: readonly SkinFace[]): FeatureType {
  const hollow = arcs.every(({ reversed }) => reversed);
  if (floors.length) return hollow ? 'blind-slot' : 'step';
  return hollow ? 'through-slot' : 'contour';
}

function nameOpen({ stock, skin }: Cutting, planes: readonly HalfSpace[]): FeatureType | undefined {
  const aligned = planes.filter(({ normal }) => isAligned(stock.frame, normal));
  const slanted = planes.filter((plane) => !aligned.includes(plane));
  const pairs = planes.flatMap((a, i) => planes.slice(0, i).map((b): [Vec3, Vec3] => [a.normal, b.normal]));
  const facing = pairs.filter(([a, b]) => isSameWay(a, negate(b))).length;
  const isBoxy = pairs.every(([a, b]) => isSquare(a, b) || isSameWay(a, negate(b)));

  if (planes.length === 1) {
    if (!slanted.length) return 'step';
    return axesOf(stock.frame).some((axis) => Math.abs(dot(axis, planes[0].normal)) > SHALLOW) ? 'bevel' : 'chamfer';
  }
  if (planes.length === 2) {
    if (facing) return 'rectangular-through-slot';
    if (!slanted.length) return 'rectangular-through-step';
    if (!aligned.length || !isBoxy) return 'triangular-through-slot';
    // A wall that cuts off one edge of the stock takes a corner; one that cuts off two runs from side to side.
    const cornersCut = stock.shape.points.filter((corner) => heightAbove(slanted[0], corner) > skin.near).length;
    return cornersCut <= 2 ? 'triangular-blind-step' : 'slanted-through-step';
  }
  if (planes.length === 3) {
    if (isBoxy && facing) return 'rectangular-through-slot';
    if (isBoxy && !slanted.length) return 'rectangular-blind-step';
    const hasFloor = planes.some((floor) =>
      planes.every((wall) => wall === floor || isSquare(wall.normal, floor.normal)),
    );
    return hasFloor ? 'two-sided-through-step' : 'through-slot';
  }
  return planes.length === 4 && isBoxy && facing === 1 ? 'rectangular-blind-slot' : undefined;
}
