// window.lcdExplorer. docs/api.md describes it.
import { openFiles, runProgram } from './engines.js';
import { Jobs } from './jobs.js';

/** @typedef {{ kind: string, why?: string }} Handover as crates/lcd-import/src/handover.rs has it */
/** @typedef {{ answer: unknown, refusal: string | null, wantsEngine: boolean, handover: Handover | null }} Attempt */

const NO_INPUT = new Uint8Array();
const jobs = new Jobs();

/** The compiler or the interpreter has found an error in the source. */
class FaultyProgram extends Error {}

/**
 * @param {unknown} input
 * @param {string} what
 */
function bytesOf(input, what = 'input') {
  if (typeof input === 'string') return new TextEncoder().encode(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength).slice();
  if (input instanceof ArrayBuffer) return new Uint8Array(input).slice();
  throw new Error(`${what} must be a string or a Uint8Array`);
}

/**
 * JSON would quietly turn these into null, which means "use the default".
 * @param {string} key
 * @param {unknown} value
 */
function onlyFinite(key, value) {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} cannot be ${value}`);
  return value;
}

/**
 * A framework's proxy or an object with methods cannot be sent to a worker as it is.
 * @param {object} request
 */
const plain = (request) => JSON.parse(JSON.stringify(request, onlyFinite));

/**
 * @param {string} name
 * @param {unknown} request
 */
function asObject(name, request) {
  if (typeof request !== 'object' || request === null) throw new Error(`${name} takes a request object with a chip`);
  return /** @type {{ input?: unknown, files?: unknown }} */ (request);
}

/** @param {unknown} files */
function uploadsOf(files) {
  if (typeof files !== 'object' || files === null || Array.isArray(files) || files instanceof Map) {
    throw new Error('files must be an object of paths and contents');
  }
  return Object.entries(files).map(([path, content]) => ({ path, content: bytesOf(content, `files["${path}"]`) }));
}

/**
 * @param {string} name
 * @param {object} request
 * @param {Upload[]} uploads
 */
async function runWithEngine(name, request, uploads) {
  const plan = await jobs.run({ name: 'plan', request, input: NO_INPUT });
  const [[setup, program], glass] = /** @type {[[object, object], object | null]} */ (plan);
  const { files, notes } = await openFiles(uploads, 'api');
  const { run, sequence } = await runProgram({ setup, program: { ...program, files }, glass, runner: 'api' });
  if (run.refusal) throw new (run.refused_for === 'errors' ? FaultyProgram : Error)(run.refusal);
  run.notes.push(...notes);
  // The source is needed only to work the glass out.
  const source = { ...program, files: ['screens', 'readings', 'scenario'].some((key) => key in request) ? files : [] };
  return jobs.run({ name: `${name}-traffic`, request: [request, run, source], input: bytesOf(sequence) });
}

/**
 * Source that the instant reader follows to its end needs no download. For the rest, its reading is the fallback,
 * which warns of what it left out. An error in the source leaves nothing to fall back on.
 * @param {string} name
 */
const call = (name) => async (/** @type {unknown} */ given) => {
  const { input, files, ...rest } = asObject(name, given);
  const request = plain(rest);
  if (files !== undefined && input !== undefined) throw new Error('give input or files, not both');
  if (files !== undefined) return runWithEngine(name, request, uploadsOf(files));
  // It starts while a long input is copied.
  jobs.prepare();
  const job = { name, request, input: bytesOf(input) };
  const { answer, refusal, wantsEngine, handover } = /** @type {Attempt} */ (await jobs.run(job));
  if (!wantsEngine) return answer ?? Promise.reject(new Error(refusal ?? ''));
  return runWithEngine(name, request, [{ path: 'input', content: job.input }]).catch((/** @type {Error} */ error) => {
    if (answer !== null && !request.entry && !request.scenario && !(error instanceof FaultyProgram)) return answer;
    const stopped = answer === null && handover?.why ? `. The instant reader stopped too: ${handover.why}` : '';
    throw new Error(error.message.replace(/\.$/, '') + stopped);
  });
};

/**
 * For the Export dialog.
 * @param {object} request
 */
export const driverWithZip = (request) => jobs.run({ name: 'driver-with-zip', request, input: NO_INPUT });

export const api = Object.freeze({
  run: call('run'),
  export: call('export'),
  compose: async (/** @type {unknown} */ request) =>
    jobs.run({ name: 'compose', request: plain(asObject('compose', request)), input: NO_INPUT }),
  driver: async (/** @type {unknown} */ request) =>
    jobs.run({ name: 'driver', request: plain(asObject('driver', request)), input: NO_INPUT }),
  describe: async (/** @type {unknown} */ chip) =>
    jobs.run({ name: 'describe', request: String(chip), input: NO_INPUT }),
});
