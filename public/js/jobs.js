// Sends jobs to a worker, one at a time, starting it when it is first wanted.
import { asset, assetUrl, isInlined, isRelease } from './assets.js';

/** A release has them as one, which saves the worker a round trip. */
const SCRIPTS = isRelease() ? ['worker.js'] : ['lcd-worker.js', 'worker.js'];
/** Wasm memory never shrinks, so a worker that has grown past this is let go. */
const MOST_IDLE_BYTES = 100e6;

/** @typedef {{ run(job: ReaderJob, answer: (answer: Answer) => void): void, stop(): void }} Runner */

/**
 * @param {string} url
 * @returns {Promise<Runner>}
 */
function inWorker(url) {
  return new Promise((resolve, reject) => {
    const worker = new Worker(url);
    worker.onerror = reject;
    worker.onmessage = () =>
      resolve({
        run(job, answer) {
          worker.onmessage = (event) => answer(event.data);
          worker.onerror = (event) => answer({ error: `the reader stopped (${event.message})`, crashed: true });
          // A capture is too large to copy, so it is lent to the worker and comes back with the result.
          const lent = job.input instanceof Uint8Array && job.input.length > 0 ? [job.input.buffer] : [];
          worker.postMessage(job, lent);
        },
        stop: () => worker.terminate(),
      });
  });
}

/** For file:// and sandboxed frames, whose origin lets no URL be a worker. */
async function inBlobWorker() {
  const parts = await Promise.all(SCRIPTS.map(asset));
  return inWorker(
    URL.createObjectURL(
      new Blob(
        parts.flatMap((part) => [part, ';\n']),
        { type: 'text/javascript' },
      ),
    ),
  );
}

/**
 * For a sandboxed frame whose security policy forbids blob workers too.
 * @returns {Promise<Runner>}
 */
async function inPage() {
  for (const src of 'lcdRunJob' in globalThis ? [] : SCRIPTS.map(assetUrl)) {
    await new Promise((onload, reject) => {
      const onerror = () => reject(new Error(`${src} did not load`));
      document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror }));
    });
  }
  return { run: (job, answer) => lcdRunJob(job, answer), stop() {} };
}

/** Compiled as it arrives, while the worker starts. Failing that, `asset` gives its bytes or says what is wrong. */
function readersWasm() {
  const name = 'lcd-worker_bg.wasm';
  // A page with no origin cannot share compiled code with a worker.
  if (origin === 'null' || isInlined(name)) return asset(name);
  return WebAssembly.compileStreaming(fetch(assetUrl(name))).catch(() => asset(name));
}

/**
 * Kept from one worker to the next, with all that the browser has optimised in it.
 * @type {ReaderJob['wasm']}
 */
let wasm;

/** @returns {Promise<Runner>} */
async function startRunner() {
  const started = isInlined('worker.js')
    ? inBlobWorker()
    : inWorker(assetUrl('worker.js')).catch(inBlobWorker).catch(inPage);
  const [runner, compiled] = await Promise.all([started, wasm ?? readersWasm()]).catch((error) => {
    started.then((unused) => unused.stop()).catch(() => {});
    throw error;
  });
  wasm = compiled;
  let isFirstJob = true;
  return {
    ...runner,
    run(job, answer) {
      runner.run(isFirstJob ? { ...job, wasm } : job, answer);
      isFirstJob = false;
    },
  };
}

export class Jobs {
  /** @type {Promise<Runner> | undefined} */
  #runner;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {((error: Error) => void) | undefined} */
  #abort;
  #cancellations = 0;

  /**
   * @param {ReaderJob} job
   * @param {(share: number) => void} [onProgress]
   * @returns {Promise<unknown>}
   */
  run(job, onProgress) {
    const round = this.#cancellations;
    const done = this.#queue.then(() => this.#runNow(job, round, onProgress));
    this.#queue = done.catch(() => {});
    return done;
  }

  /** Starts the worker ahead of a job. If that fails, the job tries again and says why. */
  prepare() {
    this.#runner ??= startRunner();
    this.#runner.catch(() => (this.#runner = undefined));
    return this.#runner;
  }

  cancel() {
    this.#cancellations += 1;
    if (this.#abort) this.#stop();
    this.#abort?.(new Error('cancelled'));
  }

  #stop() {
    this.#runner?.then((runner) => runner.stop());
    this.#runner = undefined;
  }

  /**
   * @param {ReaderJob} job
   * @param {number} round
   * @param {(share: number) => void} [onProgress]
   */
  async #runNow(job, round, onProgress) {
    const runner = await this.prepare();
    if (round !== this.#cancellations) throw new Error('cancelled');
    return new Promise((resolve, reject) => {
      this.#abort = reject;
      runner.run(job, (answer) => {
        if ('progress' in answer) return onProgress?.(answer.progress);
        if ('error' in answer) {
          if (answer.crashed) this.#stop();
          reject(new Error(answer.error));
        } else if ('result' in answer) {
          if (answer.memory > MOST_IDLE_BYTES) this.#stop();
          // The benchmark reads the worker's memory from here.
          performance.clearMarks('lcd-job');
          performance.mark('lcd-job', { detail: { memory: answer.memory } });
          job.input = answer.input;
          resolve(JSON.parse(answer.result));
        }
      });
    }).finally(() => (this.#abort = undefined));
  }
}
