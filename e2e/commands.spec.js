import { expect, picture, test } from './support/explorer.js';

const CASES = [
  ['uc1676', 'Mode-set', ['Bit 0, M'], 'static', '70 80 C9'],
  ['uc1671', 'Mode-set', ['Bit 1, M', 'Bit 2, B'], '1/2 bias, 1:2 multiplex', '70 4E'],
  ['bl55076', 'Mode set', ['Bit 3, E', 'Bit 4, LP'], 'power saving, display off', '70 50'],
  ['sc1621sa', 'BIAS 1/3', ['Bit 4, COM', 'Bit 3, COM'], '3 commons', '84 A0  #! 12 bits'],
  ['uc1607', 'Set Inverse Display', ['Bit 0, PXV'], /^inverted/, 'A7  #! cmd'],
];

for (const [chip, name, bits, meaning, bytes] of CASES) {
  test(`${chip}: clicked bits reach the glass and the clipboard`, async ({ lcd }) => {
    await lcd.open(`${chip}/commands`);
    const [row, before] = [lcd.command(name), await picture(lcd.glass)];
    for (const bit of bits) await row.getByRole('button', { name: bit }).click();
    await expect(row.locator('.meaning')).toContainText(meaning);
    await expect.poll(() => picture(lcd.glass), 'previewed').not.toBe(before);
    await lcd.press(`Add ${name}`);
    expect((await lcd.clipboardAfter('Copy as hex')).trim().split('\n').at(-1)).toBe(bytes);
    await expect(lcd.page.locator('.toast')).toContainText('Copied');
    expect(await picture(lcd.glass)).not.toBe(before);
    await lcd.press('Undo');
    await expect.poll(() => picture(lcd.glass)).toBe(before);
  });
}

test('keys, options, numbers and bytes all set the bits', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands');
  const [mode, pointer] = [lcd.box('Mode-set in hex'), lcd.command('Load-data-pointer')];
  await lcd.command('Mode-set').getByRole('button', { name: 'Bit 7, C' }).press('Space');
  await lcd.choose('M', '1:3 multiplex');
  await expect(mode).toHaveValue('CB');
  await pointer.getByLabel('DP', { exact: true }).fill('45');
  await expect(pointer).toContainText('column 45 is out of range (0 to 39)');
  await pointer.getByLabel('DP', { exact: true }).fill('64');
  await expect(pointer).toContainText('64 does not fit DP');
  // Its box is in a form, which must not be sent.
  await page.keyboard.press('Enter');
  await expect(lcd.box('Load-data-pointer in hex')).toHaveValue('2D');
  expect(page.url()).not.toContain('?#');
  await mode.fill('f5');
  await page.keyboard.press('Enter');
  await expect(lcd.command('Blink-select')).toBeFocused();
  await expect(lcd.box('Blink-select in hex')).toHaveValue('F5');
  await expect(mode).toHaveValue('CB');
});

test('SC1621SA shows three spellings', async ({ lcd }) => {
  await lcd.open('sc1621sa/commands');
  await expect(lcd.command('BIAS 1/3')).toContainText('code 29 · shifted 52 · SPI 85 20');
});

test('steps are edited, moved, joined, deleted and brought back', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands', 'i2c 38 48 / i2c 38 60 / wait 1ms');
  await page.locator('#step-1').click();
  await lcd.press('Move up');
  await page.locator('#step-1').click();
  await lcd.press('Join to the transfer before');
  expect(await lcd.sequence()).toBe('i2c 38 E0 48 / wait 1ms');
  await expect(page.locator('.inspector .tokens')).toHaveText('38 address E0 Device-select 48 Mode-set', {
    useInnerText: true,
  });
  await lcd.box('Edit').fill('i2c 38 49 # <b>on</b>');
  await page.keyboard.press('Enter');
  await expect(page.locator('#step-0')).toContainText('<b>on</b>');
  await page.getByRole('listbox', { name: 'Steps' }).press('Delete');
  expect(await lcd.sequence()).toBe('wait 1ms');
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  await lcd.press('Redo');
  expect(await lcd.sequence()).toBe('i2c 38 49  # <b>on</b> / wait 1ms');
});

