import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { zip } from './support/captures.js';
import { picture } from './support/explorer.js';
import { CHIPS, familyOf } from './support/explorer.js';
import { FONT, buffers, expect, sketch, test } from './support/firmware.js';
import { serve } from './support/server.js';

test.describe.configure({ timeout: 180_000 });

const DRIVER = {
  'lcd.h': '#include <Wire.h>\nvoid show(int segments);\n',
  'lcd.cpp': `#include "lcd.h"
void show(int segments) {
  Wire.beginTransmission(0x38);
  Wire.write(0xC8); Wire.write(0x00);
  for (int i = 0; i < 20; i++) Wire.write(i ? 0 : segments);
  Wire.endTransmission();
}
${FONT}
`,
};
const CALLER = {
  'app.ino': '#include "lcd.h"\nvoid setup() {\n  Wire.begin(); delay(1);\n  show(0xE3);\n}\nvoid loop() {}\n',
};

const EXAMPLES = [
  ...CHIPS.filter((chip) => familyOf(chip) === 'Segment' && !['uc1676', 'bl55066'].includes(chip)).map((chip) => [
    chip,
    /reads: Count\s+\d\d$/,
  ]),
  ...CHIPS.filter((chip) => familyOf(chip) === 'ThreeWire' && chip !== 'ht1622').map((chip) => [
    chip,
    /reads: HEAt\s+21\.\d°C/,
  ]),
  ['bl55066', /reads:\s+9\.9$/],
  ['ht1622', /reads: 13-04/],
  ['uc1676', /reads: UC1676.*run\s+3\d$/],
  ['uc1607', /128 rows, with \d{4} pixels shaded and 0 unknown/],
];

for (const [chip, ending] of EXAMPLES) {
  test(`${chip} opens on an example that runs with no warning`, async ({ firmware, page }) => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await firmware.open(`${chip}/firmware`);
    // MicroPython needs no compiler, so it runs unasked.
    if (chip !== 'uc1676') await firmware.press('Download and run');
    await firmware.says('The traffic is right');
    await firmware.shows(ending);
    await expect(firmware.button('Play')).toHaveAttribute('aria-pressed', 'false');
    await expect(firmware.results.locator('.badge.warning')).toHaveCount(0);
  });
}

test("looking at the view leaves the user's own sequence", async ({ firmware }) => {
  await firmware.open('uc1676/commands');
  await firmware.type('i2c 38 80 C9');
  await firmware.tab('Firmware');
  await firmware.says('This example has not been run');
  expect(await firmware.sequence()).toBe('i2c 38 80 C9');
});

test('the compiler is fetched only once its size has been agreed to, and then not again', async ({
  firmware,
  page,
}) => {
  const fetched = [];
  page.context().on('request', (request) => request.url().includes('llvm') && fetched.push(request.url()));
  await firmware.open('uc1671/firmware');
  await firmware.paste(sketch());
  await expect(firmware.notice).toContainText(/a download of \d\d(\.\d)? MB/);
  expect(fetched).toEqual([]);
  await firmware.press('Download and run');
  await firmware.shows(/reads: 2$/);
  expect(fetched.splice(0)).not.toEqual([]);
  await page.reload();
  await firmware.retype('0xA7', 'Wire.write(0x60);');
  await firmware.shows(/reads: 1$/);
  expect(fetched).toEqual([]);
});

test('a run plays in time, marks its line, and can be run on', async ({ firmware, page }) => {
  await firmware.open('uc1671/firmware');
  await firmware.press('Download and run');
  await firmware.shows(/reads: Count\s+[2-9]$/);
  await expect(firmware.button('Play')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.locator('.cm-line.line-current').first()).toContainText(/Wire\.|writeRow|showNumber/);
  await firmware.press('Run on to 20 s');
  await expect(firmware.button('Run on to 40 s')).toBeVisible({ timeout: 60_000 });
  await firmware.showSteps();
  await firmware.press('To the end');
  await firmware.shows(/reads: Count\s+8\d$/);
});

test('the faulty example underlines its line, and mending it lights the glass', async ({ firmware }) => {
  await firmware.open('uc1671/firmware');
  await firmware.choose('Examples', 'A blank display to mend');
  await firmware.press('Download and run');
  await firmware.says('The address is in its 8-bit form');
  await expect(firmware.underlined).toHaveText('Wire.beginTransmission(0x70);');
  await firmware.results.getByRole('button', { name: 'hello.ino:12' }).first().click();
  await firmware.page.keyboard.press('Shift+End');
  await firmware.page.keyboard.type('Wire.beginTransmission(0x38);');
  await firmware.shows(/reads: HELL[O0]$/);
  await expect(firmware.underlined).toHaveCount(0);
});

