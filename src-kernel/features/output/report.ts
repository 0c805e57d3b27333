/** Features and series as plain data, in the world's coordinates. */
import type { Body } from '../../body/body.ts';
import type { Progress } from '../../math/progress.ts';
import { transformDirection, transformPoint, type Transform } from '../../math/transform.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { convexSeries, type Extraction } from '../extract-features.ts';
import type { Dimensions, FeatureType } from '../feature.ts';
import { csgTree, type CsgNode, type SeriesForm } from '../series/forms.ts';
import type { Stock } from '../stock.ts';

export interface FeatureReport extends Dimensions {
  readonly type: FeatureType;
  readonly sign: 1 | -1;
  readonly volume: number;
  /** STEP entity numbers; for a face from elsewhere, its place in the body, from 0. */
  readonly faces: readonly number[];
  readonly directions: readonly Vec3[];
  /** Of a hole, boss, pocket or passage: the middle of its mouth or foot, and the way in or up from there. */
  readonly position?: Vec3;
  readonly axis?: Vec3;
}

export interface StockReport extends Pick<Stock, 'kind' | 'size' | 'volume'> {
  readonly origin: Vec3;
  readonly axes: readonly Vec3[];
}

export interface TermReport {
  readonly sign: 1 | -1;
  readonly parent: number | null;
  readonly volume: number;
  readonly partitioned: boolean;
  readonly points: readonly Vec3[];
  readonly faces: readonly (readonly number[])[];
}

export interface CsgReport {
  readonly series: readonly TermReport[];
  readonly tree: CsgNode;
}

export interface FeaturesReport {
  readonly stock: StockReport;
  readonly features: readonly FeatureReport[];
}

export function reportFeatures(body: Body, { stock, features }: Extraction, placement: Transform): FeaturesReport {
  const places = new Map(body.faces.map((face, i) => [face, i]));
  const turned = (direction: Vec3): Vec3 => transformDirection(placement, direction);
  const { kind, size, volume, frame } = stock;
  return {
    stock: {
      kind,
      size,
      volume,
      origin: transformPoint(placement, frame.origin),
      axes: [frame.x, frame.y, frame.z].map(turned),
    },
    features: features.map(({ type, sign, volume, dimensions, faces, directions, tools }) => {
      const seat = /hole|boss|pocket|passage/.test(type) ? tools.at(0)?.frame : undefined;
      return {
        type,
        sign,
        volume,
        ...dimensions,
        ...(seat && { position: transformPoint(placement, seat.origin), axis: turned(seat.z) }),
        directions: directions.map(turned),
        faces: faces.flatMap((face) => face.stepEntities ?? places.get(face)!),
      };
    }),
  };
}

export function reportCsg(body: Body, form: SeriesForm, placement: Transform, progress?: Progress): CsgReport {
  const terms = convexSeries(body, progress);
  const series = terms.map(({ sign, parent, volume, partitioned, solid }) => ({
    sign,
    parent: parent ?? null,
    volume,
    partitioned,
    points: solid.points.map((point) => transformPoint(placement, point)),
    faces: solid.polygons.map(({ loops }) => loops[0]),
  }));
  return { series, tree: csgTree(terms, form) };
}
