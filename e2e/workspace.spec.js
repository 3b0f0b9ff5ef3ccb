// The start page, the layout, and output that follows input at once.
import { i2cSamples, session } from './support/captures.js';
import { CELLS_OF_2, CHIPS, expect, familyOf, picture, test } from './support/explorer.js';
import { serve } from './support/server.js';

const FAULTY = { Segment: 'i2c 70 48 / i2c 38 7F', ThreeWire: 'bits 111 0', Matrix: 'cmd 81 FF AF B0 E4 00' };

/** In the window, and under nothing. */
const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [2, height - 2].every((down) => element.contains(document.elementFromPoint(x + width / 2, y + down)));
  });

test('the start page gives the bytes for what is typed, and takes it to an errand', async ({ lcd, page }) => {
  await page.goto(lcd.url);
  await lcd.box('Type on it').fill('12.34');
  // In 1:4 the datasheet's byte is a c b DP f e g d.
  await expect(lcd.command('Bytes')).toContainText('00 60 B7 E3 6A 00');
  await page.getByRole('link', { name: /^Make a driver/ }).click();
  await expect(lcd.box('Try it out')).toHaveValue('12.34');
  await lcd.tab('LCD Explorer');
  await expect(page).toHaveURL(lcd.url);
  await lcd.reads(/HELL/);
  await page.getByRole('button', { name: /^UC1671 project/ }).click();
  await lcd.reads(/reads: 12\.34$/);
  await page.goBack();
  await expect(page).toHaveTitle('LCD Explorer');
});

test('the chooser says which chips suit, and why the others do not', async ({ lcd, page }) => {
  await page.goto(lcd.url);
  await lcd.box('What you need').fill('200 segments, I2C, 3.3 V');
  await expect(page.locator('.chip-rows .title').first()).toHaveText('UC1676');
  await expect(page.getByRole('link', { name: /^UC1671 40/ })).toContainText('takes 2 in a cascade');
  await expect(page.getByRole('link', { name: /^HT1621 32/ })).toContainText('at most 128 segments');
  await page.locator('.chip-rows a').first().click();
  await expect(page).toHaveTitle(/^UC1676/);
});

test('a bare address with embed opens on Commands', async ({ lcd, page }) => {
  for (const tail of ['?embed', '#?embed']) {
    await page.goto(lcd.url + tail);
    await expect(lcd.command('Mode-set')).toBeVisible();
  }
});

test('typed text, the mode and the address reach the code and the clipboard at once', async ({ lcd }) => {
  await lcd.open('uc1671/glass');
  await lcd.box('Text').fill('12.34');
  expect(await lcd.clipboardAfter('Copy as hex')).toContain('70 E0 00 60 B7 E3 6A 00');
  await expect(lcd.command('Code')).toContainText('0x60, 0xB7, 0xE3, 0x6A');
  await lcd.choose('Mode', '1:2');
  await lcd.choose('Bias', '1/2');
  await lcd.choose('Address', '0x39');
  await lcd.choose('Code for this picture', 'Hex');
  await lcd.reads(/reads: 12\.34$/);
  expect(await lcd.clipboardAfter('Copy code')).toMatch(/^72 E0 4E$/m);
});

