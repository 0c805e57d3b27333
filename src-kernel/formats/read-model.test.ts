import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { KernelError } from '../math/error.ts';
import { IDENTITY } from '../math/transform.ts';
import { measureMesh } from '../mesh/measure-mesh.ts';
import { meshProblems } from '../mesh/mesh-report.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { BOX_SIDES, boxCorner, cube, meshOf } from '../mesh/testing/meshes.ts';
import { readModel } from './read-model.ts';
import { TextScanner } from './text-scanner.ts';
import { unpack } from './unpack.ts';
import { writeModel } from './write-model.ts';

const PARTS = [{ name: 'Würfel', shape: meshOf(cube([0.5, 0, 0])), placement: IDENTITY }];
const OBJ = [
  'o Würfel',
  ...Array.from({ length: 8 }, (_, i) => `v ${boxCorner([0.5, 0, 0], 10, i).join(' ')}`),
  ...BOX_SIDES.map((side) => `f ${side.map((i) => i + 1).join(' ')}`),
  '',
].join('\n');
const STL = Buffer.from(writeModel('stl', PARTS, { text: true })).toString();
const BINARY = Buffer.from(writeModel('stl', PARTS));

const read = (name: string, content: string | Uint8Array) =>
  readModel(name, typeof content === 'string' ? Buffer.from(content) : content).parts.map((part) => ({
    name: part.name,
    ...measureMesh(part.shape as Mesh),
  }));
const CUBE = { volume: expect.closeTo(1000, 9), area: expect.closeTo(600, 9), vertices: 8 };

const SAVINGS: Record<string, (text: string) => string | Uint8Array> = {
  'Windows line ends': (text) => text.replaceAll('\n', '\r\n'),
  'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'tabs and blank lines': (text) => `\n${text.replaceAll(' ', ' \t').replaceAll('\n', ' \n\n')}`,
  'decimal commas': (text) => text.replaceAll('.', ','),
  exponents: (text) => text.replaceAll('10.5', '+1.05E+001').replaceAll('0.5', '.5e0'),
  capitals: (text) => text.toUpperCase().replaceAll('WÜRFEL', 'Würfel'),
  'no last line end': (text) => text.trimEnd(),
};

test.each(Object.keys(SAVINGS))('OBJ and STL read the same with %s', (way) => {
  expect(read('a.OBJ', SAVINGS[way](OBJ))).toMatchObject([{ name: 'Würfel', ...CUBE }]);
  expect(read('a.stl', SAVINGS[way](STL))).toMatchObject([{ name: 'Würfel', ...CUBE }]);
});

test('binary STL is read though it says "solid", has no count, or is padded', () => {
  const changed = (at: number, text: string) =>
    Buffer.concat([BINARY.subarray(0, at), Buffer.from(text), BINARY.subarray(at + text.length)]);
  for (const bytes of [
    changed(0, 'solid a\n'),
    changed(80, '\0'),
    Buffer.concat([changed(0, 'solid '), Buffer.from('\r\n')]),
  ]) {
    expect(read('C:\\parts\\my.cube.stl', bytes)).toMatchObject([{ name: 'my.cube', ...CUBE }]);
  }
});

test('the solids of a text STL are bodies, unless they are patches of one surface', () => {
  const solids = (...pieces: ReturnType<typeof cube>[]) =>
    writeModel(
      'stl',
      pieces.map((piece) => ({ ...PARTS[0], shape: meshOf(piece) })),
      { text: true },
    );
  expect(read('a.stl', solids(cube(), cube([20, 0, 0])))).toMatchObject([CUBE, CUBE]);
  expect(read('a.stl', solids(cube().slice(0, 4), cube().slice(4)))).toMatchObject([CUBE]);
});

