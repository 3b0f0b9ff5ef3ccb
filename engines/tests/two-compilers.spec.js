// The stand-ins against the real thing: one sketch through clang, and through avr-gcc, the Arduino core and avr8js.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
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
