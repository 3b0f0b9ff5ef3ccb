// What screens and a worked-out glass cost, and how soon a typed reading shows.
import { i2cSamples, session } from '../support/captures.js';
import { inFreshPage, median, print, repeated, site } from './tools.mjs';

const PICTURES = 10_000;
/** A wiring that is neither the example's nor a known glass's. */
const FONT = [0xeb, 0x60, 0xc7, 0xe5, 0x6c, 0xad, 0xaf, 0xe0, 0xef, 0xed];

/** A UC1671 that counts in tenths, and is given all of its RAM each time. */
function capture() {
  const digits = (tenths) => [...String(tenths).padStart(4, '0')].map((c, at) => FONT[c] | (at === 2 ? 0x10 : 0));
  const refresh = (_, tenths) => [0x70, 0xc8, 0xe0, 0x00, ...digits(tenths), ...Array(16).fill(0)];
  return session(i2cSamples(Array.from({ length: PICTURES }, refresh), { hold: 2 }));
}

function timeOfRun(screens) {
  const measure = async (wanted) => {
    const input = new Uint8Array(await (await fetch('input')).arrayBuffer());
    const began = performance.now();
    const report = await lcdExplorer.run({ chip: 'uc1671', input, screens: wanted });
    if (wanted && report.screens.at(-1).text !== '999.9') throw new Error('the count was not read');
    return performance.now() - began;
  };
  return inFreshPage('uc1671/specs', ({ page }) => page.evaluate(measure, screens));
}

/** From Enter to the frame after the result. */
async function timeOfReading(lcd, bytes) {
  await lcd.upload('count.sr', bytes);
  await lcd.box('What it really read').waitFor();
  await lcd.page.locator('.screen-table tbody button').last().click();
  const type = async (box) => {
    const began = performance.now();
    box.value = '999.9';
    box.dispatchEvent(new Event('change', { bubbles: true }));
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    if (!document.querySelector('.readings li')) throw new Error('the reading was not shown');
    return performance.now() - began;
  };
  return lcd.box('What it really read').evaluate(type);
}

export async function benchScreens() {
  const bytes = capture();
  site.pages.set('/input', bytes);
  const rounds = await repeated(5, async () => [await timeOfRun(false), await timeOfRun(true)]);
  const [plain, whole] = [0, 1].map((at) => median(rounds.map((round) => round[at])));
  const result = `${(whole - plain).toFixed(0)} ms more than the ${plain.toFixed(0)} ms of reading them`;
  print('Screens and the glass for 10,000 pictures', result, 'no more than reading', whole - plain <= plain);
  const reading = median(await repeated(5, () => inFreshPage('uc1671/import', (lcd) => timeOfReading(lcd, bytes))));
  print('A typed reading among those', `${reading.toFixed(0)} ms`, 'at most 100 ms', reading <= 100);
}
