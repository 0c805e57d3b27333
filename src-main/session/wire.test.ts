import { expect, test } from 'vitest';
import { framesOf, joinFrames, pack, unpack } from './wire.ts';

test('long and short messages arrive whole and in order', () => {
  const long = Float32Array.from({ length: 1.5e6 }, (_, i) => i);
  const frames = ['before', { long }, 'after'].flatMap((value) => framesOf(pack(value)));
  const received = [];
  frames.forEach(joinFrames((message) => received.push(unpack(message))));
  expect([frames.length, received.length, received[0], received[2]]).toEqual([6, 3, 'before', 'after']);
  expect(Buffer.from(received[1].long.buffer).equals(Buffer.from(long.buffer))).toBe(true);
});
