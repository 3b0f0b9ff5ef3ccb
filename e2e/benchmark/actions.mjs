// The actions that are timed: where each happens, how its page is set up, and what is done in each round.
import { traffic } from '../support/captures.js';

export const ACTIONS = [
  {
    name: 'A bit click on UC1607, with its preview',
    route: 'uc1607/commands',
    prepare: (lcd) => lcd.command('Set Inverse Display').hover(),
    act: () => document.querySelector('[aria-label^="Bit 0, PXV"]').click(),
  },
  {
    name: 'A seek in a million bytes',
    route: 'uc1607/import',
    async prepare(lcd) {
      await lcd.upload('million.txt', traffic(1e6));
      await lcd.main.getByText('31251 transfers').waitFor();
    },
    act(round) {
      const slider = document.querySelector('[aria-label="Cursor"]');
      slider.value = (round * 381_967) % 1e6;
      slider.dispatchEvent(new Event('input', { bubbles: true }));
    },
  },
  {
    name: 'A frame of 16 cascaded chips',
    route: 'uc1671/cascade',
    async prepare(lcd) {
      await lcd.choose('Chips', '16');
      await lcd.press('Load a power-up for all of them');
      await lcd.page.locator('canvas[aria-label^="CLK, SYNC"]').scrollIntoViewIfNeeded();
    },
    act: () => document.querySelector('[aria-label="Step the clock"]').click(),
  },
  {
    name: "A frame of panning UC1607's die",
    route: 'uc1607/die',
    async prepare(lcd) {
      await lcd.press('SEG64');
      await lcd.page.locator('canvas[aria-label^="Map of"]').scrollIntoViewIfNeeded();
    },
    act(round) {
      const key = round % 40 < 20 ? 'ArrowRight' : 'ArrowLeft';
      const map = document.querySelector('canvas[aria-label^="Map of"]');
      map.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    },
  },
];

/** From a timer, so that Chromium counts the handlers and their microtasks as the page's script. */
export async function perform(lcd, action, round) {
  const act = String(action.act).replace(/^act/, 'function');
  await lcd.page.evaluate(`new Promise((done) => setTimeout(() => done((${act})(${round}))))`);
  await lcd.settle();
}
