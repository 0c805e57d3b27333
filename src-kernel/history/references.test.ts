import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edgeMidpoint, faceNormalAt } from '../body/entities.ts';
import { findCarrier, findEntities } from './references.ts';
import { box, editable } from './testing/histories.ts';

const named = (...ids) => ids.map((id) => ({ id }));

test('only the entity, its pieces or its whole can answer', () => {
  const find = (ids, id) => findEntities('face', named(...ids), id).map((entity) => entity.id);
  expect(find(['a/top', 'a/top2'], 'a/top')).toEqual(['a/top']);
  expect(find(['a/top~x', 'a/top~y~z', 'b/top'], 'a/top')).toEqual(['a/top~x', 'a/top~y~z']);
  expect(find(['a/top'], 'a/top~x')).toEqual(['a/top']);
  expect(() => find(['a/top~y', 'a/top~z'], 'a/top~x')).toThrow('split differently');
  expect(() => find(['b/top'], 'a/top')).toThrow('no longer part of the body');
  expect(findCarrier(named('b/top', 'a/top~y'), 'a/top~x').id).toBe('a/top~y');
});

const cylinder = (id, origin, radius, height) => ({ id, op: 'cylinder', origin, axis: [0, 0, 1], radius, height });
const sizes = (width, depth, height) => ({
  type: 'set-parameters',
  parameters: Object.entries({ width, depth, height }).map(([name, expression]) => ({ name, expression })),
});
const whole = (min, max) => fc.integer({ min, max });

/** Each keeps clear of the bore, which is at (5, 5). */
const tools = fc.oneof(
  fc
    .tuple(whole(12, 35), whole(12, 25))
    .map(([x, y]) => ['subtract', cylinder('tool', [x + 0.3, y + 0.4, -1], 1.1, 50)]),
  whole(10, 35).map((x) => ['subtract', box('tool', [2, 99, 9], [x, -1, 'height - 2'])]),
  whole(10, 25).map((y) => ['subtract', box('tool', [99, 2, 9], [-1, y, 'height - 1'])]),
  fc
    .tuple(whole(12, 35), whole(12, 25))
    .map(([x, y]) => ['union', cylinder('tool', [x + 0.5, y + 0.5, 1], 1.3, 'height + 3')]),
);
const upstreamEdits = fc.oneof(
  fc.record({ resize: fc.tuple(whole(40, 80), whole(30, 60), whole(5, 20)) }),
  fc.record({ insert: tools, before: fc.constantFrom('bore', 'sketch') }),
  fc.record({ toggle: fc.nat() }),
  fc.record({ remove: fc.nat() }),
);

/** A sketch on the top of a bored plate, and the rim of the bore, both picked after a groove had split the top. */
async function plate() {
  const edit = editable({
    ops: [
      box('plate', ['width', 'depth', 'height']),
      box('groove', [2, 99, 9], [8, -1, 'height - 3']),
      { id: 'grooved', op: 'subtract', bodies: ['plate', 'groove'] },
      cylinder('bore', [5, 5, -1], 2, 50),
      { id: 'bored', op: 'subtract', bodies: ['grooved', 'bore'] },
    ],
  });
  const [{ shape }] = await (await edit(sizes(40, 30, 10))).load();
  const rim = shape.edges.find(({ curve }) => curve.kind === 'circle' && curve.frame.origin[2] > 9);
  const top = shape.faces.findLast((face) => face.id.startsWith('plate/top'));
  const curves = [{ type: 'circle', center: [5, 5], radius: 1 }];
  await edit({
    type: 'add',
    step: { id: 'sketch', op: 'sketch', plane: { face: { body: 'bored', id: top.id } }, curves },
  });
  return { edit, rim: { body: 'bored', id: rim.id } };
}

test('a picked face and edge stay picked through any upstream resizing, holes, bosses and splits', async () => {
  const property = fc.asyncProperty(fc.array(upstreamEdits, { minLength: 1, maxLength: 5 }), async (changes) => {
    const { edit, rim } = await plate();
    let height = 10;
    let model = await edit();
    for (const change of changes) {
      const optional = model.script.ops.filter(({ id, bodies }) => bodies && id !== 'bored');
      const chosen = optional[(change.toggle ?? change.remove) % optional.length];
      if (change.resize) {
        height = change.resize[2];
        model = await edit(sizes(...change.resize));
      } else if (change.insert) {
        const [op, tool] = change.insert;
        const { id } = (await edit({ type: 'roll-back', before: change.before })).parts[0];
        model = await edit(
          { type: 'add', step: tool },
          { type: 'add', step: { op, bodies: [id, 'tool'] } },
          { type: 'roll-back' },
        );
      } else if (chosen) {
        model = await edit(
          'remove' in change
            ? { type: 'delete', id: chosen.id }
            : { type: 'suppress', id: chosen.id, suppressed: !chosen.suppressed },
        );
      }
      model.check();
      const reader = await model.reader([]);
      const [disc] = reader.body('sketch').faces;
      expect(edgeMidpoint(disc.uses[0].edge)[2]).toBeCloseTo(height, 9);
      expect(faceNormalAt(disc, [0, 0, height])[2]).toBeCloseTo(1, 9);
      expect(reader.edges(rim).map(({ curve }) => curve.frame.origin)).toEqual([
        [5, 5, height].map((x) => expect.closeTo(x, 9)),
      ]);
    }
  });
  await fc.assert(property, { numRuns: 40 });
});

test('a face that is cut away is lost, though another lies parallel to it, and comes back with the edit undone', async () => {
  const { edit } = await plate();
  const skim = [
    box('skim', [99, 99, 9], [-1, -1, 'height - 1']),
    { id: 'skimmed', op: 'subtract', bodies: ['bored', 'skim'] },
  ];
  const model = await edit({ type: 'roll-back', before: 'sketch' }, ...skim.map((step) => ({ type: 'add', step })), {
    type: 'roll-back',
  });
  expect(model.statuses.get('sketch')).toMatchObject({ state: 'failed', lost: expect.stringMatching(/^plate\/top/) });
  expect((await edit({ type: 'suppress', id: 'skimmed', suppressed: true })).statuses.get('sketch').state).toBe('ok');
});
