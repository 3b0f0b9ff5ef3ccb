import { expect, picture, pixels, test } from './support/explorer.js';

const INK = '#1c2024';

test('RAM fills a bit at a time', async ({ lcd }) => {
  await lcd.open('uc1671/ram?at=3', 'i2c 38 C8 00 D0');
  const canvas = lcd.main.locator('canvas');
  const litCells = async () => Math.round((await pixels(canvas, INK)).count / 800);
  const counts = [await litCells()];
  for (let bit = 0; bit < 5; bit += 1) {
    await lcd.press('Step a bit');
    counts.push(await litCells());
  }
  expect(counts).toEqual([0, 1, 2, 2, 3, 3]);
});

test('with reduced motion a bit jumps instead of flying', async ({ lcd, page }) => {
  for (const [reducedMotion, flies] of [
    ['no-preference', true],
    ['reduce', false],
  ]) {
    await page.emulateMedia({ reducedMotion });
    await lcd.open('uc1671/ram?at=3', 'i2c 38 C8 00 FF');
    const frames = lcd.main.locator('canvas').evaluate(async (canvas) => {
      const seen = new Set();
      while (document.querySelector('[aria-label=Play]').ariaPressed === 'false')
        await new Promise(requestAnimationFrame);
      for (
        ;
        document.querySelector('[aria-label=Play]').ariaPressed === 'true';
        await new Promise(requestAnimationFrame)
      )
        seen.add(canvas.toDataURL());
      return seen.size;
    });
    await lcd.press('Watch it fill');
    expect((await frames) > 10).toBe(flies);
  }
});

test('a cell says who wrote it, and a click flips it', async ({ lcd }) => {
  await lcd.open('uc1671/ram', 'i2c 38 C8 00 80 00');
  const canvas = lcd.main.locator('canvas');
  await canvas.hover({ position: { x: 60, y: 112 } });
  await expect(lcd.main).toContainText(
    'Column 0, row 0: 1, written by 80 in step 1. It drives segment 1a, at S0 × BP0.',
  );
  expect((await pixels(lcd.glass, '#0b5cad')).count).toBeGreaterThan(10);
  await canvas.press('ArrowDown');
  await canvas.press('Enter');
  await canvas.click({ position: { x: 60, y: 112 } });
  expect(await lcd.sequence()).toBe('i2c 38 C8 00 80 00 / i2c 38 E0 00 C0 / i2c 38 E0 00 40');
});

test('UC1607 shows RAM beside the glass', async ({ lcd }) => {
  await lcd.open('uc1607/ram', 'data FF FF FF FF FF FF / cmd AF C4');
  const [ram, glass] = await Promise.all([0, 1].map((pane) => pixels(lcd.main.locator('canvas').nth(pane), '#1b231b')));
  expect(glass.y - ram.y, 'MY puts the top lines at the bottom').toBeGreaterThan(300);
  await lcd.press('Zoom to the address');
  await expect
    .poll(async () => (await pixels(lcd.main.locator('canvas').first(), '#1b231b')).count)
    .toBeGreaterThan(20 * ram.count);
});

test('drive waveforms give the RMS table, and BL55076 hangs from VDD', async ({ lcd, page }) => {
  await lcd.open('uc1671/waveforms', 'i2c 38 CB 00 80');
  await expect(page.getByRole('row', { name: /RMS on/ })).toHaveText('RMS on0.6382.1060.6380.638');
  await expect(page.getByRole('row', { name: /^DC/ })).toContainText('0.0000.0000.000');
  await expect(lcd.main).toContainText('BP0 0 V, BP1 2.2 V');
  const before = await picture(lcd.main.locator('canvas'));
  await lcd.press('Step the sweep');
  await expect(lcd.main).toContainText('BP0 3.3 V, BP1 1.1 V');
  expect(await picture(lcd.main.locator('canvas'))).not.toBe(before);
  await lcd.open('bl55076/waveforms', 'i2c 38 CB 00 80');
  await expect(lcd.main).toContainText('BP0 0.3 V, BP1 2.3 V');
});

