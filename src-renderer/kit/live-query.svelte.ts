import { untrack } from 'svelte';
import type { Edit } from '../../src-kernel/history/edit.ts';
import type { QueryArgs, QueryName, QueryResult } from '../../src-main/worker/registry.ts';
import { app } from '../state/app.svelte.ts';
import { isCancellation, messageOf, reportError } from '../state/messages.svelte.ts';
import { model } from '../state/model.svelte.ts';
import { session } from '../state/session.ts';
import { Latest } from './latest.ts';

export interface Live<Value> {
  /** The last answer, which stays while the next is awaited. */
  readonly value: Value | undefined;
  readonly error: string | undefined;
  readonly pending: boolean;
}

/**
 * Asks a worker query, and again whenever its arguments or the model change; nothing is asked while `args` gives
 * `undefined`. It looks at the model that picks refer to, unless `draft` gives edits to make first. Call it while a
 * component is being set up.
 */
export function liveQuery<Name extends QueryName>(
  name: Name,
  args: () => QueryArgs<Name> | undefined,
  draft?: () => readonly Edit[] | undefined,
): Live<QueryResult<Name>> {
  let answer: { value?: QueryResult<Name>; error?: string } = $state.raw({});
  let pending = $state(false);
  const latest = new Latest();
  // As text, so that a question that is built anew but means the same is not asked again.
  const question = $derived(JSON.stringify({ args: args(), edits: draft?.() ?? model.earlier?.edits }));

  $effect(() => {
    const asked = JSON.parse(question) as { args?: QueryArgs<Name>; edits?: Edit[] };
    void model.revision;
    pending = asked.args !== undefined && !untrack(() => app.document.loading);
    if (!untrack(() => pending)) return void (answer = {});
    let isCurrent = true;
    let ticket: string | undefined;
    latest.run(async () => {
      ticket = crypto.randomUUID();
      const outcome = await session.query(name, asked.args as QueryArgs<Name>, asked.edits, ticket).then(
        (value) => ({ value }),
        (error: unknown) => ({ error: isCancellation(error) ? 'Cancelled.' : messageOf(error) }),
      );
      ticket = undefined;
      if (isCurrent) [answer, pending] = [outcome, false];
    });
    return () => {
      isCurrent = false;
      latest.drop();
      if (ticket) session.withdraw(ticket).catch(reportError);
    };
  });

  return {
    get value() {
      return answer.value;
    },
    get error() {
      return answer.error;
    },
    get pending() {
      return pending;
    },
  };
}
