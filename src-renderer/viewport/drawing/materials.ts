import {
  DoubleSide,
  GreaterDepth,
  NotEqualStencilFunc,
  ShaderMaterial,
  Vector2,
  Vector4,
  ZeroStencilOp,
  type ShaderMaterialParameters,
  type Side,
  type StencilOp,
} from 'three';
import { CAP_FRAGMENT, CAP_VERTEX, FACE_FRAGMENT, FACE_VERTEX, STROKE_FRAGMENT, STROKE_VERTEX } from './shaders.ts';

/** In CSS pixels. */
export const EDGE_WIDTH = 1.2;

const UNCUT = new Vector4(0, 0, 0, -1);

export const sharedUniforms = {
  /** The viewport's size in CSS pixels. */
  screen: { value: new Vector2(1, 1) },
  /** Device pixels to a CSS pixel. */
  density: { value: 1 },
  /** What lies on this plane's positive side is cut away. */
  section: { value: UNCUT.clone() },
};

/** `seen`: hidden by what is in front. `hidden`: drawn only where it is hidden. `always`: drawn over everything. */
export type Depth = 'seen' | 'hidden' | 'always';

interface Style {
  readonly opacity?: number;
  readonly depth?: Depth;
  /** Whether the section view cuts it. */
  readonly cut?: boolean;
}

export const LAYER = { solid: 0, sheet: 1, tint: 2, selected: 3, hovered: 4 } as const;

interface FaceStyle extends Style {
  readonly ownColours?: boolean;
  /** Of faces that coincide, the one in the higher layer is seen. */
  readonly layer?: number;
  /** Only the sides of the triangles. */
  readonly wireframe?: boolean;
}

export interface StrokeStyle extends Style {
  /** In CSS pixels. */
  readonly width: number;
  readonly dots?: boolean;
  readonly dashed?: boolean;
}

const materials = new Map<string, ShaderMaterial>();
let sectioned = false;

export function faceMaterial(style: FaceStyle): ShaderMaterial {
  // Faces are pushed back so that edges show in full. What is drawn only where hidden must clear its own face.
  const sunk = style.depth === 'hidden' ? -1 : LAYER.hovered - (style.layer ?? LAYER.solid);
  return material(`face${JSON.stringify(style)}`, style, {
    vertexShader: FACE_VERTEX,
    fragmentShader: FACE_FRAGMENT,
    defines: { OWN_COLOURS: style.ownColours ?? false },
    // A tint is drawn late, with what is blended, so that it covers its own hidden side.
    ...((style.layer ?? LAYER.solid) >= LAYER.tint && { transparent: true }),
    wireframe: style.wireframe ?? false,
    polygonOffset: !style.wireframe,
    polygonOffsetFactor: devicePixelRatio * (0.7 + 0.1 * sunk),
    polygonOffsetUnits: 8 * sunk,
  });
}

export function strokeMaterial(style: StrokeStyle): ShaderMaterial {
  return material(`stroke${JSON.stringify(style)}`, style, {
    vertexShader: STROKE_VERTEX,
    fragmentShader: STROKE_FRAGMENT,
    defines: { ROUND: style.dots ?? false, DASHED: style.dashed ?? false },
    uniforms: { width: { value: style.width } },
    transparent: true,
    depthWrite: false,
  });
}

/** Draws nothing, but counts in the stencil buffer the triangles that show `side`. */
export function windingMaterial(side: Side, count: StencilOp): ShaderMaterial {
  return material(
    `winding${side}`,
    { cut: false },
    {
      vertexShader: CAP_VERTEX,
      fragmentShader: CAP_FRAGMENT,
      side,
      colorWrite: false,
      depthWrite: false,
      depthTest: false,
      stencilWrite: true,
      stencilZPass: count,
    },
  );
}

/** Hatches the pixels whose count is not zero, and clears it. */
export function capMaterial(): ShaderMaterial {
  return material(
    'cap',
    { cut: false },
    {
      vertexShader: CAP_VERTEX,
      fragmentShader: CAP_FRAGMENT,
      polygonOffset: true,
      polygonOffsetFactor: devicePixelRatio,
      stencilWrite: true,
      stencilFunc: NotEqualStencilFunc,
      stencilZPass: ZeroStencilOp,
      stencilZFail: ZeroStencilOp,
    },
  );
}

/** A shader that may discard loses the early depth test, so the cut is compiled in only while there is one. */
export function setSection(plane: Vector4 | undefined): void {
  sharedUniforms.section.value.copy(plane ?? UNCUT);
  if (sectioned === (plane !== undefined)) return;
  sectioned = !sectioned;
  for (const each of materials.values()) {
    each.defines.SECTIONED = sectioned && each.userData.cut;
    each.needsUpdate = true;
  }
}

function material(key: string, style: Style, own: ShaderMaterialParameters): ShaderMaterial {
  const { opacity = 1, depth = 'seen', cut = true } = style;
  let found = materials.get(key);
  if (!found) {
    found = new ShaderMaterial({
      side: DoubleSide,
      forceSinglePass: true,
      transparent: opacity < 1 || depth !== 'seen',
      depthWrite: opacity === 1 && depth === 'seen',
      depthTest: depth !== 'always',
      userData: { cut },
      ...(depth === 'hidden' && { depthFunc: GreaterDepth }),
      ...own,
      defines: { ...own.defines, SECTIONED: sectioned && cut },
      uniforms: { ...sharedUniforms, ...own.uniforms, opacity: { value: opacity } },
    });
    materials.set(key, found);
  }
  return found;
}
