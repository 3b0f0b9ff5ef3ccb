// A site that is updated under its readers, on a host that lets everything be cached for ten minutes.
import { appendFileSync, cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seal } from '../scripts/seal.mjs';
import { CELLS_OF_2, expect, test as base } from './support/explorer.js';
import { serve } from './support/server.js';

/** An empty custom section, which changes a wasm file and leaves it valid. */
const WASM_SECTION = Buffer.from([0, 2, 1, 0x78]);
const buildIn = (site) => readdirSync(site).find((name) => name.startsWith('app-'));

const test = base.extend({
  host: async ({ lcd }, use, info) => {
    const site = info.outputPath('site');
    cpSync('dist', site, { recursive: true });
    const options = { headers: { 'Cache-Control': 'max-age=600' } };
    const server = await serve(site, options);
    lcd.url = server.url;

    /** Publishes a build that differs in one file, and returns its folder. */
    function update({ file = 'all.pack', keepsOld = false } = {}) {
      const old = buildIn(site);
      cpSync(join(site, old), join(site, 'new'), { recursive: true });
      appendFileSync(join(site, 'new', file), WASM_SECTION);
      const folder = seal(join(site, 'new'));
      if (!keepsOld) rmSync(join(site, old), { recursive: true });
      writeFileSync(join(site, 'index.html'), readFileSync(join(site, 'index.html'), 'utf8').replaceAll(old, folder));
      return folder;
    }
    await use({ site, options, update });
    server.close();
  },
});

/** The builds that the page has had files from since it last loaded. */
const buildsUsed = (page) =>
  page.evaluate(() => {
    const loaded = performance.getEntriesByType('resource').filter((entry) => entry.responseStatus === 200);
    return [...new Set(loaded.flatMap((entry) => entry.name.match(/app-\w+/) ?? []))];
  });

test('only the entry points keep their addresses from one build to the next', ({ host }) => {
  const stable = ['embed.js', 'engines', 'icon.svg', 'index.html', 'lcd-explorer.html', 'lcd-explorer.tgz'];
  const old = buildIn(host.site);
  expect(readdirSync(host.site).sort()).toEqual([old, ...stable]);
  expect(host.update({ file: 'lcd-worker_bg.wasm' })).not.toBe(old);
});

test('a tab left open is told to reload, and keeps its work', async ({ lcd, page, host }) => {
  await lcd.open('uc1671/commands');
  const folder = host.update();
  await lcd.type('i2c 38 C8 00 A7');
  await expect(page.getByRole('alert').first()).toContainText('was updated');
  await lcd.press('Export…');
  await lcd.dialog.getByRole('button', { name: 'Reload' }).click();
  await expect(page.locator('#outdated')).toHaveCount(0);
  await lcd.tab('Die');
  await expect(lcd.main).toContainText('Through the glass');
  await lcd.tab('RAM');
  await lcd.reads(/reads: 2\?/);
  expect(await buildsUsed(page)).toEqual([folder]);
});

test('text that was pasted but could not be read outlives the reload', async ({ lcd, page, host }) => {
  await lcd.open('uc1671/import');
  host.update();
  await lcd.box('Traffic').fill('70 C8 00 A7');
  await lcd.press('Read');
  await expect(page.locator('#outdated')).toBeVisible();
  await Promise.all([page.waitForEvent('load'), page.locator('#outdated button').click()]);
  await expect(lcd.box('Traffic')).toHaveValue('70 C8 00 A7');
  await lcd.press('Read');
  await lcd.reads(CELLS_OF_2);
});

for (const missing of ['a 404', 'the front page']) {
  test(`the reader of another build is not run, where a missing file gets ${missing}`, async ({ lcd, page, host }) => {
    await lcd.open('uc1671/import');
    if (missing === 'the front page') host.options.fallback = 'index.html';
    const run = () => page.evaluate(() => lcdExplorer.run({ chip: 'uc1671', input: 'i2c 38 48' }).catch(String));
    host.update({ file: 'lcd-worker_bg.wasm' });
    expect(await run()).toContain('was updated');
    await Promise.all([page.waitForEvent('load'), lcd.press('Reload')]);
    await page.waitForFunction(() => window.lcdExplorer);
    expect((await run()).transfers).toHaveLength(1);
  });
}

test('a page from the cache runs its own build for as long as the host has it', async ({ lcd, page, host }) => {
  const old = buildIn(host.site);
  await lcd.open('uc1671/commands');
  await page.goto('about:blank');
  host.update({ keepsOld: true });
  await lcd.open('uc1671/die');
  await expect(lcd.main).toContainText('Through the glass');
  await page.evaluate(() => lcdExplorer.describe('uc1671'));
  expect(await buildsUsed(page)).toEqual([old]);
});

test('a page from the cache whose build is gone offers a reload', async ({ lcd, page, host }) => {
  await lcd.open('uc1671/commands');
  await page.goto('about:blank');
  const folder = host.update();
  await lcd.open('uc1671/die');
  await page.locator('#outdated').getByRole('button', { name: 'Reload' }).click();
  await expect(lcd.main).toContainText('Through the glass');
  expect(await buildsUsed(page)).toEqual([folder]);
});
