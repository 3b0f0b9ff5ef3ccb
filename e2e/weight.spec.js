// What each address loads before it can be used.
import { ONE_OF_EACH_FAMILY, expect, test, viewsOf } from './support/explorer.js';
import { firstLoad, mostBytes } from './support/weight.js';

async function expectLight(page, site, address, pieces) {
  const { names, bytes } = await firstLoad(page, site.url, address);
  const packs = names.flatMap((name) => name.match(/\w+(?=\.(pack|wasm)$)/)?.[0] ?? []);
  expect(packs, address).toEqual(['main', ...pieces]);
  expect(bytes, address).toBeLessThanOrEqual(mostBytes(address));
  await expect(page.locator('main')).not.toContainText('Loading…');
}

test('the start page loads at most 500 kB', ({ page, site }) => expectLight(page, site, '', ['home']));

for (const chip of ONE_OF_EACH_FAMILY) {
  for (const [kind, query] of Object.entries({ route: '', embed: '?embed' })) {
    test(`each ${kind} of ${chip} loads only its own view, and at most 500 kB`, async ({ page, site }) => {
      for (const view of viewsOf(chip)) {
        await expectLight(page, site, `#/${chip}/${view}${query}`, view === 'glass' ? [view, 'studio'] : [view]);
      }
    });
  }
}

test('the parts of Design glass load their own code, and stay as light', async ({ page, site }) => {
  await expectLight(page, site, '#/uc1671/glass?show=table', ['glass', 'table']);
  await expectLight(page, site, '#/uc1671/glass?show=discover', ['glass', 'survey']);
});

test('Screens and Driver show their glass before their heavy code has come', async ({ lcd, page }) => {
  const asked = [];
  page.on('request', (request) => asked.push(request.url()));
  await page.route(/screens\.pack|lcd-worker_bg\.wasm/, () => {});
  for (const [part, waiting] of Object.entries({ screens: 'Loading…', driver: 'Writing the driver…' })) {
    await page.goto('about:blank');
    await lcd.open(`uc1671/glass?show=${part}`);
    await lcd.reads(/23\.5°/);
    await expect(lcd.main).toContainText(waiting);
  }
  expect(asked.join(' ')).not.toContain('all.pack');
});

test('an embed loads nothing more when it is pointed at', async ({ lcd, page }) => {
  await lcd.open('uc1671/ram?embed');
  const asked = [];
  page.on('request', (request) => asked.push(request.url()));
  await lcd.press('Back a byte');
  await page.keyboard.press('Tab');
  await page.waitForTimeout(500);
  expect(asked).toEqual([]);
});

test('source can be typed before the editor has loaded, and is kept when it comes', async ({ lcd, page }) => {
  let letThrough;
  const held = new Promise((resolve) => (letThrough = resolve));
  await page.route('**/engines/editor*', (route) => held.then(() => route.continue()));
  await lcd.open('uc1671/firmware');
  const box = page.locator('.sheet > textarea');
  await box.click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.type('// before');
  letThrough();
  await page.locator('.cm-editor').waitFor({ state: 'attached' });
  await page.keyboard.type(' and after\n');
  await box.blur();
  await expect(page.locator('.cm-line').first()).toHaveText('// before and after');
});

test('a program that is pasted over the example before the editor has loaded is a new one', async ({ lcd, page }) => {
  await page.route('**/engines/editor*', (route) => route.abort());
  await lcd.open('sc1621sa/firmware');
  await page.evaluate(() => navigator.clipboard.writeText('void setup() {}\nvoid loop() {}\n'));
  for (const key of ['Control+a', 'Control+v']) await lcd.box('Source').press(key);
  await expect(page.getByRole('group', { name: 'Files' }).getByRole('button')).toHaveText(['sketch.ino']);
});

test('so is one that is pasted into a box with only blank lines', async ({ lcd, page }) => {
  await page.route('**/engines/editor*', (route) => route.abort());
  await lcd.open('sc1621sa/firmware');
  await lcd.press('Paste your own');
  await page.evaluate(() => navigator.clipboard.writeText('from machine import Pin\nPin(1)\n'));
  for (const key of ['Enter', 'Control+v']) await lcd.box('Source').press(key);
  await expect(page.getByRole('group', { name: 'Files' }).getByRole('button')).toHaveText(['main.py']);
});
