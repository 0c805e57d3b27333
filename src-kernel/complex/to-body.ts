import { Body, type Face, type Material } from '../body/body.ts';
import type { Complex } from './complex.ts';
import { isIsolated, isWire, regionOf } from './structure/navigation.ts';
import { isSolid } from './structure/shells.ts';

/** The seamless body that a complex stands for. */
export function bodyOf(c: Complex): Body {
  const wires = c.edges.all().flatMap((edge) => (isWire(c, edge) ? [c.edgeShapes[edge]] : []));
  const points = c.vertices.all().flatMap((vertex) => (isIsolated(c, vertex) ? [c.vertexShapes[vertex]] : []));
  return new Body(
    c.faces.all().map((face) => withMaterial(c, face)),
    wires.filter((wire) => !c.seams.has(wire)),
    points.filter((point) => !c.seams.has(point)),
  );
}

/** A face's material follows from its two regions, and a solid's skin faces away from the solid one. */
function withMaterial(c: Complex, face: number): Face {
  const shape = c.faceShapes[face];
  const front = isSolid(c, regionOf(c, c.faces.front[face]));
  const back = isSolid(c, regionOf(c, c.faces.back[face]));
  const material: Material = front && back ? 'both' : front || back ? 'behind' : 'none';
  const reversed = material === 'behind' ? front : shape.reversed;
  return material === shape.material && reversed === shape.reversed ? shape : { ...shape, material, reversed };
}
