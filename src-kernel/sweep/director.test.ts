import { describe, expect, it } from 'vitest';
import { bodyBounds } from '../body/bounds.ts';
import { edgeLength } from '../body/entities.ts';
import { bodyFrom, grid } from '../complex/testing/lattice.ts';
import { areaOf } from '../inspect/measure.ts';
import { sumOf } from '../math/collections.ts';
import { radians } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { SketchCurve } from '../sketch/curves.ts';
import { pathAlong, pathThrough, type Segment } from './paths.ts';
import { aboutY, disc, expectBody, kindsOf, polygon, rectangle, sketch, sweep } from './testing/profiles.ts';

const { PI } = Math;
const square = () => rectangle([-1, -1], [2, 2]);
const frustum = (height: number, lower: number, upper: number) =>
  (height * (lower + upper + Math.sqrt(lower * upper))) / 3;
const lines = (...points: Vec3[]): Segment => ({ type: 'line', points });
const along = (...segments: Segment[]) => ({ path: pathThrough(segments) });
const blob = () =>
  sketch({
    type: 'spline',
    closed: true,
    points: [
      [4, 0],
      [1, 3],
      [-4, 1],
      [-2, -3],
    ],
  });

describe('both ways', () => {
  it('gives unbroken walls to a generator that is free to move', () => {
    const rod = sweep(disc(1), { translate: [0, 0, 2], bothWays: true });
    expectBody(rod, { faces: 3, volume: 4 * PI });
    expect(bodyBounds(rod).min[2]).toBeCloseTo(-2, 4);
    expectBody(sweep(disc(1, [3, 0]), { ...aboutY(45), bothWays: true }), { faces: 3, volume: 1.5 * PI * PI });
    expectBody(sweep(disc(1, [3, 0]), { ...aboutY(180), bothWays: true }), { faces: 1, edges: 0, volume: 6 * PI * PI });
  });

  it('otherwise sweeps from the generator twice', () => {
    expectBody(sweep(grid(2), { translate: [0, 0, 1], bothWays: true }, { cells: 'keep' }), { cells: 8, volume: 8 });
    expectBody(sweep(square(), { translate: [0, 0, 0.5], draft: 45, bothWays: true }), {
      faces: 10,
      cells: 1,
      volume: 2 * frustum(0.5, 4, 1),
    });
  });
});

describe('draft', () => {
  it('leans lines into planes and arcs into cones, holes the other way', () => {
    const plate = sketch(
      { type: 'rectangle', corner: [-5, -5], size: [10, 10] },
      { type: 'circle', center: [0, 0], radius: 1 },
    );
    const body = sweep(plate, { translate: [0, 0, -1], draft: 45 });
    expectBody(body, { volume: frustum(1, 100, 64) - frustum(1, PI, 4 * PI) });
    expect(kindsOf(body)).toBe('cone plane plane plane plane plane plane');
    expectBody(sweep(grid(2), { translate: [0, 0, 1], draft: -45 }, { steps: 2 }), {
      cells: 2,
      volume: frustum(2, 4, 36),
    });
    expectBody(sweep(disc(2), { translate: [1, 0, 1], draft: 45 }), { volume: frustum(1, 4 * PI, PI) }, 1e-7);
  });

  it('follows Steiner’s formula on a smooth outline', () => {
    for (const outline of [blob(), sketch({ type: 'slot', from: [0, 0], to: [5, 0], radius: 2 })]) {
      const [slope, perimeter] = [Math.tan(radians(10)), sumOf(outline.edges, edgeLength)];
      expectBody(
        sweep(outline, { translate: [0, 0, 2], draft: 10 }),
        { volume: 2 * areaOf(outline) - 2 * perimeter * slope + (8 * PI * slope ** 2) / 3 },
        1e-5,
      );
    }
  });

  it('meets a curved wall at a sharp corner', () => {
    const chord = { type: 'line', from: [-3, 0], to: [3, 0] } as const;
    expectBody(
      sweep(sketch(chord, { type: 'arc', center: [0, 0], from: [3, 0], to: [-3, 0] }), {
        translate: [0, 0, 2],
        draft: 15,
      }),
      { faces: 4, cells: 1 },
    );
    for (const draft of [8, -8])
      expectBody(
        sweep(
          sketch(chord, {
            type: 'spline',
            points: [
              [3, 0],
              [0, 3],
              [-3, 0],
            ],
          }),
          { translate: [0, 0, 2], draft },
        ),
        { faces: 4, cells: 1 },
      );
  });

  it('lets a corner slide along a closed wall', () => {
    const loop: SketchCurve = {
      type: 'spline',
      closed: true,
      points: [
        [4, 0],
        [1, 3],
        [-4, 1],
        [-2, -3],
      ],
    };
    const finned = sketch(loop, { type: 'line', from: [1, 3], to: [4, 5] });
    expectBody(sweep(finned, { translate: [0, 0, 2], draft: 10 }), { faces: 4, cells: 1 });
  });

  it('is refused where walls meet', () => {
    expect(() => sweep(square(), { translate: [0, 0, 2], draft: 45 })).toThrow('too steep');
    const tube = sketch({ type: 'circle', center: [0, 0], radius: 5 }, { type: 'circle', center: [0, 0], radius: 4 });
    expect(() => sweep(tube, { translate: [0, 0, 1], draft: 45 })).toThrow(/too steep|through itself/);
  });
});

