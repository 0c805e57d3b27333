/** Each curve and surface as its constructor's arguments. Saved projects depend on the order of these lists. */
import type { Curve } from '../../geometry/curve.ts';
import { Circle } from '../../geometry/curves/circle.ts';
import { Ellipse } from '../../geometry/curves/ellipse.ts';
import { Hyperbola } from '../../geometry/curves/hyperbola.ts';
import { Line } from '../../geometry/curves/line.ts';
import { Parabola } from '../../geometry/curves/parabola.ts';
import { SplineCurve } from '../../geometry/curves/spline-curve.ts';
import type { Surface } from '../../geometry/surface.ts';
import { Cone } from '../../geometry/surfaces/cone.ts';
import { Cylinder } from '../../geometry/surfaces/cylinder.ts';
import { Extrusion } from '../../geometry/surfaces/extrusion.ts';
import { OffsetSurface } from '../../geometry/surfaces/offset-surface.ts';
import { Plane } from '../../geometry/surfaces/plane.ts';
import { Revolution } from '../../geometry/surfaces/revolution.ts';
import { Sphere } from '../../geometry/surfaces/sphere.ts';
import { SplineSurface } from '../../geometry/surfaces/spline-surface.ts';
import { Torus } from '../../geometry/surfaces/torus.ts';
import { checkStored, type TapeReader, type TapeWriter } from './tape.ts';

const CURVE_KINDS = ['line', 'circle', 'ellipse', 'parabola', 'hyperbola', 'spline'] as const;
const SURFACE_KINDS = [
  'plane',
  'cylinder',
  'cone',
  'sphere',
  'torus',
  'spline',
  'extrusion',
  'revolution',
  'offset',
] as const;
const TORUS_FORMS = ['ring', 'apple', 'lemon'] as const;
const DEGREE_LIMIT = 64;
const MAX_OFFSET_DEPTH = 8;

export function writeCurve(out: TapeWriter, curve: Curve): void {
  out.choice(CURVE_KINDS, curve.kind);
  if (curve.kind === 'line') return out.numbers([...curve.origin, ...curve.direction]);
  if (curve.kind === 'spline') {
    out.numbers([curve.degree]);
    return [curve.knots, curve.points, curve.weights].forEach((values) => out.array(values));
  }
  out.frame(curve.frame);
  if (curve.kind === 'circle') out.numbers([curve.radius]);
  else out.numbers(curve.kind === 'parabola' ? [curve.focalLength] : [curve.xRadius, curve.yRadius]);
}

export function readCurve(tape: TapeReader): Curve {
  switch (tape.choice(CURVE_KINDS)) {
    case 'line':
      return new Line(tape.point(), tape.direction());
    case 'circle':
      return new Circle(tape.frame(), tape.positive());
    case 'ellipse':
      return new Ellipse(tape.frame(), tape.positive(), tape.positive());
    case 'parabola':
      return new Parabola(tape.frame(), tape.number());
    case 'hyperbola':
      return new Hyperbola(tape.frame(), tape.positive(), tape.positive());
    case 'spline':
      return new SplineCurve(tape.index(DEGREE_LIMIT), tape.array(), tape.array(), readWeights(tape));
  }
}

function readWeights(tape: TapeReader): Float64Array | undefined {
  const weights = tape.array();
  return weights.length > 0 ? weights : undefined;
}

export function writeSurface(out: TapeWriter, surface: Surface): void {
  out.choice(SURFACE_KINDS, surface.kind);
  switch (surface.kind) {
    case 'plane':
      return out.frame(surface.frame);
    case 'cylinder':
    case 'sphere':
      out.frame(surface.frame);
      return out.numbers([surface.radius]);
    case 'cone':
      out.frame(surface.frame);
      return out.numbers([surface.radius, surface.halfAngle]);
    case 'torus':
      out.frame(surface.frame);
      out.numbers([surface.majorRadius, surface.minorRadius]);
      return out.choice(TORUS_FORMS, surface.form);
    case 'spline':
      out.numbers([surface.uDegree, surface.vDegree]);
      return [surface.uKnots, surface.vKnots, surface.points, surface.weights].forEach((values) => out.array(values));
    case 'extrusion':
      writeCurve(out, surface.curve);
      return out.numbers([...surface.direction, ...surface.uDomain]);
    case 'revolution':
      writeCurve(out, surface.curve);
      return out.numbers([...surface.frame.origin, ...surface.frame.z, ...surface.vDomain]);
    case 'offset':
      writeSurface(out, surface.base);
      return out.numbers([surface.distance]);
  }
}

export function readSurface(tape: TapeReader, depth = 0): Surface {
  switch (tape.choice(SURFACE_KINDS)) {
    case 'plane':
      return new Plane(tape.frame());
    case 'cylinder':
      return new Cylinder(tape.frame(), tape.positive());
    case 'sphere':
      return new Sphere(tape.frame(), tape.positive());
    case 'cone':
      return new Cone(tape.frame(), tape.number(), tape.number());
    case 'torus':
      return new Torus(tape.frame(), tape.number(), tape.positive(), tape.choice(TORUS_FORMS));
    case 'spline': {
      const [uDegree, vDegree] = [tape.index(DEGREE_LIMIT), tape.index(DEGREE_LIMIT)];
      return new SplineSurface(uDegree, vDegree, tape.array(), tape.array(), tape.array(), readWeights(tape));
    }
    case 'extrusion':
      return new Extrusion(readCurve(tape), tape.point(), [tape.number(), tape.number()]);
    case 'revolution':
      return new Revolution(readCurve(tape), tape.point(), tape.direction(), [tape.number(), tape.number()]);
    case 'offset':
      checkStored(depth < MAX_OFFSET_DEPTH);
      return new OffsetSurface(readSurface(tape, depth + 1), tape.number());
  }
}
