// The page's API under Node: a built site's own workers, in threads, with its files read from the disk.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker as Thread } from 'node:worker_threads';
import { fetchFromDisk } from './disk.js';

const threads = new Set();

class ThreadAsWorker {
  constructor(url) {
    this.thread = new Thread(new URL('thread.js', import.meta.url), { workerData: url });
    this.thread.on('message', (data) => this.onmessage?.({ data }));
    this.thread.on('error', (error) => this.onerror?.(error));
    threads.add(this.thread);
  }

  postMessage = (data, transfer) => this.thread.postMessage(data, transfer);
  terminate = () => this.thread.terminate();
}

/** `site` is the folder that `make dist` or `make serve` wrote. Call it once in a process. */
export async function openSite(site) {
  const page = readFileSync(`${site}/index.html`, 'utf8');
  const [, folder] = page.match(/name="lcd-explorer-files" content="(.*?)"/);
  const document = {
    baseURI: `${pathToFileURL(resolve(site))}/`,
    querySelector: () => ({ getAttribute: () => folder }),
    getElementById: () => null,
  };
  Object.assign(globalThis, { document, origin: 'file://', fetch: fetchFromDisk, Worker: ThreadAsWorker });
  const { api } = await import('../../../public/js/api.js');
  return { api, close: () => Promise.all([...threads].map((thread) => thread.terminate())) };
}