test('OBJ has concave polygons, lines, points and objects', () => {
  const corners = ['4 1', '1 1', '1 4', '0 4', '0 0', '4 0'].map((xy) => `v ${xy} \\\n0 # a corner\n`).join('');
  expect(read('a.obj', `${corners}o L\nf 1/1 2//1 3/1/1 -3 -2 -1\no Path\nl 5 6 1\np 7\nv 9 9 9`)).toMatchObject([
    { name: 'L', area: 7, faces: 4 },
    { name: 'Path', wireLength: 5, vertices: 4 },
  ]);
});

test('numbers are read to the last bit', () => {
  fc.assert(
    fc.property(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.nat(18), (x, digits) => {
      for (const text of [String(x), x.toFixed(digits), x.toExponential(digits)]) {
        expect(new TextScanner(Buffer.from(text)).coordinate()).toBe(Number(text));
      }
    }),
  );
});

test.each<[string, string | Uint8Array, RegExp]>([
  ['a.obj', `${OBJ}f 1 2 99\n`, /Line 16: there is no vertex 99/],
  ['a.obj', `${OBJ}f 1 2 -99\n`, /Line 16: vertex -99/],
  ['a.obj', OBJ.replace('10.5', 'nan'), /Line 3: expected a number but found "nan"/],
  ['a.obj', OBJ.replace('10.5', '1e400'), /Line 3: expected a coordinate within/],
  ['a.obj', `${OBJ}f${' 1'.repeat(100_001)}`, /over 100000 corners/],
  ['a.obj', '<!DOCTYPE html>', /holds no faces/],
  ['a.stl', STL.slice(0, STL.lastIndexOf('endloop')), /cut short/],
  ['a.stl', '<!DOCTYPE html>', /Line 1: expected "facet"/],
  ['a.stl', BINARY.subarray(0, 400), /promises 12 triangles, and it holds 6/],
  ['a.stl', Buffer.from(BINARY).fill(255, 96, 100), /Triangle 1 has a corner/],
  ['a.stpZ', gzipSync(BINARY).subarray(0, 60), /damaged/],
  ['a.stl', '', /empty/],
  ['a.ply', OBJ, /known extension/],
])('a broken %s is refused in plain words (%#)', (name, content, message) => {
  expect(() => read(name, content)).toThrow(message);
});

test('packed data is held to a limit, whatever size it claims', () => {
  const zeros = new Uint8Array(5e6);
  const liar = Buffer.from(gzipSync(zeros));
  liar.writeUInt32LE(100, liar.length - 4);
  for (const bytes of [gzipSync(zeros), zipSync({ a: zeros }), liar])
    expect(() => unpack(bytes, 1e6)).toThrow(/limit of 1 MB/);
  for (const bytes of [gzipSync(BINARY), zipSync({ a: BINARY })]) expect(BINARY.equals(unpack(bytes))).toBe(true);
});

test.each([
  ['a.obj', Buffer.from(OBJ)],
  ['a.stl', Buffer.from(STL)],
  ['b.stl', BINARY],
])('any damage to %s gives a model or a plain error', (name, sound) => {
  const words = fc.constantFrom(...' |\n|-|0|1|7|1e9|/|\\|#|\0|f 1 2 3 4 5\n|l 1 1\n|o\n|endsolid\n'.split('|'));
  const filling = fc.oneof(
    words.map((word) => Buffer.from(word)),
    fc.uint8Array({ maxLength: 4 }),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(sound.length), fc.boolean(), filling), { maxLength: 5 }), (splices) => {
      const bytes = splices.reduce<Uint8Array>(
        (all, [at, overwrites, put]) =>
          Buffer.concat([all.subarray(0, at), put, all.subarray(overwrites ? at + put.length : at)]),
        sound,
      );
      try {
        for (const { shape } of readModel(name, bytes).parts) {
          expect(Object.values(measureMesh(shape as Mesh)).every(Number.isFinite)).toBe(true);
          meshProblems(shape as Mesh);
        }
      } catch (error) {
        if (!(error instanceof KernelError)) throw error;
      }
    }),
    { numRuns: 500 },
  );
});
