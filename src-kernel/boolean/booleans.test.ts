import { describe, expect, it } from 'vitest';
import { Body } from '../body/body.ts';
import { makeVertex } from '../body/entities.ts';
import { makeBox, makeCone, makeCylinder, makeSphere, makeTorus } from '../body/primitives.ts';
import { cellsOf } from '../cells/cells.ts';
import { volumeOf } from '../inspect/measure.ts';
import { summarizeBody } from '../inspect/summary.ts';
import { KernelError } from '../math/error.ts';
import { ORIGIN, X_AXIS, Y_AXIS, Z_AXIS } from '../math/vec3.ts';
import { sweepBody } from '../sweep/sweep.ts';
import { imprint, intersect, partition, subtract, union } from './booleans.ts';
import { sheet, wire } from './testing/solids.ts';

const { PI } = Math;
const STEP = { origin: 'step' };
const cube = makeBox('cube', ORIGIN, [4, 4, 4]);
const drill = makeCylinder('drill', [2, 2, -1], Z_AXIS, 1, 6);

function expectShape(body: Body, wanted: Record<string, number>) {
  const close = Object.entries(wanted).map(([key, value]) => [key, expect.closeTo(value, 6)]);
  expect(summarizeBody(body)).toMatchObject({ ...Object.fromEntries(close), problems: [] });
}

