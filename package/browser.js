// What the page's scripts expect of a browser, under Node. The package's bundles have these in place of the globals.
import { setTimeout as setNodeTimeout } from 'node:timers';
import { Worker as Thread } from 'node:worker_threads';

export { fetchFromDisk as fetch } from './disk.js';

export const origin = 'file://';

/**
 * @param {string} baseURI of a built site
 * @param {string} folder the one that its page names
 */
export const documentOf = (baseURI, folder) => ({
  baseURI,
  querySelector: () => ({ getAttribute: () => folder }),
  getElementById: () => null,
});

export const document = documentOf(new URL('site/', import.meta.url).href, 'app/');

/** @type {(act: () => void, milliseconds: number) => NodeJS.Timeout} */
export const setTimeout = (act, milliseconds) => setNodeTimeout(act, milliseconds).unref();

/** It keeps the process alive only while it is starting or at work. */
export class Worker {
  /** @type {((event: { data: unknown }) => void) | undefined} */
  onmessage;
  /** @type {((error: Error) => void) | undefined} */
  onerror;
  #thread;

  /** @param {string} url */
  constructor(url) {
    // A test runner's own options, such as a loader, are not for this thread.
    this.#thread = new Thread(new URL('thread.js', import.meta.url), { workerData: url, execArgv: [] });
    this.#thread.on('error', (error) => this.onerror?.(error));
    this.#thread.on('message', (data) => {
      if (!('progress' in data)) this.#thread.unref();
      this.onmessage?.({ data });
    });
  }

  /** @type {(data: unknown, transfer?: ArrayBuffer[]) => void} */
  postMessage = (data, transfer) => {
    this.#thread.ref();
    this.#thread.postMessage(data, transfer);
  };

  terminate = () => this.#thread.terminate();
}
