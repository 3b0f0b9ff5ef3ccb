import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { expect, test as base } from './support/explorer.js';
import { FirmwareView } from './support/firmware.js';
import { STRICT, serve } from './support/server.js';

/** A wiki on one origin, showing embeds from another. */
const test = base.extend({
  wiki: async ({ page }, use) => {
    const [app, host] = await Promise.all([
      serve('dist', { headers: { ...STRICT, 'Access-Control-Allow-Origin': '*' } }),
      serve('nowhere'),
    ]);
    const show = async (html) => {
      host.pages.set(
        '/index.html',
        `<!doctype html><script src="${app.url}embed.js"></script><body style="max-width: 760px">${html}<div style="height: 2000px"></div>`,
      );
      await page.goto(host.url.replace('127.0.0.1', 'localhost'));
    };
    await use({ show, app, frame: (index = 0) => page.locator('iframe').nth(index).contentFrame() });
    [app, host].forEach((server) => server.close());
  },
});

test("the dialog's snippets work as they are", async ({ lcd, wiki }) => {
  lcd.url = wiki.app.url;
  await lcd.open('uc1671/commands', 'i2c 38 C8 00 A7');
  await lcd.press('Embed');
  await lcd.choose('Show', 'Blink-select');
  await lcd.page.getByLabel('Read-only').check();
  const element = await lcd.clipboardAfter('Copy snippet');
  await lcd.choose('As', 'Plain iframe');
  await wiki.show(element + (await lcd.clipboardAfter('Copy snippet')));
  for (const frame of [wiki.frame(0), wiki.frame(1)]) {
    await expect(frame.locator('.command-row')).toHaveText([/Blink-select/]);
    await expect(frame.locator('.glass canvas')).toHaveAttribute('aria-label', /reads: 2/);
    await expect(frame.getByRole('navigation')).toHaveCount(0);
  }
});

test('the element sizes itself, tells of changes, and links out with the state', async ({ page, wiki }) => {
  await wiki.show(
    '<lcd-explorer chip="uc1671" view="commands" theme="dark" sequence="i2c 38 C8 00 60"></lcd-explorer>',
  );
  const [frame, history] = [wiki.frame(), await page.evaluate(() => history.length)];
  await page.evaluate(() => addEventListener('change', (event) => (window.last = event.detail)));
  await frame.getByRole('button', { name: 'Add Device-select' }).click();
  await expect.poll(() => page.evaluate(() => window.last?.sequence)).toBe('i2c 38 C8 00 60\ni2c 38 60\n');
  await expect
    .poll(() => frame.locator('html').evaluate((root) => [root.scrollHeight - innerHeight, root.dataset.theme]))
    .toEqual([0, 'dark']);
  const link = await frame.getByRole('link', { name: 'Open in LCD Explorer' }).getAttribute('href');
  await page.locator('lcd-explorer').evaluate((element) => element.setAttribute('sequence', 'i2c 38 C8 00 A7'));
  await expect(frame.locator('.glass canvas')).toHaveAttribute('aria-label', /reads: 2/);
  await page.locator('lcd-explorer').evaluate((element) => element.setAttribute('chip', 'bl55076'));
  await expect(frame.locator('.credit')).toContainText('BL55076');
  expect(await page.evaluate(() => window.history.length)).toBe(history);
  await page.goto(link);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
  await expect(page.locator('.position')).toHaveText('step 2 of 2');
});

test('messages from another window or of another version are not obeyed', async ({ page, wiki }) => {
  await wiki.show('<lcd-explorer chip="uc1671" sequence="i2c 38 C8 00 60"></lcd-explorer>');
  const glass = wiki.frame().locator('.glass canvas');
  const message = { protocol: 'lcd-explorer', version: 1, type: 'set', sequence: 'i2c 38 40' };
  await glass.evaluate((_, data) => postMessage(data, '*'), message);
  const [answer, height] = await page.locator('lcd-explorer').evaluate(async (element, data) => {
    const frame = element.shadowRoot.firstChild;
    postMessage({ ...data, type: 'height', height: 7 }, '*');
    frame.contentWindow.postMessage({ ...data, version: 2 }, '*');
    return [
      await new Promise((done) => element.addEventListener('error', (event) => done(event.detail.message))),
      frame.style.height,
    ];
  }, message);
  expect([answer.includes('version 1'), height === '7px']).toEqual([true, false]);
  await expect(glass).toHaveAttribute('aria-label', /reads: 1/);
});

test("the wheel over a map scrolls the host's page", async ({ page, wiki }) => {
  await wiki.show('<lcd-explorer chip="uc1676" view="die"></lcd-explorer>');
  await wiki.frame().locator('main canvas').hover();
  await page.mouse.wheel(0, 200);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
});

test('a read-only embed cannot be edited', async ({ wiki }) => {
  await wiki.show('<lcd-explorer chip="uc1671" readonly sequence="i2c 38 48"></lcd-explorer>');
  await wiki.frame().getByRole('listbox', { name: 'Steps' }).press('Delete');
  await expect(wiki.frame().locator('.banner')).toContainText('read-only');
  await expect(wiki.frame().getByRole('button', { name: /^Add/ })).toHaveCount(0);
});

