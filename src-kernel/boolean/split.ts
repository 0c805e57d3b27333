import { Body, type Face } from '../body/body.ts';
import { bodyBounds } from '../body/bounds.ts';

import { interiorPoint } from '../body/face-contains.ts';
import { derivedId, wholeId } from '../body/identity.ts';
import { makeBox } from '../body/primitives.ts';
import { transformBody } from '../body/transform-body.ts';

import { regionsOf } from '../cells/regions.ts';
import { boxCenter, diagonal } from '../math/box.ts';
import { KernelError } from '../math/error.ts';
import { toLocal, type Frame } from '../math/frame.ts';
import { chooseCells } from './choose-cells.ts';
import { combine, type BooleanOptions } from './combine.ts';
import { INTERSECTION, SPLIT } from './rules.ts';

export interface SplitOptions extends BooleanOptions {
  /** What to keep: all of the body, as cells that share the cut, or what lies in front of the cut or behind it. */
  readonly side?: 'both' | 'front' | 'back';
}

/** Splits a body by the xy plane of a frame. The cut is the face `origin/cut`. */
export function splitByPlane(body: Body, plane: Frame, options: SplitOptions): Body {
  const { origin, side = 'both', allowEmpty } = options;
  const bounds = bodyBounds(body);
  const [x, y, z] = toLocal(plane, boxCenter(bounds));
  const reach = diagonal(bounds) + 1e-3;
  const depth = reach + Math.abs(z);
  const block = transformBody(
    makeBox(origin, [x - reach, y - reach, side === 'back' ? -depth : 0], [2 * reach, 2 * reach, depth]),
    plane,
  );
  const inPlane = derivedId(origin, side === 'back' ? 'top' : 'bottom');
  const faces = block.faces.map((face) => (face.id === inPlane ? { ...face, id: derivedId(origin, 'cut') } : face));
  if (side === 'both') {
    const sheet = faces
      .filter((face, i) => face !== block.faces[i])
      .map((face): Face => ({ ...face, material: 'none', reversed: !face.reversed }));
    return splitBySheets(body, [new Body(sheet)], options);
  }
  const half = combine([body, new Body(faces)], { ...INTERSECTION, action: SPLIT.action }, options);
  if (half.isEmpty && !allowEmpty)
    throw new KernelError('Nothing is left: all of the body lies on the other side of the plane.');
  return half;
}

/** Splits a body by the faces of others: sheets, or the skins of solids. They must cut right through it. */
export function splitBySheets(body: Body, sheets: readonly Body[], options: SplitOptions): Body {
  const ownIds = new Set(body.faces.map(({ id }) => wholeId(id)));
  const cuts = sheets.map(({ faces }) => asKnife(faces, ownIds, options.origin));
  const parted = combine([body, ...cuts], SPLIT, options);
  const { front, back } = regionsOf(parted);
  const walls = [...parted.faces.keys()].filter((i) => !ownIds.has(wholeId(parted.faces[i].id)));
  const idle = walls.find((i) => front[i] === back[i]);
  if (idle !== undefined)
    throw new KernelError('The sheet does not cut right through the body.', interiorPoint(parted.faces[idle]));
  const partsNothing = parted.faces.length === body.faces.length && parted.wires.length === body.wires.length;
  if (partsNothing || (!walls.length && body.faces.length && body.faces.every(({ material }) => material !== 'none'))) {
    throw new KernelError('The cut misses the body, so there is nothing to split.');
  }
  if ((options.side ?? 'both') === 'both') return parted;
  if (!walls.length) throw new KernelError('Only a solid has a side to keep. Keep both sides, or split by a plane.');
  const lost = new Set(walls.map((i) => (options.side === 'front' ? back : front)[i]));
  return chooseCells(parted, ({ region, holdsMaterial }) => holdsMaterial && !lost.has(region));
}

/** The faces as a sheet, with ids that none of the body's own faces have. */
function asKnife(faces: readonly Face[], ownIds: ReadonlySet<string>, origin: string): Body {
  const idOf = ({ id }: Face): string => (ownIds.has(wholeId(id)) ? derivedId(origin, 'cut', id) : id);
  return new Body(faces.map((face) => ({ ...face, id: idOf(face), material: 'none' })));
}
