/** What each operation chooses from the merged set. */
import type { Holding, Loose } from './merge/merged-set.ts';

export interface Rule {
  /** How a refusal starts. */
  readonly action: string;
  /** Whether space is material in the result, given whether it is in each body. */
  holds(inFirst: boolean, inSecond: boolean): boolean;
  /** Whether to keep a face that has the same on both sides: an inner wall if that is `material`, else a sheet. */
  keepsFace(first: Holding, second: Holding, material: boolean): boolean;
  keepsLoose(loose: Loose<unknown>): boolean;
  /** Whether edges and vertices that no longer separate anything are removed. */
  readonly tidies: boolean;
}

const isWall = ({ owns, behind, inFront }: Holding): boolean => owns && behind && inFront;
const isSheet = ({ owns, behind, inFront }: Holding): boolean => owns && !behind && !inFront;
const covers = ({ owns, behind }: Holding): boolean => owns || behind;
const isSolid = ({ owns, behind }: Holding): boolean => !owns && behind;

export const UNION: Rule = {
  action: 'The union',
  holds: (first, second) => first || second,
  keepsFace: (first, second, material) =>
    !material || (isWall(first) && !isSolid(second)) || (isWall(second) && !isSolid(first)),
  keepsLoose: ({ isCovered }) => !isCovered,
  tidies: true,
};

export const SUBTRACTION: Rule = {
  action: 'The subtraction',
  holds: (first, second) => first && !second,
  keepsFace: (first, second, material) => (material ? isWall(first) : isSheet(first) && !covers(second)),
  keepsLoose: ({ operand, isCovered }) => operand === 0 && !isCovered,
  tidies: true,
};

export const INTERSECTION: Rule = {
  action: 'The intersection',
  holds: (first, second) => first && second,
  keepsFace: (first, second, material) =>
    material || (isSheet(first) && covers(second)) || (isSheet(second) && covers(first)),
  keepsLoose: ({ isCovered }) => isCovered,
  tidies: true,
};

export const PARTITION: Rule = {
  action: 'The partition',
  holds: (first, second) => first || second,
  keepsFace: () => true,
  keepsLoose: () => true,
  tidies: false,
};

export const IMPRINT: Rule = {
  action: 'The imprint',
  holds: (first) => first,
  keepsFace: (first) => first.owns,
  keepsLoose: ({ operand }) => operand === 0,
  tidies: false,
};

export const SPLIT: Rule = {
  ...IMPRINT,
  action: 'The split',
  keepsFace: (first, _, material) => first.owns || material,
};