test('bad text is named by line and column, and survives a reload', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands');
  await lcd.type('i2c 38 48 / i2c 38 0G');
  await page.reload();
  await expect(lcd.box('Sequence text')).toHaveValue('i2c 38 48\ni2c 38 0G');
  await expect(page.locator('.sequence')).toContainText('line 2, column 8: "0G" is not a hex byte');
});

test('the cursor steps, scrubs and plays', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands', 'i2c 38 C8 00 60 A7');
  await lcd.press('Back a byte');
  await lcd.reads(/reads: 1\?/);
  await page.getByRole('slider').fill('1');
  await lcd.reads('The display is off');
  await lcd.choose('Speed', 'Fast');
  await lcd.press('Play');
  await lcd.reads(/reads: 12\?/);
});

test('the list ends at the cursor after seeks in one frame after another', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands', Array(300).fill('i2c 38 48').join(' / '));
  await page.getByRole('slider').evaluate(async (slider) => {
    for (const bytes of [100, 300]) {
      slider.value = bytes;
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    }
  });
  await lcd.settle();
  await expect(page.getByRole('option', { name: /^150 / })).toBeInViewport();
});

test('samples load with a click', async ({ lcd }) => {
  await lcd.open('uc1676/commands', '');
  await lcd.choose('Add', 'Power-up (datasheet)');
  await lcd.reads(/UC1676/);
  await lcd.choose('Add', 'Power-down (datasheet)');
  expect(await lcd.sequence()).toMatch(/80 C8 \/ i2c 38 80 C0$/);
});

test('the glass blinks at the datasheet rate', async ({ lcd, page }) => {
  await page.clock.install({ time: 0 });
  await lcd.open('uc1671/commands', 'i2c 38 C8 F2 00 60');
  await page.clock.pauseAt(60_000);
  const seen = [];
  for (let quarter = 0; quarter < 8; quarter += 1) {
    await page.clock.runFor(250);
    seen.push((await lcd.glass.getAttribute('aria-label')).includes('1') ? 1 : 0);
  }
  // 1 Hz: two quarters on, two off.
  expect('0011001100110').toContain(seen.join(''));
});

test('copy works without navigator.clipboard, and shows the text if it is refused', async ({ lcd, page, site }) => {
  lcd.url = site.url.replace('127.0.0.1', 'intranet.test');
  await lcd.open('uc1671/commands', 'i2c 38 48');
  expect(await page.evaluate(() => navigator.clipboard)).toBeUndefined();
  await lcd.press('Copy as hex');
  await expect(page.locator('.toast')).toContainText('Copied');
  await lcd.box('Find a byte').press('Control+v');
  await expect(lcd.box('Find a byte')).toHaveValue('70 48');
  await page.evaluate(() => (document.execCommand = () => false));
  await lcd.press('Copy as text');
  await expect
    .poll(() => lcd.box('Text to copy').evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd)))
    .toBe('i2c 38 48\n');
});

test('a failed load and a panic each show a message', async ({ page, site }) => {
  await page.route('**/*.pack', (route) => route.fulfill({ status: 404 }));
  await page.goto(site.url);
  await expect(page.getByRole('alert')).toContainText('could not load');
  await page.unrouteAll();
  // Leptos cannot mount without a body.
  await page.addInitScript(() => {
    const real = Object.getOwnPropertyDescriptor(Document.prototype, 'body').get;
    let asked = 0;
    Object.defineProperty(document, 'body', {
      get: () => (new Error().stack.includes('wasm') && asked++ === 0 ? null : real.call(document)),
    });
  });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('has hit a bug');
});
