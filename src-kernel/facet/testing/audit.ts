import { expect } from 'vitest';
import type { Body } from '../../body/body.ts';
import { measureDeviation } from '../deviation.ts';
import { facetBody } from '../facet-body.ts';
import type { FacetTolerances } from '../tolerances.ts';
import { surveyFacets } from './survey.ts';

/** Facets a body, and expects all that the faceter promises. */
export function audit(body: Body, tolerances: FacetTolerances & { chord: number }) {
  const facets = facetBody(body, tolerances);
  const survey = surveyFacets(facets);
  expect(survey).toMatchObject({ unmatchedEdges: 0, collapsed: 0, folded: 0 });
  const deviation = measureDeviation(facets);
  expect(deviation.chord).toBeLessThanOrEqual(tolerances.chord);
  expect(deviation.angle).toBeLessThanOrEqual((tolerances.angle ?? 20) * 1.001);
  expect(deviation.longestEdge).toBeLessThanOrEqual((tolerances.longestEdge ?? Infinity) * 1.001);
  return { facets, ...survey, triangles: facets.mesh.triangleCount };
}
