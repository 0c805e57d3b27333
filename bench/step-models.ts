/** What the jobs that work on STEP files share. */
import { readFileSync } from 'node:fs';
import { Body } from '../src-kernel/body/body.ts';
import { bodyBounds } from '../src-kernel/body/bounds.ts';
import type { Part } from '../src-kernel/body/part.ts';
import { facetBody } from '../src-kernel/facet/facet-body.ts';
import { DEFAULT_CHORD_SHARE } from '../src-kernel/facet/tolerances.ts';
import { readStep } from '../src-kernel/formats/step/read-step.ts';
import { areaOf } from '../src-kernel/inspect/measure.ts';
import { diagonal, EMPTY_BOX, transformBox, uniteBoxes } from '../src-kernel/math/box.ts';
import { sumOf } from '../src-kernel/math/collections.ts';
import type { Mesh } from '../src-kernel/mesh/mesh.ts';
import type { StepModel } from './step-input.ts';

export const readParts = (file: string): Part[] => readStep(readFileSync(file), { origin: 'import' }).parts;

const bodiesOf = (parts: readonly Part[]): Body[] =>
  parts.map(({ shape }) => shape).filter((shape) => shape instanceof Body);

export const areaOfParts = (parts: readonly Part[]): number => sumOf(bodiesOf(parts), areaOf);

/** One mesh for each instance. A repeated part is faceted once. */
export function facetParts(parts: readonly Part[], chord: number, angle: number): Mesh[] {
  const bodies = bodiesOf(parts);
  const meshes = new Map([...new Set(bodies)].map((body) => [body, facetBody(body, { chord, angle }).mesh]));
  return bodies.map((body) => meshes.get(body)!);
}

export function describeModel(file: string): StepModel {
  const parts = readParts(file);
  const boxes = parts.map(({ shape, placement }) =>
    shape instanceof Body ? transformBox(placement, bodyBounds(shape)) : EMPTY_BOX,
  );
  return { file, area: areaOfParts(parts), chord: DEFAULT_CHORD_SHARE * diagonal(boxes.reduce(uniteBoxes, EMPTY_BOX)) };
}
