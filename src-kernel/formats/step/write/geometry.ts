/** Our curves and surfaces as the STEP entities that have the same directions and normals. */
import type { Curve } from '../../../geometry/curve.ts';
import type { SplineCurve } from '../../../geometry/curves/spline-curve.ts';
import type { Arc } from '../../../geometry/intersect/arc.ts';
import { isoArc } from '../../../geometry/iso-curve.ts';
import { toSpline } from '../../../geometry/spline/convert.ts';
import type { Surface } from '../../../geometry/surface.ts';
import type { SplineSurface } from '../../../geometry/surfaces/spline-surface.ts';
import type { Frame } from '../../../math/frame.ts';
import { TAU, wrap } from '../../../math/scalar.ts';
import { negate, readVec3 } from '../../../math/vec3.ts';
import { flag, list, real, type EntityWriter, type Ref } from './entity-writer.ts';

/** A curve that holds the arc. A spline is cut to it, since other systems follow neither ours past its ends nor its open knots. */
export function writeCurve(out: EntityWriter, { curve, from, to }: Arc): Ref {
  const conic = (type: string, frame: Frame, ...sizes: number[]): Ref =>
    out.add(`${type}('',${out.frame(frame)},${sizes.map(real)})`);
  switch (curve.kind) {
    case 'line':
      return out.add(`LINE('',${out.point(curve.origin)},${out.vector(curve.direction)})`);
    case 'circle':
      return conic('CIRCLE', curve.frame, curve.radius);
    case 'ellipse': {
      // Many systems insist that the major axis come first.
      const { frame, xRadius, yRadius } = curve;
      if (xRadius >= yRadius) return conic('ELLIPSE', frame, xRadius, yRadius);
      return conic('ELLIPSE', { ...frame, x: frame.y, y: negate(frame.x) }, yRadius, xRadius);
    }
    case 'parabola':
      return conic('PARABOLA', curve.frame, curve.focalLength);
    case 'hyperbola':
      return conic('HYPERBOLA', curve.frame, curve.xRadius, curve.yRadius);
    case 'spline': {
      const isWhole =
        from === curve.knots[0] &&
        to === curve.knots[curve.knots.length - 1] &&
        from === curve.domain[0] &&
        to === curve.domain[1];
      return writeSplineCurve(out, isWhole ? curve : toSpline(curve, from, to));
    }
  }
}

/** A curve that is exactly the arc. */
export function writeBoundedCurve(out: EntityWriter, arc: Arc): Ref {
  const { curve, from, to } = arc;
  const basis = writeCurve(out, arc);
  if (curve.kind === 'spline') return basis;
  // Systems disagree on the parameter of a parabola, so that is trimmed by points alone.
  const hasParameter = curve.kind !== 'parabola';
  const trims = [from, to].map((t) => {
    const point = out.point(curve.point(t));
    return hasParameter ? `(${point},PARAMETER_VALUE(${real(writtenParameter(curve, t))}))` : `(${point})`;
  });
  return out.add(`TRIMMED_CURVE('',${basis},${trims},.T.,${hasParameter ? '.PARAMETER.' : '.CARTESIAN.'})`);
}

function writtenParameter(curve: Curve, t: number): number {
  const turned = curve.kind === 'ellipse' && curve.xRadius < curve.yRadius ? t - TAU / 4 : t;
  return curve.period && (turned < 0 || turned > TAU) ? wrap(turned, 0, TAU) : turned;
}

/** OpenCASCADE sweeps all of a parabola, however it is trimmed, so that goes as the spline that it exactly is. */
function writeProfile(out: EntityWriter, arc: Arc): Ref {
  const { curve, from, to } = arc;
  if (curve.kind === 'parabola') return writeSplineCurve(out, toSpline(curve, from, to));
  return curve.period && to - from >= curve.period ? writeCurve(out, arc) : writeBoundedCurve(out, arc);
}

