import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { FAULTS } from '../testing/faults.ts';
import { box } from '../testing/scripted-host.ts';
import { testHost } from '../testing/test-host.ts';

const entry = fileURLToPath(new URL('../testing/faulty-thread.ts', import.meta.url));

test.each([
  ['crash', 'The geometry kernel stopped unexpectedly. The document is as it was before.'],
  ['exhaustMemory', 'The geometry kernel ran out of memory. The document is as it was before.'],
  ['hang', 'Cancelled.'],
  ['dawdle', 'Cancelled.'],
])('after a %s the document is unchanged, and the next operation works', async (fault, message) => {
  const { session, add, state, user } = testHost(undefined, { entry, heapMb: 96 });
  await add(box());
  const before = await state();
  if (message === 'Cancelled.') user.onJobs = ([job]) => job && session.cancel(job.id);
  await expect(add(box(FAULTS[fault]))).rejects.toThrow(message);
  user.onJobs = () => {};
  expect(await state()).toEqual(before);
  await add({ op: 'transform', body: 'box1', translate: [1, 0, 0] });
  expect((await state()).parts).toMatchObject([{ id: 'transform1', meshKey: before.parts[0].meshKey }]);
});

test('a newer preview stops one that is slow', async () => {
  const { session } = testHost(undefined, { entry });
  const slow = session.preview([{ type: 'add', step: box(FAULTS.dawdle) }]);
  await new Promise((resolve) => setTimeout(resolve, 20));
  const quick = await session.preview([{ type: 'add', step: box() }]);
  expect([await slow, quick.parts.length]).toEqual([undefined, 1]);
});

test('a query that is withdrawn stops, or never starts', async () => {
  const { session } = testHost(undefined, { entry });
  const draft = [{ type: 'add', step: box(FAULTS.dawdle) }];
  const queries = ['running', 'waiting'].map((ticket) =>
    session.query('describe', {}, draft, ticket).catch((error) => error.name),
  );
  await new Promise((resolve) => setTimeout(resolve, 20));
  await Promise.all(['running', 'waiting'].map(session.withdraw));
  expect(await Promise.all(queries)).toEqual(['Cancelled', 'Cancelled']);
});
