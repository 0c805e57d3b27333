import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KernelError } from '../math/error.ts';
import { evaluateHistory } from './evaluate-history.ts';
import { readScript, writeScript } from './script-file.ts';
import { box, move } from './testing/histories.ts';

const bytesOf = (text) => new TextEncoder().encode(text);
const script = {
  parameters: [{ name: 'wall', expression: '2 mm' }],
  ops: [
    { ...box('a', ['wall', 5, 5]), name: '="<b>\n名前' },
    move('b', 'a'),
    { id: 'c', op: 'cone', origin: [1, 1, 1], axis: [0, 1, 1], radius: 2, topRadius: 0, height: 3 },
    { id: 't', op: 'torus', center: [0, 0, 0], axis: [0, 0, 1], majorRadius: 3, minorRadius: 1 },
    {
      id: 's',
      op: 'sketch',
      plane: { face: { body: 'b', id: 'a/top' } },
      curves: [{ type: 'circle', center: [1, 1], radius: 1 }],
    },
    { id: 'e', op: 'sweep', body: 's', director: { translate: [0, 0, 2] }, steps: 2 },
    {
      id: 'k',
      op: 'complex',
      points: [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ],
      faces: [[0, 1, 2]],
      edges: [[0, 1]],
    },
  ],
  quality: { chord: 0.1 },
  rollback: 'k',
};

test('a script reads back as it was written, in any encoding and line ending', () => {
  const text = writeScript(script);
  expect(readScript(bytesOf(text))).toEqual(script);
  expect(readScript(bytesOf(`\ufeff${text.replaceAll('\n', '\r\n')}`))).toEqual(script);
  expect(readScript(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual(script);
});

test.each([
  ['{"ops": [\n{"id": "a" "op"}]}', 'line 2: not valid JSON'],
  ['[]', 'not a Swarf script'],
  ['{"ops": [{"op": "box"}]}', 'ops[0].id is missing'],
  ['{"ops": [{"id": "a", "op": "box"}, {"id": "a", "op": "box"}]}', 'Two steps have the id "a"'],
  [`{"ops": ${'['.repeat(1e5)}${']'.repeat(1e5)}}`, 'nested at most'],
  [JSON.stringify({ ops: Array(100_001).fill({ id: 'a', op: 'box' }) }), 'at most 100000 steps'],
])('refuses a broken script: %#', (text, message) => expect(() => readScript(bytesOf(text))).toThrow(message));

function placesIn(value, path = []) {
  if (typeof value !== 'object') return [path];
  return [path, ...Object.entries(value).flatMap(([key, item]) => placesIn(item, [...path, key]))];
}

test('a mutated script gives a model or a plain error', async () => {
  const whole = { ...script, rollback: undefined };
  const odd = fc.constantFrom(
    undefined,
    null,
    0,
    -1,
    0.5,
    1e-300,
    1e9,
    1e300,
    '',
    'a',
    'b:1',
    'wall',
    '1/0',
    [],
    {},
    [0, 0, 0],
    true,
    '__proto__',
  );
  const mutation = fc.tuple(fc.constantFrom(...placesIn(whole).slice(1)), odd);
  const property = fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 2 }), async (mutations) => {
    const mutant = structuredClone(whole);
    for (const [path, value] of mutations) {
      const parent = path.slice(0, -1).reduce((item, key) => item?.[key], mutant);
      if (parent && typeof parent === 'object') parent[path.at(-1)] = structuredClone(value);
    }
    try {
      (await evaluateHistory(readScript(bytesOf(JSON.stringify(mutant))))).check();
    } catch (error) {
      expect(error).toBeInstanceOf(KernelError);
      expect(error.message).not.toMatch('fault of its own');
    }
  });
  await fc.assert(property, { numRuns: 600 });
});
