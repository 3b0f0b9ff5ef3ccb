// Runs the compiler's and the linker's commands that the job asks for.
import { compiledPass } from './compiled.js';
import { fetchFile, whileFetching } from './files.js';
import { execute, loadCompiler } from './llvm.js';

/**
 * The stand-ins as the site's build compiled them, in base64, by the key of each one's command.
 * @type {Record<string, string> | undefined}
 */
let prebuilt;

/** @param {string} text */
const fromBase64 = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

/** @param {ReportProgress} report */
async function load(report) {
  const onShare = (/** @type {number} */ share) => report({ stage: 'loading-compiler', share });
  await whileFetching((name) => name.startsWith('llvm'), onShare, loadCompiler);
  return JSON.parse(new TextDecoder().decode(await fetchFile('stand-ins.json')));
}

/** @type {Engine} */
export async function prepareClang(job, report) {
  job.startBuild();
  for (let command; (command = /** @type {import('./llvm.js').Command | undefined} */ (job.nextCommand()));) {
    prebuilt ??= await load(report);
    report({ stage: 'compiling', share: job.buildProgress() });
    const object = prebuilt?.[command.key];
    if (object) job.takeResult('', fromBase64(object));
    else job.takeResult(...(await execute(command)));
  }
  return job.isRefused() ? undefined : compiledPass(job);
}
