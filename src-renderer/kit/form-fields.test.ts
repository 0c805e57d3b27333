import { expect, test } from 'vitest';
import { field, readValues, writeValues } from './form-fields.ts';

const fields = {
  edges: field.entities('Edges', 'edge'),
  'plane.face': field.reference('Plane', 'face'),
  'size.0': field.length('Width', 2),
  'size.1': field.length('Height', 3),
  kind: field.choice('Kind', { plain: 'Plain', deep: 'Deep' }),
  depth: field.length('Depth', 5, { when: ({ kind }) => kind === 'deep' }),
};

test('a step comes back from its form as it was, with the fields that the form does not show', () => {
  const step = {
    body: 'a',
    edges: ['a/1', 'a/2'],
    plane: { face: { body: 'b', id: 'b/top' } },
    size: ['w * 2', 4],
    kind: 'deep',
    depth: 7,
    keep: ['a'],
  };
  expect(writeValues(fields, readValues(fields, step), step)).toEqual(step);
  expect(writeValues(fields, { ...readValues(fields, step), kind: 'plain' }, step)).not.toHaveProperty('depth');
});

test('a form with nothing picked says what to pick', () => {
  expect(writeValues(fields, readValues(fields))).toBe('Pick the edges in the view.');
});
