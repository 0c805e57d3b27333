/** Native OpenCASCADE, through the Tcl shell that Debian packages as `occt-draw`. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { Stopwatch } from '../job.ts';

export interface DrawScript {
  readonly before?: string;
  readonly timed: string;
  /** May call `report NAME NUMBER`. `volume SHAPE` and `area SHAPE` measure a shape. */
  readonly after?: string;
}

/** Processor time and memory are read from Linux's /proc, and are left blank elsewhere. */
const TICKS_A_SECOND = 100;

const PRELUDE = String.raw`
pload MODELING XSDRAW
proc report {name value} { puts "\nREPORT $name $value" }
proc mass {command} { regexp {Mass\s*:\s*(\S+)} [uplevel #0 $command] -> mass; return $mass }
proc volume {shape} { return [mass "vprops $shape -full"] }
proc area {shape} { return [mass "sprops $shape -full"] }
proc ticks {} {
  if {[catch {open /proc/self/stat} stat]} { return unknown }
  lassign [lrange [split [read $stat]] 13 14] user system
  return [expr {$user + $system}]
}
proc reportPeak {} {
  if {![catch {open /proc/self/status} status] && [regexp {VmHWM:\s*(\d+)} [read $status] -> peak]} { report kilobytes $peak }
}`;

export function hasDraw(): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, 'occt-draw')));
}

/** A path or other text as one Tcl word that substitutes nothing. */
export function tclWord(text: string): string {
  return `"${text.replace(/[\\"$[\]{}]/g, '\\$&')}"`;
}

/** Returns what the script reported. */
export function runDraw(stopwatch: Stopwatch, { before = '', timed, after = '' }: DrawScript): Record<string, number> {
  const clocked = `report ticksBefore [ticks]\nset started [clock microseconds]\n${timed}\nreport microseconds [expr {[clock microseconds] - $started}]`;
  const folder = mkdtempSync(join(tmpdir(), 'swarf-draw-'));
  const script = join(folder, 'script.tcl');
  writeFileSync(
    script,
    [PRELUDE, before, clocked, 'report ticksAfter [ticks]', 'reportPeak', after, 'report finished 1\n'].join('\n'),
  );
  const { stdout, error } = spawnSync('occt-draw', ['-b', '-f', script], { encoding: 'utf8', maxBuffer: 1 << 30 });
  rmSync(folder, { recursive: true });
  if (error) throw error;
  const reports = Object.fromEntries(
    [...stdout.matchAll(/^REPORT (\S+) (\S+)/gm)].map(([, name, value]) => [name, Number(value)]),
  );
  if (!reports.finished) throw new Error(stdout.trim().split('\n').at(-1));
  stopwatch.record({
    seconds: reports.microseconds / 1e6,
    processorSeconds: (reports.ticksAfter - reports.ticksBefore) / TICKS_A_SECOND,
    megabytes: reports.kilobytes / 1024,
  });
  return reports;
}
