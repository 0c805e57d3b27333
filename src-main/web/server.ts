/** The session, served to a browser on this machine alone. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { MAX_FILE_BYTES } from '../files/read-file.ts';
import { Host } from '../session/host.ts';
import { pageFile } from '../session/page-files.ts';
import { serve, type Link } from '../session/serve.ts';
import type { BrowserPage } from '../session/transport.ts';
import { framesOf } from '../session/wire.ts';
import { BrowserShell } from './browser-shell.ts';

const LOOPBACK = '127.0.0.1';
const TAKEN_OVER = 4000;

export interface ServerOptions {
  readonly dataFolder: string;
  readonly projectsFolder: string;
  /** By default, any that is free. */
  readonly port?: number;
}

export interface WebServer {
  readonly url: string;
  readonly host: Host;
  close(): Promise<void>;
}

/** Another site can make a browser call loopback, but cannot forge Host or Origin, and does not know the token. */
class Gate {
  readonly token = randomBytes(24).toString('base64url');
  readonly #authorities: string[];

  constructor(port: number) {
    this.#authorities = [`${LOOPBACK}:${port}`, `localhost:${port}`];
  }

  /** The address asked for, if the request is our own page's. */
  addressOf({ url = '', headers: { host = '', origin } }: IncomingMessage): URL | undefined {
    const isOurs = this.#authorities.includes(host) && (origin === undefined || origin === `http://${host}`);
    return isOurs && url.startsWith('/') ? new URL(`http://${host}${url}`) : undefined;
  }

  hasToken(address: URL): boolean {
    const [given, token] = [Buffer.from(address.searchParams.get('token') ?? ''), Buffer.from(this.token)];
    return given.length === token.length && timingSafeEqual(given, token);
  }
}

/** The page needs the token. Its scripts and fonts, which are the same for everyone, do not. */
async function respond(gate: Gate, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const refuse = (status: number, text: string): void =>
    void response.writeHead(status, { 'Content-Type': 'text/plain' }).end(text);
  const address = gate.addressOf(request);
  if (!address || !(address.pathname.startsWith('/assets/') || gate.hasToken(address)))
    return refuse(403, 'Open Swarf at the address that it printed when it started.');
  const file = request.method === 'GET' ? await pageFile(address.pathname, `ws://${address.host}`) : undefined;
  if (!file) return refuse(404, 'Not found.');
  response.writeHead(200, file.headers).end(file.bytes);
}

export async function startServer({ dataFolder, projectsFolder, port = 0 }: ServerOptions): Promise<WebServer> {
  const server = createServer().listen(port, LOOPBACK);
  await once(server, 'listening');
  const { port: boundPort } = server.address() as AddressInfo;
  const gate = new Gate(boundPort);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_FILE_BYTES });
  let tab: { socket: WebSocket; link: Link<BrowserPage> } | undefined;
  const shell: BrowserShell = new BrowserShell(projectsFolder, () => ({ link: host.page, browser: tab?.link.remote }));
  const host = new Host(dataFolder, shell);

  /** There is one document, so the newest tab has it. */
  function admit(socket: WebSocket): void {
    tab?.link.close();
    tab?.socket.close(TAKEN_OVER, 'Swarf is now open in another tab.');
    const link = serve<BrowserPage>(host, (message) => framesOf(message).forEach((frame) => socket.send(frame)), {
      drop: () => host.reporting(host.files.drop(shell.uploads.take())),
    });
    tab = { socket, link };
    shell.uploads.reset();
    socket.on('message', (frame: Buffer, isBinary) => {
      if (tab?.socket === socket && !shell.uploads.accept(frame, isBinary)) link.receive(frame);
    });
    socket.on('error', () => socket.terminate());
    socket.on('close', link.close);
  }

  server.on('request', (request, response) => respond(gate, request, response).catch(() => response.destroy()));
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const address = gate.addressOf(request);
    if (address?.pathname === '/session' && request.headers.origin && gate.hasToken(address))
      sockets.handleUpgrade(request, socket, head, admit);
    else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
  });

  return {
    url: `http://${LOOPBACK}:${boundPort}/?token=${gate.token}`,
    host,
    async close() {
      tab?.socket.terminate();
      server.close();
      server.closeAllConnections();
      await host.close();
      shell.uploads.close();
    },
  };
}
