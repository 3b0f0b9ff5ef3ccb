// Runs the program that the command line asks for, on the page's own engines.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isHidden, openFiles, runProgram } from '../public/js/engines.js';
import { held, isFolder } from './system.js';

const STAGES = {
  'loading-compiler': 'Loading the compiler',
  'loading-python': 'Loading MicroPython',
  compiling: 'Compiling',
  running: 'Running',
  'running-wired': 'Running with the chip wired up',
};

/**
 * A link to a folder is not followed, since it may lead round in a circle.
 * @param {string} folder
 * @param {string} name its path among the program's files
 * @returns {{ path: string, place: string }[]}
 */
function filesIn(folder, name) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const [path, place] = [name + entry.name, join(folder, entry.name)];
    if (isHidden(path)) return [];
    if (entry.isDirectory()) return filesIn(place, `${path}/`);
    return statSync(place, { throwIfNoEntry: false })?.isFile() ? [{ path, place }] : [];
  });
}

/**
 * @param {string} path
 * @returns {Upload[]}
 */
function uploadsAt(path) {
  if (path === '-') return [{ path: 'input', content: new Uint8Array(held.input ?? []) }];
  const files = isFolder(path) ? filesIn(path, './') : [{ path: basename(path), place: path }];
  if (files.length === 0) throw new Error('there are no files in this folder');
  // Only those that the program needs are read.
  return files.map(({ path, place }) => ({
    path,
    get content() {
      return new Uint8Array(readFileSync(place));
    },
  }));
}

/** @param {string} text */
function showOnTerminal(text) {
  if (!process.stderr.isTTY) return;
  process.stderr.cursorTo(0);
  process.stderr.write(text);
  process.stderr.clearLine(1);
}

/**
 * @param {ProgramRequest & { path: string | null }} order
 * @returns {Promise<{ Ok: object } | { Err: string }>} as Rust reads a `Result`
 */
export async function runOrder({ path, ...request }) {
  try {
    const opened = path === null ? undefined : await openFiles(uploadsAt(path), 'api');
    const files = opened?.files ?? request.program.files;
    const { run, sequence } = await runProgram(
      { ...request, program: { ...request.program, files }, runner: 'api' },
      ({ stage, share }) => showOnTerminal(`${STAGES[stage]}: ${Math.round(100 * share)}%`),
    );
    run.notes.push(...(opened?.notes ?? []));
    return { Ok: { run, sequence, files } };
  } catch (error) {
    return { Err: error instanceof Error ? error.message : String(error) };
  } finally {
    showOnTerminal('');
  }
}
