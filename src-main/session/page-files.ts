/** The built page, as both shells serve it. */
import { readFile } from 'node:fs/promises';
import { extensionOf } from '../files/file-kinds.ts';
import { confinedPath } from '../files/read-file.ts';
import { packagePath } from '../locations.ts';

const MEDIA_TYPES = new Map([
  ['html', 'text/html; charset=utf-8'],
  ['js', 'text/javascript; charset=utf-8'],
  ['css', 'text/css; charset=utf-8'],
  ['svg', 'image/svg+xml'],
  ['png', 'image/png'],
  ['woff2', 'font/woff2'],
]);

const pageFolder = (): string => process.env.SWARF_PAGE_DIR || packagePath('out', 'renderer');

/** Menus and dialogs place themselves with inline styles. Scripts come only from the page's own files. */
function contentSecurityPolicy(socket: string | undefined): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "worker-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "font-src 'self'",
    "img-src 'self' data:",
    `connect-src ${socket ?? "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

export interface PageFile {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly headers: Record<string, string>;
}

/** `socket` is the one address that the page may connect to. */
export async function pageFile(pathname: string, socket?: string): Promise<PageFile | undefined> {
  const path = confinedPath(pageFolder(), pathname === '/' ? 'index.html' : `.${pathname}`);
  const type = path && MEDIA_TYPES.get(extensionOf(path));
  if (!type) return undefined;
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': contentSecurityPolicy(socket),
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-store',
  };
  return { bytes: await readFile(path), headers };
}
