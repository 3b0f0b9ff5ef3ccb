import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { CELLS_OF_2, expect, test } from './support/explorer.js';
import { STRICT, serve } from './support/server.js';

async function importSomething(lcd) {
  await lcd.open('uc1671/import');
  await lcd.box('Traffic').fill('70 C8 00 A7');
  await lcd.press('Read');
  await lcd.reads(CELLS_OF_2);
  expect(lcd.page.workers()).toHaveLength(1);
}

test('the archive works unpacked elsewhere, with no request to another origin', async ({ lcd, page }, info) => {
  mkdirSync(info.outputPath('site'));
  execFileSync('tar', ['-xzf', 'lcd-explorer-site.tar.gz', '-C', info.outputPath('site')]);
  const site = await serve(info.outputPath('site'), { prefix: '/a/b/c/', headers: STRICT });
  const strays = [];
  page.on('request', (request) => request.url().startsWith(site.url) || strays.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && strays.push(message.text()));
  lcd.url = site.url;
  await importSomething(lcd);
  expect(strays).toEqual([]);
  site.close();
});

test('the one-file page works alone from a disk, offline', async ({ lcd, context }, info) => {
  copyFileSync('dist/lcd-explorer.html', info.outputPath('alone.html'));
  await context.setOffline(true);
  lcd.url = pathToFileURL(info.outputPath('alone.html')).href;
  await importSomething(lcd);
  await lcd.page.reload();
  await lcd.reads(CELLS_OF_2);
});

test('index.html works from a disk, at the address that was asked for', async ({ lcd }) => {
  lcd.url = pathToFileURL('dist/index.html').href;
  await lcd.page.goto(`${lcd.url}#/uc1676/die`);
  await expect(lcd.main).toContainText('Through the glass');
  await expect(lcd.page).toHaveTitle(/UC1676 Die/);
});

test('a sandboxed frame on a host without the header says what it needs', async ({ page, site }) => {
  site.pages.set('/sandbox.html', `<iframe sandbox="allow-scripts" src="${site.url}#/uc1671/ram?embed"></iframe>`);
  await page.goto(new URL('/sandbox.html', site.url).href);
  await expect(page.locator('iframe').contentFrame().getByRole('alert')).toContainText('Access-Control-Allow-Origin');
});

test('both themes have their colours without light-dark(), which the oldest browsers lack', async ({ lcd, page }) => {
  expect(readFileSync('dist/lcd-explorer.html', 'utf8').includes('light-dark(')).toBe(false);
  await lcd.open('uc1671/commands');
  for (const [colorScheme, paper] of Object.entries({ dark: 'rgb(22, 25, 28)', light: 'rgb(255, 255, 255)' })) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveCSS('background-color', paper);
  }
});

test('the later views say so when they do not load, and can be tried again', async ({ lcd, page }) => {
  await page.route('**/all.pack', (route) => route.abort());
  await lcd.open('uc1671/commands');
  await lcd.tab('Die');
  await expect(lcd.main).toContainText('did not load');
  await page.unrouteAll();
  await lcd.press('Try again');
  await expect(lcd.main).toContainText('Through the glass');
});

test('a pack that is cut short is named', async ({ page, site }) => {
  await page.route('**/main.pack', async (route) => {
    const whole = await (await route.fetch()).body();
    await route.fulfill({ body: whole.subarray(0, whole.length - 2000) });
  });
  await page.goto(site.url);
  await expect(page.getByRole('alert')).toContainText('main.pack is damaged or cut short');
});
