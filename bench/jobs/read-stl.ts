import { readFileSync } from 'node:fs';
import { defineJob, expectNear } from '../job.ts';
import { prepareRing, type RingInput } from '../ring-stl.ts';

/** Swarf's time includes what three does not do: finding opposites, holes and repeats, and winding outward. */
export default defineJob<RingInput, number>({
  label: 'Read binary STL into a joined mesh',
  prepare: ({ scale, scratch }) => prepareRing(100_000 * scale, scratch),
  contenders: {
    async swarf({ file }, stopwatch) {
      const { readStl } = await import('../../src-kernel/formats/stl/read-stl.ts');
      const { tidyMesh } = await import('../../src-kernel/mesh/tidy-mesh.ts');
      const bytes = readFileSync(file);
      return (await stopwatch.time(() => tidyMesh(readStl(bytes)[0].mesh))).vertexCount;
    },
    async three({ file }, stopwatch) {
      const { STLLoader } = await import('three/examples/jsm/loaders/STLLoader.js');
      const { mergeVertices } = await import('three/examples/jsm/utils/BufferGeometryUtils.js');
      const { buffer } = new Uint8Array(readFileSync(file));
      // With their normals, the corners of different triangles would never be joined.
      const joined = await stopwatch.time(() => mergeVertices(new STLLoader().parse(buffer).deleteAttribute('normal')));
      return joined.getAttribute('position').count;
    },
  },
  check(vertices, input) {
    expectNear('the number of vertices', vertices, input.vertices, 0);
    return `${2 * vertices} triangles`;
  },
});
