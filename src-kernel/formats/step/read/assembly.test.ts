import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { KernelError } from '../../../math/error.ts';
import { transformPoint } from '../../../math/transform.ts';
import {
  cubeFaces,
  frame,
  geometricSet,
  INCH,
  partText,
  point,
  product,
  read,
  representation,
  shapeOf,
  solid,
  stepText,
  usage,
} from '../testing/step-text.ts';

const CUBE = solid(cubeFaces());
const [TOP, BLOCK] = [product('Top'), product('Block')];
const BLOCK_SHAPE = representation([frame(), CUBE]);
const places = ({ parts }) =>
  parts.map(({ placement }) => transformPoint(placement, [1, 0, 0]).map((x) => Math.round(1e6 * x) / 1e6 + 0));
const relate = (first, second, from, to) =>
  `[(REPRESENTATION_RELATIONSHIP('','',${first},${second}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION([ITEM_DEFINED_TRANSFORMATION('','',${from},${to})]) SHAPE_REPRESENTATION_RELATIONSHIP())]`;
const place = (id, relationship) =>
  `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relationship},[PRODUCT_DEFINITION_SHAPE('','',${usage(TOP, BLOCK, id)})])`;
const mapped = (shape, target) => `[MAPPED_ITEM('',[REPRESENTATION_MAP(${frame()},${shape})],${target})]`;
const TURNED = frame([2, 0, 0], [0, 0, 1], [0, 1, 0]);

test("instances share their shape, and are placed in their assembly's units whichever way the file relates them", () => {
  const top = representation([TURNED], { length: INCH });
  const text = stepText(
    shapeOf(TOP, top),
    shapeOf(BLOCK, BLOCK_SHAPE),
    place('a', relate(BLOCK_SHAPE, top, frame(), TURNED)),
    place('b', relate(top, BLOCK_SHAPE, TURNED, frame())),
    place('c', relate(BLOCK_SHAPE, top, TURNED, frame())),
  );
  const arrived = [];
  const model = read(text, { onPart: (part) => arrived.push(part) });
  expect(places(model)).toEqual(Array(3).fill([50.8, 1, 0]));
  expect(new Set(model.parts.map(({ shape }) => shape)).size).toBe(1);
  expect(arrived).toEqual(model.parts);
  expect(arrived[0].name).toBe('Block');
});

test.each([[[]], [[usage(TOP, BLOCK)]]])('a mapped item places a product once, with or without a usage', (usages) => {
  const text = stepText(
    shapeOf(TOP, representation([mapped(BLOCK_SHAPE, TURNED)])),
    shapeOf(BLOCK, BLOCK_SHAPE),
    ...usages,
  );
  expect(places(read(text))).toEqual([[2, 1, 0]]);
});

test('a mapped item may scale', () => {
  const operator = `[CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,${point(0, 0, 5)},3.,$)]`;
  expect(places(read(partText([mapped(BLOCK_SHAPE, operator)])))).toEqual([[3, 0, 5]]);
});

test('a loose placement moves a lone part, and not a component', () => {
  const shape = shapeOf(BLOCK, representation([TURNED, CUBE]));
  expect(places(read(stepText(shape)))).toEqual([[2, 1, 0]]);
  expect(places(read(stepText(shape, usage(TOP, BLOCK))))).toEqual([[1, 0, 0]]);
});

test('a solid adds its own name only where its product has several', () => {
  const names = (...items) => read(partText(items)).parts.map(({ name }) => name);
  expect(names(solid(cubeFaces(), 'Hub'), geometricSet(point(0, 0, 0)))).toEqual(['Part', 'Part: curves 1']);
  expect(names(solid(cubeFaces(), 'Hub'), solid(cubeFaces(), 'NONE'))).toEqual(['Part: Hub', 'Part: solid 2']);
});

test('a file with no products still gives its solids', () => {
  expect(read(stepText(CUBE), { name: 'bare' }).parts.map(({ name }) => name)).toEqual(['bare']);
});