export function writeSurface(out: EntityWriter, surface: Surface): Ref {
  const placed = (type: string, frame: Frame, ...sizes: number[]): Ref =>
    out.add(`${type}(${["''", out.frame(frame), ...sizes.map(real)]})`);
  const revolved = (profile: Arc, { origin, z }: Frame): Ref => {
    const axis = out.add(`AXIS1_PLACEMENT('',${out.point(origin)},${out.direction(z)})`);
    return out.add(`SURFACE_OF_REVOLUTION('',${writeProfile(out, profile)},${axis})`);
  };
  switch (surface.kind) {
    case 'plane':
      return placed('PLANE', surface.frame);
    case 'cylinder':
      return placed('CYLINDRICAL_SURFACE', surface.frame, surface.radius);
    case 'cone':
      return placed('CONICAL_SURFACE', surface.frame, Math.max(0, surface.radius), surface.halfAngle);
    case 'sphere':
      return placed('SPHERICAL_SURFACE', surface.frame, surface.radius);
    case 'torus':
      if (surface.majorRadius >= surface.minorRadius)
        return placed('TOROIDAL_SURFACE', surface.frame, surface.majorRadius, surface.minorRadius);
      // Systems disagree on the normal of a degenerate torus, and on none of a turned arc.
      return revolved(isoArc(surface, 1, 0, ...surface.vDomain), surface.frame);
    case 'revolution':
      return revolved({ curve: surface.curve, from: surface.vDomain[0], to: surface.vDomain[1] }, surface.frame);
    case 'extrusion': {
      const profile = writeProfile(out, { curve: surface.curve, from: surface.uDomain[0], to: surface.uDomain[1] });
      return out.add(`SURFACE_OF_LINEAR_EXTRUSION('',${profile},${out.vector(surface.direction)})`);
    }
    case 'offset':
      return out.add(`OFFSET_SURFACE('',${writeSurface(out, surface.base)},${real(surface.distance)},.F.)`);
    case 'spline':
      return writeSplineSurface(out, surface);
  }
}

function knotLists(knots: Float64Array): [multiplicities: string, values: string] {
  const counts = new Map<number, number>();
  for (const knot of knots) counts.set(knot, (counts.get(knot) ?? 0) + 1);
  return [list([...counts.values()].map(String)), list([...counts.keys()].map(real))];
}

const writePoints = (out: EntityWriter, points: Float64Array): string =>
  list(Array.from({ length: points.length / 3 }, (_, i) => out.point(readVec3(points, 3 * i))));

const weightList = (weights: Float64Array): string => list(Array.from(weights, real));

function writeSplineCurve(out: EntityWriter, { degree, knots, points, weights, period }: SplineCurve): Ref {
  const spline = `${degree},${writePoints(out, points)},.UNSPECIFIED.,${flag(period > 0)},.F.`;
  const withKnots = `${knotLists(knots)},.UNSPECIFIED.`;
  if (!weights) return out.add(`B_SPLINE_CURVE_WITH_KNOTS('',${spline},${withKnots})`);
  return out.add(
    `(BOUNDED_CURVE() B_SPLINE_CURVE(${spline}) B_SPLINE_CURVE_WITH_KNOTS(${withKnots}) CURVE()\n  ` +
      `GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE(${weightList(weights)}) REPRESENTATION_ITEM(''))`,
  );
}

function writeSplineSurface(out: EntityWriter, surface: SplineSurface): Ref {
  const { uDegree, vDegree, uCount, vCount, points, weights, uPeriod, vPeriod } = surface;
  const rows = (values: Float64Array, width: number, write: (row: Float64Array) => string): string =>
    `(${Array.from({ length: uCount }, (_, i) => write(values.subarray(i * width, (i + 1) * width))).join(',\n  ')})`;
  const net = rows(points, 3 * vCount, (row) => writePoints(out, row));
  const spline = `${uDegree},${vDegree},${net},.UNSPECIFIED.,${flag(uPeriod > 0)},${flag(vPeriod > 0)},.F.`;
  const [u, v] = [knotLists(surface.uKnots), knotLists(surface.vKnots)];
  const withKnots = `${u[0]},${v[0]},${u[1]},${v[1]},.UNSPECIFIED.`;
  if (!weights) return out.add(`B_SPLINE_SURFACE_WITH_KNOTS('',${spline},${withKnots})`);
  return out.add(
    `(BOUNDED_SURFACE() B_SPLINE_SURFACE(${spline}) B_SPLINE_SURFACE_WITH_KNOTS(${withKnots})\n  GEOMETRIC_REPRESENTATION_ITEM() ` +
      `RATIONAL_B_SPLINE_SURFACE(${rows(weights, vCount, weightList)}) REPRESENTATION_ITEM('') SURFACE())`,
  );
}