test('ten sandboxed embeds load lazily and work with no storage', async ({ page, wiki }) => {
  const views = ['import', 'ram', 'waveforms', 'cascade', 'die', 'specs', 'glass', 'commands', 'ram', 'die'];
  await wiki.show(
    views
      .map((view) => `<lcd-explorer sandbox chip="uc1671" view="${view}" style="margin-bottom: 1500px"></lcd-explorer>`)
      .join(''),
  );
  await wiki.frame().getByRole('button', { name: 'Try a faulty example' }).click();
  await expect(wiki.frame().locator('.findings')).toContainText('The address is in its 8-bit form');
  expect(page.frames().filter((frame) => frame.url().includes('embed')).length).toBeLessThan(10);
  for (const [index, view] of views.entries()) {
    await page.locator('iframe').nth(index).scrollIntoViewIfNeeded();
    await expect(wiki.frame(index).locator('.credit')).toContainText(view, { ignoreCase: true });
    expect(
      await wiki
        .frame(index)
        .locator('html')
        .evaluate(() => [origin, document.getElementById('boot')]),
    ).toEqual(['null', null]);
  }
});

test('an embed that is scrolled away stops drawing', async ({ page, wiki }) => {
  await wiki.show('<lcd-explorer chip="uc1671" view="ram" sequence="i2c 38 C8 F1 00 60"></lcd-explorer>');
  const blinks = () =>
    wiki
      .frame()
      .locator('.glass canvas')
      .evaluate(async (canvas) => {
        let count = 0;
        new MutationObserver(() => (count += 1)).observe(canvas, { attributeFilter: ['aria-label'] });
        await new Promise((done) => setTimeout(done, 1200));
        return count;
      });
  expect(await blinks()).toBeGreaterThan(1);
  await page.evaluate(() => scrollTo(0, 1800));
  await expect.poll(blinks).toBe(0);
});

test("a read-only embed's program runs at a click, and at nothing else", async ({ page, wiki }) => {
  const link = readFileSync('crates/lcd-core/tests/fixtures/version-2.link', 'utf8').trim();
  await wiki.show(`<lcd-explorer chip="uc1671" view="ram" document="${link}" readonly></lcd-explorer>`);
  const firmware = new FirmwareView(wiki.frame());
  // One digit and no font are too little to work a glass out from.
  const itsCells = /\[S0C1\] \[S0C2\]$/;
  await firmware.reads(itsCells);
  for (const [name, value] of [
    ['sequence', 'i2c 38 C8 00 A7'],
    ['view', 'firmware'],
  ]) {
    await page.locator('lcd-explorer').evaluate((element, pair) => element.setAttribute(...pair), [name, value]);
  }
  await firmware.source.pressSequentially('oops');
  await page.waitForTimeout(1500);
  await expect(firmware.source).not.toContainText('oops');
  await expect(firmware.page.getByRole('combobox', { name: 'File', exact: true })).toBeHidden();
  expect(page.workers()).toHaveLength(0);
  await firmware.reads(/reads: 2/);
  await firmware.press('Run');
  await firmware.shows(itsCells);
});

test('an Import embed shows its verdict and its findings', async ({ wiki }) => {
  await wiki.show('<lcd-explorer chip="uc1671" view="import"></lcd-explorer>');
  await wiki.frame().getByRole('textbox', { name: 'Traffic' }).fill('i2c 70 C8 00 60');
  await expect(wiki.frame().locator('aside .verdict')).toBeVisible();
  await expect(wiki.frame().locator('aside .verdict')).toContainText('The glass is blank');
  await expect(wiki.frame().locator('aside').getByText('The address is in its 8-bit form')).toBeVisible();
});

test('the MkDocs example builds and its embeds run', async ({ page }, info) => {
  cpSync('examples/mkdocs', info.outputPath('example'), { recursive: true });
  cpSync('dist', info.outputPath('example/docs/lcd-explorer'), { recursive: true });
  execFileSync('mkdocs', ['build', '--strict', '--quiet'], { cwd: info.outputPath('example') });
  const site = await serve(info.outputPath('example/site'), { prefix: '/wiki/' });
  // A theme may link to fonts elsewhere.
  await page.route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => route.abort(),
  );
  await page.goto(site.url);
  for (const [index, content] of ['Mode-set', 'Watch it fill', 'Through the glass'].entries()) {
    await page.locator('iframe').nth(index).scrollIntoViewIfNeeded();
    await expect(page.locator('iframe').nth(index).contentFrame().locator('main')).toContainText(content);
  }
  site.close();
});

test('a bad chip, show or document fires error', async ({ page, wiki }) => {
  for (const [attributes, words] of [
    ['chip="uc9999"', 'unknown chip'],
    ['view="guide" show="nowhere"', 'no chapter'],
    ['view="commands" show="nowhere"', 'no command'],
    ['view="specs" show="nowhere"', 'no part'],
    ['view="ram" show="nowhere"', 'no parts'],
    ['document="1.AAAA"', 'damaged'],
  ]) {
    await wiki.show(`<lcd-explorer ${attributes}></lcd-explorer><script>
      document.querySelector('lcd-explorer').addEventListener('error', ({ detail }) => (window.told = detail.message));
    </script>`);
    await expect.poll(() => page.evaluate(() => window.told), { message: attributes }).toContain(words);
  }
});
