// The worked examples of docs/using.md, from the start page, in Chromium and in Firefox.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { STRICT, serve } from './support/server.js';
import { BROWSERS, Visitor } from './support/visitor.js';

const GLASS = '.glass canvas';
const fromManual = (language) =>
  readFileSync('docs/using.md', 'utf8').split(`\`\`\`${language}\n`)[1].split('\n```')[0];

const ERRANDS = {
  async 'build a command'(you) {
    await you.press('Build commands');
    await you.press('Bit 0, BF');
    await you.press('Add Blink-select');
    await you.sees('blinking', '.glass');
    assert.match(await you.outputOf('Copy as hex'), /\n70 71\n$/);
  },

  async 'make a driver'(you) {
    await you.press('Make a driver');
    await you.press('Pin table');
    await you.fill('Pin table', fromManual('csv'));
    await you.press('Make the glass');
    await you.press('Show text');
    await you.fill('Text', '4.2');
    await you.sees('reads: 4.2', GLASS);
    await you.press('Make a driver…');
    await you.choose('Language', 'MicroPython');
    await you.sees('class Lcd', 'dialog');
    assert.match(await you.outputOf('Save zip'), /^PK.*lcd_driver\.py/s);
    await you.press('Try it');
    await you.sees('lcd_driver.py', '.firmware');
    await you.sees('The traffic is right', '.dock');
  },

  async 'find out why a display is blank'(you) {
    await you.press('Debug a display');
    await you.fill('Traffic', fromManual('cpp'));
    await you.sees('The glass is blank', '.dock');
    await you.sees('address-is-8-bit', 'main');
    await you.press('Fix:');
    await you.sees('reads: 42', GLASS);
  },

  async 'run firmware'(you) {
    await you.press('Debug a display');
    await you.press('Run firmware');
    await you.choose('Examples', 'A blank display to mend');
    await you.press('Download and run');
    await you.sees('The glass is blank', '.dock');
    await you.sees('hello.ino:', 'main .findings');
  },

  async 'choose a chip and learn it'(you) {
    await you.fill('What you need', '150 segments, I2C, 3.3 V');
    await you.sees('will do');
    await you.press('UC1671', '.chip-rows');
    await you.sees('What UC1671 is');
    await you.press('Guide');
    await you.press('Cut', '#at-figure-cascade');
    await you.sees('out of step', '#at-figure-cascade');
    await you.press('Search');
    await you.page.keyboard.type('max I2C clock');
    await you.sees('400 kHz', 'dialog');
  },

  async 'check the hardware'(you) {
    await you.press('Learn the chip');
    await you.press('Cascade', '.views');
    await you.choose('Chips', '3');
    await you.sees('under 2200 Ω');
    await you.press('Specs', '.views');
    await you.press('Calculators');
    await you.sees('1.732', 'main');
    await you.press('Die and pins');
    assert.match(await you.outputOf('Save CSV'), /\b2,SDA,.*-1122,-333/);
  },

  async 'embed a figure'(you, site) {
    await you.press('Build commands');
    await you.press('Embed');
    await you.choose('Show', 'Mode-set');
    site.pages.set('/notes.html', `<!doctype html>${await you.outputOf('Copy snippet')}`);
    await you.page.goto(`${site.url}notes.html`);
    const frame = await you.page.waitForFrame((each) => each.url().includes('embed'));
    await (await frame.waitForSelector('[aria-label^="Bit 3, E"]')).click();
    await frame.waitForSelector('canvas[aria-label="The display is off"]');
  },

  async 'call it from a script'(you) {
    await you.page.waitForFunction(() => window.lcdExplorer);
    const { devices } = await you.page.evaluate(() => lcdExplorer.run({ chip: 'uc1671', input: 'i2c 38 49 F0' }));
    // In static mode, the eight bits of a byte go to eight columns.
    assert.equal(devices[0].shown[0].slice(0, 9), '11110000?');
  },

  async 'see every figure drawn'(you) {
    await you.press('Build commands');
    for (const view of ['RAM', 'Waveforms', 'Cascade', 'Die and pins', 'Design glass']) {
      await you.press(view, '.views');
      await you.sees(view, '.views [aria-current]');
      await you.page.waitForFunction(() => {
        const canvas = document.querySelector('main canvas');
        const pixels =
          canvas?.style.aspectRatio && canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        return pixels && new Set(pixels.data).size > 8;
      });
    }
  },
};

for (const [name, launch] of Object.entries(BROWSERS)) {
  test(name, async (context) => {
    const [site, browser] = [await serve('dist', { headers: STRICT }), await launch()];
    context.after(() => browser.close().then(site.close));
    for (const [errand, run] of Object.entries(ERRANDS)) {
      await context.test(errand, async () => {
        const newcomer = await browser.createBrowserContext();
        const [page, errors] = [await newcomer.newPage(), []];
        page.on('pageerror', (error) => errors.push(error.message));
        const you = new Visitor(page, site.url);
        await you.start();
        await run(you, site).finally(() => newcomer.close());
        assert.deepEqual(errors, []);
      });
    }
  });
}
