import type { BrowserPage } from '../../src-main/session/transport.ts';

const DOWNLOAD_LIFETIME_MS = 60_000;

/** The browser reads and sends each file off the page's thread. */
export async function upload(socket: WebSocket, files: readonly File[]): Promise<void> {
  // A folder, or a file that has gone, would fail the socket itself.
  for (const file of files) {
    await file
      .slice(0, 1)
      .arrayBuffer()
      .catch(() => {
        throw new Error(`${file.name} cannot be read.`);
      });
  }
  for (const file of files) {
    socket.send(file.name);
    socket.send(file);
  }
}

function pickFiles(extensions: readonly string[], multiple: boolean): Promise<File[]> {
  return new Promise((resolve) => {
    const input = document.createElement('input');
    input.type = 'file';
    input.multiple = multiple;
    input.accept = extensions.map((extension) => `.${extension}`).join(',');
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}

export function browserFiles(socket: WebSocket): BrowserPage {
  return {
    uploadFiles: async (extensions, multiple) => upload(socket, await pickFiles(extensions, multiple)),
    download(name, bytes) {
      const link = document.createElement('a');
      link.download = name;
      link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
    },
  };
}
