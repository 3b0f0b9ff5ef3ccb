// What is dropped, pasted or tried is added, or opens beside the user's work.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, test } from './support/firmware.js';

const script = (mark, byte = '0x48') => `from machine import I2C  # ${mark}\nI2C(0).writeto(0x38, bytes([${byte}]))\n`;
const TABLE = 'PIN,1,2\nCOM1,1F,1A\nCOM2,1G,1B\nCOM3,1E,1C\nCOM4,1D,BAT';
const image = (colour) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8" fill="${colour}"/></svg>`;

/** For each project that is stored, which of some marks it has. */
const marksIn = (lcd, ...marks) =>
  expect.poll(async () => {
    const { projects } = await lcd.stored();
    return projects.map(({ text }) => marks.filter((mark) => text.includes(mark)).join(' ')).sort();
  });

async function withTypedProgram(firmware) {
  await firmware.open('uc1671/firmware');
  await firmware.paste(script('typed'));
  await firmware.says('The program stopped');
}

test('a program that is dropped on the editor opens beside the one there, which is untouched', async ({ firmware }) => {
  await withTypedProgram(firmware);
  await firmware.drop({ 'code.py': script('dropped') }, firmware.source);
  await expect(firmware.source).toContainText('dropped');
  await expect(firmware.source).not.toContainText('typed');
  await marksIn(firmware, 'typed', 'dropped').toEqual(['dropped', 'typed']);
});

test('a library is added, from a folder with hidden parts, wherever it is dropped', async ({ firmware }) => {
  await firmware.open('uc1671/firmware');
  await firmware.paste(`import meter\n${script('typed', 'meter.ON')}`);
  await firmware.says('meter');
  await firmware.tab('RAM');
  await firmware.drop(
    { 'p/.pio/libdeps/uno/m/meter.py': 'ON = 0x48 # library', 'p/.git/hook.py': '# hook' },
    firmware.glass,
  );
  await firmware.says('The program stopped');
  await marksIn(firmware, 'typed', '# library', '# hook').toEqual(['typed # library']);
});

test('a newer copy renews files that were not edited here, and never those that were', async ({ firmware }) => {
  await firmware.open('uc1671/firmware');
  for (const mark of ['first', 'second']) {
    await firmware.drop({ 'main.py': script(mark) });
    await expect(firmware.source).toContainText(mark);
  }
  await marksIn(firmware, 'first', 'second').toEqual(['second']);
  await firmware.source.press('Control+End');
  await firmware.page.keyboard.type('# edited');
  await firmware.drop({ 'main.py': script('third') });
  await marksIn(firmware, 'edited', 'third').toEqual(['edited', 'third']);
});

test('a log, a paste beside the editor and an example each leave a program alone', async ({ firmware, page }) => {
  await withTypedProgram(firmware);
  await firmware.drop({ 'bus.log': 'i2c 38 40 # logged' });
  await expect(firmware.main).toContainText('Read bus.log');
  await page.goBack();
  await page.goBack();
  await page.evaluate((text) => navigator.clipboard.writeText(text), script('pasted'));
  await page.getByRole('button', { name: /^main\.py/, pressed: true }).press('Control+v');
  await expect(firmware.source).toContainText('pasted');
  await firmware.choose('Examples', 'Counter: Arduino Wire');
  await marksIn(firmware, 'typed', 'logged', 'pasted', 'counter.ino').toEqual([
    'counter.ino',
    'logged',
    'pasted',
    'typed',
  ]);
});

test('Try it runs in a project of its own, on the same glass', async ({ firmware }) => {
  await firmware.open('uc1671/glass?show=table', 'i2c 38 48 # by hand');
  await firmware.box('Pin table').fill(TABLE);
  await firmware.press('Export…');
  await firmware.choose('Language', 'MicroPython');
  await firmware.press('Try it');
  await firmware.says('The program stopped');
  await marksIn(firmware, 'by hand', 'from machine', 'BAT').toEqual(['by hand BAT', 'from machine BAT']);
});

test('the start page neither saves its trials nor touches the latest project', async ({ lcd, page }) => {
  await lcd.open('uc1607/glass');
  await lcd.drop({ 'black.svg': image('black') });
  await lcd.reads(/16384 pixels shaded/);
  await lcd.tab('LCD Explorer');
  await lcd.choose('Chip', 'UC1671');
  await lcd.box('Type on it').fill('1234');
  await lcd.choose('Chip', 'UC1607');
  await lcd.drop({ 'white.svg': image('white') });
  await lcd.reads(/ 0 pixels shaded/);
  await expect.poll(async () => (await lcd.stored()).projects.map(({ chip }) => chip)).toEqual(['uc1607', 'uc1607']);
  await page.goBack();
  await page.goBack();
  await lcd.reads(/16384 pixels shaded/);
});

test('source is saved as files, and a whole paste forgets the old entry line', async ({ firmware }) => {
  await firmware.open('uc1671/firmware');
  await firmware.paste('from machine import I2C\ndef on(): I2C(0).writeto(0x38, b"H")\n');
  await firmware.press('on()');
  await firmware.says('The program stopped');
  await firmware.paste(script('whole', '0x40'));
  await expect.poll(() => firmware.sequence()).toContain('i2c 38 40');
  expect(String(await firmware.fileAfter('Save the source as files', 'File'))).toBe(script('whole', '0x40'));
  await firmware.drop({ 'machine_help.py': '# unused', 'main.py': `import machine_help\n${script('two')}` });
  await expect(firmware.source).toContainText('two');
  const zip = test.info().outputPath('source.zip');
  writeFileSync(zip, await firmware.fileAfter('Save the source as files', 'File'));
  expect(String(execFileSync('python3', ['-m', 'zipfile', '-l', zip]))).toMatch(/machine_help.py[^]*main.py/);
});

test("code in a link's pasted text waits for Run, even after Read", async ({ firmware, browser }) => {
  await firmware.open('uc1671/import');
  await firmware.box('Traffic').fill(`for _ in range(2): print("it ran")\n${script('linked')}`);
  const other = await (await browser.newContext()).newPage();
  await other.goto(await firmware.link());
  await other.getByRole('button', { name: 'Read', exact: true }).click();
  await expect(other.locator('.notice')).toContainText('until you press Run');
  await expect(other.getByRole('region', { name: 'Results' })).not.toContainText('it ran');
});

test('typing in the pin table keeps what was done to the glass elsewhere', async ({ lcd }) => {
  await lcd.open('uc1671/glass?show=table');
  await lcd.box('Pin table').fill(TABLE);
  await lcd.press('Unknown glass');
  await lcd.choose('Add an element', '7-segment digit');
  await lcd.press('Pin table');
  await lcd.box('Pin table').press('Enter');
  await expect(lcd.main).toContainText('The glass has changes that this table lacks');
  await lcd.press('Make the glass');
  await expect(lcd.main).toContainText('Made a glass of 2 elements');
});
