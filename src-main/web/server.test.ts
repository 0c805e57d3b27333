import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { createBirpc } from 'birpc';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { pack, unpack } from '../session/wire.ts';
import { scratchFolder } from '../testing/folders.ts';
import { box } from '../testing/scripted-host.ts';
import { startServer } from './server.ts';

async function serving() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'page/assets'), { recursive: true });
  for (const file of ['page/index.html', 'page/assets/a.js', 'private.js']) writeFileSync(join(folder, file), file);
  vi.stubEnv('SWARF_PAGE_DIR', join(folder, 'page'));
  const server = await startServer({ dataFolder: join(folder, 'data'), projectsFolder: join(folder, 'projects') });
  onTestFinished(() => server.close());
  const { origin, host, port, search } = new URL(server.url);
  const fetchPage = async (path, headers = {}) =>
    (await once(get({ host: '127.0.0.1', port, path, headers }), 'response'))[0].resume();
  const dial = async (query = search, headers = { origin }) => {
    const socket = new WebSocket(`ws://${host}/session${query}`, { headers });
    await once(socket, 'open');
    return socket;
  };
  return { folder, origin, search, fetchPage, dial };
}

const sessionOn = (socket, page = {}) =>
  createBirpc(page, {
    post: (message) => socket.send(message),
    on: (listener) => socket.on('message', listener),
    serialize: pack,
    deserialize: unpack,
  });

test('refuses a wrong token, Host or Origin', async () => {
  const { fetchPage, dial, search, origin } = await serving();
  const page = await fetchPage(`/${search}`);
  expect(page.statusCode).toBe(200);
  expect(page.headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';");
  expect((await fetchPage('/assets/a.js')).statusCode).toBe(200);
  for (const [path, headers] of [
    ['/', {}],
    ['/index.html?token=wrong', {}],
    [`/${search}`, { host: 'elsewhere.test' }],
    ['/assets/a.js', { origin: 'http://elsewhere.test' }],
    ['/assets/../../private.js', {}],
  ])
    expect((await fetchPage(path, headers)).statusCode).toBe(403);
  expect((await fetchPage(`/assets/..%2f..%2fprivate.js`)).statusCode).toBe(404);
  await expect(dial('?token=wrong')).rejects.toThrow('403');
  await expect(dial(search, {})).rejects.toThrow('403');
  await expect(dial(search, { origin: 'http://elsewhere.test' })).rejects.toThrow('403');
  await expect(dial(search, { origin, host: 'elsewhere.test' })).rejects.toThrow('403');
});

test('checks every message, and lets the page name no path', async () => {
  const { dial, folder } = await serving();
  const socket = await dial();
  const session = sessionOn(socket, { ask: () => ({ choice: 'Save', text: '../../escape' }) });
  for (const junk of [Uint8Array.of(0xc1), pack(null), pack({ t: 'q', m: 'edit', a: 7 })]) socket.send(junk);
  await session.snapshot();
  await expect(session.$call('constructor')).rejects.toThrow('not found');
  await expect(session.edit([{ type: 'explode' }])).rejects.toThrow('type');
  await expect(session.query('__proto__', {}, undefined)).rejects.toThrow('nothing called');
  writeFileSync(join(folder, 'private.obj'), 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
  await expect(
    session.edit([{ type: 'add', step: { op: 'import', file: join(folder, 'private.obj') } }]),
  ).rejects.toThrow('There is no file');

  await session.edit([{ type: 'add', step: box() }]);
  const { parts } = (await session.snapshot()).document;
  expect((await session.mesh(parts[0].meshKey)).triangles).toBeInstanceOf(Uint32Array);
  expect(await session.save()).toBe(true);
  expect(readdirSync(join(folder, 'projects'))).toEqual(['_.._escape.swarf']);
});

test('a second tab takes the session over', async () => {
  const { dial } = await serving();
  const first = await dial();
  const closed = once(first, 'close');
  await sessionOn(first).edit([{ type: 'add', step: box() }]);
  expect((await sessionOn(await dial()).snapshot()).document.parts).toHaveLength(1);
  expect(String((await closed)[1])).toContain('another tab');
});

test('an upload is imported under a plain name', async () => {
  const socket = await (await serving()).dial();
  const session = sessionOn(socket);
  for (const frame of ['../up/a.obj', Buffer.from('v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n')]) socket.send(frame);
  await session.drop();
  expect((await session.snapshot()).document).toMatchObject({ steps: [{ name: '_up_a.obj' }], parts: [{}] });
});
