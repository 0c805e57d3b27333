import { cross, dot, length, sub } from '../../math/vec3.ts';
import type { Facets } from '../facets.ts';
import { shadingOf } from '../shading.ts';

/** Area, volume and faults of a body's facets. A face's triangles must have exactly its edges for their boundary. */
export function surveyFacets(facets: Facets) {
  const { body, mesh, faceStarts, edgeStarts, edgeVertices } = facets;
  const shading = shadingOf(facets);
  const edgeIndex = new Map(body.edges.map((edge, i) => [edge, i]));
  const survey = { area: 0, volume: 0, unmatchedEdges: 0, collapsed: 0, folded: 0, faultyFaces: new Set<number>() };
  body.faces.forEach((face, f) => {
    const faultsBefore = survey.unmatchedEdges + survey.collapsed + survey.folded;
    const balance = new Map<number, number>();
    const walk = (from: number, to: number) => {
      const key = Math.min(from, to) * mesh.vertexCount + Math.max(from, to);
      balance.set(key, (balance.get(key) ?? 0) + Math.sign(to - from));
    };
    for (let t = faceStarts[f]; t < faceStarts[f + 1]; t++) {
      const corners = [...mesh.corners.subarray(3 * t, 3 * t + 3)];
      corners.forEach((from, k) => walk(from, corners[(k + 1) % 3]));
      const [a, b, c] = corners.map((vertex) => mesh.point(vertex));
      const normal = cross(sub(b, a), sub(c, a));
      survey.area += length(normal) / 2;
      survey.volume += dot(sub(a, mesh.point(0)), normal) / 6;
      const longest = Math.max(length(sub(b, a)), length(sub(c, b)), length(sub(a, c)));
      const trueNormal = (axis: number) =>
        [0, 1, 2].reduce((sum, k) => sum + shading.normals[3 * shading.corners[3 * t + k] + axis], 0);
      if (!(length(normal) > 1e-12 * longest ** 2)) survey.collapsed++;
      else if (dot(normal, [trueNormal(0), trueNormal(1), trueNormal(2)]) <= 0) survey.folded++;
    }
    for (const { edge, side } of face.uses) {
      const index = edgeIndex.get(edge)!;
      for (let at = edgeStarts[index] + 1; at < edgeStarts[index + 1] && side !== 'both'; at++) {
        if ((side === 'left') === face.reversed) walk(edgeVertices[at - 1], edgeVertices[at]);
        else walk(edgeVertices[at], edgeVertices[at - 1]);
      }
    }
    survey.unmatchedEdges += [...balance.values()].filter(Boolean).length;
    if (survey.unmatchedEdges + survey.collapsed + survey.folded > faultsBefore) survey.faultyFaces.add(f);
  });
  return survey;
}
