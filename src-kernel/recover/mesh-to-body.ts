import type { Body } from '../body/body.ts';
import { orientMesh } from '../mesh/material.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { assemble } from './assemble.ts';
import { flatRegions, partitionOf } from './regions.ts';
import { surveyOf } from './survey.ts';

/** The mesh as a body of planar faces, one for each flat run of triangles. Nothing is taken to be curved. */
export function meshToBody(mesh: Mesh, origin: string): Body {
  const survey = surveyOf(orientMesh(mesh));
  return assemble(survey, partitionOf(survey, flatRegions(survey, survey.areas.keys())), new Set(), origin);
}
