import {
  BufferAttribute,
  BufferGeometry,
  CustomBlending,
  LineBasicMaterial,
  LineSegments,
  OneFactor,
  Vector3,
  type Color,
} from 'three';
import type { Camera } from '../camera.svelte.ts';
import { ORDER } from './instances.ts';
import { resolveColour } from './palette.ts';

const LEAST_SPACING_PIXELS = 14;
/** A line is cut into this many pieces each way from the middle, so that it can fade towards the rim. */
const PIECES = 4;

/** The ground plane, as a disc of lines behind the model whose spacing follows the zoom. */
export class Grid {
  readonly root = new LineSegments(
    new BufferGeometry(),
    // Blended but not `transparent`, so that it is drawn before the model and never over it.
    new LineBasicMaterial({
      vertexColors: true,
      blending: CustomBlending,
      blendSrcAlpha: OneFactor,
      depthTest: false,
      depthWrite: false,
    }),
  );

  constructor() {
    this.root.renderOrder = ORDER.grid;
    this.root.frustumCulled = false;
  }

  /** `unit` is the length, in millimetres, whose powers of ten the spacing takes. */
  update(camera: Camera, unit: number): void {
    const pixel = camera.pixelSize();
    const spacing = unit * 10 ** Math.ceil(Math.log10((LEAST_SPACING_PIXELS * pixel) / unit));
    const radius = 0.62 * Math.max(...camera.size) * pixel;
    const tilt = Math.min(1, 3 * Math.abs(camera.backward.z));
    const minorStrength = Math.min(0.5, spacing / pixel / 90) * tilt;
    const centre = groundUnder(camera);
    const positions: number[] = [];
    const colours: number[] = [];
    const addLine = (axis: 0 | 1, at: number, colour: Color, strength: number): void => {
      const aside = at - centre.getComponent(1 - axis);
      const half = Math.sqrt(Math.max(0, radius ** 2 - aside ** 2));
      for (let end = 0; end < 4 * PIECES; end++) {
        const along = half * (Math.ceil(end / 2) / PIECES - 1);
        const run = centre.getComponent(axis) + along;
        positions.push(axis === 0 ? run : at, axis === 0 ? at : run, 0);
        colours.push(...colour, strength * Math.max(0, 1 - (along ** 2 + aside ** 2) / radius ** 2) ** 2);
      }
    };
    for (const axis of [0, 1] as const) {
      const middle = centre.getComponent(1 - axis);
      for (let i = Math.ceil((middle - radius) / spacing); i * spacing < middle + radius; i++) {
        if (i === 0) addLine(axis, 0, resolveColour(axis === 0 ? 'x' : 'y'), 0.65);
        else addLine(axis, i * spacing, resolveColour('grid'), i % 10 === 0 ? 0.8 * tilt : minorStrength);
      }
    }
    this.root.geometry.dispose();
    this.root.geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(new Float32Array(positions), 3))
      .setAttribute('color', new BufferAttribute(new Float32Array(colours), 4));
  }
}

/** Where the middle of the view meets the ground, or the point below the target when that is too far off. */
function groundUnder({ pose: { target, height }, backward }: Camera): Vector3 {
  const depth = target.z / backward.z;
  return Math.abs(depth) < 2 * height ? target.clone().addScaledVector(backward, -depth) : target.clone().setZ(0);
}
