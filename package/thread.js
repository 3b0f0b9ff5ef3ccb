// Makes a thread look like a browser's worker, and runs a worker's script in it.
import { readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { parentPort, workerData as url } from 'node:worker_threads';
import { fetchFromDisk } from './disk.js';

/** @param {string} name */
function importScripts(name) {
  const address = new URL(name, url);
  runInThisContext(readFileSync(address, 'utf8'), { filename: address.href });
}

Object.assign(globalThis, {
  self: globalThis,
  WorkerGlobalScope: class {},
  location: new URL(url),
  fetch: fetchFromDisk,
  importScripts,
  onmessage: undefined,
  /** @type {(data: unknown, options?: { transfer?: ArrayBuffer[] }) => void} */
  postMessage: (data, options) => parentPort?.postMessage(data, options?.transfer),
});
parentPort?.on('message', (data) => self.onmessage?.(new MessageEvent('message', { data })));
importScripts(url);
