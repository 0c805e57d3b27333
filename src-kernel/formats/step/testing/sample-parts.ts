import { makeCone, makeSphere, makeTorus } from '../../../body/primitives.ts';
import { subtract } from '../../../boolean/booleans.ts';
import { edgeOn, sheet } from '../../../facet/testing/sheets.ts';
import { Body } from '../../../body/body.ts';
import { surfaces, within } from '../../../geometry/testing/samples.ts';
import { IDENTITY, translation } from '../../../math/transform.ts';
import { domainAlong } from '../../../geometry/parameter-axes.ts';

/** A small oval of a surface, as a sheet. */
export function ovalSheet(surface, spans = 24) {
  const at = (share) => [0, 1].map((axis) => within(domainAlong(surface, axis), share));
  const [middle, corner] = [at(0.5), at(0.7)];
  const oval = (t) => middle.map((x, axis) => x + (corner[axis] - x) * Math.cos(2 * Math.PI * (t - axis / 4)));
  return sheet(surface, [edgeOn(surface, oval, undefined, undefined, spans), 'left']);
}

/** A small model that has most kinds of entity. */
export function sampleParts() {
  const ball = subtract([makeSphere('a', [0, 0, 0], 5), makeTorus('b', [0, 0, 0], [0, 0, 1], 2, 1)], { origin: 'c' });
  const sheets = surfaces.filter(([, { kind }]) => ['spline', 'extrusion', 'revolution', 'offset'].includes(kind));
  const cone = makeCone('d', [0, 0, 0], [0, 0, 1], 2, 0, 3);
  const shapes = [ball, cone, new Body([], cone.edges), ...sheets.map(([, surface]) => ovalSheet(surface, 4))];
  return shapes.map((shape, i) => ({
    name: `p${i}`,
    shape,
    placement: i ? translation([i, 0, 0]) : IDENTITY,
    colour: [1, 0, 0],
  }));
}
