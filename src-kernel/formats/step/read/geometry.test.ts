import { describe, expect, test } from 'vitest';
import { faceNormalAt } from '../../../body/entities.ts';
import {
  along,
  bound,
  circle,
  cubeCorners,
  DEGREE,
  direction,
  edge,
  face,
  frame,
  geometricSet,
  INCH,
  line,
  parameterCurve,
  partText,
  plane,
  point,
  read,
  readItem,
  ring,
  segments,
  sheet,
  solid,
  trimmed,
  vertex,
} from '../testing/step-text.ts';
import { measureMesh } from '../../../mesh/measure-mesh.ts';

const { PI, SQRT2 } = Math;
const near = (value, digits = 6) => expect.closeTo(value, digits);
const points = (...all) => `(${all.map((each) => point(...each))})`;
const SOUND = { problems: [], warnings: [] };
const CYLINDER = `[CYLINDRICAL_SURFACE('',${frame()},2.)]`;
const Z_AXIS = `[AXIS1_PLACEMENT('',${point(0, 0, 0)},${direction(0, 0, 1)})]`;
const ROW = points([0, 0, 0], [1, 0, 0], [2, 0, 0], [3, 0, 0], [4, 0, 0]);
const DOUBLING = `[CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,${point(1, 2, 3)},2.,$)]`;

describe('curves', () => {
  test.each([
    ['a line, by the length of its vector', trimmed(line([0, 0, 0], [1, 0, 0], 5), 1, 3), 10],
    ['an arc across the start of its circle', trimmed(circle(2), 1.5 * PI, 0.5 * PI), 2 * PI],
    ['an arc against its circle', trimmed(circle(2), 0, 0.5 * PI, 'F'), 3 * PI],
    [
      'an arc between points',
      `[TRIMMED_CURVE('',${circle(1)},(${point(1, 0, 0)},PARAMETER_VALUE(0.)),(${point(0, 1, 0)},PARAMETER_VALUE(90.)),.T.,.CARTESIAN.)]`,
      PI / 2,
    ],
    ['a parabola', trimmed(`[PARABOLA('',${frame()},1.)]`, 0, 1), SQRT2 + Math.asinh(1)],
    ['a parabola that opens backwards', trimmed(`[PARABOLA('',${frame()},-1.)]`, 0, 1), SQRT2 + Math.asinh(1)],
    ['a polyline', `[POLYLINE('',${points([0, 0, 0], [3, 0, 0], [3, 4, 0])})]`, 7],
    ['part of a polyline', trimmed(`[POLYLINE('',${points([0, 0, 0], [3, 0, 0], [3, 4, 0])})]`, 0.5, 1.5), 3.5],
    ['a Bézier curve of two spans', trimmed(`[BEZIER_CURVE('',2,${ROW},.UNSPECIFIED.,.F.,.F.)]`, 1, 2), 2],
    ['a uniform curve', `[UNIFORM_CURVE('',2,${ROW},.UNSPECIFIED.,.F.,.F.)]`, 3],
    ['a quasi-uniform curve', `[QUASI_UNIFORM_CURVE('',2,${ROW},.UNSPECIFIED.,.F.,.F.)]`, 4],
    [
      'a composite curve',
      `[COMPOSITE_CURVE('',${segments(trimmed(line([1, -3, 0], [0, 1, 0]), 0, 3), trimmed(circle(1), 0, PI))},.F.)]`,
      3 + PI,
    ],
    [
      'part of a composite curve',
      trimmed(
        `[COMPOSITE_CURVE('',${segments(trimmed(line([1, -3, 0], [0, 1, 0]), 0, 3), trimmed(circle(1), 0, PI))},.F.)]`,
        1,
        4,
      ),
      3,
    ],
    ['an offset curve', `[OFFSET_CURVE_3D('',${circle(3)},1.,.F.,${direction(0, 0, 1)})]`, 4 * PI],
    ['a replica', `[CURVE_REPLICA('',${trimmed(line([0, 0, 0], [1, 0, 0]), 0, 3)},${DOUBLING})]`, 6],
    ['a helix in parameters', trimmed(parameterCurve(CYLINDER, line([0, 0], [1, 1], SQRT2)), 0, 10), 10 * Math.sqrt(5)],
  ])('%s', (_, curve, length) => {
    expect(readItem(geometricSet(curve))).toMatchObject({ ...SOUND, wireLength: near(length, 4) });
  });

  test('a rational spline that is an arc becomes a circle', () => {
    const arc = `[(BEZIER_CURVE() BOUNDED_CURVE() B_SPLINE_CURVE(2,${points([1, 0, 0], [1, 1, 0], [0, 1, 0])},.UNSPECIFIED.,.F.,.F.) RATIONAL_B_SPLINE_CURVE((1.,${SQRT2 / 2},1.)) REPRESENTATION_ITEM(''))]`;
    const { body, wireLength } = readItem(geometricSet(arc));
    expect([body.wires[0].curve.kind, wireLength]).toEqual(['circle', near(PI / 2)]);
  });

  test('lengths and angles are in the units of their context', () => {
    expect(readItem(geometricSet(trimmed(circle(1), 0, 90)), { length: INCH, angle: DEGREE }).wireLength).toBeCloseTo(
      12.7 * PI,
      9,
    );
  });

  test('endless lines and planes in a set are not shapes', () => {
    const set = geometricSet(line([0, 0, 0], [1, 0, 0]), plane(), frame(), point(1, 2, 3));
    expect(readItem(set)).toMatchObject({ ...SOUND, edges: 0, vertices: 1 });
  });

  test('a wireframe keeps its topology', () => {
    const sides = [
      edge([0, 0, 0], [1, 0, 0], line([0, 0, 0], [1, 0, 0])),
      edge([1, 0, 0], [1, 2, 0], line([1, 0, 0], [0, 1, 0])),
    ];
    const model = `[EDGE_BASED_WIREFRAME_MODEL('',([CONNECTED_EDGE_SET('',(${sides}))]))]`;
    expect(readItem(model)).toMatchObject({ ...SOUND, edges: 2, vertices: 3, wireLength: near(3) });
  });
});

