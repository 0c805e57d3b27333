import { expect, test } from 'vitest';
import { volumeOf } from '../inspect/measure.ts';
import { evaluateHistory } from './evaluate-history.ts';
import { Results } from './results.ts';
import { box, editable, move, statesOf, watchRuns } from './testing/histories.ts';

const square = (id, plane = { origin: [0, 0, 0], normal: [0, 0, 1] }) => ({
  id,
  op: 'sketch',
  plane,
  curves: [{ type: 'rectangle', corner: [0, 0], size: [2, 2] }],
});
const extrude = (id, body) => ({ id, op: 'sweep', body, director: { translate: [0, 0, 3] } });
const offsets = (model) => model.parts.map(({ record }) => record.placement.origin[0]);
const parameters = (a, b) => ({
  type: 'set-parameters',
  parameters: Object.entries({ a, b }).map(([name, expression]) => ({ name, expression })),
});

test('only what depends on a change runs again', async () => {
  const ran = await watchRuns('box', 'transform');
  const edit = editable({
    ops: [box('p', ['a', 1, 1]), box('q', ['b', 1, 1]), move('p2', 'p'), move('q2', 'q'), move('q3', 'q2')],
  });
  await edit(parameters(1, 2));
  expect(ran()).toHaveLength(5);
  await edit(parameters(3, '1 + 1'));
  expect(ran()).toEqual(['p', 'p2']);
  await edit({ type: 'replace', id: 'q3', step: move('', 'q2', 5) });
  expect(ran()).toEqual(['q3']);
  const model = await edit({ type: 'rename', id: 'q', name: 'Lid' }, parameters(1, 2));
  expect(ran()).toEqual([]);
  expect(model.parts.map(({ name, id, lineage }) => [name, id, lineage])).toEqual([
    ['p', 'p2', 'p'],
    ['Lid', 'q3', 'q'],
  ]);
});

test('a failed step leaves the model as it stood, and blocks only what needs it', async () => {
  const model = await evaluateHistory({ ops: [box('a'), move('b', 'a', 'gone'), move('c', 'b'), box('d')] });
  expect(statesOf(model)).toEqual(['ok', 'failed', 'blocked', 'ok']);
  expect(model.parts.map(({ id }) => id)).toEqual(['a', 'd']);
  expect(() => model.check()).toThrow('step "b" (transform): translate[0]: There is no parameter "gone"');
});

test.each([
  [[box('a'), move('b', 'a'), move('c', 'a')], '"a" has already been consumed by "b"'],
  [[move('b', 'a'), box('a')], 'No earlier step makes the body "a"'],
  [[box('a'), move('b', 'a:2')], 'No earlier step makes the body "a:2"'],
  [[box('a'), { id: 'b', op: 'remove', bodies: ['a', 'a:1'] }], 'the same body twice'],
  [[{ id: 'a', op: 'box', origin: [0, 0, 0] }], 'size is missing'],
  [[{ id: 'a', op: 'constructor' }], 'There is no operation "constructor"'],
  [[box('a', [1e12, 1, 1])], 'must be at most'],
])('refuses a wrong script: %#', async (ops, message) => {
  const model = await evaluateHistory({ ops });
  expect(() => model.check()).toThrow(message);
});

test('suppressing hands a body on, unless the step started it', async () => {
  const edit = editable({ ops: [square('s'), extrude('e', 's'), move('m', 'e', 1), move('n', 'm', 10)] });
  expect(offsets(await edit({ type: 'suppress', id: 'm', suppressed: true }))).toEqual([10]);
  const model = await edit({ type: 'suppress', id: 'e', suppressed: true });
  expect(statesOf(model)).toEqual(['ok', 'suppressed', 'suppressed', 'skipped']);
  expect(model.parts.map(({ id }) => id)).toEqual(['s']);
});

test('later steps follow a step that is put in or deleted', async () => {
  const edit = editable({ ops: [box('a'), box('b'), move('a2', 'a', 1), move('b2', 'b', 2)] });
  const both = { op: 'transform', bodies: ['a', 'b'], translate: [10, 0, 0] };
  const rolled = await edit({ type: 'roll-back', before: 'a2' }, { type: 'add', step: both });
  expect(statesOf(rolled)).toEqual(['ok', 'ok', 'ok', 'rolled-back', 'rolled-back']);
  const model = await edit({ type: 'roll-back' });
  expect(offsets(model)).toEqual([11, 12]);
  expect(offsets(await evaluateHistory(model.script))).toEqual([11, 12]);
  expect(offsets(await edit({ type: 'delete', id: 'transform1' }))).toEqual([1, 2]);
});

