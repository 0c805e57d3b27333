import fc from 'fast-check';
import { strFromU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { Body } from '../../../body/body.ts';
import { makeFace } from '../../../body/entities.ts';
import { facetBody } from '../../../facet/facet-body.ts';
import { Torus } from '../../../geometry/surfaces/torus.ts';
import { splineSphere } from '../../../geometry/testing/samples.ts';
import { summarizeBody } from '../../../inspect/summary.ts';
import { WORLD } from '../../../math/frame.ts';
import { IDENTITY } from '../../../math/transform.ts';
import { writeStep } from '../write-step.ts';
import {
  along,
  bound,
  circle,
  cubeFaces,
  edge,
  face,
  frame,
  line,
  plane,
  read,
  readItem,
  ring,
  sheet,
  solid,
  straightSide,
} from '../testing/step-text.ts';

const { PI } = Math;
const near = (value, digits = 6) => expect.closeTo(value, digits);
const CUBE = { problems: [], warnings: [], cells: 1, faces: 6, edges: 12, vertices: 8, volume: near(1000) };
const FACES = [0, 1, 2, 3, 4, 5];
const CYLINDER = `[CYLINDRICAL_SURFACE('',${frame()},2.)]`;

test('whichever normals and loops of a cube are wrong, it is the cube', () => {
  fc.assert(
    fc.property(fc.subarray(FACES), fc.subarray(FACES), (wrongNormals, wrongLoops) => {
      expect(readItem(solid(cubeFaces({ wrongNormals, wrongLoops })))).toMatchObject(CUBE);
    }),
    { examples: [[FACES, FACES]] },
  );
});

test('whichever loops and normals of a tube are wrong, it is the tube', () => {
  const sense = fc.constantFrom('T', 'F');
  fc.assert(
    fc.property(fc.array(sense, { minLength: 12, maxLength: 12 }), (senses) => {
      const between = (surface, a, b) =>
        face(surface, [bound([along(a, senses.pop())]), bound([along(b, senses.pop())])], senses.pop());
      const faces = [
        between(CYLINDER, ring(2, 0), ring(2, 5)),
        between(`[CYLINDRICAL_SURFACE('',${frame()},1.)]`, ring(1, 0), ring(1, 5)),
        between(plane(), ring(1, 0), ring(2, 0)),
        between(plane(frame([0, 0, 5])), ring(2, 5), ring(1, 5)),
      ];
      expect(readItem(solid(faces))).toMatchObject({ problems: [], volume: near(15 * PI) });
    }),
  );
});

test('a ball that is inside out is turned', () => {
  expect(readItem(solid([face(`[SPHERICAL_SURFACE('',${frame()},3.)]`, [], 'F')]))).toMatchObject({
    problems: [],
    volume: near(36 * PI),
  });
});

test('a cap whose loop disagrees with its neighbour is the lesser part of its sphere', () => {
  const cap = face(`[SPHERICAL_SURFACE('',${frame()},5.)]`, [bound([along(ring(4, 3), 'F')])]);
  const floor = face(plane(frame([0, 0, 3])), [bound([along(ring(4, 3), 'F')])], 'F');
  expect(readItem(solid([floor, cap]))).toMatchObject({ problems: [], volume: near((52 * PI) / 3) });
});

test('edges out of order or the wrong way round in their loop are put right', () => {
  const turned = (pass) => pass.replace(/\.([TF])\.\)\]$/, (_, sense) => `.${sense === 'T' ? 'F' : 'T'}.)]`);
  expect(readItem(solid(cubeFaces({ passes: ([a, b, c, d]) => [a, c, turned(b), d] })))).toMatchObject(CUBE);
});

test('an edge whose flag is wrong still runs between its vertices', () => {
  expect(
    readItem(solid(cubeFaces({ side: (from, to) => straightSide(from, to).replace('.T.', '.F.') }))),
  ).toMatchObject(CUBE);
});

test('a circle between two vertices that are meant as one goes all the way round', () => {
  const rim = edge([2, 0, 0], [2, 1e-5, 0], circle(2));
  expect(readItem(sheet(face(plane(), [bound([along(rim)])])))).toMatchObject({
    problems: [],
    vertices: 0,
    area: near(4 * PI),
  });
});

test('edges of no length are dropped', () => {
  const stub = along(edge([0, 0, 0], [0, 0, 0], line([0, 0, 0], [1, 0, 0])));
  expect(readItem(solid(cubeFaces({ passes: (all, i) => (i ? all : [stub, ...all]) })))).toMatchObject(CUBE);
});

test('faces that share nothing are sewn, across small gaps', () => {
  const side = (from, to, i) =>
    straightSide(...[from, to].map((corner) => corner.map((x) => x + 2e-5 * i))).replaceAll("''", `'${i}'`);
  expect(readItem(solid(cubeFaces({ side })))).toMatchObject({ ...CUBE, volume: near(1000, 1) });
});

