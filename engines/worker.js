// The worker that runs users' programs. public/js/engines.js sends it jobs, one at a time.
import './isolation.js';
import init, { Job, openFiles, packFiles } from 'lcd-firmware';
import { runAvr } from './avr.js';
import { runClang } from './clang.js';
import { fetchFile, useFiles } from './files.js';
import { runPython } from './python.js';

/** @type {Record<string, Engine>} */
const ENGINES = { avr: runAvr, clang: runClang, python: runPython };

/** @type {Promise<unknown> | undefined} */
let loaded;

/**
 * @param {ProgramRequest} request
 * @param {ReportProgress} report
 */
async function run(request, report) {
  const job = new Job(request);
  if (!job.isRefused()) await ENGINES[job.engine()](job, report);
  return job.finish();
}

/** @param {{ path: string, content: Blob }[]} uploads */
async function open(uploads) {
  const contents = await Promise.all(uploads.map(async ({ content }) => new Uint8Array(await content.arrayBuffer())));
  return openFiles(
    uploads.map(({ path }) => path),
    contents,
  );
}

/** @param {EngineTask} task */
function carryOut(task) {
  if (task.name === 'open') return open(task.uploads);
  if (task.name === 'pack') return packFiles(task.sources);
  return run(task.request, (progress) => postMessage({ progress }));
}

/** @param {MessageEvent<EngineJob>} event */
onmessage = async ({ data: job }) => {
  try {
    useFiles(job.files);
    loaded ??= fetchFile('lcd_firmware_bg.wasm').then((wasm) => init({ module_or_path: wasm }));
    await loaded;
    postMessage({ result: await carryOut(job) });
  } catch (error) {
    // The wasm throws a string to refuse a request. Anything else leaves it unfit for more.
    const crashed = typeof error !== 'string';
    postMessage({ error: error instanceof Error ? error.message : String(error), crashed });
  }
};
postMessage({ ready: true });
