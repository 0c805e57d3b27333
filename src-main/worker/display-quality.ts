import { Body } from '../../src-kernel/body/body.ts';
import { bodyBounds } from '../../src-kernel/body/bounds.ts';
import { DEFAULT_CHORD_SHARE } from '../../src-kernel/facet/tolerances.ts';
import type { Shape } from '../../src-kernel/history/results.ts';
import type { Quality } from '../../src-kernel/history/script.ts';
import { diagonal, EMPTY_BOX, transformBox, uniteBoxes } from '../../src-kernel/math/box.ts';
import type { Transform } from '../../src-kernel/math/transform.ts';

/** Where the document sets no tolerance, this many faces are drawn finely enough for circles to look round. */
const FINE_FACES = 1000;
const FINE = { chordShare: 3e-4, angle: 10 };
/** A part is drawn at most this many times as coarsely as it would be alone. */
const MOST_COARSENING = 10;

/**
 * Chooses the tolerances of each shape that is faceted for one view. The default chord is a share of the model's size,
 * which is not known while its parts arrive. Those met so far give a size that is no greater, and keep the small parts
 * of a large assembly from being faceted as if each were alone.
 */
export function displayQualities(given: Quality): (shape: Shape, placement: Transform) => Quality {
  const isUnset = Object.values(given).every((value) => value === undefined);
  let boundsSoFar = EMPTY_BOX;
  let faces = 0;
  return (shape, placement) => {
    if (given.chord !== undefined || !(shape instanceof Body)) return given;
    const bounds = bodyBounds(shape);
    const size = diagonal(bounds) || 1;
    const isFirst = boundsSoFar === EMPTY_BOX;
    boundsSoFar = uniteBoxes(boundsSoFar, transformBox(placement, bounds));
    faces += shape.faces.length;
    if (isUnset && faces <= FINE_FACES) return { chord: FINE.chordShare * size, angle: FINE.angle };
    const scale = isFirst ? size : Math.min(Math.max(size, diagonal(boundsSoFar)), MOST_COARSENING * size);
    return { ...given, chord: DEFAULT_CHORD_SHARE * scale };
  };
}
