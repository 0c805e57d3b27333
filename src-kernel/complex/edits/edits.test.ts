import { describe, expect, it } from 'vitest';
import type { Body } from '../../body/body.ts';
import { makeBox, makeCone, makeCylinder, makeSphere, makeTorus } from '../../body/primitives.ts';
import { ORIGIN, type Vec3, Z_AXIS } from '../../math/vec3.ts';
import { aboutY, disc, expectBody, sketch, sweep } from '../../sweep/testing/profiles.ts';
import { complexOf } from '../from-body.ts';
import { edgeAt, faceAt, vertexAt } from '../locate.ts';
import { expectBalanced, expectRegionsAgree } from '../testing/audit.ts';
import { bodyFrom, cubeAt, grid } from '../testing/lattice.ts';
import { bodyOf } from '../to-body.ts';
import { addWire, deleteEdges, mergeFaces, splitFace } from './edges.ts';
import { capLoop, deleteFaces, setMaterial } from './faces.ts';
import { addPoint, removeVertices, splitEdge } from './points.ts';

const { PI } = Math;
const box = makeBox('b', ORIGIN, [2, 2, 2]);
const rod = makeCylinder('c', ORIGIN, Z_AXIS, 1, 2);
const join = (body: Body, point: Vec3) => removeVertices(body, [vertexAt(body, point)], 'Joining');

describe('conversion', () => {
  it.each([
    ['box', box, 0],
    ['cylinder', rod, 0],
    ['cone', makeCone('c', ORIGIN, Z_AXIS, 1, 0, 2), 0],
    ['sphere', makeSphere('s', ORIGIN, 1), 0],
    ['torus', makeTorus('t', ORIGIN, Z_AXIS, 3, 1), 2],
    ['torus with a membrane', sweep(disc(1, [3, 0]), aboutY(360), { cells: 'keep' }), 1],
  ])('gives back the very faces of a %s', (_, body, cycles) => {
    const complex = complexOf(body);
    expectBalanced(complex);
    expectRegionsAgree(complex);
    expect(complex.cycles).toBe(cycles);
    expect(bodyOf(complex).faces.every((face, i) => face === body.faces[i])).toBe(true);
    expect(bodyOf(complex).vertices).toEqual(body.vertices);
  });
});

