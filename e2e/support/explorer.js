import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { STRICT, serve } from './server.js';

const LIST = 'crates/lcd-emu/src/datasheet/chips';
export const CHIPS = readFileSync(`${LIST}/mod.rs`, 'utf8').match(/(?<=^ +[A-Z]\w+: )\w+(?=,$)/gm);
export const familyOf = (chip) => readFileSync(`${LIST}/${chip}/mod.rs`, 'utf8').match(/Family::(\w+)/)[1];
/** The chips of a family load the same views. */
export const ONE_OF_EACH_FAMILY = [...new Map(CHIPS.map((chip) => [familyOf(chip), chip])).values()];
const VIEWS = [
  'overview',
  'guide',
  'commands',
  'ram',
  'waveforms',
  'cascade',
  'die',
  'specs',
  'glass',
  'import',
  'firmware',
];
export const viewsOf = (chip) => VIEWS.filter((view) => view !== 'cascade' || familyOf(chip) === 'Segment');

/** The page, in the words of its user. */
export class Explorer {
  constructor(page, url) {
    Object.assign(this, { page, url });
    this.glass = page.locator('.glass canvas');
    this.main = page.locator('main');
    this.dialog = page.getByRole('dialog');
    this.alert = page.locator('.banner.failed');
    this.projects = page.getByRole('button', { name: /^Projects: / });
    this.position = page.locator('.position');
  }

  /** `sequence` has ` / ` between its lines. */
  async open(route, sequence) {
    const query =
      sequence === undefined
        ? ''
        : `${route.includes('?') ? '&' : '?'}sequence=${encodeURIComponent(sequence.replaceAll(' / ', '\n'))}`;
    await this.page.goto(`${this.url}#/${route}${query}`);
    await this.page.waitForFunction(() => window.lcdExplorer);
    await this.settle();
  }

  settle = () =>
    this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  button = (name) => this.page.getByRole('button', { name, exact: true });
  press = (name) => this.button(name).click();
  choose = (name, label) => this.page.getByRole('combobox', { name, exact: true }).selectOption({ label });
  box = (name) => this.page.getByRole('textbox', { name, exact: true });
  command = (name) => this.page.getByRole('group', { name, exact: true });
  /** A link by its name, or a view's tab by its route. */
  tab = (name) =>
    this.page
      .getByRole('link', { name, exact: true })
      .or(this.page.locator(`.views a[href$="/${name.toLowerCase()}"]`))
      .click();
  reads = (text) => expect(this.glass).toHaveAttribute('aria-label', text);

  /** Opens the side panel, on a view that goes without it. */
  async showSteps() {
    if ((await this.button('Steps').getAttribute('aria-pressed')) === 'false') await this.press('Steps');
  }

  async editSteps() {
    await this.main.waitFor();
    await this.settle();
    if (await this.button('Steps').isVisible()) await this.showSteps();
    if (await this.button('Edit the steps').isVisible()) await this.press('Edit the steps');
  }

  async type(sequence) {
    await this.editSteps();
    await this.press('Text');
    await this.box('Sequence text').fill(sequence.replaceAll(' / ', '\n'));
  }

  async clipboardAfter(button) {
    await this.page.evaluate(() => navigator.clipboard.writeText(''));
    await this.press(button);
    const read = () => this.page.evaluate(() => navigator.clipboard.readText());
    await expect.poll(read).not.toBe('');
    return read();
  }

  /** From the Commands view, if this one has no steps. */
  async sequence() {
    await this.settle();
    const isAlone = await this.page.locator('.page > .workspace.alone').isVisible();
    if (isAlone) await this.tab('Commands');
    else if (!(await this.button('Copy as text').isVisible())) await this.showSteps();
    const text = await this.clipboardAfter('Copy as text');
    if (isAlone) await this.page.goBack();
    return text.trim().replaceAll('\n', ' / ');
  }

  /** With a `menu`, `name` is one of its choices. */
  async fileAfter(name, menu) {
    const ask = menu ? this.choose(menu, name) : this.press(name);
    const [download] = await Promise.all([this.page.waitForEvent('download'), ask]);
    return readFileSync(await download.path());
  }

  /** Drags files, or folders of them, in from the desktop. The browser itself makes the events. */
  async drop(files, target = this.main) {
    mkdirSync(base.info().outputPath(), { recursive: true });
    const folder = mkdtempSync(base.info().outputPath('drop-'));
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
      writeFileSync(`${folder}/${path}`, content);
    }
    const tops = new Set(Object.keys(files).map((path) => resolve(folder, path.split('/')[0])));
    const [box, devtools] = [await target.boundingBox(), await this.page.context().newCDPSession(this.page)];
    const place = { x: box.x + Math.min(box.width / 2, 200), y: box.y + Math.min(box.height / 2, 100) };
    const data = { items: [], files: [...tops], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await devtools.send('Input.dispatchDragEvent', { type, ...place, data });
    }
    await devtools.detach();
  }

  /** What IndexedDB holds: each project, and each version that has a label. The others give way in time. */
  stored = () =>
    this.page.evaluate(async () => {
      const answer = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
      const database = await answer(indexedDB.open('lcd-explorer'));
      const all = (name) => answer(database.transaction(name).objectStore(name).getAll());
      return { projects: await all('projects'), versions: (await all('versions')).filter(({ label }) => label) };
    });

  upload = (name, content) =>
    this.page
      .locator('dialog[open] [type=file], main [type=file]')
      .last()
      .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

export const picture = (canvas) => canvas.evaluate((element) => element.toDataURL());

/** The count and the middle, in CSS pixels, of a canvas's pixels of one colour. */
export const pixels = (canvas, colour) =>
  canvas.evaluate((element, wanted) => {
    const words = new Uint32Array(
      element.getContext('2d').getImageData(0, 0, element.width, element.height).data.buffer,
    );
    const [word] = new Uint32Array(
      Uint8Array.from(`${wanted.slice(1)}ff`.match(/../g), (pair) => parseInt(pair, 16)).buffer,
    );
    const found = { count: 0, x: 0, y: 0 };
    words.forEach(
      (other, at) =>
        other === word &&
        Object.assign(found, {
          count: found.count + 1,
          x: found.x + (at % element.width),
          y: found.y + Math.floor(at / element.width),
        }),
    );
    return {
      count: found.count,
      x: (found.x / found.count + 0.5) / devicePixelRatio,
      y: (found.y / found.count + 0.5) / devicePixelRatio,
    };
  }, colour);

/** Every test runs on the release build, from a sub-path, under the strict policy, and fails on any page error. */
export const test = base.extend({
  permissions: ['clipboard-read', 'clipboard-write'],
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    async ({}, use) => {
      const site = await serve('dist', { prefix: '/tools/lcd/', headers: STRICT });
      await use(site);
      site.close();
    },
    { scope: 'worker' },
  ],
  lcd: async ({ page, site }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(new Explorer(page, site.url));
    expect(errors).toEqual([]);
  },
});

export { expect };

/** One numeral is too little to work a glass out from, so traffic that was read in shows its cells on the example wiring. */
export const CELLS_OF_1 = /cells are: \[S0C1\] \[S0C2\]$/;
export const CELLS_OF_2 = /cells are: \[S0C0\] \[S0C2\] \[S1C1\] \[S1C2\] \[S1C3\]$/;
