import type { Body } from '../body/body.ts';
import { validate } from '../inspect/validate.ts';
import { sumOf } from '../math/collections.ts';
import { KernelError } from '../math/error.ts';
import { stageOf, type Progress } from '../math/progress.ts';
import { orientMesh } from '../mesh/material.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { assemble } from './assemble.ts';
import { faultyRegions } from './faults.ts';
import { flatRegions, partitionOf, type Partition, type Region } from './regions.ts';
import { regularise } from './regularise.ts';
import { segment } from './segment.ts';
import { areaOf, surveyOf } from './survey.ts';

/** Exporters put the vertices of an edge up to about this share of the diagonal off its surfaces. */
const DEFAULT_TOLERANCE = 2e-4;
/** Unless the user asks for it, no new surface is sought more loosely than this, or distinct ones would blur. */
const DEFAULT_SEARCH = 5e-5;
/** After this many attempts to mend an invalid result locally, every curved surface is given up. */
const MOST_RETREATS = 6;

export interface RecoverOptions {
  /** What the identities of the entities begin with. */
  readonly origin?: string;
  /** How far, in millimetres, a vertex may lie from its surface. By default, 0.02% of the diagonal. */
  readonly tolerance?: number;
  readonly progress?: Progress;
}

export interface Recovery {
  readonly body: Body;
  /** The share of the area that fitted no surface, and stays as planar facets. */
  readonly facetedShare: number;
  /** The mesh as it was recovered, wound outward. */
  readonly mesh: Mesh;
  /** For each of its triangles, the index of the face that it became. */
  readonly faceOf: Int32Array;
  /** 1 for each face that is only a facet. */
  readonly isFacet: Uint8Array;
  readonly tolerance: number;
}

/** Fits planes, cylinders, cones, spheres and tori to a mesh, and builds a valid body on them. */
export function recover(mesh: Mesh, { origin = 'recover', tolerance, progress }: RecoverOptions = {}): Recovery {
  const survey = surveyOf(orientMesh(mesh));
  const [loosest, farthest] = [DEFAULT_SEARCH, DEFAULT_TOLERANCE].map((share) =>
    Math.max(survey.noise, tolerance ?? share * survey.size),
  );
  const report: Progress | undefined = progress && ((fraction) => progress(fraction, 'Fitting surfaces'));
  const rough = segment(survey, loosest, farthest, stageOf(report, 0, 0.7));
  progress?.(0.7, 'Making surfaces exact');
  let partition = regularise(survey, rough, facetsOf(rough));

  for (let retreat = 0; ; retreat++) {
    progress?.(0.8 + 0.03 * retreat, 'Finding edges');
    const facets = facetsOf(partition);
    const body = assemble(survey, partition, facets, origin);
    const problems = validate(body);
    const faulty = faultyRegions(survey, partition, body, problems, farthest);
    const { regions, regionOf } = partition;
    if (problems.length + faulty.size === 0) {
      const facetedShare =
        sumOf(facets, (region) => areaOf(survey, region.triangles)) / sumOf(survey.areas, (area) => area) || 0;
      const isFacet = Uint8Array.from(regions, (region) => Number(facets.has(region)));
      return { body, facetedShare, mesh: survey.mesh, faceOf: regionOf, isFacet, tolerance: farthest };
    }
    if (retreat > MOST_RETREATS) {
      throw new KernelError(
        `The mesh does not make a valid body. ${problems[0]?.message ?? ''}`.trim(),
        problems[0]?.place,
      );
    }
    const givenUp = retreat < MOST_RETREATS && faulty.size > 0 ? faulty : new Set(regions);
    const flat = flatRegions(
      survey,
      [...givenUp].flatMap((region) => region.triangles),
    );
    partition = partitionOf(survey, [...regions.filter((region) => !givenUp.has(region)), ...flat]);
  }
}

/** A flat region of a few corners that continues smoothly into flat neighbours on two sides stands for a curve. */
function facetsOf({ regions, borders }: Partition): Set<Region> {
  const isSmall = ({ shape, vertices }: Region): boolean => shape.kind === 'plane' && vertices.length <= 5;
  return new Set(
    regions.filter((region, i) => {
      const smooth = [...borders[i]].filter(([, border]) => border.isSmooth).map(([other]) => regions[other]);
      return (
        isSmall(region) && (smooth.filter(isSmall).length >= 2 || (region.triangles.length === 1 && smooth.length >= 2))
      );
    }),
  );
}
