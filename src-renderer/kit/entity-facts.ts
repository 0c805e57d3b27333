import type { Description } from '../../src-kernel/inspect/describe.ts';
import type { Vec3 } from '../../src-kernel/math/vec3.ts';
import { app } from '../state/app.svelte.ts';
import type { Entity, EntityKind } from '../state/entity.ts';
import { formatAngle, formatArea, formatLength, formatNumber, formatPoint } from '../state/units.ts';
import { view } from '../viewport/view.svelte.ts';

export type Fact = readonly [name: string, value: string | undefined];

const KIND_NAMES: Partial<Record<Description['kind'], string>> = {
  spline: 'B-spline',
  offset: 'Offset surface',
  revolution: 'Surface of revolution',
  extrusion: 'Extruded surface',
};

export const kindName = (kind: Description['kind']): string =>
  KIND_NAMES[kind] ?? kind[0].toUpperCase() + kind.slice(1);

/** An imported mesh is drawn as one face, but the kernel knows no such face. */
export function hasGeometry({ kind, part }: Entity): boolean {
  return kind !== 'body' && view.placed(part)?.shape.mesh.kind === 'body';
}

/** An entity as the `describe` and `measure` queries take it. */
export function toPicked({ kind, part, id }: Entity): { kind: EntityKind; part: string; id: string } {
  return { kind: kind as EntityKind, part, id };
}

function shown<Value>(value: Value | undefined, format: (value: Value) => string): string | undefined {
  return value === undefined ? undefined : format(value);
}

const place = (point: Vec3): string => `${formatPoint(point)} ${app.settings.units}`;
const heading = (direction: Vec3): string => direction.map((x) => formatNumber(Math.abs(x) < 1e-6 ? 0 : x)).join(', ');

export function factsOf({
  kind,
  length,
  area,
  center,
  direction,
  radius,
  minorRadius,
  angle,
  degrees,
  ends,
}: Description): Fact[] {
  const isWhole = angle !== undefined && angle > 360 - 1e-6;
  return [
    ['Type', kind === 'point' ? undefined : kind === 'circle' && !isWhole ? 'Arc' : kindName(kind)],
    ['Degree', degrees?.join(' × ')],
    ['Diameter', minorRadius === undefined ? shown(radius, (value) => formatLength(2 * value)) : undefined],
    ['Radius', shown(radius, formatLength)],
    [kind === 'torus' ? 'Tube radius' : 'Second radius', shown(minorRadius, formatLength)],
    [kind === 'cone' ? 'Apex angle' : 'Sweep', isWhole ? undefined : shown(angle, formatAngle)],
    ['Length', shown(length, formatLength)],
    ['Area', shown(area, formatArea)],
    [kind === 'point' ? 'Position' : 'Centre', shown(center, place)],
    [kind === 'plane' ? 'Normal' : kind === 'line' ? 'Direction' : 'Axis', shown(direction, heading)],
    ['From', shown(ends?.[0], place)],
    ['To', shown(ends?.[1], place)],
  ];
}
