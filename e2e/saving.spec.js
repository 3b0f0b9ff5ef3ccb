import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { CELLS_OF_1, CELLS_OF_2, Explorer } from './support/explorer.js';
import { FirmwareView, buffers, expect, sketch, test } from './support/firmware.js';

const fixture = (name) => readFileSync(`crates/lcd-core/tests/fixtures/${name}`, 'utf8').trim();

test('a link carries the document, view and cursor to another browser', async ({ lcd, browser }) => {
  await lcd.open('uc1671/ram');
  await lcd.type('i2c 38 C8 00 60 A7');
  await lcd.press('Back a byte');
  await lcd.press('Share');
  const other = new Explorer(await browser.newPage());
  await other.page.goto(await lcd.clipboardAfter('Copy link'));
  await other.reads(/reads: 1\?/);
  await expect(other.page).toHaveTitle(/UC1671 RAM/);
  await other.page.close();
});

test('a reload, back and forward lose nothing', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands');
  await lcd.tab('RAM');
  await lcd.type('i2c 38 49');
  await lcd.choose('Chip', 'UC1607');
  await page.reload();
  await expect(page).toHaveTitle(/UC1607 RAM/);
  await page.goBack();
  await page.goBack();
  await expect(page).toHaveTitle(/UC1671 Commands/);
  expect(await lcd.sequence()).toBe('i2c 38 49');
  await page.goForward();
  await expect(page).toHaveTitle(/UC1671 RAM/);
});

test('a project file is saved and opened', async ({ lcd }) => {
  await lcd.open('uc1607/commands');
  await lcd.press('Share');
  await lcd.upload('old.lcd.json', `\ufeff${fixture('version-1.json')}`);
  await expect(lcd.page).toHaveTitle(/UC1671/);
  await lcd.press('Share');
  expect(JSON.parse(await lcd.fileAfter('Save project file'))).toEqual(JSON.parse(fixture('version-1.json')));
});

test('a damaged link or a newer one gets a message and destroys nothing', async ({ lcd }) => {
  await lcd.open('uc1671/commands');
  await lcd.type('i2c 38 49');
  for (const [route, message] of [
    [`uc1671/ram?d=${fixture('version-1.link').slice(0, -9)}`, 'damaged'],
    ['uc1671/ram?d=99.AAAA', 'newer'],
    ['uc1671/nope', 'unknown view'],
  ]) {
    await lcd.open(route);
    await expect(lcd.alert).toContainText(message);
    expect(await lcd.sequence()).toBe('i2c 38 49');
  }
});

test('the export dialog previews, copies and saves a selection', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands', 'i2c 38 48 / wait 2ms / i2c 38 60 / i2c 38 70');
  await page.locator('#step-1').click();
  await page.locator('#step-2').click({ modifiers: ['Shift'] });
  await lcd.press('Export…');
  await lcd.choose('Format', 'Bus Pirate v3');
  await lcd.choose('Steps', 'Selection: steps 2 to 3');
  await expect(lcd.dialog.locator('pre')).toHaveText('%:2\n[0x70 0x60]\n');
  expect(await lcd.clipboardAfter('Copy')).toBe('%:2\n[0x70 0x60]\n');
  await lcd.choose('Format', 'Arduino');
  expect((await lcd.fileAfter('Save file')).toString()).toContain('lcd_wait_us(2000);');
});

/** The fixture's steps show a 1. Its source is changed to send a 2, so the glass tells whether it has run. */
const stranger = (extra = {}) => {
  const project = JSON.parse(fixture('version-2.json').replace('show(0x60)', 'show(0xA7)'));
  return JSON.stringify({ ...project, ...extra });
};

async function staysUnrun(firmware) {
  await expect(firmware.notice).toContainText('until you press Run');
  await firmware.source.press('Control+End');
  await firmware.page.keyboard.type('# a note');
  await firmware.page.waitForTimeout(1500);
  expect(firmware.page.workers()).toHaveLength(0);
  await firmware.reads(CELLS_OF_1);
}

test("a link's code waits for Run, even once it is typed in, kept and reloaded", async ({ firmware, page }) => {
  await firmware.open(`uc1671/firmware?d=2.${deflateSync(stranger({ may_run: true })).toString('base64url')}`);
  await firmware.line('lcd.show').hover();
  await expect(page.locator('.traffic .tokens .pointed')).toHaveCount(4);
  await staysUnrun(firmware);
  await expect(page.locator('.saving')).toHaveText('Saved');
  await page.reload();
  await staysUnrun(firmware);
  await firmware.press('Run');
  await firmware.shows(CELLS_OF_2);
});

test("a project file's code waits for Run, whatever the file claims", async ({ firmware }) => {
  await firmware.open('uc1671/firmware');
  await firmware.pick('Open files or a zip', buffers({ 'shared.lcd.json': stranger({ may_run: true }) }));
  await staysUnrun(firmware);
});

test('a long run keeps its source in storage and links, and all its steps in a file', async ({ firmware, page }) => {
  test.slow();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const refresh = 'Wire.beginTransmission(0x38); Wire.write(0xE0); Wire.write(0x00); Wire.endTransmission();';
  await firmware.start(sketch({ loop: refresh }));
  await firmware.says('Run on');
  await firmware.press('Share');
  const { sequence, program } = JSON.parse(await firmware.fileAfter('Save project file'));
  expect(sequence.split('\n').length).toBeGreaterThan(20_000);
  expect(program.files[0].text).toContain(refresh);
  await firmware.press('Close');
  await expect(firmware.alert).toHaveCount(0);

  const other = new FirmwareView(await page.context().browser().newPage());
  await other.page.goto(await firmware.link());
  await expect(other.line(refresh)).toBeVisible();
  await other.tab('Commands');
  await expect(other.page.getByRole('region', { name: 'Findings' })).toContainText('Press Run');
  await other.page.close();
  await firmware.open('uc1671/firmware');
  await page.reload();
  await expect(firmware.line(refresh)).toBeVisible();
});
