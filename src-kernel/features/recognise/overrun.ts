import type { Frame } from '../../math/frame.ts';
import type { Interval } from '../../math/scalar.ts';
import { along } from '../../math/vec3.ts';
import type { Stock } from '../stock.ts';
import { rangeOf } from '../survey/directions.ts';
import { isPrismClear } from '../survey/obstacles.ts';
import type { Skin, SkinFace } from '../survey/skin.ts';
import type { Outline } from '../tools/outline.ts';

/** What the recognisers share. */
export interface Workpiece {
  readonly skin: Skin;
  readonly stock: Stock;
}

const HALVINGS = 10;

/** How far outside the stock a cutter starts and ends: a round figure of about a twentieth of its size. */
export const marginOf = ({ size }: Skin): number => 10 ** Math.round(Math.log10(size / 20));

export const stockRange = ({ shape }: Stock, { origin }: Frame, axis: Frame['z']): Interval =>
  rangeOf(shape.points, (point) => along(point, origin, axis));

export interface Overrun {
  readonly reach: number;
  /** Whether it gets out of the stock. */
  readonly free: boolean;
}

/**
 * How far a cutter can go on through the air from a height, up (1) or down (-1) its axis. Where it meets material it
 * stops well short, so that it grazes nothing.
 */
export function overrunFrom(
  { skin, stock }: Workpiece,
  frame: Frame,
  outline: Outline,
  height: number,
  way: 1 | -1,
  ignored: ReadonlySet<SkinFace>,
): Overrun {
  const end = stockRange(stock, frame, frame.z)[way > 0 ? 1 : 0];
  const whole = Math.max(0, way * (end - height)) + marginOf(skin);
  const isClear = (reach: number): boolean => {
    const [start, stop] = [height - 2 * way * skin.near, height + way * reach];
    return isPrismClear(skin, frame, outline, way > 0 ? [start, stop] : [stop, start], ignored);
  };
  if (isClear(whole)) return { reach: whole, free: true };
  let [clear, blocked] = [0, whole];
  for (let i = 0; i < HALVINGS; i++) {
    const reach = i ? (clear + blocked) / 2 : whole / 2 ** HALVINGS;
    if (isClear(reach)) clear = reach;
    else if (i) blocked = reach;
    else break;
  }
  return { reach: 0.9 * clear, free: false };
}
