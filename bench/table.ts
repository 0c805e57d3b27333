import type { Outcome } from './trial.ts';

export interface Row {
  readonly job: string;
  /** Nothing for a given folder. */
  readonly scale: number | undefined;
  readonly contender: string;
  /** Or why there is none. */
  readonly outcome: Outcome | string;
}

const HEADINGS = [
  'Job',
  'Size',
  'Program',
  'Time',
  'Processor',
  'Peak memory',
  "Time ÷ Swarf's",
  'Growth: time, memory',
  'Result',
];

/** As Markdown. Growth is from the smallest size that was run. */
export function formatTable(rows: readonly Row[]): string {
  const cells = [HEADINGS, ...rows.map((row) => cellsOf(row, rows))];
  const widths = HEADINGS.map((_, column) => Math.max(...cells.map((line) => line[column].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return cells.map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`).join('\n');
}

function cellsOf({ job, scale, contender, outcome }: Row, rows: readonly Row[]): string[] {
  const names = [job, scale === undefined ? 'given' : `${scale}x`, contender];
  if (typeof outcome === 'string') return [...names, '', '', '', '', '', outcome.replace(/[|\s]+/g, ' ').slice(0, 120)];
  const ours = rows.find((row) => row.job === job && row.scale === scale && row.contender === 'swarf')?.outcome;
  const first = rows.find((row) => row.job === job && row.contender === contender)?.outcome;
  const grew = typeof first === 'object' && first !== outcome;
  return [
    ...names,
    `${outcome.seconds.toPrecision(3)} s`,
    Number.isNaN(outcome.processorSeconds) ? '' : `${outcome.processorSeconds.toPrecision(3)} s`,
    Number.isNaN(outcome.megabytes) ? '' : `${outcome.megabytes.toFixed(0)} MB`,
    typeof ours === 'object' && ours !== outcome ? times(outcome.seconds / ours.seconds) : '',
    grew ? `${times(outcome.seconds / first.seconds)}, ${times(outcome.megabytes / first.megabytes)}` : '',
    outcome.note || 'right',
  ];
}

const times = (ratio: number): string => (Number.isNaN(ratio) ? '?' : `${ratio.toFixed(ratio < 1 ? 2 : 1)}x`);
