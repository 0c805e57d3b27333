import { WORLD } from '../../math/frame.ts';
import { sketchBody } from '../../sketch/sketch-body.ts';
import { sweepBody } from '../../sweep/sweep.ts';

export const extruded = (curves, height) =>
  sweepBody(sketchBody('s', WORLD, curves), { origin: 'p', director: { translate: [0, 0, height] } });

export const prism = (points, height) => extruded([{ type: 'polygon', points }], height);
