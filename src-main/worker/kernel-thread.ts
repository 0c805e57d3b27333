/** The entry of the kernel's thread. */
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { KernelError } from '../../src-kernel/math/error.ts';
import { Cancelled } from '../files/errors.ts';
import { KernelService } from './kernel-service.ts';
import {
  ANSWERED,
  CANCELLED,
  type Kernel,
  type KernelEvents,
  type Storage,
  type StorageAnswer,
  type ThreadData,
} from './protocol.ts';

const PROGRESS_INTERVAL_MS = 80;

const { storagePort, flags } = workerData as ThreadData;
const port = parentPort!;

function blocking<Name extends keyof Storage>(name: Name): Storage[Name] {
  const call = (...args: unknown[]): unknown => {
    Atomics.store(flags, ANSWERED, 0);
    storagePort.postMessage([name, args]);
    // A late notification, meant for the call before, can wake this one early.
    while (Atomics.load(flags, ANSWERED) === 0) Atomics.wait(flags, ANSWERED, 0);
    const answer = receiveMessageOnPort(storagePort)!.message as StorageAnswer;
    if ('error' in answer) throw new KernelError(answer.error);
    return answer.value;
  };
  return call as Storage[Name];
}

let lastReport = 0;

const service = new KernelService(
  {
    readFile: blocking('readFile'),
    importedFiles: blocking('importedFiles'),
    blob: blocking('blob'),
    hasBlob: blocking('hasBlob'),
    hasMesh: blocking('hasMesh'),
    putMesh: blocking('putMesh'),
  },
  {
    progress(fraction, label) {
      if (Atomics.load(flags, CANCELLED)) throw new Cancelled();
      if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
      lastReport = performance.now();
      session.progress(fraction, label);
    },
    arrived: (parts) => session.arrived(parts),
    warned: (message) => session.warned(message),
  },
);

const session: KernelEvents = createBirpc<KernelEvents, Kernel>(service, {
  post: (message) => port.postMessage(message),
  on: (listener) => port.on('message', listener),
  eventNames: ['progress', 'arrived', 'warned'],
  bind: 'functions',
});
