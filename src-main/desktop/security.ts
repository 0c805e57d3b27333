/** Electron's security checklist: the page has an origin of its own, goes nowhere, and is granted nothing. */
import { app, protocol, session, type IpcMainEvent, type WebContents } from 'electron';
import { pageFile } from '../session/page-files.ts';

const SCHEME = 'swarf';
const AUTHORITY = 'app';
export const PAGE_URL = `${SCHEME}://${AUTHORITY}/`;

/** Must be called before the app is ready. */
export function confinePages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Must be called once it is. */
export function servePage(): void {
  // Copying a measurement is the one thing that the page may ask for.
  const isGranted = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(isGranted(permission)));
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => isGranted(permission));
  protocol.handle(SCHEME, async (request) => {
    const { host, pathname } = new URL(request.url);
    const file = host === AUTHORITY ? await pageFile(pathname) : undefined;
    return file ? new Response(file.bytes, { headers: file.headers }) : new Response('Not found.', { status: 404 });
  });
}

export function isFromPage({ sender, senderFrame }: IpcMainEvent, contents: WebContents): boolean {
  return sender === contents && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE_URL);
}