describe('direct edits', () => {
  it('add a point to an edge, a face or space, and take it away', () => {
    for (const [point, edges] of [
      [[1, 0, 0], 13],
      [[1, 1, 2], 12],
      [[1, 1, 1], 12],
    ] as const) {
      const dotted = addPoint(box, 'p', point);
      expectBody(dotted, { vertices: 9, edges, volume: 8 });
      expect(
        join(dotted, point)
          .edges.map(({ id }) => id)
          .sort(),
      ).toEqual(box.edges.map(({ id }) => id).sort());
    }
    expect(() => addPoint(box, 'p', ORIGIN)).toThrow('already');
    expect(() => join(box, ORIGIN)).toThrow('Exactly two edges');
    expect(() => join(grid(1), ORIGIN)).toThrow('do not continue one curve');
  });

  it('split a seamless edge and join it again', () => {
    const once = splitEdge(rod, 'p', rod.edges[0], [0, 1, 0]);
    const twice = splitEdge(once, 'q', edgeAt(once, [1, 0, 0]), 0.5);
    expectBody(once, { vertices: 1, edges: 2, volume: 2 * PI });
    expectBody(twice, { vertices: 2, edges: 3, volume: 2 * PI });
    expectBody(join(join(twice, [0, 1, 0]), [0, -1, 0]), { vertices: 0, edges: 2, volume: 2 * PI });
  });

  it('add wires in a cell, outside it and across a face, but not through one', () => {
    const braced = addWire(addWire(box, 'w', ORIGIN, [2, 2, 2]), 'x', [2, 2, 2], [2, 2, 5]);
    expectBody(braced, { wireLength: Math.sqrt(12) + 3, vertices: 9 });
    expectBody(deleteEdges(braced, braced.wires), { wireLength: 0, vertices: 8 });
    expectBody(addWire(box, 'w', ORIGIN, [2, 2, 0]), { faces: 7, wireLength: 0, area: 24 });
    expect(() => addWire(box, 'w', [1, 1, 1], [1, 1, 5])).toThrow('cross the body at (1, 1, 2)');
    expect(() => addWire(box, 'w', ORIGIN, [2, 0, 0])).toThrow('boundary');
    expect(() => addWire(box, 'w', [0, 0, -1], [0, 0, 3])).toThrow();
  });

  it('split a face, with its holes on their own sides, and merge it again', () => {
    const plate = sketch(
      { type: 'rectangle', corner: [0, 0], size: [8, 4] },
      ...[2, 6].map((x) => ({ type: 'circle', center: [x, 2], radius: x / 6 }) as const),
    );
    const halves = splitFace(plate, 's', plate.faces[0], [4, 0, 0], [4, 4, 0]);
    expect(halves.faces.map(({ uses }) => uses.length)).toEqual([5, 5]);
    expectBody(mergeFaces(halves, halves.faces), { faces: 1, edges: 8, area: 32 - (10 * PI) / 9 });
    expect(() => splitFace(plate, 's', plate.faces[0], [6, 0, 0], [6, 4, 0])).toThrow('boundary');
    expect(() => mergeFaces(box, [faceAt(box, [1, 1, 0]), faceAt(box, [0, 1, 1])])).toThrow('one surface');
  });

  it('split a round face, straight or along a section', () => {
    const slit = splitFace(rod, 's', rod.faces[0], [1, 0, 0], [1, 0, 2]);
    const halves = splitFace(slit, 't', faceAt(slit, [0, 1, 1]), [0, 1, 0], [-1, 0, 2]);
    expectBody(slit, { faces: 3, edges: 3, volume: 2 * PI });
    expectBody(halves, { faces: 4, volume: 2 * PI });
    expectBody(
      mergeFaces(
        halves,
        halves.faces.filter(({ surface }) => surface.kind === 'cylinder'),
      ),
      { faces: 3, edges: 4, volume: 2 * PI },
    );
  });

  it('merge a field of faces, and two halves of a torus', () => {
    const plan = grid(3);
    expectBody(mergeFaces(plan, plan.faces), { faces: 1, edges: 12, vertices: 12, area: 9 });
    const halves = sweep(disc(1, [3, 0]), aboutY(180), { steps: 2 });
    const ring = deleteFaces(
      halves,
      halves.faces.filter(({ material }) => material === 'both'),
      false,
    );
    expectBody(mergeFaces(ring, ring.faces), { faces: 1, edges: 0, vertices: 0, volume: 6 * PI * PI });
  });

  it('open a solid, cap it and fill it', () => {
    const open = deleteFaces(box, [faceAt(box, [1, 1, 2])], false);
    expectBody(open, { faces: 5, cells: 0, volume: 0 });
    const capped = capLoop(open, 'c', [edgeAt(open, [1, 0, 2])], false);
    expectBody(capped, { faces: 6, voids: 1, volume: 0 });
    const filled = setMaterial(capped, { faces: [capped.faces[0]] }, true);
    expectBody(filled, { cells: 1, volume: 8 });
    expectBody(setMaterial(filled, { at: [1, 1, 1] }, false), { cells: 0, voids: 1 });
    expect(() => setMaterial(filled, { at: [1, 1, 1] }, true)).toThrow('no void at');
    expect(() =>
      capLoop(
        box,
        'c',
        box.faces[0].uses.map(({ edge }) => edge),
        true,
      ),
    ).toThrow('cross the body');
  });

  it('cap a tube with a ring', () => {
    const tube = sweep(
      sketch({ type: 'circle', center: [0, 0], radius: 2 }, { type: 'circle', center: [0, 0], radius: 1 }),
      { translate: [0, 0, 1] },
    );
    const lid = faceAt(tube, [1.5, 0, 1]);
    expectBody(
      capLoop(
        deleteFaces(tube, [lid], false),
        'c',
        lid.uses.map(({ edge }) => edge),
        true,
      ),
      { cells: 1, volume: 3 * PI },
    );
  });

  it('keep or drop the edges of a deleted face, and ask which of two voids is meant', () => {
    const plan = grid(2, 1);
    expectBody(deleteFaces(plan, [plan.faces[0]], true), { wireLength: 3 });
    expectBody(deleteFaces(plan, [plan.faces[0]], false), { vertices: 4, edges: 4 });
    expect(() => deleteFaces(plan, plan.faces, false)).toThrow('leave nothing');
    const rooms = bodyFrom([...cubeAt(ORIGIN), ...cubeAt([1, 0, 0])]);
    expect(() => setMaterial(rooms, { faces: [faceAt(rooms, [1, 0.5, 0.5])] }, true)).toThrow('each side');
  });
});
