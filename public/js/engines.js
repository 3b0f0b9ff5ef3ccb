// The page's end of the worker that runs users' programs (engines/worker.js). Nothing is loaded before it is needed.
import { asset, isInlined, loadError } from './assets.js';

/** As crates/lcd-firmware/src/project has them. */
const PROGRAM_FILE = /\.(c|cc|cpp|cxx|h|hh|hpp|inc|inl|tpp|ino|pde|py|hex|ihex|elf|zip)$/i;
/** Build files, and programs that are refused by name. */
const TELLING_FILE = /\.(uvprojx?|ewp|cproject|s|asm|a51|rs|ya?ml)$|platformio\.ini$/i;
const MOST_UPLOAD_BYTES = 100e6;
const COMPILED_FILE = /\.(c|cc|cpp|cxx|h|hh|hpp|ino|pde)$/i;
/** The worker reports as it goes, and ends a run by itself. Silence this long means that it is stuck. */
const MOST_SILENT_SECONDS = 120;
/** The compiler holds hundreds of megabytes, which an idle page should give back. */
const MOST_IDLE_SECONDS = 600;
const NO_FOLDER = 'Running a program needs the engines folder, which this site does not have.';

/** @type {Promise<EngineFiles> | undefined} */
let listed;

function engineFiles() {
  if (isInlined('worker.js')) {
    return Promise.reject(
      new Error('Running a program needs the engines, which the one-file page does not have. Use the full site.'),
    );
  }
  listed ??= asset('engines.json').then((bytes) => {
    /** @type {EngineFiles} */
    const files = JSON.parse(new TextDecoder().decode(bytes));
    for (const part of Object.values(files).flat()) part.url = new URL(part.url, document.baseURI).href;
    return files;
  });
  listed.catch(() => (listed = undefined));
  return listed;
}

/** @param {string} name such as `editor.js` */
export const engineUrl = async (name) => (await engineFiles())[name][0].url;

/** @param {string} path */
export const isProgramFile = (path) => PROGRAM_FILE.test(path);

/**
 * PlatformIO keeps a project's libraries in a hidden folder.
 * @param {string} path
 */
export const isHidden = (path) => /(^|\/)(\.[^./]|node_modules(\/|$))/.test(path.replace(/\.pio(\/libdeps|$)/, 'pio'));

/**
 * @param {string} url
 * @returns {Promise<Worker>}
 */
const started = (url) =>
  new Promise((resolve, reject) => {
    const worker = new Worker(url);
    worker.onerror = reject;
    worker.onmessage = () => resolve(worker);
  });

/** A sandboxed frame has no origin of its own, and so can start a worker only from a blob. */
async function startWorker() {
  const url = await engineUrl('worker.js');
  try {
    return await started(url);
  } catch {
    const response = await fetch(url).catch(() => undefined);
    if (!response?.ok || response.headers.get('Content-Type')?.startsWith('text/html'))
      throw await loadError(NO_FOLDER);
    return started(URL.createObjectURL(await response.blob())).catch(() => {
      throw new Error("Running a program needs a worker, which this page's security policy forbids.");
    });
  }
}

/** @param {ProgramStage} [stage] the last that was reported */
function whyStuck(stage) {
  const time = `${MOST_SILENT_SECONDS} s`;
  if (stage === 'compiling')
    return `one file was still compiling after ${time}. It may be very large, or a macro or a template may run away`;
  if (stage === 'running' || stage === 'running-wired') return `one call of the program did not return in ${time}`;
  return `nothing of the engine arrived for ${time}. Check the connection`;
}

class Runner {
  /** @type {Promise<Worker> | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {((error: Error) => void) | undefined} */
  #abort;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #cancellations = 0;
  hasCompiler = false;

  /**
   * @param {EngineTask} task
   * @param {(progress: ProgramProgress) => void} [onProgress]
   */
  run(task, onProgress) {
    const round = this.#cancellations;
    const done = this.#queue.then(() => this.#runNow(task, round, onProgress));
    this.#queue = done.catch(() => {});
    return done;
  }

