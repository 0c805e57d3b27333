import type { Entity } from '../syntax/entity.ts';

/** What one of a context's units is in millimetres and radians. */
export interface Units {
  readonly length: number;
  readonly angle: number;
  /** The distance, in millimetres, below which the writing system took two points for one. */
  readonly uncertainty: number;
}

export const DEFAULT_UNITS: Units = { length: 1, angle: 1, uncertainty: 0 };

const PREFIXES = new Map(
  Object.entries({
    GIGA: 1e9,
    MEGA: 1e6,
    KILO: 1e3,
    HECTO: 1e2,
    DECA: 10,
    DECI: 0.1,
    CENTI: 1e-2,
    MILLI: 1e-3,
    MICRO: 1e-6,
    NANO: 1e-9,
    PICO: 1e-12,
  }),
);
const DEGREE = Math.PI / 180;
const LONGEST_CONVERSION = 16;

interface Unit {
  readonly measures: 'length' | 'angle' | 'other';
  readonly size: number;
}

export function readUnits(context: Entity | undefined): Units {
  const assigned = context?.type === 'GLOBAL_UNIT_ASSIGNED_CONTEXT' ? context.entities(2) : undefined;
  const units = (assigned ?? context?.part('GLOBAL_UNIT_ASSIGNED_CONTEXT')?.entities(0) ?? []).map(readUnit);
  const length = units.find((unit) => unit.measures === 'length')?.size ?? 1;
  const angle = units.find((unit) => unit.measures === 'angle')?.size ?? 1;
  return { length, angle: exactIfDegree(angle), uncertainty: readUncertainty(context) };
}

/** Files give the degree to as few as six digits, which would leave a trimmed circle visibly open. */
const exactIfDegree = (angle: number): number => (Math.abs(angle / DEGREE - 1) < 1e-3 ? DEGREE : angle);

function readUnit(entity: Entity): Unit {
  let unit = entity;
  let size = 1;
  for (let step = 0; unit.type === 'CONVERSION_BASED_UNIT'; step++) {
    if (step === LONGEST_CONVERSION) throw entity.error('is defined by itself');
    if (step === 0 && /^degrees?$/i.test(unit.text(1))) return { measures: 'angle', size: DEGREE };
    const factor = unit.entity(2);
    size *= factor.number(0);
    unit = factor.entity(1);
  }
  if (unit.type !== 'SI_UNIT') return { measures: 'other', size };
  const prefix = PREFIXES.get(unit.enumeration(1) ?? '') ?? 1;
  const name = unit.enumeration(2);
  if (name !== 'METRE' && name !== 'RADIAN') return { measures: 'other', size };
  if (!(size > 1e-12 && size < 1e12)) throw entity.error('has an impossible size');
  return name === 'METRE'
    ? { measures: 'length', size: size * (1000 * prefix) }
    : { measures: 'angle', size: size * prefix };
}

function readUncertainty(context: Entity | undefined): number {
  for (const measure of context?.part('GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT')?.entities(0) ?? []) {
    const unit = measure.isReference(1) ? readUnit(measure.entity(1)) : undefined;
    if (unit?.measures === 'length') return Math.abs(measure.optionalNumber(0) ?? 0) * unit.size;
  }
  return 0;
}