describe('solids', () => {
  it('drills one cylinder between two seamless circles, and shares the untouched faces', () => {
    const drilled = subtract([cube, drill], STEP);
    expectShape(drilled, { volume: 64 - 4 * PI, faces: 7, edges: 14, vertices: 8 });
    expect(drilled.faces.filter((face) => cube.faces.includes(face))).toHaveLength(4);
    expect(drilled.edges.map(({ id }) => id)).toContain('step/cross(cube/top,drill/side)');
  });

  it('notches an edge of a body that is too large to be validated whole', () => {
    const holes = Array.from({ length: 150 }, (_, i) => makeCylinder(`hole${i}`, [3 * i + 2, 2, 0], Z_AXIS, 1, 4));
    const strip = subtract([makeBox('strip', ORIGIN, [460, 8, 4]), ...holes], { origin: 'holes' });
    const notched = subtract([strip, makeBox('notch', [10, 7, 3], [2, 2, 2])], STEP);
    expectShape(notched, { volume: volumeOf(strip) - 2, faces: 160 });
  });

  it('removes what no longer separates anything', () => {
    expectShape(union([cube, makeBox('more', [2, 0, 0], [5, 4, 4])], STEP), {
      volume: 112,
      faces: 6,
      edges: 12,
      vertices: 8,
    });
    expectShape(union([drill, makeCylinder('more', [2, 2, 8], [0, 0, -1], 1, 3)], STEP), {
      faces: 3,
      edges: 2,
      vertices: 0,
    });
    const plugged = union([subtract([cube, drill], STEP), makeCylinder('plug', [2, 2, 0], Z_AXIS, 1, 4)], {
      origin: 'fill',
    });
    expectShape(plugged, { volume: 64, faces: 6, edges: 12 });
  });

  it('keeps contact along an edge, a line or a point as shared topology', () => {
    expectShape(union([cube, makeBox('next', [4, 4, 0], [4, 4, 4])], STEP), { cells: 2, edges: 23, vertices: 14 });
    expectShape(subtract([cube, makeCylinder('tangent', [1, 2, -1], Z_AXIS, 1, 6)], STEP), {
      volume: 64 - 4 * PI,
      faces: 8,
    });
    expectShape(union([cube, makeCone('tip', [2, 2, 7], [0, 0, -1], 1, 0, 3)], STEP), {
      volume: 64 + PI,
      cells: 2,
      vertices: 9,
    });
    expectShape(subtract([cube, makeSphere('ball', [2, 2, 2], 2)], STEP), {
      volume: 64 - (32 * PI) / 3,
      voids: 1,
      vertices: 14,
    });
  });

  it("gives Steinmetz's solids and Viviani's their closed forms", () => {
    const rods = [X_AXIS, Y_AXIS, Z_AXIS].map((axis, i) =>
      makeCylinder(`rod${i}`, [-2 * axis[0], -2 * axis[1], -2 * axis[2]], axis, 1, 4),
    );
    expectShape(intersect(rods.slice(1), STEP), { volume: 16 / 3, area: 16, faces: 4, vertices: 2 });
    expectShape(intersect(rods, STEP), { volume: 8 * (2 - Math.SQRT2), faces: 12 });
    const window = intersect([makeSphere('ball', ORIGIN, 2), makeCylinder('rod', [1, 0, -3], Z_AXIS, 1, 6)], STEP);
    expectShape(window, { volume: (16 / 9) * (3 * PI - 4), area: 8 * PI, vertices: 1 });
  });

  it.each<[string, Body, ...Body[]]>([
    [
      'curves that osculate at a vertex',
      makeCone('a', [5, 5, 1], Z_AXIS, 2, 1, 6),
      makeCylinder('b', [3, 3, 3], X_AXIS, 2, 8),
    ],
    ['loops that wind round a torus', makeTorus('a', [3, 4, 4], Z_AXIS, 2, 1), makeTorus('b', [4, 5, 5], Z_AXIS, 2, 1)],
    ['a pipe that leaves a bend', makeTorus('a', [3, 4, 3], X_AXIS, 2, 1), makeCylinder('b', [3, 2, 5], Y_AXIS, 1, 4)],
    [
      'a fitted edge that osculates a face, and is cut there again',
      makeBox('a', ORIGIN, [7, 7, 8]),
      makeCylinder('b', [-1, 2, 3], X_AXIS, 3, 8),
      makeCylinder('c', [3, 3, 2], Y_AXIS, 1, 5),
      makeBox('d', [2, 5, 0], [2, 1, 4]),
      makeCylinder('e', [1, 5, 3], X_AXIS, 3, 2),
    ],
    [
      'a hole in line with a tangency',
      makeBox('a', ORIGIN, [7, 7, 7]),
      makeBox('b', [3, 5, 1], [1, 6, 2]),
      makeCylinder('c', [3, 2, 2], Y_AXIS, 2, 8),
    ],
  ])('conserves volume with %s', (_, stock, ...tools) => {
    tools.reduce((body, tool, i) => {
      const rest = subtract([body, tool], { origin: `cut${i}` });
      expect(volumeOf(rest) + volumeOf(intersect([tool, body], STEP))).toBeCloseTo(volumeOf(body), 5);
      return rest;
    }, stock);
  });

  it('takes many tools at once, overlapping or not', () => {
    const bars = [0, 1, 2].flatMap((i) => [
      makeBox(`x${i}`, [-1, i + 0.5, 3], [6, 0.5, 2]),
      makeBox(`y${i}`, [i + 0.5, -1, 3], [0.5, 6, 2]),
    ]);
    expectShape(subtract([cube, ...bars], STEP), { volume: 48 + 2.5 ** 2, faces: 5 + 1 + 16 + 48 });
  });

  it('cuts through a step that is only a few tolerances high', () => {
    const stepped = subtract([cube, makeBox('step', [2, -1, 4 - 5e-6], [3, 6, 1])], { origin: 'before' });
    const cut = subtract([stepped, makeBox('half', [-1, 2, 4 - 2.5e-6], [6, 3, 1])], STEP);
    expect(volumeOf(cut)).toBeCloseTo(64, 3);
  });

  it('ends a branch on a twisted face where it runs into an edge that lies on the tool', () => {
    const director = { translate: [0, 0, 4], twist: 90 } as const;
    const twisted = sweepBody(sheet('profile', [2, 3, 2], 4, 2), { origin: 'twisted', director });
    const rod = makeCylinder('rod', [2, 2, 2], X_AXIS, 1, 5);
    expect(volumeOf(subtract([twisted, rod], STEP)) + volumeOf(intersect([twisted, rod], STEP))).toBeCloseTo(32, 3);
  });

  it('cuts with a cylinder that tilts through a face by a hair', () => {
    const block = makeBox('block', [0, -100, 0], [100, 200, 140]);
    const rod = makeCylinder('rod', [0.0004, 0.00016, 70], [2.3e-6, -2.3e-6, -1], 100.00016, 100);
    const long = union([rod, makeCylinder('more', [0.0004, 0.00016, 70], [-2.3e-6, 2.3e-6, 1], 100.00016, 100)], {
      origin: 'long',
    });
    expect((volumeOf(subtract([block, long], STEP)) + volumeOf(intersect([block, long], STEP))) / 2.8e6).toBeCloseTo(
      1,
      6,
    );
  });

  it('says when nothing is left', () => {
    expect(() => subtract([cube, cube], STEP)).toThrow('Nothing is left');
    expect(() => intersect([cube, makeBox('next', [4, 0, 0], [1, 1, 1])], STEP)).toThrow('do not overlap');
  });

  it('refuses an open solid, and says where', () => {
    const open = new Body(cube.faces.slice(0, 5));
    expect(() => subtract([open, drill], STEP)).toThrow(
      expect.objectContaining({ name: KernelError.name, place: expect.any(Array) }),
    );
  });
});

