import { faceNormalAt } from '../body/entities.ts';
import { add, addScaled, dot, negate, scale, type Vec3 } from '../math/vec3.ts';
import type { Finding } from './feature.ts';
import type { Stock } from './stock.ts';
import { axesOf, distinct, isSameWay } from './survey/directions.ts';
import { isRayClear } from './survey/obstacles.ts';
import type { Skin, SkinFace } from './survey/skin.ts';

const PROBES_A_FACE = 6;
/** The cosine by which a face may lean over a tool: a facet's normal is not quite its face's. */
const UNDERCUT = 0.01;

/** The directions, among its own axis and the stock's, along which every face of a feature is seen from outside. */
export function toolDirections(skin: Skin, stock: Stock, { faces, tools }: Finding): Vec3[] {
  const own = tools.slice(0, 1).map(({ frame }) => frame.z);
  const flats = faces.flatMap(({ plane }) => (plane ? [plane.normal] : [])).slice(0, 4);
  const axes = [...own, ...axesOf(stock.frame)];
  const probes = faces.flatMap(probesOn);
  const outward = distinct([...axes.flatMap((axis) => [negate(axis), axis]), ...flats], isSameWay).filter(
    (way) =>
      probes.every(({ normal }) => dot(normal, way) > -UNDERCUT) &&
      probes.every(({ point }) => isRayClear(skin, point, way)),
  );
  return outward.map(negate);
}

/** Points just off the face, spread over it. */
function probesOn({ face, plane, triangles, slack }: SkinFace): { point: Vec3; normal: Vec3 }[] {
  const stride = Math.ceil(triangles.length / PROBES_A_FACE);
  return triangles
    .filter((_, i) => i % stride === 0)
    .map((corners) => {
      const middle = scale(corners.reduce(add), 1 / 3);
      const normal = plane?.normal ?? faceNormalAt(face, middle);
      return { point: addScaled(middle, normal, slack / 2), normal };
    });
}
