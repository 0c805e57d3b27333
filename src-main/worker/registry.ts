/** The types with which the page calls queries and exports. */
import type { z } from 'zod';
import type { EXPORTS, QUERIES } from './modules.generated.ts';

export type QueryName = keyof typeof QUERIES;
export type ExportName = keyof typeof EXPORTS;

type Loaded<Load> = Load extends () => Promise<{ default: infer Definition }> ? Definition : never;
type ArgsOf<Definition> = Definition extends { args: infer Schema } ? z.input<Schema> : never;
type ResultOf<Definition> = Definition extends { run(...args: never): infer Result } ? Awaited<Result> : never;

export type QueryArgs<Name extends QueryName> = ArgsOf<Loaded<(typeof QUERIES)[Name]>>;
export type QueryResult<Name extends QueryName> = ResultOf<Loaded<(typeof QUERIES)[Name]>>;
export type ExportArgs<Name extends ExportName> = ArgsOf<Loaded<(typeof EXPORTS)[Name]>>;
