import type { Mark } from '../../../src-kernel/sweep/marks.ts';
import { isLost } from '../../kit/entity-names.ts';
import { app } from '../../state/app.svelte.ts';
import { keyOf, type Entity, type EntityKind } from '../../state/entity.ts';
import { model } from '../../state/model.svelte.ts';
import type { Amount } from '../../state/units.ts';
import type { Colour } from '../../viewport/drawing/palette.ts';
import { view } from '../../viewport/view.svelte.ts';

export type Painted = Entity & { readonly mark: Mark };

/** A script may name the entity by a point on it. */
export type WrittenMark = Partial<Record<EntityKind, string | readonly [Amount, Amount, Amount]>> & { mark: Mark };

/** Edges and vertices take the darker `line` colour, which shows against faces of the same mark. */
export const BRUSHES: readonly { mark: Mark; name: string; effect: string; colour: Colour; line: Colour }[] = [
  {
    mark: 1,
    name: 'Extend',
    effect: 'Face to solid, edge to wall, vertex to column',
    colour: 'added',
    line: '#14874a',
  },
  {
    mark: 0,
    name: 'Copy',
    effect: 'Appears again at the far end, as a slab does',
    colour: 'series-2',
    line: '#7450cf',
  },
  { mark: -1, name: 'Stay', effect: 'Is left where it is', colour: 'muted', line: 'muted' },
];

const KINDS = ['face', 'edge', 'vertex'] as const;

/** The marks as entities, unless one is given by a point, which only the kernel can follow. */
export function readMarks(part: string, marks: readonly WrittenMark[]): Painted[] | undefined {
  const painted = marks.flatMap((written) =>
    KINDS.flatMap((kind) =>
      typeof written[kind] === 'string' ? [{ kind, part, id: written[kind], mark: written.mark }] : [],
    ),
  );
  return painted.length === marks.length ? painted : undefined;
}

/** The faces, wires and lone points of a part: all that bounds nothing. */
export function wholeOf(part: string): Entity[] {
  const mesh = view.placed(part)?.shape.mesh;
  if (!mesh) return [];
  const of = (kind: EntityKind, ids: readonly string[]): Entity[] => ids.map((id) => ({ kind, part, id }));
  return [
    ...of('face', mesh.faceIds),
    ...of(
      'edge',
      mesh.edgeIds.filter((_, i) => mesh.edgeIsWire[i]),
    ),
    ...of(
      'vertex',
      mesh.vertexIds.filter((_, i) => mesh.vertexIsLone[i]),
    ),
  ];
}

/** A sweep of everything needs no marks, and so also takes in what is drawn later. */
export function writeMarks(painted: readonly Painted[]): WrittenMark[] | undefined {
  const extended = new Set(painted.filter(({ mark }) => mark === 1).map(keyOf));
  const whole = wholeOf(painted[0].part);
  if (whole.length > 0 && whole.every((entity) => extended.has(keyOf(entity)))) return undefined;
  return painted.map(({ kind, id, mark }) => ({ [kind]: id, mark }));
}

/** A stroke on what has that mark already takes it off, and one on another body starts afresh. */
export function paint(painted: readonly Painted[], entities: readonly Entity[], mark: Mark): Painted[] {
  const part = entities.some((entity) => entity.part === painted[0]?.part) ? painted[0].part : entities[0].part;
  const stroke = entities.filter((entity) => entity.part === part);
  const keys = new Set(stroke.map(keyOf));
  const standing = painted.filter((entity) => entity.part === part && !isLost(entity));
  const others = standing.filter((entity) => !keys.has(keyOf(entity)));
  const repeats = standing.filter((entity) => keys.has(keyOf(entity)) && entity.mark === mark).length === keys.size;
  return mark < 0 || repeats ? others : [...others, ...stroke.map(({ kind, id }) => ({ kind, part, id, mark }))];
}

export const hasMaterial = (part: string): boolean =>
  view.placed(part)?.shape.mesh.faceBoundsMaterial.includes(1) ?? false;

const stepOf = (part: string): Record<string, unknown> | undefined =>
  app.document.steps.find(({ step }) => step.id === model.part(part)?.step)?.step;

export const isSketch = (part: string): boolean => ['sketch', 'complex'].includes(String(stepOf(part)?.op));

/** What to sweep of a body that is picked as a whole: its faces, or if it has none, the rest. */
export function profileOf(part: string): Entity[] {
  const whole = wholeOf(part);
  const faces = whole.filter(({ kind }) => kind === 'face');
  return faces.length > 0 ? faces : whole;
}

/** The body on whose face a sketch was drawn. */
export function hostOf(part: string): string | undefined {
  const face = (stepOf(part)?.plane as { face?: { id: string } } | undefined)?.face;
  return (
    face &&
    model.parts.find(({ id }) => hasMaterial(id) && view.placed(id)?.shape.indicesOf('face', [face.id]).length)?.id
  );
}
