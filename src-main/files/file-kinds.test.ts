import { expect, test } from 'vitest';
import { READABLE_EXTENSIONS } from '../../src-kernel/formats/read-model.ts';
import { WRITABLE_EXTENSIONS } from '../../src-kernel/formats/write-model.ts';
import { MODEL_EXTENSIONS, OUTPUT_EXTENSIONS } from './file-kinds.ts';

test('the host offers the formats that the kernel has', () => {
  expect(MODEL_EXTENSIONS.map((extension) => extension.toLowerCase())).toEqual(READABLE_EXTENSIONS);
  expect(OUTPUT_EXTENSIONS).toEqual(WRITABLE_EXTENSIONS);
});
