// The worked examples of docs/using.md, from the start page, in each browser and by each way of working it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { STRICT, serve } from './support/server.js';
import { VISITORS, Visitor } from './support/visitor.js';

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
    await you.press('Paste its pin table');
    await you.fill('Pin table', fromManual('csv'));
    await you.press('Make a driver');
    await you.fill('Try it out', '4.2');
    await you.sees('reads: 4.2', GLASS);
    await you.choose('Language', 'MicroPython');
    await you.sees('class Lcd', 'main');
    assert.match(await you.outputOf('Save zip'), /^PK.*lcd_driver\.py/s);
    await you.press('Try it');
    await you.sees('lcd_driver.py', '.firmware');
    await you.sees('The traffic is right', '.verdict');
  },

  async 'map an unknown glass'(you) {
    await you.press('Make a driver');
    await you.press('I have no pin table');
    await you.choose('Load a glass', 'An empty glass');
    await you.choose('Add an element', 'icon');
    assert.match(await you.outputOf('Save a sketch'), /void setup/);
    for (let picture = 1; picture <= 10; picture += 1) {
      await you.sees(`Picture ${picture} of 10`, 'main');
      if (picture === 2 || picture === 4) await you.pickOnly('main canvas');
      await you.press('Next', 'main');
    }
    await you.press('Use this wiring');
    await you.press('Build and wire');
    await you.pickOnly('main canvas');
    await you.sees('S1 × BP0', 'main');
  },

  async "read another device's display"(you) {
    await you.press('Read a capture');
    await you.fill('Traffic', fromManual('text'));
    await you.press('4 s', '.screen-table');
    await you.fill('What it really read', '220\n');
    await you.sees('reads: 220', GLASS);
    assert.deepEqual((await you.outputOf('Save screens as CSV')).match(/\b2\d\d\b/g), [
      '216',
      '217',
      '218',
      '219',
      '220',
    ]);
    await you.press('Export…');
    await you.choose('Language', 'Arduino: read another device');
    await you.sees('3 digits', 'dialog');
    await you.sees('lcd_reader', 'dialog');
    assert.match(await you.outputOf('Save zip'), /^PK.*lcd_reader/s);
  },

  async 'record a test'(you) {
    await you.choose('Chip', 'HT1621');
    await you.press('Run your firmware');
    await you.choose('Examples', 'Kitchen timer: MicroPython');
    await you.sees('6 checks passed', 'main');
    await you.fill('Scenario', '');
    await you.find('Expect this screen');
    await you.sees('reads: 03:00', '.device canvas');
    await you.press('MODE');
    await you.sees('reads: 00:   [SET]', '.device canvas');
    await you.press('Expect this screen');
    await you.sees('1 check passed', 'main');
    assert.match(await you.outputOf('Save for a repository'), /^PK.*scenario\.txt/s);
  },

  async 'find out why a display is blank'(you) {
    await you.press('Read a capture');
    await you.fill('Traffic', fromManual('cpp'));
    await you.sees('The glass is blank', '.verdict');
    await you.sees('The address is in its 8-bit form', 'main');
    await you.press('Fix:');
    await you.sees('reads: 42', GLASS);
  },

  async 'run firmware'(you) {
    await you.press('Run your firmware');
    await you.choose('Examples', 'A blank display to mend');
    await you.press('Download and run');
    await you.sees('The glass is blank', '.verdict');
    await you.sees('hello.ino:', 'main .findings');
  },

  async 'choose a chip and learn it'(you) {
    await you.fill('What you need', '150 segments, I2C, 3.3 V');
    await you.sees('will do');
    await you.press('UC1671', '.chip-rows');
    await you.sees('What UC1671 is');
    await you.press('Guide');
    await you.sees('ghosts', '#at-figure-grid');
    await you.press('1/3', '#at-figure-grid');
    await you.sees('stays clear', '#at-figure-grid');
    assert.match(await you.outputOf('Copy the sketch'), /Wire.write\(0xA7\)/);
    await you.press('Search');
    await you.fill('Search', 'Can it run at 5 V?');
    await you.sees('Yes: 5 V is within 2.5 to 5.5 V', 'dialog');
  },

  async 'check the hardware'(you) {
    await you.press('Design the board');
    await you.sees('How to wire it');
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

for (const { name, launch, hand } of VISITORS) {
  test(`${name}, by ${hand}`, async (context) => {
    const [site, browser] = [await serve('dist', { headers: STRICT }), await launch()];
    context.after(() => browser.close().then(site.close));
    for (const [errand, run] of Object.entries(ERRANDS)) {
      await context.test(errand, async () => {
        const newcomer = await browser.createBrowserContext();
        const [page, errors] = [await newcomer.newPage(), []];
        page.on('pageerror', (error) => errors.push(error.message));
        const you = new Visitor(page, site.url, hand);
        await you.start();
        await run(you, site).finally(() => newcomer.close());
        assert.deepEqual(errors, []);
      });
    }
  });
}
