import { Circle } from '../geometry/curves/circle.ts';
import { Cone } from '../geometry/surfaces/cone.ts';
import { Cylinder } from '../geometry/surfaces/cylinder.ts';
import { Plane } from '../geometry/surfaces/plane.ts';
import { Sphere } from '../geometry/surfaces/sphere.ts';
import { Torus } from '../geometry/surfaces/torus.ts';
import { KernelError } from '../math/error.ts';
import { makeFrame, toWorld, type Frame } from '../math/frame.ts';
import { LINEAR_TOLERANCE } from '../math/tolerance.ts';
import { add, negate, X_AXIS, Y_AXIS, Z_AXIS, type Vec3 } from '../math/vec3.ts';
import { Body, type Edge, type EdgeUse, type Face } from './body.ts';
import { closedEdge, makeFace, makeVertex, straightEdge } from './entities.ts';
import { derivedId } from './identity.ts';

/** A box's corners are numbered by three bits, x lowest. Each face lists its own counter-clockwise from outside. */
const BOX_FACES: readonly [role: string, normal: Vec3, corners: number[]][] = [
  ['left', negate(X_AXIS), [0, 4, 6, 2]],
  ['right', X_AXIS, [1, 3, 7, 5]],
  ['front', negate(Y_AXIS), [0, 1, 5, 4]],
  ['back', Y_AXIS, [2, 6, 7, 3]],
  ['bottom', negate(Z_AXIS), [0, 2, 3, 1]],
  ['top', Z_AXIS, [4, 5, 7, 6]],
];

function requirePositive(name: string, value: number): void {
  if (!(value > 10 * LINEAR_TOLERANCE && value < Infinity)) {
    throw new KernelError(`The ${name} must be greater than zero, not ${value}.`);
  }
}

/** `corner` is the box's lowest. Here and below, `origin` starts the ids of the new entities. */
export function makeBox(origin: string, corner: Vec3, size: Vec3): Body {
  for (const side of size) requirePositive("box's size", side);
  const idAt = (...corners: number[]): string => {
    const meeting = BOX_FACES.filter((face) => corners.every((i) => face[2].includes(i)));
    return derivedId(origin, meeting.map(([role]) => role).join('-'));
  };
  const vertices = Array.from({ length: 8 }, (_, i) =>
    makeVertex(idAt(i), add(corner, [i & 1 ? size[0] : 0, i & 2 ? size[1] : 0, i & 4 ? size[2] : 0])),
  );
  const edges: Edge[] = [];
  const useBetween = (a: number, b: number): EdgeUse => {
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    const edge = (edges[8 * low + high] ??= straightEdge(idAt(a, b), vertices[low], vertices[high]));
    return { edge, side: a < b ? 'left' : 'right' };
  };
  return new Body(
    BOX_FACES.map(([role, normal, corners]) => {
      const uses = corners.map((from, i) => useBetween(from, corners[(i + 1) % 4]));
      return makeFace(derivedId(origin, role), new Plane(makeFrame(vertices[corners[0]].point, normal)), uses);
    }),
  );
}

/** `base` is the centre of its bottom. */
export function makeCylinder(origin: string, base: Vec3, axis: Vec3, radius: number, height: number): Body {
  requirePositive('radius', radius);
  return makeCone(origin, base, axis, radius, radius, height);
}

/** Either radius may be 0. */
export function makeCone(
  origin: string,
  base: Vec3,
  axis: Vec3,
  radius: number,
  topRadius: number,
  height: number,
): Body {
  requirePositive('height', height);
  if (radius !== 0 || topRadius === 0) requirePositive('radius', radius);
  if (topRadius !== 0) requirePositive('top radius', topRadius);
  const frame = makeFrame(base, axis);
  const rims: EdgeUse[] = [];
  const caps: Face[] = [];
  const addEnd = (role: 'bottom' | 'top', at: Frame, rimRadius: number): void => {
    const edge = closedEdge(derivedId(origin, `${role}-rim`), new Circle(at, rimRadius));
    const isTop = role === 'top';
    rims.push({ edge, side: isTop ? 'right' : 'left' });
    caps.push(makeFace(derivedId(origin, role), new Plane(at), [{ edge, side: 'left' }], { reversed: !isTop }));
  };
  if (radius) addEnd('bottom', frame, radius);
  if (topRadius) addEnd('top', { ...frame, origin: toWorld(frame, 0, 0, height) }, topRadius);

  const widening = topRadius - radius;
  const wall =
    Math.abs(widening) < LINEAR_TOLERANCE
      ? new Cylinder(frame, radius)
      : new Cone(
          widening > 0 ? frame : makeFrame(base, negate(axis), frame.x),
          radius,
          Math.atan2(Math.abs(widening), height),
        );
  return new Body([makeFace(derivedId(origin, 'side'), wall, rims), ...caps]);
}

export function makeSphere(origin: string, center: Vec3, radius: number): Body {
  requirePositive('radius', radius);
  return new Body([makeFace(derivedId(origin, 'surface'), new Sphere(makeFrame(center, Z_AXIS), radius), [])]);
}

/** Where the tube reaches the axis, this is the apple or the pinched torus. */
export function makeTorus(origin: string, center: Vec3, axis: Vec3, majorRadius: number, minorRadius: number): Body {
  requirePositive('major radius', majorRadius);
  requirePositive('minor radius', minorRadius);
  const surface = new Torus(makeFrame(center, axis), majorRadius, minorRadius);
  return new Body([makeFace(derivedId(origin, 'surface'), surface, [])]);
}