test('a deleted step is never replaced by a stranger of the same id', async () => {
  const edit = editable({ ops: [box('box1'), square('s', { face: { body: 'box1', id: 'box1/top' } })] });
  const model = await edit(
    { type: 'delete', id: 'box1' },
    { type: 'roll-back', before: 's' },
    { type: 'add', step: box('box1') },
    { type: 'roll-back' },
  );
  expect(model.script.ops[0].id).toBe('box2');
  expect(statesOf(model)).toEqual(['ok', 'failed']);
});

test('drafts follow the ids that they are given', async () => {
  const drafts = [box('a', [1, 1, 7]), square('s', { face: { body: 'a', id: 'a/top' } }), extrude('e', 's')];
  const model = await editable({ ops: [box('a'), square('s')] })(...drafts.map((step) => ({ type: 'add', step })));
  expect(model.script.ops.slice(3)).toMatchObject([
    { plane: { face: { body: 'box1', id: 'box1/top' } } },
    { body: 'sketch1' },
  ]);
  expect(model.parts.map(({ id }) => id)).toEqual(['a', 's', 'box1', 'e']);
  expect(model.parts.map(({ name }) => name)).toEqual(['a', 's', 'Box 1', 'Body 1']);
});

test('renaming a parameter changes expressions and nothing else', async () => {
  const script = {
    parameters: [
      { name: 'a', expression: 2 },
      { name: 'b', expression: 'a*a' },
    ],
    ops: [box('a', ['a', 'b', 'a + 1']), move('m', 'a', 'a')],
  };
  const model = await editable(script)({ type: 'rename-parameter', from: 'a', to: 'wall' });
  expect(model.script.ops).toMatchObject([
    { id: 'a', size: ['wall', 'b', 'wall + 1'] },
    { body: 'a', translate: ['wall', 0, 0] },
  ]);
  expect(volumeOf((await model.load())[0].shape)).toBeCloseTo(24);
});

test('an archive answers without replaying, and replays only for a shape that it lacks', async () => {
  const ops = [square('s'), extrude('e', 's'), box('other')];
  const saved = await evaluateHistory({ ops });
  const parts = await saved.load();
  const shapes = new Map(saved.parts.map((part, i) => [part.record.shapeKey, parts[i].shape]));
  const results = new Results({
    result: (key) => saved.results.get(key),
    hasShape: (key) => shapes.has(key),
    shape: (key) => shapes.get(key),
  });
  const ran = await watchRuns('sketch', 'sweep', 'box');
  await (await evaluateHistory({ ops }, { results })).load();
  expect(ran()).toEqual([]);
  const edited = await evaluateHistory(
    { ops: ops.with(1, { ...ops[1], director: { translate: [0, 0, 5] } }) },
    { results },
  );
  expect(volumeOf((await edited.load())[0].shape)).toBeCloseTo(20);
  expect(ran()).toEqual(['s', 'e']);

  const unreadable = new Results({
    result: (key) => saved.results.get(key),
    hasShape: () => true,
    shape: () => undefined,
  });
  expect(await (await evaluateHistory({ ops }, { results: unreadable })).load()).toHaveLength(2);
  expect(ran()).toEqual(['s', 'e', 'other']);
});

test('a cancelled step is not remembered as failed', async () => {
  const results = new Results();
  const progress = () => {
    throw new Error('stop');
  };
  await expect(evaluateHistory({ ops: [box('a')] }, { results, progress })).rejects.toThrow('stop');
  expect(statesOf(await evaluateHistory({ ops: [box('a')] }, { results }))).toEqual(['ok']);
});

test('previews are forgotten, and do not make the history run again', async () => {
  const ran = await watchRuns('box');
  const results = new Results();
  const evaluate = (width, occasion) => evaluateHistory({ ops: [box('a', [width, 1, 1])] }, { results, occasion });
  await evaluate(100, 'lasting');
  for (let width = 1; width < 30; width++) await evaluate(width, 'passing');
  ran();
  await evaluate(100, 'passing');
  expect(ran()).toEqual([]);
  await evaluate(1, 'passing');
  expect(ran()).toEqual(['a']);
});

test('a style names and colours bodies, leaves the rest as it was, and lasts through later steps', async () => {
  const style = (id, bodies, fields) => ({ id, op: 'style', bodies, ...fields });
  const ops = [
    { ...box('a'), name: 'Left' },
    { ...box('b'), name: 'Right' },
    style('red', ['a', 'b'], { colour: '#FF0000' }),
    style('named', ['red:2'], { bodyName: 'Lid' }),
    move('moved', 'named'),
  ];
  const { parts } = await evaluateHistory({ ops });
  expect(parts.map(({ name, colour }) => [name, colour])).toEqual([
    ['Left', [1, 0, 0]],
    ['Lid', [1, 0, 0]],
  ]);
  const wrong = await evaluateHistory({ ops: [box('a'), style('red', ['a'], { colour: 'red' })] });
  expect(() => wrong.check()).toThrow('#rrggbb');
});