test('solids, faces and single instances keep their colours', () => {
  const style = (colour) =>
    `([PRESENTATION_STYLE_ASSIGNMENT(([SURFACE_STYLE_USAGE(.BOTH.,[SURFACE_SIDE_STYLE('',([SURFACE_STYLE_FILL_AREA([FILL_AREA_STYLE('',([FILL_AREA_STYLE_COLOUR('',${colour})]))])]))])]))])`;
  const base = `[STYLED_ITEM('',${style("[COLOUR_RGB('',0.1,0.2,0.3)]")},${CUBE})]`;
  const { parts } = read(
    stepText(
      shapeOf(BLOCK, BLOCK_SHAPE),
      usage(TOP, BLOCK, 'a'),
      `OVER_RIDING_STYLED_ITEM('',${style("[DRAUGHTING_PRE_DEFINED_COLOUR('red')]")},${cubeFaces()[2]},${base})`,
      `CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',${style("[DRAUGHTING_PRE_DEFINED_COLOUR('blue')]")},${CUBE},${base},(${usage(TOP, BLOCK, 'b')}))`,
    ),
  );
  expect(parts.map(({ colour }) => colour)).toEqual([
    [0.1, 0.2, 0.3],
    [0, 0, 1],
  ]);
  expect(parts[0].shape.faces.map(({ colour }) => colour ?? 0)).toEqual([0, 0, [1, 0, 0], 0, 0, 0]);
});

describe('external references', () => {
  const referring = (...names) =>
    stepText(
      ...names.flatMap((name, i) => [
        usage(TOP, product(`Piece ${i}`)),
        `APPLIED_DOCUMENT_REFERENCE([DOCUMENT_FILE('${name}','',$,$,'',$)],'',(${product(`Piece ${i}`)}))`,
      ]),
    );
  const open = (files) => {
    const asked = [];
    const resolveExternal = (path) => (asked.push(path), files[path] && strToU8(files[path]));
    return { ...read(files['top.stp'], { resolveExternal }), asked };
  };

  test('are followed from the folder of the file that makes them, and read once', () => {
    const { parts, warnings } = open({
      'top.stp': referring('sub/a.stp', 'sub\\\\b.stp'),
      'sub/a.stp': referring('b.stp'),
      'sub/b.stp': partText([CUBE]),
    });
    expect([parts.length, parts[0].shape === parts[1].shape, warnings]).toEqual([2, true, []]);
  });

  test('never leave the folder, and are named where they are missing or broken', () => {
    const top = referring(
      '../up.stp',
      '/etc/root.stp',
      'C:\\\\work\\\\here.stp',
      'a/../../deep.stp',
      'bad.stp',
      'top.stp',
    );
    const { parts, warnings, asked } = open({
      'top.stp': top,
      'here.stp': partText([CUBE]),
      'bad.stp': 'ISO-10303-21;',
    });
    expect(new Set(asked)).toEqual(new Set(['up.stp', 'root.stp', 'here.stp', 'deep.stp', 'bad.stp', 'top.stp']));
    expect(parts.length).toBeGreaterThan(0);
    expect(warnings.join()).toMatch(/"\.\.\/up\.stp" is missing.*bad\.stp, line 1: the file is cut short/);
  });
});

describe('limits', () => {
  const chain = (length, uses) => {
    const levels = Array.from({ length }, (_, i) =>
      uses.map((id) => usage(product(i + 1), i ? product(i) : BLOCK, id)),
    );
    return stepText(shapeOf(BLOCK, BLOCK_SHAPE), ...levels.flat());
  };

  test('an assembly that doubles forty times is refused before anything is placed', () => {
    expect(() => read(chain(40, ['a', 'b']))).toThrow(/more than 1000000 instances/);
  });

  test('so is one that is nested too deep, or holds itself', () => {
    expect(read(chain(150, ['a'])).parts).toHaveLength(1);
    expect(() => read(chain(5000, ['a']))).toThrow(/nested more than 200 deep/);
    expect(() => read(stepText(shapeOf(BLOCK, BLOCK_SHAPE), usage(TOP, BLOCK), usage(BLOCK, TOP)))).toThrow(
      /holds itself/,
    );
  });

  test('a cancellation is not taken for a bad face', () => {
    const cubes = Array.from({ length: 30 }, (_, i) => solid(cubeFaces(), `c${i}`));
    const progress = (fraction) => {
      if (fraction > 0) throw new KernelError('Cancelled.');
    };
    expect(() => read(partText(cubes), { progress })).toThrow('Cancelled.');
  });
});
