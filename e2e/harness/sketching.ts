import type { Swarf } from './swarf.ts';

type Point = readonly number[];

/** Presses one of the open tool's buttons. */
export async function choose(swarf: Swarf, name: string) {
  await swarf.inspector.getByRole('button', { name, exact: true }).click();
  await swarf.settle();
}

export async function clickAll(swarf: Swarf, points: readonly Point[]) {
  for (const point of points) await swarf.click(point);
}

/** In the Dimension tool: picks what is at the first points, places the label at the last, and types the size. */
export async function dimension(swarf: Swarf, size: number | string, ...points: Point[]) {
  await clickAll(swarf, points);
  await swarf.page.keyboard.type(String(size));
  await swarf.press('Enter');
}
