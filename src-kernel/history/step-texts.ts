/** Rewrites the strings inside a step, at any depth, without knowing its operation. */

const REFERENCE_FIELDS = new Set(['body', 'bodies', 'keep']);
const LABEL_FIELDS = new Set(['op', 'name', 'type', 'file']);

type Rewrite = (text: string, field: string) => string;

function mapStrings<T>(value: T, rewrite: Rewrite, field = ''): T {
  if (typeof value === 'string') return rewrite(value, field) as T;
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, rewrite, field)) as T;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapStrings(item, rewrite, key)])) as T;
}

/** Rewrites the strings that could be expressions. */
export function mapTexts<T>(step: T, rewrite: (text: string) => string): T {
  const isLabel = (field: string): boolean => field === 'id' || LABEL_FIELDS.has(field) || REFERENCE_FIELDS.has(field);
  return mapStrings(step, (text, field) => (isLabel(field) ? text : rewrite(text)));
}

export function redirectReferences<T>(step: T, redirect: (reference: string) => string): T {
  return mapStrings(step, (text, field) => (REFERENCE_FIELDS.has(field) ? redirect(text) : text));
}

/** Follows steps to their new ids, in body references (`id`, `id:2`) and in entity ids (`id/top`, `x/side(id/c1)`). */
export function renameOrigins<T>(step: T, ids: ReadonlyMap<string, string>): T {
  if (ids.size === 0) return step;
  const follow = (id: string): string => ids.get(id) ?? id;
  return mapStrings(step, (text, field) => {
    if (REFERENCE_FIELDS.has(field)) return text.replace(/^.*?(?=(:\d+)?$)/s, follow);
    return LABEL_FIELDS.has(field) ? text : text.replace(/(?<=^|[(,])[^/(),]+(?=\/)/g, follow);
  });
}
