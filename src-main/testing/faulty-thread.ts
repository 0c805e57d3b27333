/** The real kernel thread, with a box operation that goes wrong at certain widths. */
import operation from '../../src-kernel/history/operations/box.ts';
import { FAULTS } from './faults.ts';

const { evaluate } = operation;

operation.evaluate = (fields, context) => {
  const [width] = fields.size;
  if (width === FAULTS.crash) process.exit(1);
  const hoard = [];
  while (width === FAULTS.exhaustMemory) hoard.push(new Array(1e5).fill(0.5));
  while (width === FAULTS.hang) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  while (width === FAULTS.dawdle) context.progress(0.5);
  return evaluate(fields, context);
};

await import('../worker/kernel-thread.ts');
