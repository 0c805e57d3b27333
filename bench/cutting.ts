/** Jobs that cut cylinders out of a block. */
import { defineJob, expectNear, type Job } from './job.ts';
import { runDraw } from './peers/draw.ts';
import { loadManifold, loadReplicad } from './peers/wasm.ts';

type Triple = [number, number, number];

export interface Cutter {
  readonly base: Triple;
  readonly axis: 'x' | 'z';
  readonly radius: number;
  readonly height: number;
}

interface Cutting {
  readonly size: Triple;
  /** The cutters of each operation. */
  readonly steps: readonly (readonly Cutter[])[];
  readonly volume: number;
}

interface Outcome {
  readonly volume: number;
  readonly isFaceted?: boolean;
}

const AXES: Record<Cutter['axis'], Triple> = { x: [1, 0, 0], z: [0, 0, 1] };
const FACETS = 64;

export function cuttingJob(label: string, plan: (scale: number) => Cutting): Job<Cutting, Outcome> {
  return defineJob<Cutting, Outcome>({
    label,
    prepare: ({ scale }) => plan(scale),
    contenders: {
      async swarf({ size, steps }, stopwatch) {
        const { makeBox, makeCylinder } = await import('../src-kernel/body/primitives.ts');
        const { subtract } = await import('../src-kernel/boolean/booleans.ts');
        const { volumeOf } = await import('../src-kernel/inspect/measure.ts');
        const tools = steps.map((step, i) =>
          step.map(({ base, axis, radius, height }, k) =>
            makeCylinder(`tool${i}-${k}`, base, AXES[axis], radius, height),
          ),
        );
        const block = makeBox('block', [0, 0, 0], size);
        const cut = await stopwatch.time(() =>
          tools.reduce((body, step, i) => subtract([body, ...step], { origin: `cut${i}` }), block),
        );
        return { volume: volumeOf(cut) };
      },
      async 'occt-draw'({ size, steps }, stopwatch) {
        const make = ({ base, axis, radius, height }: Cutter, name: string): string =>
          `plane p ${base.join(' ')} ${AXES[axis].join(' ')}\npcylinder ${name} p ${radius} ${height}`;
        const before = [
          `box s ${size.join(' ')}`,
          'brunparallel 1',
          ...steps.flatMap((step, i) => step.map((cutter, k) => make(cutter, `c${i}_${k}`))),
        ];
        const timed = steps.map(
          (step, i) =>
            `bclearobjects\nbcleartools\nbaddobjects s\nbaddtools ${step.map((_, k) => `c${i}_${k}`).join(' ')}\nbfillds\nbbop s 2`,
        );
        const { volume } = runDraw(stopwatch, {
          before: before.join('\n'),
          timed: timed.join('\n'),
          after: 'report volume [volume s]',
        });
        return { volume };
      },
      async replicad({ size, steps }, stopwatch) {
        const { makeBox, makeCompound, makeCylinder, measureVolume } = await loadReplicad();
        const tools = steps.map((step) =>
          makeCompound(step.map(({ base, axis, radius, height }) => makeCylinder(radius, height, base, AXES[axis]))),
        );
        const block = makeBox([0, 0, 0], size).asShape3D();
        const cut = await stopwatch.time(() =>
          tools.reduce<typeof block>((body, tool) => body.cut(tool.asShape3D()), block),
        );
        return { volume: measureVolume(cut) };
      },
      async 'manifold-3d'({ size, steps }, stopwatch) {
        const { Manifold } = await loadManifold();
        const make = ({ base, axis, radius, height }: Cutter): InstanceType<typeof Manifold> =>
          Manifold.cylinder(height, radius, radius, FACETS)
            .rotate([0, axis === 'x' ? 90 : 0, 0])
            .translate(base);
        const tools = steps.map((step) => step.map(make));
        const cut = await stopwatch.time(() =>
          tools.reduce((body, step) => {
            const rest = Manifold.difference([body, ...step]);
            // It puts work off until something is asked of the result.
            rest.numTri();
            return rest;
          }, Manifold.cube(size)),
        );
        return { volume: cut.volume(), isFaceted: true };
      },
    },
    check({ volume, isFaceted }, input) {
      expectNear('the volume', volume, input.volume, isFaceted ? 1e-2 : 1e-5);
      return isFaceted ? `facets, ${FACETS} to a circle` : undefined;
    },
  });
}
