/** Told how much of a long job is done, from 0 to 1. It may throw to cancel the job. */
export type Progress = (fraction: number, label?: string) => void;

/** Reports one stage of a job as the share of it between `from` and `to`. */
export function stageOf(progress: Progress | undefined, from: number, to: number): Progress | undefined {
  return progress && ((fraction, label) => progress(from + (to - from) * fraction, label));
}