test('a vertex that is off its curves moves to where they meet', () => {
  const text = solid(cubeFaces()).replaceAll(
    "VERTEX_POINT('',[CARTESIAN_POINT('',(10,10,10)",
    "VERTEX_POINT('',[CARTESIAN_POINT('',(10.2,9.9,10.1)",
  );
  const result = readItem(text);
  expect(result).toMatchObject(CUBE);
  expect(Math.max(...result.body.vertices.map(({ tolerance }) => tolerance))).toBeLessThan(1e-5);
});

test('an edge that is off its face has that gap as its tolerance', () => {
  const { body, problems } = readItem(
    sheet(face(CYLINDER, [bound([along(ring(2.004, 0))]), bound([along(ring(2, 3), 'F')])])),
  );
  const [loose, tight] = body.edges.map(({ tolerance }) => tolerance);
  expect(problems).toEqual([]);
  expect(loose).toBeGreaterThan(0.004);
  expect(loose).toBeLessThan(0.006);
  expect(tight).toBeLessThan(2e-6);
});

test('a solid that stays open is a sheet, and the user is told', () => {
  const result = readItem(solid(cubeFaces().slice(1)));
  expect(result).toMatchObject({ problems: [], cells: 0, area: near(500) });
  expect(result.warnings).toEqual([expect.stringMatching(/MANIFOLD_SOLID_BREP\) is open at/)]);
});

/** A cylinder's wall from one angle to another, as a face with a surface of its own. */
function wall(from, to) {
  const at = (turns, height) => [2 * Math.cos(2 * PI * (turns % 1)), 2 * Math.sin(2 * PI * (turns % 1)), height];
  const arc = (height) => edge(at(from, height), at(to, height), circle(2, frame([0, 0, height])));
  const upright = (turns) => edge(at(turns, 0), at(turns, 3), line(at(turns, 0), [0, 0, 1]));
  const surface = `[CYLINDRICAL_SURFACE('',${frame([0, 0, from], [0, 0, 1], at(from, 0))},2.)]`;
  return face(surface, [bound([along(arc(0)), along(upright(to)), along(arc(3), 'F'), along(upright(from), 'F')])]);
}

test('the halves of a cylinder become one face, which keeps both entity numbers', () => {
  const result = readItem(sheet(wall(0, 0.5), wall(0.5, 1)));
  expect(result).toMatchObject({ problems: [], faces: 1, edges: 2, vertices: 0, area: near(12 * PI) });
  expect(result.body.faces[0].stepEntities).toHaveLength(2);
});

test('neighbours that no system had to part stay apart', () => {
  expect(readItem(sheet(wall(0, 0.125), wall(0.125, 0.25)))).toMatchObject({ faces: 2, edges: 7 });
  expect(readItem(sheet(wall(0, 0.5), wall(0.5, 0.75)))).toMatchObject({ faces: 1, edges: 4 });
});

describe('in a file with few digits', () => {
  /** What is read of a body's own file when each coordinate in it is a little out. */
  function blurred(body) {
    let count = 0;
    const blur = (point) =>
      point.replace(/-?\d+\.\d*(E[+-]?\d+)?/g, (x) => (Number(x) + 5e-5 * Math.sin(++count)).toFixed(8));
    const text = strFromU8(writeStep([{ name: '', shape: body, placement: IDENTITY }]));
    return summarizeBody(read(text.replace(/CARTESIAN_POINT.*/g, blur)).parts[0].shape);
  }

  test.each([
    ['a spline still closes and has its poles', splineSphere(2)],
    ['a turned arc still ends on its axis', new Torus(WORLD, 1, 2, 'lemon')],
  ])('%s', (_, surface) => {
    const body = new Body([makeFace('f', surface, [])]);
    expect(blurred(body)).toMatchObject({
      problems: [],
      faces: 1,
      edges: 0,
      volume: near(summarizeBody(body).volume, 2),
    });
  });
});

test('a tube that is bent through its own axis is an apple and a lemon, with the volume of Pappus', () => {
  const [bend, tube] = [3, 5];
  const ends = [frame([bend, 0, 0], [0, -1, 0], [1, 0, 0]), frame([0, bend, 0], [1, 0, 0], [0, 1, 0])];
  const [a, b] = [
    [bend + tube, 0, 0],
    [0, bend + tube, 0],
  ];
  const [first, last, seam] = [
    edge(a, a, circle(tube, ends[0])),
    edge(b, b, circle(tube, ends[1])),
    edge(a, b, circle(bend + tube)),
  ];
  const { body, ...elbow } = readItem(
    solid([
      face(`[TOROIDAL_SURFACE('',${frame()},${bend},${tube})]`, [
        bound([along(seam), along(last), along(seam, 'F'), along(first, 'F')]),
      ]),
      face(plane(ends[0]), [bound([along(first)])]),
      face(plane(ends[1]), [bound([along(last, 'F')])], 'F'),
    ]),
  );
  expect(elbow).toMatchObject({ problems: [], faces: 4, volume: near(PI * tube ** 2 * bend * (PI / 2)) });
  expect(facetBody(body).mesh.boundaries()).toEqual([]);
});
