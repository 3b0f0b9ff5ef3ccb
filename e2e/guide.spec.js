import { CHIPS, expect, pixels, test } from './support/explorer.js';

const figure = (page, key) => page.locator(`#at-figure-${key}`);
const pick = (within, name) => within.getByRole('button', { name, exact: true }).click();

/** Works each control of a figure, and gives every caption and drawing that it came to. */
const looksOf = (live) =>
  live.evaluate(async (element) => {
    const looks = new Set();
    const note = async () => {
      await new Promise((done) => setTimeout(done));
      looks.add(element.querySelector('figcaption').textContent + element.querySelector('.drawings').innerHTML);
    };
    await note();
    for (const button of element.querySelectorAll('.control button')) await note(button.click());
    for (const input of element.querySelectorAll('select, [type=range]')) {
      for (const isLast of [false, true]) {
        if (input.options) input.selectedIndex = isLast ? input.options.length - 1 : 0;
        else input.value = isLast ? input.max : 0;
        await note(input.dispatchEvent(new Event(input.options ? 'change' : 'input', { bubbles: true })));
      }
    }
    return { count: looks.size, options: element.querySelectorAll('.knobs :is(button, option, input)').length };
  });

for (const chip of CHIPS) {
  test(`${chip}: every figure answers its controls, and every link leads where it says`, async ({ lcd, page }) => {
    test.slow();
    await page.emulateMedia({ reducedMotion: 'reduce' });
    const links = new Set();
    for (const view of ['overview', 'guide']) {
      await lcd.open(`${chip}/${view}`);
      await expect(page.locator('.chapter').first()).toBeVisible();
      const found = await page.locator('.book a').evaluateAll((all) => all.map((link) => link.getAttribute('href')));
      found.forEach((link) => links.add(link));
    }
    const figures = await page.locator('figure.live').all();
    expect(figures.length).toBeGreaterThanOrEqual(10);
    for (const live of figures) {
      const { count, options } = await looksOf(live);
      expect(count, await live.getAttribute('id')).toBeGreaterThanOrEqual(Math.min(options, 2));
    }

    for (const link of [...links].sort()) {
      const [, view, show] = /^#\/\w+\/(\w+)(?:\?show=([\w-]+))?/.exec(link);
      await page.evaluate((hash) => (location.hash = hash), link);
      await expect(page, link).toHaveTitle(new RegExp(`^${chip} ${view} `, 'i'));
      await expect(lcd.alert, link).toHaveCount(0);
      if (show && ['overview', 'guide'].includes(view))
        await expect(page.locator(`#at-${show}`), link).toBeInViewport();
      else if (show)
        await expect(page.locator('.parts [aria-pressed=true]'), link).toHaveText(
          new RegExp(show.replace('discover', 'unknown'), 'i'),
        );
    }
  });
}

test('1:3 skips a cell, and its sequence opens beside my own work and comes back', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands');
  await lcd.type('i2c 38 C8 00 60');
  await lcd.tab('Guide');
  const fill = figure(page, 'fill');
  await fill.getByRole('slider').fill('7');
  await pick(fill, 'Next: Three digits, a bit at a time');
  await expect(fill).toContainText('column 2, row 2 is skipped');
  await fill.getByRole('link', { name: 'Open in the workbench' }).click();
  await expect(page).toHaveTitle(/RAM/);
  // "2" is 9D in 1:3.
  expect(await lcd.sequence()).toContain('i2c 38 E0 00 9D');
  await page.goBack();
  await expect(fill).toBeInViewport();
  await lcd.tab('Commands');
  expect(await lcd.sequence()).toBe('i2c 38 C8 00 60');
});

test('the cascade plays at first sight, ghosts when SYNC is cut and snaps back', async ({ lcd, page }) => {
  await lcd.open('uc1676/cascade');
  const cascade = figure(page, 'cascade');
  const waves = () => cascade.locator('.drawing').last().innerHTML();
  const before = await waves();
  await expect.poll(waves).not.toBe(before);
  const shades = () =>
    cascade.locator('polygon').evaluateAll((all) => new Set(all.map((one) => one.getAttribute('fill-opacity'))).size);
  expect(await shades()).toBe(2);
  await pick(cascade, 'Cut');
  await expect(cascade).toContainText('out of step');
  expect(await shades()).toBeGreaterThan(2);
  await pick(cascade, 'Joined');
  await expect(cascade.getByRole('img', { name: 'The glass reads "123456"' })).toBeVisible();

  await lcd.press('Try three chips');
  await lcd.press('Knock the last chip');
  await expect(page.getByRole('img', { name: /ghosts/ })).toBeVisible();
  expect((await pixels(lcd.main.locator('canvas').first(), '#b3261e')).count, 'its card is marked').toBeGreaterThan(50);
});

