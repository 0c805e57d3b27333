import { describe, expect, it } from 'vitest';
import { makeBox } from '../body/primitives.ts';
import type { Entity } from '../complex/complex.ts';
import { edgeAt, faceAt, vertexAt } from '../complex/locate.ts';
import { bodyFrom, cubeAt, squareAt } from '../complex/testing/lattice.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Mark } from './marks.ts';
import { pathThrough } from './paths.ts';
import { aboutY, disc, expectBody, rectangle, sketch, sweep } from './testing/profiles.ts';

const box = makeBox('b', [0, 0, 0], [2, 2, 2]);
const marked = (entity: Entity, mark: Mark = 1) => ({ marks: new Map([[entity, mark]]) });
const through = (...points: Vec3[]) => ({ path: pathThrough([{ type: 'line', points }]) });

describe('a sweep that crosses its own body', () => {
  it('divides a solid that its face moves into', () => {
    const warnings: string[] = [];
    const layered = sweep(
      box,
      { translate: [0, 0, -0.5] },
      { ...marked(faceAt(box, [1, 1, 2])), warn: (text) => warnings.push(text) },
    );
    expectBody(layered, { cells: 2, faces: 11, vertices: 12, volume: 8 });
    expect(warnings).toEqual([expect.stringContaining('divided')]);
  });

  it('gains a vertex where a rail leaves the solid, and an edge where a wall does', () => {
    expectBody(sweep(box, { translate: [1, 1, 4] }, marked(vertexAt(box, [0, 0, 0]))), {
      vertices: 10,
      wireLength: Math.sqrt(18),
    });
    expectBody(sweep(box, { translate: [0, 2, 4] }, marked(edgeAt(box, [1, 0, 0]))), {
      cells: 2,
      volume: 8,
      area: 24 + 2 * Math.sqrt(20),
    });
  });

  it('makes the solid that a whole solid sweeps out', () => {
    expectBody(sweep(box, { translate: [1, 0.5, 0.25] }), { volume: 8 + 4 * 1.75 });
  });

  it('fills a hollow that it swallows whole', () => {
    const floor = squareAt([0, 0, 0], 2).map(([x, y]): Vec3 => [3 * x, 3 * y, 0]);
    const scene = bodyFrom([floor, ...cubeAt([1, 1, 1])]);
    expectBody(sweep(scene, { translate: [0, 0, 3] }, marked(scene.faces[0])), { cells: 2, voids: 0, volume: 27 });
  });

  it('meets an image that lands on a face', () => {
    const floors = bodyFrom([squareAt([0, 0, 0], 2), squareAt([0.5, 0, 1], 2)]);
    expectBody(sweep(floors, { translate: [0, 0, 1] }, marked(floors.faces[0], 0)), { faces: 4, area: 2.5 });
  });

  it('meets what a turn brings it to', () => {
    const pair = sketch(
      { type: 'circle', center: [3, 0], radius: 1 },
      { type: 'rectangle', corner: [-5, -2], size: [4, 4] },
    );
    expectBody(sweep(pair, aboutY(270), marked(faceAt(pair, [3, 0, 0]))), { cells: 2, volume: 4.5 * Math.PI ** 2 });
  });
});

describe('a sweep that crosses itself', () => {
  const knot = through([0, 0, 0], [0, 0, 10], [5, 0, 10], [5, 0, 5], [-5, 0, 5]);

  it('has a cell where it does, and no wall at its joints', () => {
    expectBody(sweep(rectangle([-1, -1], [2, 2]), knot), { cells: 4, volume: 4 * 30 - 8 });
    expectBody(sweep(disc(1), knot), { cells: 4, volume: 30 * Math.PI - 16 / 3 }, 1e-6);
  });

  it('crosses wires in a vertex', () => {
    expectBody(sweep(bodyFrom([], [], [[0, 0, 0]]), knot), { vertices: 6, edges: 6, wireLength: 30 });
  });
});
