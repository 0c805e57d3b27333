import type { DisplayMesh } from '../../../src-main/session/views.ts';
import { buffersIn } from './buffers.ts';
import { prepareShape } from './prepare-shape.ts';

addEventListener('message', ({ data }: MessageEvent<{ key: string; mesh: DisplayMesh }>) => {
  const prepared = prepareShape(data.mesh);
  postMessage({ key: data.key, prepared }, { transfer: [...buffersIn(prepared)] });
});
