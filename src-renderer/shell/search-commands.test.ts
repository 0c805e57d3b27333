import { expect, test } from 'vitest';
import { searchCommands } from './search-commands.ts';

const commands = [
  { title: 'Export STEP…', section: 'File', description: 'True surfaces' },
  { title: 'Torus band', section: 'Create', description: 'Does not export' },
  { title: 'Torus', section: 'Create' },
  { title: 'Export…', section: 'File' },
];
const found = (query: string) => searchCommands(commands, query).map(({ title }) => title);

test('a whole title comes before a beginning, and that before a description', () => {
  expect(found('EXPORT')).toEqual(['Export…', 'Export STEP…', 'Torus band']);
  expect(found('surfaces file')).toEqual(['Export STEP…']);
  expect(found('')).toHaveLength(4);
});
