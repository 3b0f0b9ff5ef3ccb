import { CHIPS, expect, pixels, test } from './support/explorer.js';

for (const deviceScaleFactor of [1, 2]) {
  test.describe(`at a pixel ratio of ${deviceScaleFactor}`, () => {
    test.use({ deviceScaleFactor });

    test('a pad is picked where it is drawn, at two zooms and flipped', async ({ lcd, page }) => {
      await lcd.open('uc1676/die');
      const [canvas, title] = [lcd.main.locator('canvas'), page.locator('.pad h2')];
      // This die has one supply pad and one LCD supply pad, so their colours find them.
      const pick = async (colour) => {
        const { x, y } = await pixels(canvas, colour);
        await canvas.click({ position: { x, y } });
        return { x, y };
      };
      const vdd = await pick('#d64545');
      await expect(title).toHaveText('7 VDD');
      await expect(page.locator('.pad')).toContainText('-284.8, -594.4 µm');
      await expect(page.locator('tr[aria-current]')).toContainText('VDD');
      const small = (await pixels(canvas, '#c65bb8')).count;
      await page.mouse.wheel(0, -400);
      await expect.poll(async () => (await pixels(canvas, '#c65bb8')).count).toBeGreaterThan(2.5 * small);
      await lcd.press('Measure from this pad');
      await pick('#c65bb8');
      await expect(title).toHaveText('15 VLCD');
      await expect(page.locator('.pad')).toContainText('1384.4 µm from 7 VDD');
      await lcd.press('Measure from this pad');
      await lcd.press('Fit');
      await page.getByLabel('Through the glass').check();
      expect(Math.abs((await pick('#d64545')).x + vdd.x - (await canvas.boundingBox()).width)).toBeLessThan(3);
      await expect(title).toHaveText('7 VDD');
    });
  });
}

test('the table zooms the map to its row, and the pads export', async ({ lcd, page }) => {
  await lcd.open('uc1607/die');
  await lcd.press('SEG64');
  const canvas = lcd.main.locator('canvas').last();
  await canvas.press('.');
  await expect(page.locator('.pad h2')).toHaveText(/SEG65$/);
  expect((await pixels(canvas, '#1fa187')).count, 'no COM pad is in view').toBe(0);
  const rows = (await lcd.fileAfter('Save CSV')).toString().trim().split('\n');
  expect(rows.filter((row) => /^\d/.test(row))).toHaveLength(329);
  expect(rows).toContain(',Lower left mark centre,alignment mark,-4876.3,-562.1,55.05,55.05');
  const svg = (await lcd.fileAfter('Save SVG')).toString();
  expect(
    await page.evaluate(
      (text) => new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('text').length,
      svg,
    ),
  ).toBe(329);
});

test('a pinch zooms the map', async ({ lcd, page, context }) => {
  await lcd.open('uc1671/die');
  const canvas = lcd.main.locator('canvas');
  const [{ x, y, width, height }, before] = [await canvas.boundingBox(), await pixels(canvas, '#3d8bd4')];
  const touch = await context.newCDPSession(page);
  for (const [type, gap] of [
    ['touchStart', 20],
    ['touchMove', 80],
    ['touchMove', 200],
  ]) {
    await touch.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: [-gap, gap].map((side, id) => ({ id, x: x + width / 2 + side, y: y + height / 2 })),
    });
  }
  await expect.poll(async () => (await pixels(canvas, '#3d8bd4')).count).toBeLessThan(before.count / 2);
});

test('the calculators add their commands', async ({ lcd, page }) => {
  await lcd.open('uc1607/specs?show=calculators', '');
  await expect(lcd.main).toContainText('V_LCD is 12.918 V');
  await lcd.choose('PM', '63');
  await expect(lcd.main).toContainText('Over the 13.5 V limit');
  await lcd.box('Wanted, V').fill('11,42');
  await lcd.press('Add the settings for BR = 1');
  expect(await lcd.sequence()).toBe('cmd 24 E9 81 C0');
  await lcd.open('uc1671/specs?show=calculators', 'i2c 38 48');
  await lcd.box('Threshold, V RMS').fill('1');
  await expect(page.getByRole('row', { name: /^1:2, 1\/2 bias/ })).toContainText('2.83');
  await lcd.press('Add 1:2, 1/2 bias');
  await lcd.press('Add FR = 3');
  expect(await lcd.sequence()).toBe('i2c 38 48 / i2c 38 4E / i2c 38 6B');
});

test('an erratum stands at its command and in the list', async ({ lcd }) => {
  await lcd.open('sc1621sa/commands');
  await lcd.command('LCD OFF').getByRole('button', { name: 'Datasheet error' }).click();
  await expect(lcd.command('LCD OFF')).toContainText('erratum The summary table spells it LEC OFF.');
  await lcd.open('sc1621sa/specs?show=errata');
  await expect(lcd.main).toContainText('LEC OFF');
});

test('search jumps to bytes, pins, parameters and twins', async ({ lcd, page }) => {
  await lcd.open('uc1676/ram');
  const find = async (keys, query) => {
    await page.keyboard.press(keys);
    await expect(page.getByRole('combobox', { name: 'Search' })).toBeFocused();
    await page.keyboard.type(query);
  };
  await find('/', 'C9');
  await expect(lcd.dialog.getByRole('option').filter({ hasText: 'byte' })).toHaveCount(CHIPS.length);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/uc1671\/commands/);
  await expect(lcd.box('Mode-set in hex')).toHaveValue('C9');
  await find('Control+k', 'rstb\n');
  await expect(page.locator('.pad h2')).toHaveText('8 RSTB');
  await find('/', 'tBUF\n');
  await expect(page.locator('[data-found]')).toContainText('Bus free');
  await find('/', 'BL55077\n');
  await expect(page).toHaveURL(/bl55076/);
  await expect(page.locator('.toast')).toContainText('Nearest is BL55076');
});
