import { memoize } from '../../../math/memo.ts';
import { compose, IDENTITY, inverse, isIdentity, type Transform } from '../../../math/transform.ts';
import type { Entity } from '../syntax/entity.ts';
import { readTransform } from './placements.ts';
import { readUnits, type Units } from './units.ts';

/** A set of items in one system of coordinates. */
export interface Representation {
  readonly id: number;
  readonly entity: Entity;
  readonly units: Units;
  readonly itemIds: ReadonlySet<number>;
}

/** Reads each representation of a file once, and what places one in another. */
export class Representations {
  readonly #known = new Map<number, Representation>();
  readonly #units = new Map<number, Units>();

  of(entity: Entity): Representation {
    const { id } = entity;
    const known = this.#known.get(id);
    if (known) return known;
    const context = entity.isReference(2) ? entity.reference(2) : -1;
    const units = this.#units.get(context) ?? readUnits(entity.optionalEntity(2));
    const representation = { id, entity, units, itemIds: new Set(entity.map(1, (list, k) => list.reference(k))) };
    this.#units.set(context, units);
    this.#known.set(id, representation);
    return representation;
  }

  /** The one that attribute `i` refers to. */
  at(owner: Entity, i: number): Representation {
    return this.#known.get(owner.reference(i)) ?? this.of(owner.entity(i));
  }

  /** The last of its items that is a placement and moves anything. OpenCASCADE keeps a lone part's position there. */
  readonly ownPlacement = memoize(({ entity, units, itemIds }: Representation): Transform => {
    const placements = [...itemIds].filter((id) => entity.file.typeOf(id) === 'AXIS2_PLACEMENT_3D');
    const frames = placements.map((id) => readTransform(entity.file.find(id)!, units));
    return frames.findLast((frame) => !isIdentity(frame)) ?? IDENTITY;
  });

  /** From the coordinates of a relationship's first representation to those of its second. */
  transformOf(relationship: Entity): Transform {
    const operator = relationship.optionalEntity(4);
    if (!operator) return IDENTITY;
    const [first, second] = [this.at(relationship, 2), this.at(relationship, 3)];
    if (operator.type !== 'ITEM_DEFINED_TRANSFORMATION') return readTransform(operator, second.units);
    const [a, b] = [operator.entity(2), operator.entity(3)];
    // Some systems list the two placements the other way round from their representations.
    const inOrder =
      first.itemIds.has(a.id) || second.itemIds.has(b.id) || !(first.itemIds.has(b.id) && second.itemIds.has(a.id));
    const [source, target] = inOrder ? [a, b] : [b, a];
    return compose(readTransform(target, second.units), inverse(readTransform(source, first.units)));
  }

  /** What a mapped item shows, and from that one's coordinates to those of the representation that holds the item. */
  mapped(item: Entity, holder: Representation): [Representation, Transform] {
    const map = item.entity(1);
    const shown = this.at(map, 1);
    return [
      shown,
      compose(readTransform(item.entity(2), holder.units), inverse(readTransform(map.entity(0), shown.units))),
    ];
  }
}
