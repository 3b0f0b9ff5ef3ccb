// The stand-ins against the real thing: one program through clang, and through avr-gcc and avr8js or SDCC and ucsim.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { arithmeticProgram } from './support/arithmetic.js';
import { expect, test } from './support/engines.js';

for (const [name, chip] of [
  ['meter', 'uc1671'],
  ['pins', 'sc1621sa'],
  ['matrix', 'uc1607'],
]) {
  test(`${name}.ino sends the same either way`, async ({ run }) => {
    const [sketch, folder] = [`e2e/programs/${name}.ino`, test.info().outputPath()];
    mkdirSync(folder, { recursive: true });
    execFileSync('scripts/build-sketch.sh', [`${folder}/a.elf`, sketch]);
    const sentBy = async (file, path) => (await run({ chip, seconds: 1, files: { [file]: readFileSync(path) } })).sent;
    const real = await sentBy('a.hex', `${folder}/a.hex`);
    expect(real.length).toBeGreaterThan(19);
    expect(await sentBy('a.ino', sketch)).toEqual(real);
  });
}

const SEEDS = Number(process.env.LCD_EXPLORER_SEEDS ?? 4);
const STATEMENTS = 24;

function folderWith(name, text) {
  const folder = test.info().outputPath();
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/${name}`, text);
  return folder;
}

const OVER_WIRE = `#include <Wire.h>
void emit(unsigned char byte) { Wire.beginTransmission(0x38); Wire.write(0x00); Wire.write(byte); Wire.endTransmission(); }
void setup() { Wire.begin(); compute(); }
void loop() {}`;

/** ucsim prints the byte that follows a p at one address, and stops at an s. */
const SIMULATED = {
  8051: {
    header: '8051.h',
    flags: ['-mmcs51', '--model-large'],
    simulator: ['s51', '-I', 'if=xram[0x7fff]'],
    space: '__xdata',
  },
  stm8: { header: 'stm8s.h', flags: ['-mstm8'], simulator: ['sstm8', '-I', 'if=rom[0x7fff]'], space: '' },
};
/** `low` is volatile because SDCC 4.2 for the STM8 otherwise drops its AND. */
const toSimulator = (space) => `
#define SIMULATOR (*(volatile ${space} unsigned char *)0x7fff)
static void digit(unsigned char value) { value += value < 10 ? '0' : 'A' - 10; SIMULATOR = 'p'; SIMULATOR = value; }
void emit(unsigned char byte) { volatile unsigned char low = byte & 15; digit(byte >> 4); digit(low); }
void main(void) { compute(); SIMULATOR = 's'; }`;

for (let seed = 1; seed <= SEEDS; seed++) {
  test(`seeded arithmetic ${seed} sends what avr-gcc's does`, async ({ run }) => {
    const sketch = arithmeticProgram(seed, STATEMENTS) + OVER_WIRE;
    const folder = folderWith('a.ino', sketch);
    execFileSync('scripts/build-sketch.sh', ['-w', `${folder}/a.elf`, `${folder}/a.ino`]);
    const real = (await run({ files: { 'a.hex': readFileSync(`${folder}/a.hex`) } })).sent;
    expect(real.length).toBeGreaterThan(2 * STATEMENTS);
    expect((await run({ files: { 'a.ino': sketch } })).sent).toEqual(real);
  });

  for (const [platform, { header, flags, simulator, space }] of Object.entries(SIMULATED)) {
    test(`seeded arithmetic ${seed} sends what SDCC's does on the ${platform}`, async ({ run }) => {
      const source = arithmeticProgram(100 + seed, STATEMENTS);
      const cwd = folderWith('a.c', source + toSimulator(space));
      execFileSync('sdcc', [...flags, '--less-pedantic', 'a.c'], { cwd, stdio: 'pipe' });
      const said = execFileSync(simulator[0], [...simulator.slice(1), 'a.ihx'], {
        cwd,
        input: 'run\nquit\n',
        timeout: 30_000,
      });
      const files = { 'a.c': `#include <${header}>\n${source}void main(void) { compute(); }` };
      const { sent } = await run({ chip: 'uc1607', files, settings: { 'helper:emit': 'data' } });
      expect(sent.join('').replaceAll(' ', '')).toBe(String(said).match(/[0-9A-F]{96,}/)[0]);
    });
  }
}
