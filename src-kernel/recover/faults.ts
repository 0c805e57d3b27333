import type { Body, Face } from '../body/body.ts';
import { faceArea } from '../body/face-integrals.ts';
import type { Problem } from '../inspect/validate.ts';
import { minBy } from '../math/collections.ts';
import { sagOf } from './evidence.ts';
import type { Partition, Region } from './regions.ts';
import { areaOf, type Survey } from './survey.ts';

/** A face whose area differs from that of its triangles by more than this share has gone wrong. */
const AREA_MARGIN = 0.3;
/** A thin ledge has next to no area left once the round faces above and below it are taken for one. */
const COLLAPSED_SHARE = 1e-3;

/** For each face that is invalid, or that strays from its triangles, the least curved region that may be the cause. */
export function faultyRegions(
  survey: Survey,
  { regions, borders }: Partition,
  body: Body,
  problems: readonly Problem[],
  tolerance: number,
): Set<Region> {
  const regionOf = new Map(body.faces.map((face, i) => [face, regions[i]]));
  const blamed = new Set(problems.map((problem) => problem.entity));
  const faulty = new Set<Region>();
  const blameOneOf = (suspects: readonly Region[]): void => {
    const curved = suspects.filter((region) => region.shape.kind !== 'plane');
    if (curved.length > 0) faulty.add(minBy(curved, (region) => region.triangles.length)!);
  };
  const isAstray = (face: Face, { shape, triangles }: Region): boolean => {
    const share = faceArea(face) / areaOf(survey, triangles);
    return shape.kind === 'plane' ? share < COLLAPSED_SHARE : !(Math.abs(share - 1) <= AREA_MARGIN);
  };

  body.faces.forEach((face, i) => {
    if (blamed.has(face.id) || (problems.length === 0 && isAstray(face, regions[i]))) {
      blameOneOf([regions[i], ...[...borders[i].keys()].map((other) => regions[other])]);
    }
  });
  // A straight edge beside a facet hangs from a curved face as far as the mesh does, and no edge may hang farther.
  const sagIn = ({ shape, triangles }: Region): number =>
    triangles.reduce((most, t) => Math.max(most, sagOf(survey, shape, t)), 0);
  const sags = new Map<Region, number>();
  for (const edge of body.edges) {
    if (edge.tolerance <= 3 * tolerance && !blamed.has(edge.id)) continue;
    const sides = body.facesOf(edge).map((face) => regionOf.get(face)!);
    for (const side of sides) if (!sags.has(side)) sags.set(side, sagIn(side));
    if (blamed.has(edge.id) || sides.every((side) => edge.tolerance > 3 * (tolerance + sags.get(side)!)))
      blameOneOf(sides);
  }
  return faulty;
}