test('blocks light with the cursor and open their chapters, and the wiring saves', async ({ lcd, page }) => {
  const lit = page.locator('.block.lit');
  await lcd.open('uc1671/overview?at=2', 'i2c 38 C8 00 FF');
  await expect(lit.filter({ hasText: 'Command decoder' })).toHaveCount(1);
  await expect(lit.filter({ hasText: 'Display RAM' })).toHaveCount(0);
  await lcd.open('uc1671/overview', 'i2c 38 CB 00 FF');
  await expect(lit.filter({ hasText: 'Display RAM' })).toHaveCount(1);
  const saved = (await lcd.fileAfter('Save SVG')).toString();
  const words = await page.evaluate(
    (text) => new DOMParser().parseFromString(text, 'image/svg+xml').querySelector('svg').textContent,
    saved,
  );
  expect(words).toMatch(/or tie to BP1.*Drawn from the text/);
  await page.locator('.block').filter({ hasText: 'Oscillator' }).click();
  await expect(page.getByRole('heading', { name: 'Clocks and frame rate' })).toBeInViewport();
  await lcd.tab('Commands');
  expect(await lcd.sequence(), 'the document stayed open').toBe('i2c 38 CB 00 FF');
});

test('an embed shows one chapter or one figure, and names a wrong one', async ({ lcd, page }) => {
  await lcd.open('ht1621/guide');
  await lcd.press('Embed: Two milliseconds on the buzzer pins');
  await expect(lcd.dialog).toContainText(/view="guide"\s+show="figure-tone[.\d]*"></);
  for (const [show, headings, figures] of [
    ['figure-tone', 0, 1],
    ['timers', 1, 1],
    ['nothing', 0, 0],
  ]) {
    await page.goto('about:blank');
    await lcd.open(`ht1621/guide?embed&show=${show}`);
    await expect(page.locator('.book')).toBeVisible();
    await expect(page.locator('.chapter')).toHaveCount(headings);
    await expect(page.locator('figure.live')).toHaveCount(figures);
  }
  await expect(lcd.main).toContainText('There is no chapter "nothing". The chapters are lcd, ac, multiplex');
});

test('paper gets the whole datasheet and none of the controls', async ({ lcd, page }) => {
  await lcd.open('uc1676/guide');
  const heading = (name) => page.getByRole('heading', { name, exact: true });
  await expect(heading('Cascades and SYNC')).toBeVisible();
  await expect(heading('Key figures')).toHaveCount(0);
  await page.emulateMedia({ media: 'print' });
  for (const name of ['Key figures', 'Cascades and SYNC', 'Commands', 'Registers', 'AC characteristics', 'Pads, in µm'])
    await expect(heading(name)).toBeVisible();
  await expect(page.locator('header')).toBeHidden();
  await expect(page.getByRole('slider')).toHaveCount(0);
});

test('search answers a question, and opens the chapter behind it', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands');
  await page.keyboard.press('/');
  await page.getByRole('combobox', { name: 'Search' }).fill('max I2C clock');
  await expect(lcd.dialog.getByRole('option').first()).toContainText('400 kHz');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'The bus, bit by bit' })).toBeInViewport();
});

test('the RAM view explains each bit of an example in any mode', async ({ lcd }) => {
  await lcd.open('uc1671/ram');
  await lcd.press('1:3');
  await expect(lcd.button('1:3')).toHaveAttribute('aria-pressed', 'true');
  await lcd.press('Step a bit');
  await expect(lcd.main).toContainText('Bit 7 is 1. It goes to column 0, row 0, so segment 1b (S0 × BP0) is lit.');
  for (let bit = 1; bit < 8; bit += 1) await lcd.press('Step a bit');
  await expect(lcd.main).toContainText('column 2, row 2 is skipped');
});

test('the pad filter shortens the table and lights the map', async ({ lcd, page }) => {
  await lcd.open('uc1671/die');
  const count = async (colour) => (await pixels(lcd.main.locator('canvas').last(), colour)).count;
  await expect.poll(() => count('#3d8bd4')).toBeGreaterThan(0);
  await lcd.box('Filter').fill('vdd');
  await expect(page.locator('.pads tbody tr:visible')).toHaveText([/9VDD/, /10VDD/, /11VDD/]);
  await expect.poll(() => count('#3d8bd4'), 'the segment pads fade').toBe(0);
  expect(await count('#d64545')).toBeGreaterThan(0);
});

test("the first chapter's sketch shows its picture on every chip, with no fault", async ({ lcd, page }) => {
  test.slow();
  for (const chip of CHIPS) {
    await lcd.open(`${chip}/guide`);
    await expect(page).toHaveTitle(new RegExp(`^${chip} `, 'i'));
    const files = { 'first.ino': await figure(page, 'first').getByLabel('Sketch', { exact: true }).innerText() };
    const report = await page.evaluate((request) => lcdExplorer.run(request), { chip, files, seconds: 1 });
    expect(
      report.findings.filter(({ severity }) => severity !== 'note'),
      chip,
    ).toEqual([]);
    const lit = report.devices[0].shown.join('').replaceAll('0', '');
    // A 2 has five segments, and the bar is 48 by 4 pixels of the darkest shade.
    expect(lit, chip).toBe(chip === 'uc1607' ? '3'.repeat(192) : '11111');
  }
});

test('search opens a glass that we know beside my work', async ({ lcd, page }) => {
  await lcd.open('ht1621/commands');
  await lcd.type('bits 100 000000010');
  await lcd.press('Search (/ or Ctrl-K)');
  await page.getByRole('combobox', { name: 'Search' }).fill('my module has six digits and a battery icon');
  await page.keyboard.press('Enter');
  await expect(lcd.projects).toContainText('PDC-6X1');
  await lcd.box('Text').fill('123.456');
  await lcd.reads(/reads: 123.456/);
  await expect.poll(async () => (await lcd.stored()).projects.length).toBe(2);
});
