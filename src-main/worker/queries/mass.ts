import { z } from 'zod';
import { Body } from '../../../src-kernel/body/body.ts';
import { bodyReference } from '../../../src-kernel/history/fields.ts';
import { massProperties } from '../../../src-kernel/inspect/mass-properties.ts';
import { areaOf } from '../../../src-kernel/inspect/measure.ts';
import { defineQuery } from '../define.ts';

/** Of some bodies together, at unit density. Where they overlap, the material counts twice. */
export default defineQuery({
  label: 'Weighing',
  args: z.object({ bodies: z.array(bodyReference).min(1) }),
  run({ bodies }, context) {
    const all = bodies.flatMap((reference, index) => {
      context.progress(index / bodies.length / 4);
      return context.bodies(reference);
    });
    const together = new Body(
      all.flatMap(({ faces }) => faces),
      all.flatMap(({ wires }) => wires),
      all.flatMap(({ points }) => points),
    );
    return { ...massProperties(together), area: areaOf(together) };
  },
});
