import axe from 'axe-core';
import { CHIPS, ONE_OF_EACH_FAMILY, viewsOf } from './support/explorer.js';
import { expect, sketch, test } from './support/firmware.js';

const PARTS = {
  waveforms: ['bus', 'timers'],
  specs: ['pins', 'registers', 'calculators', 'errata', 'compare'],
  glass: ['table', 'edit', 'discover', 'screens'],
};

async function serious(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

const WIDE = ['light', 1440];
const NARROW = ['dark', 360];

for (const chip of CHIPS) {
  // A family's other chips differ in their words, which can overflow only a narrow page.
  for (const [colorScheme, width] of ONE_OF_EACH_FAMILY.includes(chip) ? [WIDE, NARROW] : [NARROW]) {
    test(`${chip}, ${colorScheme} at ${width} px: axe finds nothing serious and nothing overflows`, async ({
      lcd,
      page,
    }) => {
      test.slow();
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      for (const route of viewsOf(chip).flatMap((view) => [
        view,
        ...(PARTS[view] ?? []).map((part) => `${view}?show=${part}`),
      ])) {
        await lcd.open(`${chip}/${route}`);
        expect.soft(await serious(page), route).toEqual([]);
        expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), route).toBeLessThanOrEqual(width);
      }
    });
  }
}

test('the start page passes too, with a project on it', async ({ lcd, page }) => {
  for (const [colorScheme, width] of [WIDE, NARROW]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await page.goto(lcd.url);
    await lcd.box('Type on it').fill(`${width}`);
    await lcd.box('What you need').fill('200 segments');
    expect(await serious(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
});

test('the dialogs and findings pass too', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands', 'i2c 70 48 / i2c 38 28 FF / i2c 38 48');
  expect(await serious(page)).toEqual([]);
  for (const name of ['Projects: UC1671 from a link', 'Share', 'Embed', 'Export…', 'Search (/ or Ctrl-K)']) {
    await lcd.press(name);
    if (name.startsWith('Search')) await page.getByRole('combobox', { name: 'Search' }).fill('mode');
    expect.soft(await serious(page), name).toEqual([]);
    await page.keyboard.press('Escape');
    await expect(lcd.button(name)).toBeFocused();
  }
});

test("a program's findings and errors pass too, and the keyboard can leave the editor", async ({ firmware, page }) => {
  test.slow();
  await firmware.start(sketch({ address: '0x70' }));
  for (const [colorScheme, outcome] of [
    ['light', 'The address is in its 8-bit form'],
    ['dark', 'undeclared'],
  ]) {
    await page.emulateMedia({ colorScheme });
    await firmware.says(outcome);
    await expect(page.locator('[aria-busy]')).toHaveCount(0);
    expect.soft(await serious(page), outcome).toEqual([]);
    await firmware.retype('Wire.begin();', 'Wire.begin(); oops;');
  }
  for (const key of ['Escape', 'Tab']) await page.keyboard.press(key);
  await expect(firmware.source).not.toBeFocused();
});

test('a command is built and added from the keyboard, with the focus in sight', async ({ lcd, page }) => {
  await lcd.open('uc1676/commands', '');
  const tabTo = async (name) => {
    for (
      let presses = 0;
      presses < 60 && (await page.evaluate(() => document.activeElement.ariaLabel)) !== name;
      presses += 1
    )
      await page.keyboard.press('Tab');
    expect(await page.evaluate(() => getComputedStyle(document.activeElement).outlineStyle)).toBe('solid');
  };
  await tabTo('Bit 0, M: 0');
  await page.keyboard.press('1');
  await tabTo('Add Mode-set');
  await page.keyboard.press('Enter');
  expect(await lcd.sequence()).toBe('i2c 38 80 C9');
});
