import { digest } from '../body/identity.ts';

/** Equal keys mean equal content, short of a deliberate collision. Two digests put an accidental one out of reach. */
export function contentKey(data: unknown): string {
  const text = JSON.stringify(data);
  const first = digest(text);
  return first + digest(first + text);
}
