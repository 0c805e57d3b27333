/** The page's end of either shell: Electron's preload bridge, or a WebSocket to the host that served it. */
import { createBirpc } from 'birpc';
import type { Page, Session } from '../../src-main/session/api.ts';
import type { BrowserHost, DesktopBridge } from '../../src-main/session/transport.ts';
import { joinFrames, pack, unpack } from '../../src-main/session/wire.ts';
import { browserFiles, upload } from './browser-files.ts';

export interface Connection {
  readonly shell: 'desktop' | 'browser';
  readonly session: Session;
  /** Opens a dropped project or script, or imports dropped models. Failures come back as notices. */
  drop(files: readonly File[]): Promise<void>;
}

const CHANNEL = { serialize: pack, deserialize: unpack, timeout: -1 };

/** `onLost` is called if the browser shell's host goes away, or another tab takes the session over. */
export async function connect(page: Page, onLost: (reason: string) => void): Promise<Connection> {
  const bridge = (window as { swarf?: DesktopBridge<File> }).swarf;
  if (!bridge) return connectSocket(page, onLost);
  const session = createBirpc<Session, Page>(page, { ...CHANNEL, post: bridge.post, on: bridge.listen });
  return { shell: 'desktop', session: session as Session, drop: async (files) => bridge.drop(files) };
}

async function connectSocket(page: Page, onLost: (reason: string) => void): Promise<Connection> {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const socket = new WebSocket(`ws://${location.host}/session?token=${encodeURIComponent(token)}`);
  socket.binaryType = 'arraybuffer';
  await new Promise((resolve, reject) => {
    socket.addEventListener('open', resolve);
    socket.addEventListener('error', () => reject(new Error('Swarf is not running at this address.')));
  });
  const files = browserFiles(socket);
  const host = createBirpc<Session & BrowserHost>(
    {},
    {
      ...CHANNEL,
      resolver: (name) => (Reflect.get(files, name) ?? Reflect.get(page, name))?.bind(page),
      post: (message) => socket.send(message),
      on(listener) {
        const receive = joinFrames(listener);
        socket.addEventListener('message', ({ data }) =>
          receive(typeof data === 'string' ? data : new Uint8Array(data)),
        );
      },
    },
  );
  socket.addEventListener('close', (event) => {
    const reason = event.reason || 'Swarf has stopped. Start it again to carry on where you left off.';
    host.$close(new Error(reason));
    onLost(reason);
  });
  return {
    shell: 'browser',
    session: host as Session,
    drop: (dropped) => upload(socket, dropped).then(() => host.drop()),
  };
}