describe('scale and twist', () => {
  it('taper onto planes and cones', () => {
    const cone = sweep(disc(2), { translate: [0, 0, 3], scale: 0.5 });
    expectBody(cone, { volume: frustum(3, 4 * PI, PI) });
    expect(kindsOf(cone)).toBe('cone plane plane');
    expectBody(sweep(square(), { translate: [1, 0, 3], scale: 2 }, { steps: 2 }), {
      volume: frustum(3, 4, 16) + frustum(3, 16, 64),
    });
    expectBody(sweep(blob(), { translate: [0, 0, 3], scale: 2 }), { volume: frustum(3, 1, 4) * areaOf(blob()) }, 1e-7);
  });

  it('keep each section’s area as it twists', () => {
    const column = sweep(square(), { translate: [0, 0, 10], twist: 90 });
    expectBody(column, { faces: 6, volume: 40 }, 1e-5);
    expect(
      column.vertices.find(({ id }) => id.startsWith('s/end') && id.includes(square().vertices[0].id))?.point[2],
    ).toBeCloseTo(10);
    expectBody(sweep(disc(1, [5, 0]), { ...aboutY(90), scale: 2 }), { volume: (PI / 2) * 5 * PI * (7 / 3) }, 1e-5);
  });
});

describe('helix', () => {
  const helix = (pitch: number, turns: number, leftHanded = false) => ({
    helix: { origin: [0, 0, 0], axis: [0, 1, 0], pitch, turns, leftHanded } as const,
  });

  it('sweeps the volume of Pappus, with coils nearly touching', () => {
    expectBody(sweep(disc(1, [4, 0]), helix(2.01, 2.5)), { faces: 3, volume: 2.5 * 8 * PI * PI }, 1e-5);
    expectBody(
      sweep(polygon([3, 0], [4, 0.5], [3, 1]), helix(2, 1.25, true)),
      { faces: 5, volume: 1.25 * PI * (10 / 3) },
      1e-5,
    );
  });

  it('has the hand that is asked for', () => {
    const end = (leftHanded: boolean) =>
      sweep(bodyFrom([], [], [[1, 0, 0]]), helix(4, 0.25, leftHanded)).vertices[1].point;
    expect([end(false), end(true)].map((point) => point.map(Math.round))).toEqual([
      [0, 1, -1],
      [0, 1, 1],
    ]);
  });
});

describe('paths', () => {
  it('mitre corners, on exact cylinders', () => {
    const pipe = sweep(disc(1), along(lines([0, 0, 0], [0, 0, 5], [5, 0, 5], [8, 4, 5])));
    expectBody(pipe, { faces: 5, vertices: 0, cells: 1, volume: 15 * PI });
    expect(kindsOf(pipe)).toBe('cylinder cylinder cylinder plane plane');
    expect(pipe.edges.map(({ curve }) => curve.kind).sort()).toEqual(['circle', 'circle', 'ellipse', 'ellipse']);
  });

  it('bend along arcs on tori, thin walls included', () => {
    const tube = sketch(
      { type: 'circle', center: [0, 0], radius: 1 },
      { type: 'circle', center: [0, 0], radius: 0.995 },
    );
    const bend = sweep(
      tube,
      along(lines([0, 0, 0], [0, 0, 5]), {
        type: 'arc',
        points: [
          [0, 0, 5],
          [3, 0, 8],
          [6, 0, 5],
        ],
      }),
    );
    expectBody(bend, { cells: 1, volume: PI * (1 - 0.995 ** 2) * (5 + 3 * PI) }, 1e-8);
    expect(kindsOf(bend)).toBe('cylinder cylinder plane plane torus torus');
  });

  it('follow a spline without twisting', () => {
    const { path } = along({
      type: 'spline',
      points: [
        [0, 0, 0],
        [0, 1, 10],
        [6, 5, 18],
        [14, 0, 22],
      ],
    });
    const slant = path[0].edge.curve.tangent(0)[2];
    expectBody(sweep(square(), { path }), { faces: 6, volume: 4 * slant * edgeLength(path[0].edge) }, 1e-5);
  });

  it('mitre a corner beside an arc', () => {
    const hook = along(lines([0, 0, 0], [0, 0, 10]), {
      type: 'arc',
      points: [
        [0, 0, 10],
        [10, 10, 10],
        [0, 20, 10],
      ],
    });
    expectBody(sweep(disc(1), hook), { faces: 4, volume: PI * (10 + 10 * PI) }, 1e-2);
  });

  it('close into a frame, from a side or from a corner', () => {
    const corners: Vec3[] = [
      [0, 0, 0],
      [0, 0, 10],
      [10, 0, 10],
      [10, 0, 0],
    ];
    expectBody(sweep(square(), along(lines(...corners, corners[0]))), {
      faces: 16,
      vertices: 16,
      cells: 1,
      volume: 160,
    });
    const wires = bodyFrom(
      [],
      corners.map((corner, i) => [corner, corners[(i + 1) % 4]].map(([x, y, z]): Vec3 => [x, y, z - 4])),
    );
    expectBody(sweep(square(), { path: pathAlong(wires.edges, [0, 0, 0]) }), { faces: 20, cells: 1, volume: 160 });
  });

  it('repeat from where they end', () => {
    expectBody(sweep(square(), along(lines([0, 0, 0], [0, 0, 5], [5, 0, 5])), { steps: 4 }), { cells: 4, volume: 160 });
  });

  it('refuse gaps, and legs too short or bends too tight for the profile', () => {
    expect(() => sweep(disc(1), along(lines([0, 0, 0], [0, 0, 5]), lines([0, 0, 6], [0, 0, 9])))).toThrow(
      'gap at (0, 0, 5)',
    );
    expect(() => sweep(disc(1), along(lines([0, 0, 0], [0, 0, 5], [1, 0, 5], [1, 0, 0])))).toThrow('through itself');
    expect(() =>
      sweep(
        disc(1),
        along({
          type: 'arc',
          points: [
            [0, 0, 0],
            [0.5, 0, 0.5],
            [1, 0, 0],
          ],
        }),
      ),
    ).toThrow('through itself');
  });
});
