import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Mesh } from './mesh.ts';
import { cube, meshOf, ring } from './testing/meshes.ts';

const LEVELS = [0, 1, 2, 3, undefined] as const;
const sorted = (items: number[]) => [...new Set(items)].sort((a, b) => a - b);

/** Few vertices and any winding, so that singular edges, singular vertices and boundaries all abound. */
const complexes = fc.array(fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 3, maxLength: 3 }), {
  maxLength: 12,
});

test('every relation answers as its definition does, at every level', () => {
  fc.assert(
    fc.property(complexes, (triangles) => {
      const ends = triangles.flatMap(([a, b, c]) =>
        [
          [b, c],
          [c, a],
          [a, b],
        ].map(sorted),
      );
      const edgeOf = (h: number) => ends.findIndex((pair) => `${pair}` === `${ends[h]}`);
      const edges = sorted(ends.map((_, h) => edgeOf(h)));
      const sides = (t: number) => sorted([0, 1, 2].map((k) => edgeOf(3 * t + k)));
      const holding = (vertices: number[]) =>
        [...triangles.keys()].filter((t) => vertices.every((v) => triangles[t].includes(v)));

      for (const level of LEVELS) {
        const mesh = new Mesh(new Float64Array(24), Uint32Array.from(triangles.flat()), { level });
        expect([...mesh.edges()]).toEqual(edges);
        expect(mesh.singularEdges()).toEqual(edges.filter((edge) => holding(ends[edge]).length > 2));
        expect(sorted(mesh.boundaries().flatMap((curve) => [...curve]))).toEqual(
          edges.filter((edge) => holding(ends[edge]).length === 1),
        );
        for (let v = 0; v < 8; v++) {
          expect([mesh.verticesOfVertex(v), mesh.edgesOfVertex(v), mesh.trianglesOfVertex(v)]).toEqual([
            sorted(holding([v]).flatMap((t) => triangles[t])).filter((other) => other !== v),
            edges.filter((edge) => ends[edge].includes(v)),
            holding([v]),
          ]);
        }
        for (const edge of edges) {
          expect([mesh.verticesOfEdge(edge), mesh.edgesOfEdge(edge), mesh.trianglesOfEdge(edge)]).toEqual([
            ends[edge],
            sorted(holding(ends[edge]).flatMap(sides)).filter((other) => other !== edge),
            holding(ends[edge]),
          ]);
        }
        triangles.forEach((corners, t) => {
          expect([mesh.verticesOfTriangle(t), mesh.edgesOfTriangle(t), mesh.trianglesOfTriangle(t)]).toEqual([
            sorted(corners),
            sides(t),
            sorted(sides(t).flatMap((edge) => holding(ends[edge]))).filter((other) => other !== t),
          ]);
        });
        if (level !== undefined) expect(mesh.level).toBe(level);
      }
    }),
    { numRuns: 60 },
  );
});

test('levels are built when first needed, within the memory of Table 1', () => {
  const mesh = meshOf(ring(30, 20));
  const state = () => [mesh.level, mesh.topologyBytes / mesh.vertexCount];
  expect(state()).toEqual([0, 24]);
  mesh.trianglesOfTriangle(0);
  expect(state()).toEqual([1, 48]);
  mesh.verticesOfVertex(0);
  expect(state()).toEqual([2, 64]);
  mesh.boundaries();
  expect(state()).toEqual([3, 64]);
});

test('cubes that touch at a corner share a singular vertex', () => {
  const mesh = meshOf([...cube(), ...cube([10, 10, 10])]);
  expect(mesh.singularVertices().map((vertex) => mesh.point(vertex))).toEqual([[10, 10, 10]]);
});

test('holes that touch at a vertex are separate closed curves', () => {
  const mesh = meshOf(ring(8, 8).filter((_, t) => t !== 0 && t !== 18));
  expect(mesh.boundaries().map((curve) => curve.length)).toEqual([3, 3]);
  for (const [a, b, c] of mesh.boundaries())
    expect([a, b, c].map((h) => mesh.to(h))).toEqual([b, c, a].map((h) => mesh.from(h)));
});
