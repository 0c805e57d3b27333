import type { Body, Face } from '../src-kernel/body/body.ts';
import { bodyOfPolygons } from '../src-kernel/complex/polygons.ts';
import type { Vec3 } from '../src-kernel/math/vec3.ts';

/** `side` × `side` unit squares that share their edges. */
export function gridOf(side: number): Body {
  const row = side + 1;
  const points = Array.from({ length: row * row }, (_, i): Vec3 => [i % row, Math.floor(i / row), 0]);
  const corners = Array.from({ length: side * side }, (_, i) => i + Math.floor(i / side));
  return bodyOfPolygons('grid', { points, faces: corners.map((i) => [i, i + 1, i + row + 1, i + row]) });
}

/** The same grid as one shell in OpenCASCADE's own text format, which its shell reads far faster than it builds one. */
export function gridAsBrep(side: number): string {
  const { vertices, edges, faces } = gridOf(side);
  // Shapes are numbered backwards from the last, which is the shell. Each face comes just after its wire.
  const total = vertices.length + edges.length + 2 * faces.length + 1;
  const numbers = new Map<unknown, number>([...vertices, ...edges].map((entity, i) => [entity, total - i]));
  const wireNumber = (face: number): number => 2 * (faces.length - face) + 1;
  const boundary = ({ uses }: Face): string =>
    uses.map(({ edge, side }) => `${side === 'left' ? '+' : '-'}${numbers.get(edge)} 0`).join(' ');
  return [
    'DBRep_DrawableShape\n\nCASCADE Topology V1, (c) Matra-Datavision\nLocations 0\nCurve2ds 0',
    `Curves ${edges.length}`,
    edges.map(({ curve }) => `1 ${curve.point(0).join(' ')} ${curve.tangent(0).join(' ')}`),
    'Polygon3D 0\nPolygonOnTriangulations 0\nSurfaces 1\n1 0 0 0 0 0 1 1 0 0 0 1 0\nTriangulations 0',
    `\nTShapes ${total}`,
    vertices.map(({ point }) => `Ve\n1e-07\n${point.join(' ')}\n0 0\n\n0101101\n*`),
    edges.map(
      ({ start, end }, i) =>
        `Ed\n1e-07 1 1 0\n1 ${i + 1} 0 0 1\n0\n\n0101000\n+${numbers.get(start)} 0 -${numbers.get(end)} 0 *`,
    ),
    faces.map((face, i) => `Wi\n\n0101100\n${boundary(face)} *\nFa\n0 1e-07 1 0\n\n0101000\n+${wireNumber(i)} 0 *`),
    `Sh\n\n0101000\n${faces.map((_, i) => `+${wireNumber(i) - 1} 0`).join('\n')} *\n\n+1 0\n`,
  ]
    .flat()
    .join('\n');
}
