/** An assembly with the mix of surfaces that real ones have. No two of its parts are alike, so none can be shared. */
import { writeFileSync } from 'node:fs';
import { Body, type Edge, type EdgeUse, type Face } from '../src-kernel/body/body.ts';
import { closedEdge, makeFace } from '../src-kernel/body/entities.ts';
import type { Part } from '../src-kernel/body/part.ts';
import { makeBox, makeSphere } from '../src-kernel/body/primitives.ts';
import { writeStep } from '../src-kernel/formats/step/write-step.ts';
import { Circle } from '../src-kernel/geometry/curves/circle.ts';
import { Cone } from '../src-kernel/geometry/surfaces/cone.ts';
import { Cylinder } from '../src-kernel/geometry/surfaces/cylinder.ts';
import { SplineSurface } from '../src-kernel/geometry/surfaces/spline-surface.ts';
import { Torus } from '../src-kernel/geometry/surfaces/torus.ts';
import { makeFrame, type Frame } from '../src-kernel/math/frame.ts';
import { translation } from '../src-kernel/math/transform.ts';
import { negate, ORIGIN, Z_AXIS } from '../src-kernel/math/vec3.ts';

/** Each group is a plate of 24 faces, 4 cushions of 6, and 2 balls: so the usual size has 2,000 faces. */
const USUAL_GROUPS = 40;
const PLATES_IN_A_ROW = 8;

export function writeGeneratedModel(file: string, scale: number): void {
  const parts: Part[] = [];
  for (let group = 0; group < USUAL_GROUPS * scale; group++) {
    const size = 1 + ((group * 0.618) % 1) / 4;
    const shapes = [
      drilledPlate(size),
      ...[1, 2, 3, 4].map((waves) => cushion(size, waves)),
      ball(8 * size),
      ball(5 * size),
    ];
    // Stacked densely, so that the default chord does not grow much with the model.
    const [x, y, z] = [group % 2, (group >> 1) % PLATES_IN_A_ROW, Math.floor(group / (2 * PLATES_IN_A_ROW))];
    shapes.forEach((shape, i) => {
      const placement = translation([320 * x + (i && 40 + 40 * i), 60 * y, 25 * z]);
      parts.push({ name: `Part ${parts.length + 1}`, shape, placement });
    });
  }
  writeFileSync(file, writeStep(parts));
}

const ball = (radius: number): Body => makeSphere('ball', [10, 10, 10], radius);

/** Six holes, each rounded at the top and countersunk at the bottom. */
function drilledPlate(size: number): Body {
  const height = 10 * size;
  const walls: Face[] = [];
  const rims: Record<string, EdgeUse[]> = { 'plate/top': [], 'plate/bottom': [] };
  for (let hole = 0; hole < 6; hole++) {
    const at = (z: number, axis = Z_AXIS): Frame =>
      makeFrame([(10 + 20 * (hole % 3)) * size, (10 + 20 * (hole % 2)) * size, z], axis);
    const radius = (3 + hole / 2) * size;
    const rim = (name: string, z: number, r: number): Edge => closedEdge(`plate/${name}${hole}`, new Circle(at(z), r));
    const edges = [
      rim('a', 0, radius + 1),
      rim('b', 1, radius),
      rim('c', height - 2, radius),
      rim('d', height, radius + 2),
    ];
    const band = (i: number, upward: boolean): EdgeUse[] => [
      { edge: edges[i], side: upward ? 'left' : 'right' },
      { edge: edges[i + 1], side: upward ? 'right' : 'left' },
    ];
    walls.push(
      makeFace(`plate/sink${hole}`, new Cone(at(1, negate(Z_AXIS)), radius, Math.PI / 4), band(0, true), {
        reversed: true,
      }),
      makeFace(`plate/bore${hole}`, new Cylinder(at(0), radius), band(1, true), { reversed: true }),
      makeFace(`plate/round${hole}`, new Torus(at(height - 2), radius + 2, 2), band(2, false)),
    );
    rims['plate/bottom'].push({ edge: edges[0], side: 'left' });
    rims['plate/top'].push({ edge: edges[3], side: 'right' });
  }
  const { faces } = makeBox('plate', ORIGIN, [60 * size, 40 * size, height]);
  return new Body([...faces.map((face) => ({ ...face, uses: [...face.uses, ...(rims[face.id] ?? [])] })), ...walls]);
}

/** A block whose top is a bicubic spline that swells within its straight edges. */
function cushion(size: number, waves: number): Body {
  const [count, side, height] = [10, 28 * size, 10];
  const knots = Float64Array.from({ length: count + 4 }, (_, i) => Math.min(1, Math.max(0, (i - 3) / (count - 3))));
  const points = Array.from({ length: count * count }, (_, k) => {
    const [x, y] = [Math.floor(k / count) / (count - 1), (k % count) / (count - 1)];
    return [side * x, side * y, height + 3 * Math.sin(Math.PI * x * waves) * Math.sin(Math.PI * y)];
  });
  const surface = new SplineSurface(3, 3, knots, knots, Float64Array.from(points.flat()));
  const { faces } = makeBox('cushion', ORIGIN, [side, side, height]);
  return new Body(faces.map((face) => (face.id === 'cushion/top' ? { ...face, surface } : face)));
}
