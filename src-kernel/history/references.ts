/**
 * Finds again the entity that the user picked. An id records its entity's origin, and pieces of a split entity are
 * `id~suffix`, so only the entity itself, its pieces or its whole can answer. Nothing is matched by index or position.
 */
import { wholeId } from '../body/identity.ts';
import { KernelError } from '../math/error.ts';

type Kind = 'face' | 'edge' | 'vertex';

interface Entity {
  readonly id: string;
}

export class LostReference extends KernelError {
  readonly id: string;

  constructor(kind: Kind, id: string, why: string) {
    super(`The ${kind} that was picked (${id}) ${why}. Pick another`);
    this.id = id;
  }
}

const isPieceOf = (piece: string, whole: string): boolean => piece.startsWith(`${whole}~`);

function piecesOfTheSameWhole<T extends Entity>(entities: readonly T[], id: string): T[] {
  const whole = wholeId(id);
  return entities.filter((entity) => entity.id === whole || isPieceOf(entity.id, whole));
}

export function findEntities<T extends Entity>(kind: Kind, entities: readonly T[], id: string): T[] {
  const relatives = piecesOfTheSameWhole(entities, id);
  const itself = relatives.filter((entity) => entity.id === id || isPieceOf(entity.id, id));
  if (itself.length > 0) return itself;
  const healed = relatives.filter((entity) => isPieceOf(id, entity.id));
  if (healed.length > 0 && healed.length === relatives.length) return healed;
  const why = relatives.length > 0 ? 'is now split differently by an earlier step' : 'is no longer part of the body';
  throw new LostReference(kind, id, why);
}

/** The face itself if it remains, or else another piece of the face that it was cut from. */
export function findCarrier<T extends Entity>(faces: readonly T[], id: string): T {
  return (
    faces.find((face) => face.id === id) ?? piecesOfTheSameWhole(faces, id)[0] ?? findEntities('face', faces, id)[0]
  );
}
