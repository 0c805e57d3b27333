import type { Body } from '../body/body.ts';
import { cellsOf, voidsOf } from '../cells/cells.ts';
import { KernelError } from '../math/error.ts';
import type { MeshMeasures } from '../mesh/measure-mesh.ts';
import { areaOf, volumeOf, wireLengthOf } from './measure.ts';
import { validate } from './validate.ts';

/** `cells` are the bounded regions that hold material, and `voids` those that hold none. */
export interface Summary extends MeshMeasures {
  readonly problems: readonly string[];
}

/** A body's measures, counts and problems. What a problem makes impossible to find is given as 0. */
export function summarizeBody(body: Body): Summary {
  const problems = validate(body).map(({ message }) => message);
  const found = (measure: (body: Body) => number): number => {
    try {
      return measure(body);
    } catch (error) {
      if (!(error instanceof KernelError)) throw error;
      if (!problems.includes(error.message)) problems.push(error.message);
      return 0;
    }
  };
  return {
    volume: found(volumeOf),
    area: found(areaOf),
    wireLength: wireLengthOf(body),
    vertices: body.vertices.length,
    edges: body.edges.length,
    faces: body.faces.length,
    cells: found(() => cellsOf(body).length),
    voids: found(() => voidsOf(body).length),
    problems,
  };
}
