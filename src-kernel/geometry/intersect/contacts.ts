/**
 * Where an arc comes within tolerance of a target, be that a surface or another arc.
 *
 * The arc is cut until the gap to the target turns at most once in each piece. Turning points are found before
 * roots, so a tangency is located by its slope, to full precision, and is reported once.
 */
import { minBy } from '../../math/collections.ts';
import { bracketedRoot } from '../../math/roots.ts';
import { add, addScaled, distance, dot, length, scale, sub, type Vec3 } from '../../math/vec3.ts';
import type { Interval } from '../../math/scalar.ts';
import { isClosedArc, type Arc } from './arc.ts';

export interface Contact {
  readonly t: number;
  readonly point: Vec3;
  /** Present where the arc runs along the target between these parameters; `t` is then the first. */
  readonly overlap?: Interval;
}

/** How the arc's point at `t` stands to the target. */
export interface Probe {
  readonly t: number;
  readonly point: Vec3;
  /** Never more than the distance to the target, and zero only on it. */
  readonly clearance: number;
  /** The offset from the target, prolonged past its ends, and its derivative by `t`. */
  readonly gap: Vec3;
  readonly rate: Vec3;
  /** The target's normal or tangent at the foot. */
  readonly direction: Vec3;
}

export interface Target<P extends Probe> {
  /** With `near`, the foot may be sought beside that probe's. */
  probe(t: number, near?: P): P;
  /** Whether the target is simple between the feet of two probes. */
  isSimpleBetween(a: P, b: P): boolean;
  /** Parameters of the arc where it may meet an end or corner of the target. */
  readonly corners: readonly number[];
}

/** Off centre, so that a symmetric shape does not look flat. */
const SPLIT = 0.47;
const STEADY_DIRECTION = 0.95;

/** In increasing order of `t`. */
export function findContacts<P extends Probe>(arc: Arc, target: Target<P>, tolerance: number): Contact[] {
  const stops = [...new Set([...arc.curve.breaks(arc.from, arc.to), ...target.corners])].sort((a, b) => a - b);
  const walk = new Walk(target, tolerance, stops);
  const zones: P[][] = [];
  walk.probes.forEach((probe, i) => {
    if (probe.clearance > tolerance) return;
    if (i > 0 && walk.probes[i - 1].clearance <= tolerance) zones[zones.length - 1].push(probe);
    else zones.push([probe]);
  });
  const contacts = zones.map((zone) => overlapIn(zone, arc, target, walk) ?? pointIn(zone, arc, target, walk));
  const [first, last] = [zones[0], zones[zones.length - 1]];
  const straddlesSeam =
    zones.length > 1 && isClosedArc(arc) && first[0].t === arc.from && last[last.length - 1].t === arc.to;
  if (!straddlesSeam) return contacts;
  const [opening, closing] = [contacts[0], contacts[contacts.length - 1]];
  if (opening.overlap || closing.overlap)
    return contacts.filter((at) => at.overlap || (at !== opening && at !== closing));
  return [pointIn([...first, ...last], arc, target, walk), ...contacts.slice(1, -1)].sort((a, b) => a.t - b.t);
}

/** A zone is a run of probes within tolerance. It is an overlap if it is longer than a tangency could make it. */
function overlapIn<P extends Probe>(zone: P[], arc: Arc, target: Target<P>, walk: Walk<P>): Contact | undefined {
  const [first, last] = [zone[0], zone[zone.length - 1]];
  const corners = zone.filter(({ t }) => t === arc.from || t === arc.to || target.corners.includes(t));
  const spansCorners = lengthOf(corners) > 4 * walk.tolerance || (first.t === arc.from && last.t === arc.to);
  // An arc that osculates its target stays within tolerance for about the fourth root of it.
  if (!spansCorners && lengthOf(zone) <= 12 * (walk.tolerance * lengthOf(walk.probes) ** 3) ** 0.25) return undefined;
  const endAt = (probe: P, corner: P | undefined, way: 1 | -1): number =>
    corner &&
    lengthOf(way < 0 ? zone.slice(0, zone.indexOf(corner) + 1) : zone.slice(zone.indexOf(corner))) <= 4 * walk.tolerance
      ? corner.t
      : walk.leave(probe, way);
  const from = endAt(first, corners.at(0), -1);
  return { t: from, point: arc.curve.point(from), overlap: [from, endAt(last, corners.at(-1), 1)] };
}

/** Any other zone is one contact, however many roots rounding puts in it: at an end, else where the gap turns. */
function pointIn<P extends Probe>(zone: P[], arc: Arc, target: Target<P>, walk: Walk<P>): Contact {
  const ends = isClosedArc(arc) ? target.corners : [arc.from, arc.to, ...target.corners];
  const choices = [zone.filter(({ t }) => ends.includes(t)), zone.filter((probe) => walk.turns.has(probe)), zone];
  const { t, point } = minBy(choices.find((probes) => probes.length) ?? zone, ({ clearance }) => clearance) ?? zone[0];
  return { t, point };
}