test('source that does not compile is marked, saved, and takes the verdict away', async ({ firmware, page }) => {
  await firmware.start(sketch());
  await firmware.says('The traffic is right');
  await firmware.retype('0xA7', 'Wire.write(seven);');
  await firmware.says("undeclared identifier 'seven'");
  await expect(firmware.underlined).toHaveText('Wire.write(seven);');
  await expect(firmware.results).not.toContainText('is right');
  await page.reload();
  await expect(firmware.line('seven')).toBeVisible();
  await firmware.tab('Commands');
  await expect(page.getByRole('region', { name: 'Findings' })).toContainText('from earlier source');
});

test('a spell of typing is one undo step', async ({ firmware }) => {
  await firmware.start(sketch());
  await firmware.shows(/reads: 2$/);
  for (const [old, digit, reading] of [
    ['0xA7', '0x60', /1$/],
    ['0x60', '0xE3', /3$/],
  ]) {
    await firmware.retype(old, `Wire.write(${digit});`);
    await firmware.shows(reading);
  }
  await firmware.press('Undo');
  await firmware.shows(/reads: 2$/);
  await expect(firmware.line('0xA7')).toBeVisible();
});

test('a line, its bytes, its cells and its segments light each other', async ({ firmware, page }) => {
  await firmware.start(sketch());
  await firmware.shows(/reads: 2$/);
  await firmware.showSteps();
  const ram = page.locator('.ram canvas');
  const [glassBefore, ramBefore] = [await picture(firmware.glass), await picture(ram)];
  await firmware.line('0xA7').hover();
  await expect(page.locator('.traffic .tokens .pointed code')).toHaveText(['A7']);
  await expect(page.locator('.step.pointed')).toContainText('C8 00 A7');
  expect(await picture(firmware.glass)).not.toBe(glassBefore);
  expect(await picture(ram)).not.toBe(ramBefore);

  await ram.hover({ position: { x: 3, y: 3 } });
  await expect(firmware.pointed).toHaveText(/0xA7/);
  await page.locator('.step', { hasText: 'C8 00 A7' }).hover();
  await expect(firmware.pointed).toHaveText(/i < 20/);
  await page.locator('.traffic .tokens button', { hasText: 'A7' }).hover();
  await expect(firmware.pointed).toHaveText(/0xA7/);

  await firmware.button('Run').hover();
  const { width, height } = await firmware.glass.boundingBox();
  for (let x = width / 2; x < width && (await firmware.pointed.count()) === 0; x += 3) {
    await firmware.glass.hover({ position: { x, y: height * 0.65 } });
  }
  await expect(firmware.pointed).toHaveText(/i < 20/);
});

test('a rerun says that it replaced hand edits, and they can be had back', async ({ firmware }) => {
  await firmware.start(sketch());
  await firmware.shows(/reads: 2$/);
  await firmware.type('i2c 38 C8 00 6A');
  await firmware.says('changed by hand');
  await firmware.retype('0xA7', 'Wire.write(0x60);');
  await firmware.shows(/reads: 1$/);
  await expect(firmware.notice).toContainText('Undo brings it back');
  await firmware.press('Undo');
  expect(await firmware.sequence()).toBe('i2c 38 C8 00 6A');
  await firmware.press('Redo');
  await firmware.press('Bring it back');
  expect(await firmware.sequence()).toBe('i2c 38 C8 00 6A');
  await expect(firmware.line('0x60')).toBeVisible();
});

test('replaced steps are offered back only in their own project', async ({ firmware }) => {
  await firmware.start(sketch());
  await firmware.shows(/reads: 2$/);
  await firmware.type('i2c 38 C8 00 6A');
  await firmware.retype('0xA7', 'Wire.write(0x60);');
  await firmware.shows(/reads: 1$/);
  await expect(firmware.button('Bring it back')).toBeVisible();
  await firmware.projects.click();
  await firmware.box('Name').fill('Meter');
  await firmware.box('Name').press('Enter');
  await firmware.press('Copy Meter');
  await firmware.press('Open Meter copy');
  await expect(firmware.projects).toHaveText('Projects: Meter copy');
  await expect(firmware.line('0x60')).toBeVisible();
  await expect(firmware.button('Bring it back')).toHaveCount(0);
});

