// The datasheet's views, at their edges: on a phone, after a zoom, and on the way from one to another.
import { expect, picture, test } from './support/explorer.js';

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test('a tap on Add lands, whatever glass the preview brings', async ({ lcd, page }) => {
    for (const mode of [2, 3]) {
      await lcd.open('uc1671/commands', `i2c 38 48 # ${mode}`);
      await lcd.command('Mode-set').getByRole('combobox', { name: /^M/ }).selectOption({ index: mode });
      await lcd.button('Add Mode-set').scrollIntoViewIfNeeded();
      const before = await lcd.button('Add Mode-set').boundingBox();
      const devtools = await page.context().newCDPSession(page);
      const touchPoints = [{ x: before.x + before.width / 2, y: before.y + before.height / 2 }];
      await devtools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
      await lcd.settle();
      expect(await lcd.button('Add Mode-set').boundingBox()).toEqual(before);
      await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
      await expect(page.locator('.toast')).toContainText(`Added i2c 38 4${'89AB'[mode]}`);
    }
  });

  test('a link to another view lands at its top', async ({ lcd, page }) => {
    await lcd.open('uc1671/overview');
    await lcd.main.getByRole('link', { name: 'Die view' }).tap();
    await expect(lcd.button('Save CSV')).toBeVisible();
    expect(await page.evaluate(() => scrollY)).toBe(0);
  });
});

test('Add sends nothing while a box shows a refused value', async ({ lcd }) => {
  await lcd.open('uc1671/commands', 'i2c 38 48');
  await lcd.command('Load-data-pointer').locator('input.number').fill('99');
  await lcd.press('Add Load-data-pointer');
  expect(await lcd.sequence()).toBe('i2c 38 48');
});

test("a row starts with its transfer's ID, or with CD", async ({ lcd }) => {
  const leadIn = (row) => lcd.command(row).locator('.lead-in');
  await lcd.open('ht1621/commands');
  for (const [row, id] of Object.entries({ READ: '110', WRITE: '101', 'READ-MODIFY-WRITE': '101', 'SYS EN': '100' })) {
    await expect(leadIn(row)).toHaveText(`ID${id}`);
  }
  await lcd.open('uc1607/commands');
  await expect(leadIn('Write Data Byte')).toHaveText('CD1');
  await expect(leadIn('System Reset')).toHaveText('CD0');
});

test('Watch it fill starts at the first digit, and ends in good time', async ({ lcd, page }) => {
  await lcd.open('uc1671/ram', `i2c 38 C8 00${' 00'.repeat(19)} / i2c 38 E0 00 60`);
  await lcd.press('Watch it fill');
  await expect(lcd.glass).toHaveAttribute('aria-label', /reads: 1/, { timeout: 5000 });
  await lcd.open('uc1607/ram');
  await lcd.press('Watch it fill');
  await expect(page.locator('footer select option:checked')).toHaveText(/Faster|Fastest/);
});

test('cutting SYNC ghosts three chips that all have something to show, and joining it mends them', async ({ lcd }) => {
  await lcd.open('uc1671/cascade');
  await lcd.choose('Chips', '3');
  await expect(lcd.glass).not.toHaveAttribute('aria-label', /\?/);
  await lcd.page.getByRole('checkbox', { name: 'Cut SYNC' }).check();
  await expect(lcd.main).toContainText('Out of step: chip 1, 2.');
  await lcd.page.getByRole('checkbox', { name: 'Cut SYNC' }).uncheck();
  await expect(lcd.main).toContainText('All chips are in step');
});

test("a view's warnings reach the verdict", async ({ lcd, page }) => {
  await lcd.open('uc1671/cascade');
  await lcd.choose('Chips', '2');
  await expect(page.locator('.dock')).toContainText('The traffic is right');
  await lcd.choose('Clock of chip 1', 'master');
  await expect(page.locator('.dock')).toContainText('2 clock masters drive one CLK');
});

test('a zoom does not outlast the frame that it was in, and a cursor snaps to its end', async ({ lcd, page }) => {
  await lcd.open('uc1671/waveforms', 'i2c 38 C8 68 / i2c 38 6A');
  const plot = lcd.main.locator('canvas').first();
  await expect(lcd.box('Drive, V')).toHaveValue('3.3');
  const whole = await picture(plot);
  await page.locator('.sequence').getByText('i2c', { exact: false }).first().click();
  for (const key of ['+', '+', '+', ...Array(40).fill('ArrowRight')]) await plot.press(key);
  await lcd.press('To the end');
  await plot.blur();
  await expect.poll(() => picture(plot)).toBe(whole);
  const { width } = await plot.boundingBox();
  for (const x of [99, width - 18]) await plot.click({ position: { x, y: 60 } });
  const [, hertz] = (await lcd.main.textContent()).match(/a frame rate of ([\d.]+ Hz)/);
  await expect(lcd.main).toContainText(`or ${hertz}`);
});

test('the supply and the count that were wished for reach the wiring diagram', async ({ lcd, page }) => {
  await page.goto(lcd.url);
  await lcd.box('What you need').fill('300 segments, I2C, 5 V');
  await page.locator('.chip-rows a', { hasText: 'UC1671' }).filter({ hasText: 'takes 2' }).click();
  await expect(page.locator('.schematic')).toContainText('VDD, 5 V');
  await expect(page.locator('.schematic')).toContainText('Chip 1');
});

test("a figure's settings go with its embed, and to the workbench", async ({ lcd, page }) => {
  await lcd.open('uc1671/guide');
  const figure = page.getByRole('figure', { name: 'Two chips on one glass' });
  await figure.getByRole('button', { name: 'Cut' }).click();
  await figure.getByRole('button', { name: /^Embed/ }).click();
  const [, show] = (await lcd.dialog.locator('pre').textContent()).match(/show="(.*)"/);
  await lcd.press('Close');
  await figure.getByRole('link', { name: 'Open in the workbench' }).click();
  await expect(lcd.main).toContainText('Out of step: chip 1.');
  await page.goto('about:blank');
  await lcd.open(`uc1671/guide?embed&show=${show}`);
  await expect(lcd.button('Cut')).toHaveAttribute('aria-pressed', 'true');
});

for (const width of [1200, 1280, 1366]) {
  test(`every tab is whole at ${width} px`, async ({ lcd, page }) => {
    await page.setViewportSize({ width, height: 720 });
    await lcd.open('uc1671/waveforms');
    expect(await page.locator('.views').evaluate((strip) => strip.scrollWidth - strip.clientWidth)).toBe(0);
  });
}

test("the browser's own Print has the whole datasheet, though the page was never touched", async ({ lcd, page }) => {
  await lcd.open('uc1671/overview');
  await page.waitForResponse(/all\.pack$/);
  await page.waitForTimeout(2000);
  await page.context().setOffline(true);
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('heading', { name: 'Pads, in µm' })).toBeVisible();
});
