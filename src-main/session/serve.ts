/** Serves the session over a pipe of bytes. Nothing that the page sends is acted on until its shape has been checked. */
import { createBirpc } from 'birpc';
import { z } from 'zod';
import { editSchema } from '../../src-kernel/history/edit.ts';
import { parseFields } from '../../src-kernel/history/fields.ts';
import { checkNesting } from '../../src-kernel/history/script-file.ts';
import { Cancelled, causeOf } from '../files/errors.ts';
import type { Page, Session } from './api.ts';
import type { Host } from './host.ts';
import { settingsSchema } from './settings.ts';
import { pack, unpack } from './wire.ts';

const none = z.tuple([]);
const text = z.string().max(1000);
/** Edits are stored as JSON, so they are evaluated as JSON will give them back. */
const edits = z.preprocess((value) => {
  checkNesting(value);
  return JSON.parse(JSON.stringify(value ?? []));
}, z.array(editSchema));

/** A query's or export's own arguments are checked by its schema, in the kernel's thread. */
const ARGUMENTS: Record<keyof Session, z.ZodType<unknown[]>> = {
  snapshot: none,
  mesh: z.tuple([text]),
  edit: z.tuple([edits, text.nullish()]),
  preview: z.tuple([edits]),
  undo: none,
  redo: none,
  query: z.tuple([text, z.unknown(), edits.optional(), text.nullish()]),
  withdraw: z.tuple([text]),
  cancel: z.tuple([z.int()]),
  newDocument: none,
  open: none,
  openListed: z.tuple([text]),
  forgetListed: z.tuple([text]),
  importFiles: none,
  save: none,
  saveAs: none,
  exportFile: z.tuple([text, z.unknown()]),
  changeSettings: z.tuple([settingsSchema.partial()]),
};

const messageSchema = z.discriminatedUnion('t', [
  z.object({ t: z.literal('q'), i: text.optional(), m: text, a: z.array(z.unknown()) }),
  z.object({ t: z.literal('s'), i: text, r: z.unknown().optional(), e: z.unknown().optional() }),
]);

const answerSchema = z.object({ choice: z.string(), text: z.string().optional() }).optional();

const EVENTS: (keyof Page)[] = [
  'documentChanged',
  'jobsChanged',
  'settingsChanged',
  'startPageChanged',
  'notify',
  'runCommand',
];

type Handler = (...args: unknown[]) => unknown;

export interface Link<Remote> {
  /** What the shell has added to the page. */
  readonly remote: Remote;
  receive(message: unknown): void;
  close(): void;
}

/** `extra` holds the calls that the shell adds, which check their own arguments. */
export function serve<Remote extends object>(
  host: Host,
  post: (message: Uint8Array) => void,
  extra: Record<string, Handler> = {},
): Link<Remote> {
  const handlers = new Map<string, Handler>(Object.entries(extra));
  for (const [name, schema] of Object.entries(ARGUMENTS)) {
    handlers.set(name, (...args) => {
      // Asking for a snapshot is how the page says that it is ready to be spoken to.
      if (name === 'snapshot') host.page.attach(page);
      return Reflect.apply(host.session[name as keyof Session], undefined, parseFields(schema, args));
    });
  }

  let receive: Link<Remote>['receive'] = () => undefined;
  const rpc = createBirpc<Page>(
    {},
    {
      post,
      on: (listener) => (receive = listener),
      serialize: pack,
      deserialize: (bytes) => messageSchema.parse(unpack(bytes)),
      resolver: (name) => (handlers.has(name) ? plainly(handlers.get(name)!) : undefined),
      eventNames: EVENTS,
      timeout: -1,
      // A message that is not one of ours is dropped.
      onGeneralError: () => true,
    },
  );
  const page = new Proxy<Page>(rpc, {
    get: (target, name: keyof Page) =>
      name === 'ask'
        ? async (...[question]: Parameters<Page['ask']>) => answerSchema.parse(await target.ask(question))
        : target[name],
  });

  return {
    remote: rpc as unknown as Remote,
    receive: (message) => receive(message),
    close() {
      host.page.detach(page);
      rpc.$close();
    },
  };
}

function plainly(handler: Handler): Handler {
  return async (...args) => {
    try {
      return await handler(...args);
    } catch (error) {
      throw error instanceof Cancelled ? error : new Error(causeOf(error));
    }
  };
}
