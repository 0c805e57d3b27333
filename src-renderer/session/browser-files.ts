import type { BrowserPage, Upload } from '../../src-main/session/transport.ts';

const DOWNLOAD_LIFETIME_MS = 60_000;

export function readUploads(files: Iterable<File>): Promise<Upload[]> {
  return Promise.all(
    Array.from(files, async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
}

export const browserFiles: BrowserPage = {
  pickFiles: (extensions, multiple) =>
    new Promise((resolve) => {
      const input = document.createElement('input');
      input.type = 'file';
      input.multiple = multiple;
      input.accept = extensions.map((extension) => `.${extension}`).join(',');
      input.addEventListener('change', () => resolve(readUploads(input.files ?? [])));
      input.addEventListener('cancel', () => resolve([]));
      input.click();
    }),

  download({ name, bytes }) {
    const link = document.createElement('a');
    link.download = name;
    link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
  },
};