function lengthOf(probes: readonly Probe[]): number {
  let sum = 0;
  for (let i = 1; i < probes.length; i++) sum += distance(probes[i - 1].point, probes[i].point);
  return sum;
}

/** Probes along the arc, among which are all the roots and turning points of the gap that matter. */
class Walk<P extends Probe> {
  readonly probes: P[];
  readonly turns = new Set<P>();
  readonly tolerance: number;
  readonly #target: Target<P>;

  constructor(target: Target<P>, tolerance: number, stops: readonly number[]) {
    this.#target = target;
    this.tolerance = tolerance;
    const coarse = stops.map((t) => target.probe(t));
    this.probes = [coarse[0]];
    for (let i = 1; i < coarse.length; i++) this.#cover(coarse[i - 1], coarse[i], 0);
  }

  /** Where the arc leaves the target, going on from the last probe that is on it. */
  leave(inside: P, way: 1 | -1): number {
    const outside = this.probes[this.probes.indexOf(inside) + way];
    return bracketedRoot((t) => this.#target.probe(t, inside).clearance - this.tolerance, inside.t, outside.t);
  }

  /** Adds the probes after `a`, up to and including `b`. */
  #cover(a: P, b: P, depth: number): void {
    const middle = this.#target.probe(a.t + SPLIT * (b.t - a.t));
    const reach = 1.2 * Math.max(distance(a.point, middle.point), distance(middle.point, b.point));
    if (middle.clearance > reach + this.tolerance) {
      this.probes.push(middle, b);
    } else if (reach < 0.01 * this.tolerance || depth > 60 || this.#turnsOnceAtMost(a, middle, b, reach)) {
      this.#splitAtTurn(a, middle);
      this.#splitAtTurn(middle, b);
    } else {
      this.#cover(a, middle, depth + 1);
      this.#cover(middle, b, depth + 1);
    }
  }

  #turnsOnceAtMost(a: P, middle: P, b: P, reach: number): boolean {
    if (Math.min(dot(a.direction, middle.direction), dot(middle.direction, b.direction)) < STEADY_DIRECTION)
      return false;
    if (reach > 100 * this.tolerance && !this.#target.isSimpleBetween(a, b)) return false;
    const step = b.t - a.t;
    const sway = step * Math.max(length(a.rate), length(middle.rate), length(b.rate));
    if (distance(middle.gap, cubicGap(a, b)) > 0.1 * sway + 0.05 * length(middle.gap) + this.tolerance) return false;
    const isFlat = sway < this.tolerance / 2;
    const isClear = Math.min(length(a.gap), length(middle.gap), length(b.gap)) > sway / 2 + this.tolerance;
    const change = Math.max(distance(a.rate, middle.rate), distance(b.rate, middle.rate));
    const isMonotone = length(middle.rate) > 2 * change;
    const isConvex =
      distance(middle.rate, addScaled(a.rate, sub(b.rate, a.rate), SPLIT)) < 0.1 * distance(a.rate, b.rate);
    return isFlat || isClear || isMonotone || isConvex;
  }

  #splitAtTurn(a: P, b: P): void {
    const bend = sub(b.rate, a.rate);
    const sway = (b.t - a.t) * length(bend);
    const mayTouch = sway > 1e-9 * this.tolerance && Math.min(length(a.gap), length(b.gap)) < sway + this.tolerance;
    const turn = mayTouch ? this.#solve(a, b, ({ rate }) => dot(rate, bend)) : undefined;
    if (turn) {
      this.turns.add(turn);
      this.#addRoot(a, turn);
    }
    this.#addRoot(turn ?? a, b);
  }

  #addRoot(a: P, b: P): void {
    const drift = sub(b.gap, a.gap);
    const isInZone = Math.max(a.clearance, b.clearance) < 1e-6 * this.tolerance;
    const root = isInZone ? undefined : this.#solve(a, b, ({ gap }) => dot(gap, drift));
    if (root) this.probes.push(root);
    this.probes.push(b);
  }

  /** The probe between two where a measure rises through zero. */
  #solve(a: P, b: P, measure: (probe: P) => number): P | undefined {
    const [before, after] = [measure(a), measure(b)];
    if (!(before <= 0 && after >= 0 && before < after)) return undefined;
    const t = bracketedRoot((at) => measure(this.#target.probe(at, a)), a.t, b.t, before, after);
    return this.#target.probe(t, a);
  }
}

/** The gap at the split, were it a cubic between two probes. */
function cubicGap(a: Probe, b: Probe): Vec3 {
  const [s, r, step] = [SPLIT, 1 - SPLIT, b.t - a.t];
  return add(
    addScaled(scale(a.gap, r * r * (1 + 2 * s)), a.rate, r * r * s * step),
    addScaled(scale(b.gap, s * s * (1 + 2 * r)), b.rate, -s * s * r * step),
  );
}