describe('surfaces', () => {
  const band = (surface, [r0, h0], [r1, h1], sense = 'T') =>
    sheet(face(surface, [bound([along(ring(r0, h0))]), bound([along(ring(r1, h1), 'F')])], sense));
  const revolved = (curve) => `[SURFACE_OF_REVOLUTION('',${curve},${Z_AXIS})]`;
  const meridian = (offset, radius) => circle(radius, frame([offset, 0, 0], [0, -1, 0]));
  const lemonArea = 2 * PI * 5 * (2 * 4 - 2 * 3 * Math.asin(0.8));

  test.each([
    [
      'an extruded circle',
      `[SURFACE_OF_LINEAR_EXTRUSION('',${circle(2)},[VECTOR('',${direction(0, 0, 1)},1.)])]`,
      [2, 0],
      [2, 3],
      'cylinder',
      12 * PI,
    ],
    ['a turned line', revolved(line([2, 0, 0], [0, 0, 1])), [2, 0], [2, 3], 'cylinder', 12 * PI],
    [
      'a turned line that crosses the axis',
      revolved(line([0, 0, 0], [1, 0, 1])),
      [1, 1],
      [2, 2],
      'cone',
      3 * SQRT2 * PI,
    ],
    [
      'a turned skew line',
      revolved(line([1, 0, 0], [0, 1, 1])),
      [1, 0],
      [SQRT2, 1],
      'revolution',
      PI * (Math.sqrt(3) + Math.asinh(SQRT2) / SQRT2),
    ],
    ['a turned arc', revolved(trimmed(meridian(0, 5), -PI / 2, PI / 2)), [5, 0], [4, 3], 'sphere', 30 * PI],
    [
      'the far nappe of a cone',
      `[CONICAL_SURFACE('',${frame()},1.,${PI / 4})]`,
      [2, -3],
      [1, -2],
      'cone',
      3 * SQRT2 * PI,
    ],
    ['a cone that narrows', `[CONICAL_SURFACE('',${frame()},2.,${-PI / 4})]`, [2, 0], [1, 1], 'cone', 3 * SQRT2 * PI],
    ['an offset cylinder', `[OFFSET_SURFACE('',${CYLINDER},1.,.F.)]`, [3, 0], [3, 1], 'cylinder', 6 * PI],
    [
      'an offset cone',
      `[OFFSET_SURFACE('',[CONICAL_SURFACE('',${frame()},0.,${PI / 4})],${SQRT2},.F.)]`,
      [2, 0],
      [3, 1],
      'cone',
      5 * SQRT2 * PI,
    ],
    [
      'a lemon by a negative radius',
      `[TOROIDAL_SURFACE('',${frame()},-3.,5.)]`,
      [2, 0],
      [1, 3],
      'torus',
      10 * PI * (3 - 3 * Math.asin(0.6)),
    ],
  ])('%s', (_, surface, low, high, kind, area) => {
    const result = readItem(band(surface, low, high));
    expect(result).toMatchObject({ ...SOUND, edges: 2, vertices: 0, area: near(area) });
    const [only] = result.body.faces;
    expect(only.surface.kind).toBe(kind);
    expect(faceNormalAt(only, [low[0], 0, low[1]])[0]).toBeGreaterThan(0);
  });

  const vertexLoop = (at) => `[FACE_BOUND('',[VERTEX_LOOP('',${vertex(at)})],.T.)]`;

  test('a vertex loop bounds all of a closed surface', () => {
    const lemon = face(`[DEGENERATE_TOROIDAL_SURFACE('',${frame()},3.,5.,.F.)]`, [vertexLoop([0, 0, 4])]);
    expect(readItem(solid([lemon]))).toMatchObject({ ...SOUND, cells: 1, vertices: 0, area: near(lemonArea) });
  });

  test('a vertex loop at an apex goes, and one inside a face stays', () => {
    const cone = face(`[CONICAL_SURFACE('',${frame()},0.,45.)]`, [
      bound([along(ring(3, 3), 'F')]),
      vertexLoop([0, 0, 0]),
    ]);
    const lid = face(plane(frame([0, 0, 3])), [bound([along(ring(3, 3))]), vertexLoop([1, 0, 3])]);
    expect(readItem(solid([cone, lid]), { angle: DEGREE })).toMatchObject({
      ...SOUND,
      vertices: 1,
      volume: near(9 * PI),
    });
  });

  test('edges that have only parameter curves', () => {
    const on = (from, along) => parameterCurve(CYLINDER, line(from, along));
    const [a, b, c, d] = [
      [2, 0, 0],
      [0, 2, 0],
      [0, 2, 3],
      [2, 0, 3],
    ];
    const sides = [
      edge(a, b, on([0, 0], [1, 0])),
      edge(b, c, on([PI / 2, 0], [0, 1])),
      edge(c, d, on([PI / 2, 3], [-1, 0])),
      edge(d, a, on([0, 3], [0, -1])),
    ];
    expect(readItem(sheet(face(CYLINDER, [bound(sides.map((side) => along(side)))])))).toMatchObject({
      ...SOUND,
      area: near(3 * PI, 4),
    });
  });

  const patch = `[BEZIER_SURFACE('',1,2,(${points([0, 0, 0], [0, 1, 2], [0, 2, 0])},${points([3, 0, 0], [3, 1, 2], [3, 2, 0])}),.UNSPECIFIED.,.F.,.F.,.F.)]`;
  const boundary = (...curves) => `[BOUNDARY_CURVE('',${segments(...curves)},.F.)]`;

  test.each([
    ['a trimmed plane', `[RECTANGULAR_TRIMMED_SURFACE('',${plane()},0.,2.,1.,4.,.T.,.T.)]`, 6, 4],
    [
      'a trimmed cylinder that closes',
      `[RECTANGULAR_TRIMMED_SURFACE('',${CYLINDER},0.,${2 * PI},0.,3.,.T.,.T.)]`,
      12 * PI,
      2,
    ],
    [
      'a trimmed sphere, up to its pole',
      `[RECTANGULAR_TRIMMED_SURFACE('',[SPHERICAL_SURFACE('',${frame()},1.)],0.,1.,0.,${PI / 2},.T.,.T.)]`,
      1,
      3,
    ],
    ['a spline with no bounds', patch, 3 * (Math.sqrt(5) + Math.asinh(2) / 2), 4],
    [
      'a curve-bounded plane',
      `[CURVE_BOUNDED_SURFACE('',${plane()},(${boundary(circle(2))},${boundary(circle(1))}),.F.)]`,
      3 * PI,
      2,
    ],
    [
      'one with an implicit outer bound',
      `[CURVE_BOUNDED_SURFACE('',[RECTANGULAR_TRIMMED_SURFACE('',${plane()},-2.,2.,-2.,2.,.T.,.T.)],(${boundary(circle(1))}),.T.)]`,
      16 - PI,
      5,
    ],
  ])('%s', (_, surface, area, edges) => {
    expect(readItem(geometricSet(surface))).toMatchObject({ ...SOUND, faces: 1, edges, area: near(area, 4) });
  });
});

