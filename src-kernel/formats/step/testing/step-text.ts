/**
 * STEP files for tests. An entity in square brackets is written on a line of its own and replaced by its number,
 * and the same text is the same entity: `[VERTEX_POINT('',[CARTESIAN_POINT('',(0.,0.,0.))])]`.
 */
import { strToU8 } from 'fflate';
import type { Body } from '../../../body/body.ts';
import { summarizeBody } from '../../../inspect/summary.ts';
import { readStep } from '../read-step.ts';

export function stepText(...roots: string[]) {
  const numbers = new Map<string, number>();
  for (let text of roots.map((root) => (root.startsWith('[') ? root : `[${root}]`))) {
    while (text.includes('[')) {
      text = text.replace(
        /\[([^[\]]*)\]/g,
        (_, entity) => `#${numbers.get(entity) ?? numbers.set(entity, numbers.size + 1).size}`,
      );
    }
  }
  const lines = [...numbers].map(([entity, number]) => `#${number}=${entity};\n`).join('');
  return `ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n${lines}ENDSEC;\nEND-ISO-10303-21;\n`;
}

export const read = (text: string, options?) => readStep(strToU8(text), options);

export const point = (...coordinates) => `[CARTESIAN_POINT('',(${coordinates}))]`;
export const direction = (...ratios) => `[DIRECTION('',(${ratios}))]`;
export const vertex = (at) => `[VERTEX_POINT('',${point(...at)})]`;
export const frame = (origin = [0, 0, 0], z = [0, 0, 1], x = [1, 0, 0]) =>
  `[AXIS2_PLACEMENT_3D('',${point(...origin)},${direction(...z)},${direction(...x)})]`;
export const line = (from, along, magnitude = 1) =>
  `[LINE('',${point(...from)},[VECTOR('',${direction(...along)},${magnitude})])]`;
export const circle = (radius, placement = frame()) => `[CIRCLE('',${placement},${radius})]`;
export const trimmed = (curve, from, to, sense = 'T') =>
  `[TRIMMED_CURVE('',${curve},(PARAMETER_VALUE(${from})),(PARAMETER_VALUE(${to})),.${sense}.,.PARAMETER.)]`;
export const segments = (...curves) =>
  `(${curves.map((curve) => `[COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,${curve})]`)})`;
export const parameterCurve = (surface, curve) =>
  `[PCURVE('',${surface},[DEFINITIONAL_REPRESENTATION('',(${curve}),[REPRESENTATION_CONTEXT('','')])])]`;

export const edge = (from, to, curve, sense = 'T') =>
  `[EDGE_CURVE('',${vertex(from)},${vertex(to)},${curve},.${sense}.)]`;
export const along = (edge, sense = 'T') => `[ORIENTED_EDGE('',*,*,${edge},.${sense}.)]`;
export const bound = (passes, sense = 'T') => `[FACE_BOUND('',[EDGE_LOOP('',(${passes}))],.${sense}.)]`;
export const face = (surface, bounds, sense = 'T') => `[ADVANCED_FACE('',(${bounds}),${surface},.${sense}.)]`;
export const plane = (placement = frame()) => `[PLANE('',${placement})]`;
export const solid = (faces, name = '') => `[MANIFOLD_SOLID_BREP('${name}',[CLOSED_SHELL('',(${faces}))])]`;
export const sheet = (...faces) => `[SHELL_BASED_SURFACE_MODEL('',([OPEN_SHELL('',(${faces}))]))]`;
export const geometricSet = (...elements) => `[GEOMETRIC_SET('',(${elements}))]`;

/** The circle about the z axis at a height, as a closed edge. */
export const ring = (radius, height) =>
  edge([radius, 0, height], [radius, 0, height], circle(radius, frame([0, 0, height])));

const MILLIMETRE = '[(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))]';
const RADIAN = '[(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))]';
export const INCH = `[(CONVERSION_BASED_UNIT('INCH',[LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${MILLIMETRE})]) LENGTH_UNIT() NAMED_UNIT(*))]`;
export const DEGREE = `[(CONVERSION_BASED_UNIT('deg',[MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745),${RADIAN})]) NAMED_UNIT(*) PLANE_ANGLE_UNIT())]`;

export const representation = (items, { name = '', length = MILLIMETRE, angle = RADIAN } = {}) =>
  `[SHAPE_REPRESENTATION('${name}',(${items}),[(GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle})) REPRESENTATION_CONTEXT('',''))])]`;
export const product = (name) =>
  `[PRODUCT_DEFINITION('','',[PRODUCT_DEFINITION_FORMATION('','',[PRODUCT('id','${name}','',())])],$)]`;
export const shapeOf = (owner, shape) =>
  `SHAPE_DEFINITION_REPRESENTATION([PRODUCT_DEFINITION_SHAPE('','',${owner})],${shape})`;
export const usage = (assembly, component, id = '') =>
  `[NEXT_ASSEMBLY_USAGE_OCCURRENCE('${id}','','',${assembly},${component},$)]`;

export const partText = (items, units?) => stepText(shapeOf(product('Part'), representation(items, units)));

/** The summary of a file's one body, with the body and the warnings. */
export function readItem(item: string, units?) {
  const { parts, warnings } = read(partText([item], units));
  if (parts.length !== 1) throw new Error(`${parts.length} parts`);
  const body = parts[0].shape as Body;
  return { ...summarizeBody(body), body, warnings };
}

const QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

/** The corners of a cube's faces, wound outward. */
export const cubeCorners = (size = 10, low = 0) =>
  QUADS.map((quad) => quad.map((i) => [1, 2, 4].map((bit) => low + (i & bit ? size : 0))));

const minus = (a, b) => a.map((x, k) => x - b[k]);

/** The faces of a cube. The options put faults in them. */
export function cubeFaces({ wrongNormals = [], wrongLoops = [], passes = (all) => all, side = straightSide } = {}) {
  return cubeCorners().map((corners, i) => {
    const [a, b] = [minus(corners[1], corners[0]), minus(corners[3], corners[0])];
    const normal = [0, 1, 2].map((k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
    const sides = corners.map((from, k) => side(from, corners[(k + 1) % 4], i));
    return face(
      plane(frame(corners[0], normal, a)),
      [bound(passes(sides, i), wrongLoops.includes(i) ? 'F' : 'T')],
      wrongNormals.includes(i) ? 'F' : 'T',
    );
  });
}

export function straightSide(from, to) {
  const [low, high] = String(from) < String(to) ? [from, to] : [to, from];
  return along(edge(low, high, line(low, minus(high, low))), low === from ? 'T' : 'F');
}
