/** The entry of a thread that helps with a batch. */
import { workerData } from 'node:worker_threads';
import { convertShare } from './convert-share.ts';

await convertShare(workerData);
