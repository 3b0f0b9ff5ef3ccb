// How much a view puts before its reader.
import { expect, test } from './support/explorer.js';

/** The names of the controls that are in sight and uncovered, outside tables. */
const controlsInSight = (page) =>
  page
    .locator('a[href], button, input, select, textarea, summary, [tabindex="0"], [contenteditable]')
    .evaluateAll((all) =>
      all
        .filter((control) => {
          const face = control.closest('label.button') ?? control;
          const { x, y, width, height } = face.getBoundingClientRect();
          const topmost = width > 1 && document.elementFromPoint(x + width / 2, y + Math.min(10, height / 2));
          return topmost && !control.closest('table') && (face.contains(topmost) || topmost.contains(face));
        })
        .map((control) => control.ariaLabel ?? control.textContent),
    );

for (const chip of ['uc1671', 'ht1621', 'uc1607']) {
  test(`${chip}: four views open with at most 40 controls, on a project with work in it too`, async ({ lcd, page }) => {
    await page.setViewportSize({ width: 1366, height: 768 });
    await lcd.open(`${chip}/commands`);
    for (const hasWork of [false, true]) {
      if (hasWork) await lcd.choose('Add', 'A wait');
      for (const view of ['Overview', 'Die', 'Import', 'Firmware', 'Commands']) {
        await lcd.tab(view);
        await page.waitForLoadState('networkidle');
        await expect(lcd.main).not.toContainText('Loading…');
        const controls = await controlsInSight(page);
        expect(controls.length).toBeGreaterThan(15);
        if (view !== 'Commands') expect(controls.length, `${view}: ${controls}`).toBeLessThanOrEqual(40);
      }
    }
  });
}

test('views for reading have no steps and no playback bar', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands');
  await expect(page.locator('.steps, .transport')).toHaveCount(2);
  for (const view of ['Overview', 'Guide', 'Die', 'Specs']) {
    await lcd.tab(view);
    await expect(page.locator('.steps, .transport')).toHaveCount(0);
  }
});

test('each card leads straight to its errand, on the chip of my latest project', async ({ lcd, page }) => {
  await lcd.open('ht1621/commands');
  await lcd.choose('Add', 'A wait');
  await expect.poll(async () => (await lcd.stored()).projects.length).toBe(1);
  for (const [card, sign] of [
    ['Run your firmware', lcd.button('Run')],
    ['Read a capture', lcd.box('Traffic')],
    ['Make a driver', lcd.button('Save zip')],
    ['Build commands', lcd.button('Add SYS EN')],
    ['Learn the chip', page.getByRole('heading', { name: 'What an LCD is' })],
    ['Design the board', page.getByRole('heading', { name: 'How to wire it' })],
  ]) {
    await page.goto('about:blank');
    await page.goto(lcd.url);
    await page.getByRole('link', { name: new RegExp(`^${card}`) }).click();
    await expect(sign).toBeInViewport();
    await expect(page).toHaveTitle(/^HT1621 /);
  }
});

test('the driver follows the glass, in colours and unwrapped', async ({ lcd, page }) => {
  await lcd.open('ht1621/glass?show=driver');
  const preview = page.getByRole('group', { name: 'Preview' });
  await expect(preview).toContainText('#define LCD_DIGITS 16');
  await expect(lcd.main).toContainText('The glass is the example');
  await lcd.choose('Load a glass', 'PDC-6X1 six-digit module (twin)');
  await expect(preview).toContainText('#define LCD_DIGITS 6');
  await expect(lcd.main).not.toContainText('The glass is the example');
  await expect(preview).toHaveCSS('white-space', 'pre');
  await expect(preview.locator('.syntax-keyword').first()).toHaveText('#ifndef');
});

test('the tabs stay where they are, and no view shows the glass twice', async ({ lcd, page }) => {
  await lcd.open('uc1607/commands');
  const places = () => page.locator('.views a').evaluateAll((tabs) => tabs.map((tab) => tab.offsetLeft));
  const before = await places();
  for (const view of ['Import', 'Firmware', 'RAM', 'Waveforms']) {
    await lcd.tab(view);
    await expect(lcd.main).not.toContainText('Loading…');
    await expect(page.locator('canvas[aria-label^="The glass has"]:visible')).toHaveCount(1);
    expect(await places()).toEqual(before);
  }
});

test('every part of Design glass is in sight on a phone', async ({ lcd, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await lcd.open('uc1671/glass');
  for (const part of ['Show text', 'Screens']) await expect(lcd.button(part)).toBeInViewport({ ratio: 1 });
});
