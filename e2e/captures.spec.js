import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { i2cSamples, session } from './support/captures.js';
import { expect, test } from './support/explorer.js';

const fixture = (name) => readFileSync(`crates/lcd-core/tests/fixtures/files/${name}`);

test("a scope's export is read against a threshold that is said and can be moved", async ({ lcd }) => {
  await lcd.open('uc1671/import');
  await lcd.upload('scope.csv', fixture('scope.csv'));
  await expect(lcd.main).toContainText('The threshold for CH1(V) is 1.66 V');
  await lcd.choose('A trace is high above', '30% of its swing');
  await expect(lcd.main).toContainText('The threshold for CH1(V) is 1 V');
  expect(await lcd.sequence()).toContain('i2c 38 C8 E0 00 60 DA');
});

test('a guess that is not safe is a warning until the user chooses', async ({ lcd }) => {
  await lcd.open('sc1621sa/import');
  await lcd.upload('codes.txt', '52');
  await expect(lcd.main).toContainText('The other likely reading is "command codes"');
  await lcd.choose('The values are', 'command codes');
  await expect.poll(() => lcd.sequence()).toBe('bits 100 01010010 0');
});

test('clocks before the first transfer are reported', async ({ lcd }) => {
  await lcd.open('sc1621sa/import');
  await lcd.upload('late.csv', fixture('first-frame-without-cs-edge.csv'));
  await expect(lcd.main).toContainText('12 clock pulses before the first transfer were not read');
});

const bytesRead = (page, file) =>
  page.evaluate(async (base64) => {
    const input = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const read = ({ transfers }) => transfers.map(({ address, bytes }) => [address << 1, ...bytes]);
    return lcdExplorer.run({ chip: 'uc1671', input }).then(read, (error) => error.message);
  }, file.toString('base64'));

test('a capture of many batches loses nothing at their joins, as a session or as a dump', async ({
  lcd,
  page,
}, info) => {
  const sent = Array.from({ length: 300 }, (_, n) => [0x70, 0xe0, 0x00, n % 256, (n * 7) % 256]);
  const [sr, vcd] = [info.outputPath('long.sr'), info.outputPath('long.vcd')];
  writeFileSync(sr, session(i2cSamples(sent, { hold: 2, idle: 9001 })));
  execFileSync('sigrok-cli', ['-i', sr, '-O', 'vcd', '-o', vcd]);
  await lcd.open('uc1671/specs');
  for (const path of [sr, vcd]) expect(await bytesRead(page, readFileSync(path)), path).toEqual(sent);
});

test('a session whose samples do not match their checksum is refused', async ({ lcd, page }) => {
  const file = session(i2cSamples([[0x70, 0x48]], { idle: 50_000 }));
  // The checksum of the last member, in the zip's directory.
  file[file.lastIndexOf('PK\x01\x02') + 16] ^= 1;
  await lcd.open('uc1671/specs');
  expect(await bytesRead(page, file)).toContain('damaged or cut short (its checksum is wrong)');
});