describe('identity', () => {
  const groove = (x: number) => makeBox('groove', [x, -1, 3], [1, 6, 2]);
  const topIds = (body: Body) => body.faces.map(({ id }) => id).filter((id) => id.startsWith('cube/top'));

  it('names the pieces of a face by what bounds them, whatever else changes', () => {
    const ids = topIds(subtract([cube, groove(1)], STEP));
    expect(new Set(ids).size).toBe(2);
    const pierced = subtract([cube, makeCylinder('pin', [0.5, 1, -1], Z_AXIS, 0.2, 6)], { origin: 'before' });
    expect(topIds(subtract([pierced, groove(2)], STEP)).sort()).toEqual(ids.sort());
    expect(topIds(subtract([cube, groove(3)], STEP))).toEqual(['cube/top']);
  });

  it('keeps names and colours, and does not fuse faces that differ in them', () => {
    const painted = (body: Body, red: number) =>
      new Body(body.faces.map((face) => ({ ...face, colour: [red, 0, 0] as const })));
    const joined = union([painted(cube, 1), painted(makeBox('more', [4, 0, 0], [1, 4, 4]), 0.5)], STEP);
    expect(joined.faces.map(({ colour }) => colour?.[0]).sort()).toEqual([...Array(5).fill(0.5), ...Array(5).fill(1)]);
  });
});

describe('sheets, wires and points', () => {
  const shelf = sheet('shelf', [2, 1, 2], 4, 2);
  const spit = wire('spit', [-1, 2, 2], [6, 2, 2]);

  it('are trimmed by a solid', () => {
    expectShape(subtract([shelf, cube], STEP), { volume: 0, area: 4, faces: 1 });
    expectShape(intersect([cube, shelf], STEP), { volume: 0, area: 4, faces: 1 });
    expectShape(subtract([spit, cube], STEP), { wireLength: 3, edges: 2 });
    expectShape(intersect([spit, drill], STEP), { wireLength: 2, faces: 0 });
    const points = new Body(
      [],
      [],
      [0, 2, 5].map((x) => makeVertex(`point${x}`, [x, 1, 1])),
    );
    expect(intersect([points, cube], STEP).points).toHaveLength(2);
  });

  it('join a solid where they leave it, and take nothing from it', () => {
    expectShape(union([cube, shelf], STEP), { volume: 64, area: 100, faces: 7 });
    expectShape(union([cube, spit], STEP), { wireLength: 3, vertices: 12 });
    expectShape(subtract([cube, shelf, spit], STEP), { volume: 64, faces: 6, edges: 12, vertices: 8 });
  });

  it('combine among themselves', () => {
    const lap = sheet('lap', [4, 1, 2], 4, 2);
    expectShape(union([shelf, lap], STEP), { area: 12, faces: 1, edges: 4 });
    expectShape(subtract([shelf, lap], STEP), { area: 4, faces: 1, edges: 4 });
    expectShape(union([spit, wire('more', [8, 2, 2], [5, 2, 2])], STEP), { wireLength: 9, edges: 1 });
    expectShape(union([spit, wire('across', [0, 0, 2], [0, 4, 2])], STEP), { wireLength: 11, edges: 4, vertices: 5 });
    expectShape(partition([shelf, wire('knife', [3, 0, 2], [3, 4, 2])], STEP), { faces: 2, wireLength: 2 });
  });
});

describe('partition and imprint', () => {
  it('keeps every cell, with one wall between neighbours', () => {
    const cells = partition([cube, drill, makeBox('next', [4, 0, 0], [4, 4, 4])], STEP);
    expectShape(cells, { volume: 128 + 2 * PI, cells: 5, area: 176 + 14 * PI });
    expect(cells.faces.filter(({ material }) => material === 'both')).toHaveLength(4);
  });

  it('keeps inner walls through later cuts, until they part nothing', () => {
    const rooms = partition([cube, sheet('floor', [0, 0, 2], 4, 4)], STEP);
    expect(cellsOf(subtract([rooms, drill], { origin: 'cut' }))).toHaveLength(2);
    expectShape(union([rooms, drill], { origin: 'join' }), { cells: 1, area: 96 + 4 * PI });
  });

  it('imprints edges and leaves the shape alone', () => {
    expectShape(imprint([cube, drill], STEP), { volume: 64, area: 96, faces: 8, cells: 1 });
  });
});