test.describe('at twice the pixel ratio', () => {
  test.use({ deviceScaleFactor: 2, colorScheme: 'dark' });

  test('a plot is sharp, dark, measurable and saved', async ({ lcd }) => {
    await lcd.open('uc1671/waveforms', 'i2c 38 49 FF');
    const canvas = lcd.main.locator('canvas');
    const { width } = await canvas.boundingBox();
    expect(await canvas.evaluate((element) => element.width)).toBe(2 * Math.floor(width));
    expect((await pixels(canvas, '#5fd0b4')).count).toBeGreaterThan(4 * width);
    for (const x of [98, 96 + (width - 110) / 2 + 3]) await canvas.click({ position: { x, y: 40 } });
    await expect(lcd.main).toContainText('A to B: 7.813 ms');
    const before = await picture(canvas);
    await canvas.press('+');
    expect(await picture(canvas)).not.toBe(before);
    expect((await lcd.fileAfter('Save PNG')).subarray(1, 4).toString()).toBe('PNG');
  });
});

test('the bus figure marks a clock that is too fast', async ({ lcd, page }) => {
  await lcd.open('bl55076/waveforms?show=bus', 'i2c 38 48');
  const red = async () => (await pixels(lcd.main.locator('canvas'), '#b3261e')).count;
  expect(await red()).toBe(0);
  await lcd.box('Clock, kHz').fill('400');
  await expect(page.getByRole('row', { name: /tLOW/ })).toContainText('4.7 µs1.375 µs✗ broken');
  await expect(lcd.main).not.toContainText(/broken, 1 times/);
  expect(await red()).toBeGreaterThan(100);
});

test('the watchdog pulls IRQ low on time', async ({ lcd, page }) => {
  await lcd.open('sc1621sa/waveforms?show=timers', 'bits 100 000000010 101000110 000001110 100010000 / wait 600ms');
  await expect(lcd.main).toContainText('IRQ is low');
  await page.getByText('As a table').click();
  await expect(page.getByRole('row', { name: /^437.5 ms/ })).toHaveText('437.5 ms00100');
  await expect(page.getByRole('row', { name: /^500 ms/ })).toHaveText('500 ms11000');
});

test('SYNC pulls a knocked chip back, unless it is cut', async ({ lcd, page }) => {
  await lcd.open('uc1671/cascade');
  await lcd.press('Try three chips');
  await expect(lcd.main).toContainText('under 2200 Ω');
  await page.getByLabel('Cut SYNC').check();
  await lcd.choose('Speed of the clock', 'Faster');
  await lcd.press('Play the clock');
  await expect
    .poll(
      async () => (await pixels(lcd.main.locator('canvas').last(), '#d5d9d6')).count,
      'no SYNC pulse is left in view',
    )
    .toBe(0);
  await expect(lcd.main).toContainText('Out of step: chip 1, 2.');
  await page.getByLabel('Cut SYNC').uncheck();
  await expect(lcd.main).toContainText('All chips are in step.');
  await lcd.choose('A2-A0 of chip 2', '001');
  await lcd.choose('Clock of chip 1', 'master');
  await expect(page.locator('.warnings')).toContainText(/same straps.*2 chips are clock masters/);
});

test('the still part of a moving figure follows the theme, and what it shows', async ({ lcd, page }) => {
  await lcd.open('uc1607/die');
  const strip = page.getByRole('application', { name: 'Overview of the die' });
  const countOf = async (colour) => (await pixels(strip, colour)).count;
  const [LIGHT_BODY, DARK_BODY, UNMATCHED] = ['#f3f4f1', '#22262a', '#d5d9d6'];
  await expect.poll(() => countOf(LIGHT_BODY)).toBeGreaterThan(10_000);
  const before = await countOf(UNMATCHED);
  await lcd.box('Filter').fill('VDD');
  await expect.poll(() => countOf(UNMATCHED)).toBeGreaterThan(before + 1000);
  await lcd.press('Dark theme');
  await expect.poll(() => countOf(DARK_BODY)).toBeGreaterThan(10_000);
  expect(await countOf(LIGHT_BODY)).toBe(0);
});

test('no frame is drawn while nothing moves, or while the tab is hidden', async ({ lcd, page }) => {
  await lcd.open('uc1671/cascade');
  const drawn = () =>
    page.evaluate(async () => {
      let calls = 0;
      const [{ prototype }, { fillRect }] = [CanvasRenderingContext2D, CanvasRenderingContext2D.prototype];
      prototype.fillRect = function (...place) {
        calls += 1;
        fillRect.apply(this, place);
      };
      await new Promise((done) => setTimeout(done, 700));
      prototype.fillRect = fillRect;
      return calls;
    });
  expect(await drawn()).toBe(0);
  await lcd.press('Play the clock');
  expect(await drawn()).toBeGreaterThan(0);
  await page.evaluate(() =>
    Object.defineProperty(document, 'hidden', { value: true }).dispatchEvent(new Event('visibilitychange')),
  );
  expect(await drawn()).toBe(0);
});
