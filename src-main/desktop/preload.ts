/** All that the sandboxed page is given: a pipe for packed messages, and a way to hand over dropped files. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '../session/transport.ts';
import { DROP_CHANNEL, SESSION_CHANNEL } from './channels.ts';

const bridge: DesktopBridge<File> = {
  post: (message) => ipcRenderer.send(SESSION_CHANNEL, message),
  listen(listener) {
    // The event would give the page `ipcRenderer` itself, so it is left out.
    ipcRenderer.on(SESSION_CHANNEL, (_event, message: Uint8Array) => listener(message));
  },
  // A File that the page makes up has no path, so only what the user dropped can be named.
  drop: (files) => ipcRenderer.send(DROP_CHANNEL, files.map((file) => webUtils.getPathForFile(file)).filter(Boolean)),
};

contextBridge.exposeInMainWorld('swarf', bridge);