describe('faceted shapes', () => {
  const shell = (size, low) =>
    `[CLOSED_SHELL('',(${cubeCorners(size, low).map((corners) => `[FACE('',([FACE_OUTER_BOUND('',[POLY_LOOP('',${points(...corners)})],.T.)]))]`)}))]`;

  test('poly loops share their edges', () => {
    expect(readItem(`[FACETED_BREP('',${shell(10, 0)})]`)).toMatchObject({
      ...SOUND,
      edges: 12,
      vertices: 8,
      volume: near(1000),
    });
  });

  test.each(['F', 'T'])('a void is hollow whichever way its shell is said to face (%s)', (sense) => {
    const item = `[(BREP_WITH_VOIDS(([ORIENTED_CLOSED_SHELL('',*,${shell(2, 4)},.${sense}.)])) FACETED_BREP() MANIFOLD_SOLID_BREP(${shell(10, 0)}) REPRESENTATION_ITEM(''))]`;
    expect(readItem(item)).toMatchObject({ ...SOUND, cells: 1, voids: 1, volume: near(992) });
  });

  test('triangles, strips and fans make a mesh', () => {
    const coordinates = `[COORDINATES_LIST('',4,((0.,0.,0.),(6.,0.,0.),(0.,6.,0.),(0.,0.,6.)))]`;
    const faces = [
      `[TRIANGULATED_FACE('',${coordinates},3,(),$,(2,3,4),((1,2,3)))]`,
      `[COMPLEX_TRIANGULATED_FACE('',${coordinates},4,(),$,(),((3,2,1,4)),((1,4,3)))]`,
    ];
    const { parts } = read(partText([`[TESSELLATED_SOLID('',(${faces}),$)]`]));
    expect(measureMesh(parts[0].shape).volume).toBeCloseTo(36, 9);
  });
});
