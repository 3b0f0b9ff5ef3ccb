// The worker that runs users' programs. public/js/engines.js sends it jobs, one at a time.
import './isolation.js';
import init, { Job, openFiles, packFiles } from 'lcd-firmware';
import { prepareAvr } from './avr.js';
import { prepareClang } from './clang.js';
import { fetchFile, useFiles } from './files.js';
import { Device } from './live.js';
import { runPasses } from './passes.js';
import { preparePython } from './python.js';

/** @type {Record<string, Engine>} */
const ENGINES = { avr: prepareAvr, clang: prepareClang, python: preparePython };

/** @type {Promise<unknown> | undefined} */
let loaded;
/**
 * The last run that was not refused, whose wiring a live device can start from.
 * @type {{ key: string, job: Job, pass: Pass } | undefined}
 */
let kept;
/** @type {{ job: Job, device: Device } | undefined} */
let live;

/**
 * What a run's wiring depends on.
 * @param {ProgramRequest} request
 */
const keyOf = ({ setup, program: { files, entry, settings } }) => JSON.stringify([setup, files, entry, settings]);

/** @param {Job | undefined} job */
function freeUnlessUsed(job) {
  if (job !== kept?.job && job !== live?.job) job?.free();
}

/**
 * @param {ProgramRequest} request
 * @param {ReportProgress} report
 * @returns {Promise<ProgramAnswer>}
 */
async function run(request, report) {
  const [job, before] = [new Job(request), kept?.job];
  const pass = job.isRefused() ? undefined : await ENGINES[job.engine()](job, report);
  if (pass) await runPasses(job, report, pass);
  const answer = job.finish();
  if (pass && !answer.run.refusal) kept = { key: keyOf(request), job, pass };
  for (const old of [before, job]) freeUnlessUsed(old);
  return answer;
}

/**
 * @param {ProgramRequest} request
 * @param {DeviceStart} start
 * @param {ReportProgress} report
 */
async function goLive(request, start, report) {
  const before = live?.job;
  live = undefined;
  freeUnlessUsed(before);
  const refusal = (start.is_afresh || kept?.key !== keyOf(request)) && (await run(request, report)).run.refusal;
  if (refusal || !kept) throw refusal;
  live = { job: kept.job, device: new Device(kept.job, kept.pass, start) };
  return live.device.advance([], 0);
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
  if (task.name === 'advance') return live?.device.advance(task.touches, task.seconds) ?? null;
  /** @type {ReportProgress} */
  const report = (progress) => postMessage({ progress });
  return task.name === 'run' ? run(task.request, report) : goLive(task.request, task.start, report);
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
