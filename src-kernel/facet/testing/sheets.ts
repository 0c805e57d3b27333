import { Body, type Edge, type Side, type Vertex } from '../../body/body.ts';
import { closedEdge, makeEdge, makeFace, makeVertex, straightEdge } from '../../body/entities.ts';
import { Circle } from '../../geometry/curves/circle.ts';
import { hermiteCurve } from '../../geometry/spline/interpolate.ts';
import type { Surface } from '../../geometry/surface.ts';
import { SplineSurface } from '../../geometry/surfaces/spline-surface.ts';
import { makeFrame } from '../../math/frame.ts';
import { subdivide, TAU } from '../../math/scalar.ts';
import { lerp2, type Vec2 } from '../../math/vec2.ts';
import { distance, normalize, scale, sub, type Vec3 } from '../../math/vec3.ts';

let made = 0;
const id = () => `test/${made++}`;

export const vertexAt = (point: Vec3, tolerance?: number) => makeVertex(id(), point, tolerance);
export const line = (start: Vertex, end: Vertex) => straightEdge(id(), start, end);
export const circle = (center: Vec3, axis: Vec3, radius: number) =>
  closedEdge(id(), new Circle(makeFrame(center, axis), radius));

/** The arc from one vertex through a point to another. */
export function arc(start: Vertex, through: Vec3, end: Vertex) {
  const curve = Circle.through(start.point, through, end.point)!;
  return makeEdge(id(), curve, 0, curve.invert(end.point), start, end);
}

/** A circle on a sphere about the origin, counter-clockwise round its cap. */
export function capRim(radius: number, toward: Vec3, angle: number) {
  return circle(scale(normalize(toward), radius * Math.cos(angle)), toward, radius * Math.sin(angle));
}

export function sheet(surface: Surface, ...uses: [Edge, Side][]) {
  return new Body([
    makeFace(
      id(),
      surface,
      uses.map(([edge, side]) => ({ edge, side })),
      { material: 'none' },
    ),
  ]);
}

/** An edge along a path in a surface's parameters, for t from 0 to 1. */
export function edgeOn(surface: Surface, path: (t: number) => Vec2, start?: Vertex, end?: Vertex, spans = 64) {
  const at = (t: number) => surface.point(...path(t));
  const steps = subdivide([0, 1], spans);
  const curve = hermiteCurve(
    steps,
    steps.map(at),
    steps.map((t) => scale(sub(at(t + 1e-6), at(t - 1e-6)), 5e5)),
  );
  return makeEdge(id(), curve, 0, 1, start, end, 1e-3);
}

/** A closed edge, counter-clockwise round an ellipse in a surface's parameters. */
export function ovalOn(surface: Surface, [u, v]: Vec2, [width, height]: Vec2) {
  return edgeOn(surface, (t) => [u + width * Math.cos(TAU * t), v + height * Math.sin(TAU * t)]);
}

/** The edges of a polygon in a surface's parameters, less any side that is one point in space. */
export function polygonOn(surface: Surface, corners: Vec2[]): [Edge, Side][] {
  const vertices: Vertex[] = [];
  const vertexOf = (uv: Vec2) => {
    const point = surface.point(...uv);
    return (
      vertices.find((vertex) => distance(vertex.point, point) < 1e-9) ?? vertices[vertices.push(vertexAt(point)) - 1]
    );
  };
  return corners.flatMap((from, i): [Edge, Side][] => {
    const to = corners[(i + 1) % corners.length];
    if (distance(surface.point(...from), surface.point(...lerp2(from, to, 0.5))) < 1e-9) return [];
    return [[edgeOn(surface, (t) => lerp2(from, to, t), vertexOf(from), vertexOf(to)), 'left']];
  });
}

/** A spline surface on the unit square, with `count` control points each way. */
export function splineSheet(degree: number, count: number, control: (i: number, j: number) => Vec3) {
  const knots = Float64Array.from({ length: count + degree + 1 }, (_, i) =>
    Math.min(1, Math.max(0, (i - degree) / (count - degree))),
  );
  const points = Array.from({ length: count * count }, (_, k) => control(Math.floor(k / count), k % count));
  return new SplineSurface(degree, degree, knots, knots, Float64Array.from(points.flat()));
}

export const UNIT_SQUARE: Vec2[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