test('hand-made steps stay, and the view says how they combine', async ({ lcd }) => {
  await lcd.open('uc1671/glass', 'i2c 38 48 # mine');
  await expect(lcd.main).toContainText('Your 1 step will stay');
  await lcd.box('Text').fill('1');
  await lcd.box('Text').fill('2');
  expect(await lcd.sequence()).toMatch(/^i2c 38 48 {2}# mine \/ i2c 38 E0 00 A7 00/);
  await lcd.press('Keep, and add another');
  await lcd.box('Text').fill('1');
  expect(await lcd.sequence()).toMatch(/A7 00.*i2c 38 E0 00 60$/);
  await lcd.editSteps();
  await lcd.choose('Add', 'Start empty');
  await lcd.press('Show it again');
  await lcd.reads(/reads: 1$/);
});

test('the matrix flips, inverts and changes its contrast, and the limit is marked', async ({ lcd, page }) => {
  await lcd.open('uc1607/glass');
  const seen = new Set([await picture(lcd.main.locator('canvas'))]);
  const contrast = page.getByRole('slider', { name: 'Contrast' });
  for (const change of [
    ...['Flip ↔', 'Flip ↕', 'Invert'].map((name) => () => lcd.press(name)),
    () => contrast.fill('11840'),
  ]) {
    await change();
    await lcd.settle();
    seen.add(await picture(lcd.main.locator('canvas')));
  }
  expect(seen.size).toBe(5);
  // At ratio 11, GN = 2 starts at 11.420 V and steps by 21 mV.
  expect(await lcd.sequence()).toMatch(/C6 .*81 94 .*A7/);
  await expect(lcd.main).toContainText('13.5 V limit');
  await contrast.fill('13900');
  await expect(page.locator('.verdict')).toContainText('over the 13.5 V limit');
});

test('a preview that changes nothing says why', async ({ lcd, page }) => {
  await lcd.open('uc1607/commands');
  await lcd.command('Set LCD Mapping Control').getByRole('button', { name: 'Bit 1, MX' }).click();
  await expect(page.locator('.glass .caption')).toContainText('applies to data written after it');
  await lcd.command('Set LCD Mapping Control').getByRole('button', { name: 'Bit 2, MY' }).click();
  await expect(page.locator('.glass .caption')).not.toContainText('no change');
});

test('Import vouches for nothing until something is imported', async ({ lcd, page }) => {
  await lcd.open('uc1671/import');
  await expect(lcd.main).toContainText('Once you import something');
  await expect(page.locator('.verdict')).toHaveCount(0);
  await lcd.press('Try a faulty example');
  await expect(page.locator('.verdict')).toHaveClass([/wrong/]);
});

test('each paste is read, and no verdict or account outlives what it was about', async ({ lcd, page }) => {
  await lcd.open('uc1671/import');
  const paste = async (text) => {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    for (const key of ['Control+a', 'Control+v']) await lcd.box('Traffic').press(key);
  };
  await paste('i2c 38 ZZ');
  await expect(lcd.main).toContainText('Could not read the pasted text');
  await expect(page.locator('.verdict')).toHaveCount(0);
  await paste('70 C8 00 A7');
  await lcd.reads(CELLS_OF_2);
  await expect(lcd.main).toContainText('How it was read');
  await lcd.press('Undo');
  await expect(lcd.main).not.toContainText('How it was read');
});

for (const [width, height] of [
  [1366, 768],
  [1280, 800],
  [390, 844],
]) {
  test(`the verdict, Copy and Export are in sight at ${width} x ${height}, under a banner too`, async ({
    lcd,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    for (const chip of CHIPS) {
      for (const [view, sequence] of [['commands'], ['glass'], ['nope', FAULTY[familyOf(chip)]]]) {
        await lcd.open(`${chip}/${view}`, sequence);
        for (const control of [page.locator('.dock .verdict'), lcd.button('Copy as hex'), lcd.button('Export…')]) {
          expect(await isInSight(control), `${chip}/${view}: ${control}`).toBe(true);
        }
      }
    }
  });
}

test('the registers fold to those that changed, and the panel is resized and folded', async ({ lcd, page }) => {
  await lcd.open('uc1607/commands', 'cmd AF / cmd A7');
  const [registers, side] = [page.locator('.registers li:visible'), page.locator('aside')];
  await expect(registers).toHaveText([/inverted PXV = 1/]);
  expect((await page.getByRole('listbox', { name: 'Steps' }).boundingBox()).height).toBeGreaterThan(6 * 38);
  await lcd.press('Registers');
  await expect(registers).toHaveCount(28);
  const { x } = await side.boundingBox();
  await page.mouse.move(x + 2, 400);
  await page.mouse.down();
  await page.mouse.move(1440 - 600, 400, { steps: 3 });
  await page.mouse.up();
  await page.getByRole('separator').press('ArrowRight');
  await lcd.press('Steps');
  await expect(side).toBeHidden();
  expect(await isInSight(lcd.button('Export…'))).toBe(true);
  await page.reload();
  await lcd.press('Steps');
  expect((await side.boundingBox()).width).toBe(580);
});

test('steps are dragged, alone and together', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands', 'wait 1ms / wait 2ms / wait 3ms / wait 4ms');
  const drag = (from, to, y) => page.locator(from).dragTo(page.locator(to), { targetPosition: { x: 90, y } });
  await drag('#step-0', '#step-2', 33);
  expect(await lcd.sequence()).toBe('wait 2ms / wait 3ms / wait 1ms / wait 4ms');
  await page.locator('#step-3').click({ modifiers: ['Shift'] });
  await drag('#step-3', '#step-0', 4);
  expect(await lcd.sequence()).toBe('wait 1ms / wait 4ms / wait 2ms / wait 3ms');
});

test("a command's notes open on request, and marks explain themselves on hover and on focus", async ({ lcd, page }) => {
  await lcd.open('uc1671/commands', 'i2c 70 48');
  const [row, tip] = [lcd.command('Mode-set'), page.getByRole('tooltip')];
  await expect(page.locator('.command-row .notes')).toHaveCount(0);
  await row.getByRole('button', { name: 'Datasheet error' }).click();
  await row.getByText('erratum').first().hover();
  await expect(tip).toHaveText('The datasheet is wrong, or contradicts itself, here.');
  await page.locator('.finding-list .title').first().focus();
  await expect(tip).toHaveText('The docs and the API call this address-is-8-bit.');
  await page.keyboard.press('Escape');
  await expect(tip).toHaveCount(0);
});

test('a file that is dropped on any view goes to the one that reads it', async ({ lcd }) => {
  await lcd.open('uc1671/commands');
  await lcd.drop({ ['bench.sr']: session(i2cSamples([[0x70, 0xc8, 0x00, 0xa7]])) });
  await lcd.reads(CELLS_OF_2);
  await lcd.press('Share');
  const file = await lcd.fileAfter('Save project file');
  await lcd.press('Close');
  await lcd.tab('Die');
  await lcd.drop({ ['logo.png']: 'anything' });
  await expect(lcd.alert).toContainText('UC1671 drives segments');
  await lcd.tab('LCD Explorer');
  await lcd.drop({ ['Meter.lcd.json']: file });
  await expect(lcd.projects).toHaveText('Projects: Meter');
});

test("a PNG opens under default-src 'self', dropped on Commands", async ({ lcd, page }) => {
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  const site = await serve('dist', { headers: { 'Content-Security-Policy': policy } });
  lcd.url = site.url;
  await lcd.open('uc1607/commands');
  const png = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 128, height: 128 });
    canvas.getContext('2d').fillRect(0, 0, 3, 2);
    return canvas.toDataURL().split(',')[1];
  });
  await lcd.drop({ ['corner.png']: Buffer.from(png, 'base64') });
  await lcd.reads(/with 6 pixels shaded/);
  await page.reload();
  await lcd.press('Invert');
  await lcd.reads(/with 16378 pixels shaded/);
  site.close();
});

test('an old toast does not show in a later dialog', async ({ lcd }) => {
  await lcd.open('uc1671/commands');
  await lcd.clipboardAfter('Copy as hex');
  await lcd.press('Share');
  await expect(lcd.button('Copy link')).toBeVisible();
  expect(await lcd.dialog.textContent()).not.toContain('Copied');
});
