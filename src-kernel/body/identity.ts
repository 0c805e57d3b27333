/**
 * An entity's id records its origin: the step that made it, its role there, and the entities that it was made from,
 * as in `sweep2/side(sketch1/c3)`. What survives an operation keeps its id, and the pieces of a split entity
 * add `~` and a suffix to it. So an id outlasts any edit that leaves that story true.
 */

const LONGEST_PARENTS = 96;

export function derivedId(origin: string, role: string, ...parents: string[]): string {
  if (!parents.length) return `${origin}/${role}`;
  const story = parents.map(wholeId).join(',');
  const whole = `${origin}/${role}(${story.length > LONGEST_PARENTS ? digest(story) : story})`;
  // What is made from a piece is a piece of what the whole would have made, so splitting a parent loses no reference.
  return story === parents.join(',') ? whole : pieceId(whole, ...parents);
}

/** The id of one piece of a split entity. `marks` tell it from the other pieces: the ids of what bounds it, say. */
export function pieceId(whole: string, ...marks: string[]): string {
  return `${whole}~${digest(marks.join(',')).slice(0, 6)}`;
}

/** The id that an entity had before it was ever split. */
export function wholeId(id: string): string {
  const cut = id.indexOf('~', id.lastIndexOf('/'));
  return cut < 0 ? id : id.slice(0, cut);
}

/** Two 32-bit multiplicative hashes, in 14 letters and digits. */
export function digest(text: string): string {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ low, 0x85ebca6b) ^ (high >>> 15);
  }
  return [high, low].map((word) => [...(word >>> 0).toString(36).padStart(7, '0')].reverse().join('')).join('');
}
