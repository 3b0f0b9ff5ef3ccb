// How soon a press shows on a live device, and how fast a minute's scenario runs.
import { readFileSync } from 'node:fs';
import { GLASS, SKETCH, edited, imageOf } from '../../engines/tests/support/timer.js';
import { timeInPlainAvr } from './plain-avr.mjs';
import { inFreshPage, median, percentile, print, repeated, scratch } from './tools.mjs';

const A_MINUTE = 'wait 900ms\npress 3\nwait 59s\nexpect "02:01"';
/** With how many times as fast as plain avr8js each form should run. An image that never idles has nothing to skip. */
const SKETCHES = [
  ['The kitchen timer', SKETCH, { source: 20, hex: 3 }],
  ['The same with no delay in its loop', edited(SKETCH, 'delay(10);', ''), { source: 20 }],
];

/** From the key to the frame after the glass has changed. */
const timeOfPress = (page) =>
  page.evaluate(async () => {
    const glass = document.querySelector('.device canvas');
    const key = (type) => dispatchEvent(new KeyboardEvent(type, { key: '1', code: 'Digit1' }));
    const changed = new Promise((done) =>
      new MutationObserver(done).observe(glass, { attributeFilter: ['aria-label'] }),
    );
    const began = performance.now();
    key('keydown');
    await changed;
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const time = performance.now() - began;
    key('keyup');
    await new Promise((done) => setTimeout(done, 300));
    return time;
  });

async function benchPresses(lcd, language) {
  await lcd.choose('Examples', `Kitchen timer: ${language}`);
  if (language === 'Arduino') await lcd.press('Download and run');
  const presses = async (clock) => {
    await lcd.page.locator('.device .status', { hasText: clock }).waitFor({ timeout: 90_000 });
    return percentile(await repeated(21, () => timeOfPress(lcd.page)), 0.95);
  };
  const [early, late] = [await presses(/^0:/), await presses(/^1:/)];
  const result = `${early.toFixed(0)} ms at the start, ${late.toFixed(0)} ms after a minute`;
  print(`A press on the live timer, in ${language}`, result, 'at most 100 ms', Math.max(early, late) <= 100);
}

async function timeOfScenario(page, files) {
  const once = () =>
    page.evaluate(
      async (request) => {
        const began = performance.now();
        if (!(await lcdExplorer.run(request)).checks[0].passed) throw new Error('the scenario failed');
        return performance.now() - began;
      },
      { chip: 'ht1621', glass: GLASS, scenario: A_MINUTE, files },
    );
  return median(await repeated(3, once));
}

export async function benchDevice() {
  for (const language of ['Arduino', 'MicroPython'])
    await inFreshPage('ht1621/firmware', (lcd) => benchPresses(lcd, language));
  await inFreshPage('ht1621/specs', async ({ page }) => {
    for (const [name, sketch, targets] of SKETCHES) {
      imageOf(sketch, scratch);
      const hex = readFileSync(`${scratch}/timer.hex`, 'utf8');
      const plain = timeInPlainAvr(hex, 60);
      for (const [form, files, target] of [
        ['source', { 'timer.ino': sketch }, targets.source],
        ['its `.hex`', { 'timer.hex': hex }, targets.hex],
      ]) {
        const time = await timeOfScenario(page, files);
        const result = `${time.toFixed(0)} ms; plain avr8js ${plain.toFixed(0)} ms: ${(plain / time).toFixed(1)} times`;
        const judged = target ? [`${target} times as fast`, plain / time >= target] : [];
        print(`${name}: a minute's scenario from ${form}`, result, ...judged);
      }
    }
  });
}