test('a missing library is asked for by name, and can be added', async ({ firmware }) => {
  await firmware.open('uc1671/firmware');
  await firmware.pick('Open files or a zip', buffers(CALLER));
  await firmware.press('Download and run');
  await expect(firmware.results.locator('.name')).toHaveText(['lcd.h'], { timeout: 60_000 });
  await firmware.pick('Add files or a zip', buffers({ 'library.zip': zip(DRIVER) }));
  await firmware.shows(/reads: 3$/);
  await firmware.line('show(0xE3)').hover();
  await expect(firmware.page.locator('.whence')).toContainText('app.ino:4sent 23 bytes in 1 transfer');
});

test('files do not land in a project that is opened while they are read', async ({ firmware, page }) => {
  await firmware.open('uc1671/firmware');
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (...values) {
      if (!JSON.stringify(values[0]).includes('app.ino')) return postMessage.apply(this, values);
      window.readOn = () => postMessage.apply(this, values);
    };
  });
  await firmware.pick('Open files or a zip', buffers(CALLER));
  await page.waitForFunction(() => window.readOn);
  await firmware.open('uc1671/commands', 'i2c 38 49');
  await expect(firmware.projects).toContainText('from a link');
  await page.evaluate(() => window.readOn());
  await expect(firmware.alert).toContainText('another project or chip was opened');
  expect(await firmware.sequence()).toBe('i2c 38 49');
});

