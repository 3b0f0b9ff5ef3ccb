// The example kitchen timer, in each form that an engine runs.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const read = (name) => readFileSync(`examples/firmware/timer/${name}`, 'utf8');

export const [SKETCH, PYTHON, GLASS] = ['timer.ino', 'main.py', 'glass.csv'].map(read);
export const SCENARIOS = {
  source: read('scenario.txt'),
  image: read('scenario.txt'),
  python: read('scenario-python.txt'),
};

/** Builds a sketch with avr-gcc, in a folder, and gives its `.elf` as the files of a request. */
export function imageOf(sketch, folder, ...flags) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/timer.ino`, sketch);
  execFileSync('scripts/build-sketch.sh', [...flags, `${folder}/timer.elf`, `${folder}/timer.ino`]);
  return { 'timer.elf': readFileSync(`${folder}/timer.elf`) };
}

/** Fails if there is nothing to replace, which would leave a test with nothing to catch. */
export function edited(text, from, to) {
  if (!text.includes(from)) throw new Error(`the example no longer has ${from}`);
  return text.replace(from, to);
}

/** `edit` may change the sketch or the Python first. */
export function timerFiles(form, folder, edit = (text) => text) {
  if (form === 'python') return { 'main.py': edit(PYTHON) };
  return form === 'image' ? imageOf(edit(SKETCH), folder) : { 'timer.ino': edit(SKETCH) };
}

/** As a project file has it. */
export const SETUP = {
  chip: 'ht1621',
  devices: [{ chip: 'ht1621', sa0: 0, sub: 0, master: true }],
  bus: '3-wire',
  vdd: 3.3,
};