  /** @param {string} why */
  cancel(why = 'cancelled') {
    this.#cancellations += 1;
    if (this.#abort) this.#stop();
    this.#abort?.(new Error(why));
  }

  #stop() {
    this.#worker?.then(
      (worker) => worker.terminate(),
      () => {},
    );
    this.#worker = undefined;
  }

  /**
   * @param {number} seconds
   * @param {() => void} act
   */
  #after(seconds, act) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(act, seconds * 1000);
  }

  /**
   * @param {EngineTask} task
   * @param {number} round
   * @param {(progress: ProgramProgress) => void} [onProgress]
   * @returns {Promise<unknown>}
   */
  async #runNow(task, round, onProgress) {
    clearTimeout(this.#timer);
    const files = await engineFiles();
    const worker = await (this.#worker ??= startWorker()).catch((error) => {
      this.#stop();
      throw error;
    });
    if (round !== this.#cancellations) throw new Error('cancelled');
    /** @param {ProgramStage} [stage] */
    const watch = (stage) => this.#after(MOST_SILENT_SECONDS, () => this.cancel(whyStuck(stage)));
    return new Promise((resolve, reject) => {
      this.#abort = reject;
      worker.onerror = (event) => this.cancel(`the engine stopped, perhaps for want of memory (${event.message})`);
      worker.onmessage = ({ data }) => {
        watch(data.progress?.stage);
        this.hasCompiler ||= data.progress?.stage === 'compiling';
        if (data.progress) return onProgress?.(data.progress);
        if (data.crashed) this.#stop();
        if ('error' in data) reject(new Error(data.error));
        else resolve(data.result);
      };
      watch();
      worker.postMessage({ ...task, files });
    }).finally(() => {
      this.#abort = undefined;
      this.#after(MOST_IDLE_SECONDS, () => this.#stop());
    });
  }
}

/** The API has a worker of its own, so that Cancel in the page leaves its calls alone. */
const runners = { page: new Runner(), api: new Runner() };

/**
 * @param {Upload[]} given
 * @param {keyof runners} runner
 */
async function openAll(given, runner) {
  const uploads = given.map(({ path, content }) => ({ path, content: new Blob([content]) }));
  if (uploads.reduce((sum, { content }) => sum + content.size, 0) > MOST_UPLOAD_BYTES) {
    throw new Error(`these files are too large: the limit is ${MOST_UPLOAD_BYTES / 1e6} MB`);
  }
  return /** @type {{ files: SourceFile[], notes: string[] }} */ (await runners[runner].run({ name: 'open', uploads }));
}

/**
 * A folder may hold gigabytes beside its source, so its other files are read only if the source may name them.
 * @param {Upload[]} given
 * @param {keyof runners} runner
 */
export async function openFiles(given, runner = 'page') {
  const sources = given.filter(({ path }) => given.length === 1 || isProgramFile(path) || TELLING_FILE.test(path));
  const opened = await openAll(sources, runner);
  if (sources.length === given.length) return opened;
  const text = opened.files.map((file) => file.text.toLowerCase()).join('\n');
  const names = new Set(text.match(/[^"'<>/\\\n]{1,100}\.\w+(?=["'>])/g));
  const isNamed = (/** @type {string} */ path) => names.has(path.toLowerCase().split(/[/\\]/).at(-1) ?? '');
  const named = given.filter((file) => !sources.includes(file) && isNamed(file.path));
  return named.length === 0 ? opened : openAll([...sources, ...named], runner);
}

/** @param {SourceFile[]} sources */
export const packFiles = (sources) => runners.page.run({ name: 'pack', sources });

/**
 * @param {ProgramRequest & { runner: keyof runners }} request
 * @param {(progress: ProgramProgress) => void} [onProgress]
 */
export async function runProgram({ runner, ...request }, onProgress) {
  return /** @type {ProgramAnswer} */ (await runners[runner].run({ name: 'run', request }, onProgress));
}

/**
 * Starts the page's live device, and gives its first frame.
 * @param {ProgramRequest} request
 * @param {DeviceStart} start
 */
export const goLive = (request, start) => runners.page.run({ name: 'go-live', request, start });

/**
 * Gives its next frame, or null if the worker that had it is gone.
 * @param {unknown[]} touches
 * @param {number} seconds
 */
export const advanceDevice = (touches, seconds) => runners.page.run({ name: 'advance', touches, seconds });

export const cancelProgram = () => runners.page.cancel();

/**
 * The bytes of the compiler that a program would have to download first.
 * @param {ProgramRequest['program']} program
 */
export async function downloadNeeded({ files, settings }) {
  const paths = settings?.main ? [settings.main] : files.map(({ path }) => path);
  if (runners.page.hasCompiler || !paths.some((path) => COMPILED_FILE.test(path))) return 0;
  const parts = Object.entries(await engineFiles()).flatMap(([name, parts]) => (name.startsWith('llvm') ? parts : []));
  const isKept = async (/** @type {string} */ url) => Boolean(await caches.match(url));
  const kept = await Promise.all(parts.map(({ url }) => isKept(url).catch(() => false)));
  return parts.reduce((sum, { bytes }, index) => sum + (kept[index] ? 0 : bytes), 0);
}
