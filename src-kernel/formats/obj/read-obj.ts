import { KernelError } from '../../math/error.ts';
import { Mesh } from '../../mesh/mesh.ts';
import { triangulateLoop } from '../../mesh/triangulate-loop.ts';
import { MAX_OBJECTS, MAX_POLYGON_CORNERS, MAX_TRIANGLES, MAX_VERTICES } from '../limits.ts';
import type { NamedMesh } from '../named-mesh.ts';
import { TextScanner } from '../text-scanner.ts';
import { utf8Bytes } from '../text.ts';

const MAX_INDICES = 4 * MAX_TRIANGLES;

/** An object's elements, by the file's own vertex numbers less one. */
interface ObjObject {
  readonly name: string;
  readonly corners: number[];
  readonly polygons: number[][];
  readonly polylines: number[][];
  readonly points: number[];
}

const newObject = (name: string): ObjObject => ({ name, corners: [], polygons: [], polylines: [], points: [] });

/** Reads polygons, lines and points, as a mesh for each `o`. A file of vertices alone is a cloud of points. */
export function readObj(bytes: Uint8Array, warn: (message: string) => void): NamedMesh[] {
  const { positions, objects } = parse(new TextScanner(utf8Bytes(bytes)), warn);
  if (objects.every((o) => o.corners.length + o.polygons.length + o.polylines.length + o.points.length === 0)) {
    const points = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
    return [{ name: objects[objects.length - 1].name, mesh: new Mesh(positions, new Uint32Array(0), { points }) }];
  }
  let crossed = 0;
  for (const { polygons, corners } of objects) {
    for (const polygon of polygons) {
      const triangles = triangulateLoop(positions, polygon);
      if (triangles) for (const vertex of triangles) corners.push(vertex);
      else for (let i = 2; i < polygon.length; i++) corners.push(polygon[0], polygon[i - 1], polygon[i]);
      if (!triangles) crossed++;
    }
  }
  if (crossed > 0) warn(`Polygons that cross themselves or have no area were split as fans: ${crossed}.`);
  const numbers = new Int32Array(positions.length / 3).fill(-1);
  return objects.map((object) => ({ name: object.name, mesh: meshOf(object, positions, numbers) }));
}

function parse(
  scanner: TextScanner,
  warn: (message: string) => void,
): { positions: Float64Array; objects: ObjObject[] } {
  const positions: number[] = [];
  let object = newObject('');
  const objects = [object];
  let triangleCount = 0;
  let freeForms = 0;
  let indexCount = 0;
  // An element may name a vertex that comes later in the file.
  let highest = { index: 0, line: 0 };

  const readVertices = (): number[] => {
    const vertices: number[] = [];
    while (scanner.hasWord()) {
      const index = scanner.index();
      if (index > highest.index) highest = { index, line: scanner.line };
      if (-index > positions.length / 3) throw scanner.error(`vertex ${index} is before the first vertex`);
      if (++indexCount > MAX_INDICES) throw scanner.error(`more than the limit of ${MAX_INDICES} vertex numbers`);
      vertices.push(index > 0 ? index - 1 : positions.length / 3 + index);
    }
    return vertices;
  };
  const readFace = (): void => {
    const polygon = readVertices();
    if (polygon.length < 3) throw scanner.error('a face needs three vertices');
    if (polygon.length > MAX_POLYGON_CORNERS) throw scanner.error(`a face has over ${MAX_POLYGON_CORNERS} corners`);
    triangleCount += polygon.length - 2;
    if (triangleCount > MAX_TRIANGLES) throw scanner.error(`more than the limit of ${MAX_TRIANGLES} triangles`);
    if (polygon.length === 3) object.corners.push(polygon[0], polygon[1], polygon[2]);
    else object.polygons.push(polygon);
  };

  for (; scanner.seekWord(); scanner.skipLine()) {
    if (scanner.take('v')) {
      if (positions.length === 3 * MAX_VERTICES) throw scanner.error(`more than the limit of ${MAX_VERTICES} vertices`);
      positions.push(scanner.coordinate(), scanner.coordinate(), scanner.coordinate());
    } else if (scanner.take('f') || scanner.take('fo')) readFace();
    else if (scanner.take('l')) {
      const polyline = readVertices();
      if (polyline.length < 2) throw scanner.error('a line needs two vertices');
      object.polylines.push(polyline);
    } else if (scanner.take('p')) for (const vertex of readVertices()) object.points.push(vertex);
    else if (scanner.take('o')) {
      if (objects.length > MAX_OBJECTS) throw scanner.error(`more than the limit of ${MAX_OBJECTS} objects`);
      objects.push((object = newObject(scanner.name())));
    } else if (scanner.take('surf') || scanner.take('curv')) freeForms++;
  }
  if (highest.index > positions.length / 3) {
    throw new KernelError(
      `Line ${highest.line}: there is no vertex ${highest.index}; the file has ${positions.length / 3}.`,
    );
  }
  if (freeForms > 0) warn(`Free-form curves and surfaces were left out: ${freeForms}. Export them as STEP instead.`);
  return { positions: Float64Array.from(positions), objects };
}

/** Takes only the vertices that the object uses. `numbers` is scratch space, all -1 before and after. */
function meshOf(object: ObjObject, positions: Float64Array, numbers: Int32Array): Mesh {
  const used: number[] = [];
  const renumber = (vertices: readonly number[]): Uint32Array =>
    new Uint32Array(vertices).map((vertex) =>
      numbers[vertex] < 0 ? (numbers[vertex] = used.push(vertex) - 1) : numbers[vertex],
    );
  const corners = renumber(object.corners);
  const options = { polylines: object.polylines.map(renumber), points: renumber(object.points) };
  const own = new Float64Array(3 * used.length).map((_, i) => positions[3 * used[(i / 3) | 0] + (i % 3)]);
  for (const vertex of used) numbers[vertex] = -1;
  return new Mesh(own, corners, options);
}