test('a driver with no entry point is called from a line made of its functions', async ({ firmware }) => {
  await firmware.open('uc1671/firmware');
  await firmware.pick('Open files or a zip', buffers(DRIVER));
  await firmware.press('Download and run');
  await firmware.results.getByRole('button', { name: /^show\(/ }).click({ timeout: 60_000 });
  await expect(firmware.box('Entry')).toHaveValue(/^show\(/);
  await firmware.box('Entry').fill('Wire.begin(); delay(1); show(0x6A);');
  await firmware.box('Entry').press('Enter');
  await firmware.shows(/reads: 4$/);
});

test('a hundred files open at their sketch, and one is added, renamed and removed', async ({ firmware }, info) => {
  const headers = Array.from({ length: 97 }, (_, n) => [`extra/part${n}.h`, `#define PART ${n}\n`]);
  for (const [path, text] of [...Object.entries({ ...CALLER, ...DRIVER }), ...headers, ['notes.pdf', '%PDF']]) {
    mkdirSync(dirname(info.outputPath('app', path)), { recursive: true });
    writeFileSync(info.outputPath('app', path), text);
  }
  await firmware.open('uc1671/firmware');
  await firmware.pick('Open a folder', info.outputPath('app'));
  await expect(firmware.line('show(0xE3)')).toBeVisible();
  await firmware.page.getByRole('combobox', { name: 'All 100 files' }).selectOption({ index: 100 });
  await expect(firmware.line('void show(int segments);')).toBeVisible();

  await firmware.choose('File', 'Add a file');
  await firmware.box('File name').fill('font');
  await firmware.press('Create');
  await expect(firmware.main).toContainText('with an extension');
  await firmware.box('File name').fill('font.h');
  await firmware.press('Create');
  await expect(firmware.source).toBeFocused();
  await firmware.page.keyboard.type('// digits');
  await firmware.choose('File', 'Rename this file');
  await firmware.box('File name').fill('digits.h');
  await firmware.press('Rename');
  await expect(firmware.button('digits.h')).toHaveAttribute('aria-pressed', 'true');
  await firmware.choose('File', 'Remove this file');
  await expect(firmware.button('digits.h')).toHaveCount(0);
  await firmware.press('Undo');
  await expect(firmware.line('// digits')).toBeVisible();
});

test('pins are shown by their names and can be corrected', async ({ firmware, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await firmware.open('sc1621sa/firmware');
  await firmware.press('Download and run');
  await firmware.says('The traffic is right');
  const chosen = (name) => page.getByRole('combobox', { name, exact: true }).locator('option:checked');
  await expect(chosen('WR')).toHaveText(/LCD_WR|PB1/);
  await firmware.choose('DATA', await chosen('CS').textContent());
  await expect(firmware.results).not.toContainText('The traffic is right', { timeout: 60_000 });
  await firmware.press('Detect everything again');
  await firmware.says('The traffic is right');
});

test('an input can be set, and what is printed stays text', async ({ firmware, page }) => {
  const reader = sketch({ digit: 'analogRead(A0) == 77 ? 0x60 : 0xA7' });
  await firmware.start(reader.replace('delay(1);', 'delay(1); Serial.print("<b>hi</b>");'));
  await firmware.press('Recorded');
  await firmware.shows(/reads: 2$/);
  await expect(page.getByRole('group', { name: 'What the program printed' })).toHaveText('<b>hi</b>');
  const input = page.getByRole('group', { name: 'Inputs' }).getByRole('textbox');
  await input.fill('77');
  await input.press('Enter');
  await firmware.shows(/reads: 1$/);
});

test('a program that was opened on the wrong chip is taken to its own', async ({ firmware, page }) => {
  await firmware.start(sketch(), 'sc1621sa');
  await firmware.says('another chip?');
  await firmware.choose('Run it on another chip', 'BL55076');
  await expect(page).toHaveTitle(/BL55076 Firmware/);
  await firmware.shows(/reads: 2$/);
});

test('a run can be cancelled, and leaves the sequence', async ({ firmware, page }) => {
  await page.context().route('**/llvm*', () => {});
  await firmware.open('uc1671/firmware', 'i2c 38 48');
  await firmware.press('Download and run');
  await expect(page.getByRole('progressbar', { name: 'Running' })).toBeVisible();
  await firmware.press('Cancel');
  await firmware.says('Not run yet');
  expect(await firmware.sequence()).toBe('i2c 38 48');
});

test.describe('Import hands over', () => {
  test('pasted code with a loop', async ({ firmware }) => {
    await firmware.open('uc1671/import');
    await firmware.box('Traffic').fill(sketch({ loop: 'delay(100);' }).replace('i < 20', 'millis() < 900 && i < 20'));
    await firmware.press('Read');
    await firmware.press('Download and run');
    await firmware.shows(/reads: 2$/);
    await firmware.says('instant reader could not follow');
    await firmware.tab('Import');
    await expect(firmware.box('Traffic')).toHaveValue(/millis/);
  });

  const project = { ...CALLER, ...DRIVER };
  for (const [what, files] of [
    ['several files', project],
    ['a zip', { 'app.zip': zip(project) }],
  ]) {
    test(what, async ({ firmware, page }) => {
      await firmware.open('uc1671/import');
      await firmware.pick('Open a capture', buffers(files));
      await expect(page.getByRole('group', { name: 'Files' }).getByRole('button')).toHaveCount(3);
      await expect(firmware.notice).toContainText('needs the compiler');
    });
  }

  test('an Intel HEX file, which is no list of bytes', async ({ firmware }) => {
    await firmware.open('uc1671/import');
    await firmware.pick('Open a capture', buffers({ 'idle.hex': ':02000000FFCF30\n:00000001FF\n' }));
    await expect(firmware.button('idle.hex')).toBeVisible();
  });

  test('code that it read itself, when asked', async ({ firmware }) => {
    await firmware.open('uc1671/import');
    await firmware.press('Try a faulty example');
    await firmware.press('Open in Firmware');
    await expect(firmware.line('beginTransmission(0x70)')).toBeVisible();
  });
});

test.describe('hosting', () => {
  test("the editor is styled under default-src 'self'", async ({ firmware, page }) => {
    const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
    const site = await serve('dist', { headers: { 'Content-Security-Policy': policy } });
    const refused = [];
    page.on('console', (message) => message.text().includes('Content Security Policy') && refused.push(message.text()));
    firmware.url = site.url;
    await firmware.start(sketch({ address: '0x70' }));
    await expect(firmware.underlined.first()).toHaveCSS('text-decoration-style', 'wavy', { timeout: 60_000 });
    await expect(page.locator('.bench')).toHaveCSS('display', 'grid');
    expect(refused).toEqual([]);
    site.close();
  });

  test('a site without the engines says so, and still keeps what is typed', async ({ firmware, page }) => {
    await page.context().route('**/engines/*', (route) => route.fulfill({ status: 404 }));
    await firmware.open('uc1676/firmware', 'i2c 38 80 C9', { hasEditor: false });
    await page.locator('textarea[aria-label=Source]').fill('print("kept")');
    await expect(firmware.notice).toContainText('engines');
    await page.reload();
    await expect(firmware.source).toHaveValue('print("kept")');
  });

  test('the one-file page says what it lacks', async ({ firmware }, info) => {
    writeFileSync(info.outputPath('alone.html'), readFileSync('dist/lcd-explorer.html'));
    firmware.url = pathToFileURL(info.outputPath('alone.html')).href;
    await firmware.open('uc1671/firmware', undefined, { hasEditor: false });
    await expect(firmware.source).toHaveValue(/Wire\.begin/);
    await firmware.press('Run');
    await expect(firmware.notice).toContainText('one-file');
  });
});
