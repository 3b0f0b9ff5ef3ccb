// Drives a page through Puppeteer, by the words that a reader sees, so that one script serves Chromium and Firefox.
import puppeteer from 'puppeteer-core';
import { launchOptions, onPath } from './chromium.js';

const LAPTOP = { width: 1366, height: 768 };
const PHONE = { width: 390, height: 844, hasTouch: true, isMobile: true };
const MOST_TABS = 400;

const chromium = (defaultViewport) => () =>
  puppeteer.launch({ ...launchOptions, args: [...launchOptions.args, '--no-sandbox'], defaultViewport });
/** Playwright cannot drive a Firefox that is not its own build. */
const firefox = () =>
  puppeteer.launch({
    browser: 'firefox',
    executablePath: onPath('firefox-esr') ?? onPath('firefox'),
    defaultViewport: LAPTOP,
  });

export const VISITORS = [
  { name: 'Chromium', launch: chromium(LAPTOP), hand: 'mouse' },
  { name: 'Firefox', launch: firefox, hand: 'mouse' },
  { name: 'Chromium', launch: chromium(PHONE), hand: 'touch' },
  { name: 'Chromium', launch: chromium(LAPTOP), hand: 'keyboard' },
];

/** Keeps what the page copies and saves, where a test can read it in any browser. */
function watchOutputs() {
  const [write, urlOf] = [navigator.clipboard.writeText.bind(navigator.clipboard), URL.createObjectURL];
  navigator.clipboard.writeText = (text) => write((window.output = text));
  URL.createObjectURL = (blob) => (blob.text().then((text) => (window.output = text)), urlOf(blob));
  addEventListener('click', (event) => event.target.download && event.preventDefault(), true);
}

export class Visitor {
  constructor(page, url, hand) {
    Object.assign(this, { page, url, hand });
  }

  async start() {
    await this.page.goto(this.url);
    await this.page.waitForFunction(() => window.lcdExplorer);
    await this.page.evaluate(watchOutputs);
  }

  /** The first control in sight whose label or text starts with `name`. */
  find(name, kinds = 'a, button', within = 'body') {
    const search = (wanted, selector, scope) =>
      [...(document.querySelector(scope)?.querySelectorAll(selector) ?? [])].find((element) => {
        const names = [element.ariaLabel, element.labels?.[0]?.textContent, element.textContent];
        const isUsable = element.checkVisibility() && element.ariaDisabled !== 'true';
        return isUsable && names.some((each) => each?.trim().startsWith(wanted));
      });
    return this.page.waitForFunction(search, {}, name, kinds, within);
  }

  /** By the Tab key alone, so that a control which it cannot reach fails the errand. */
  async #tabTo(control) {
    const next = (wanted) => {
      const now = document.activeElement;
      if (now === wanted) return 'here';
      const isBehind = now !== document.body && now.compareDocumentPosition(wanted) & Node.DOCUMENT_POSITION_PRECEDING;
      return { isBehind, isInEditor: Boolean(now.closest('.editor')) };
    };
    for (let presses = 0; presses < MOST_TABS; presses += 1) {
      const way = await control.evaluate(next);
      if (way === 'here') return;
      if (way.isInEditor) await this.page.keyboard.press('Escape');
      if (way.isBehind) await this.page.keyboard.down('Shift');
      await this.page.keyboard.press('Tab');
      await this.page.keyboard.up('Shift');
    }
    throw new Error(`Tab never reaches ${await control.evaluate((element) => element.outerHTML.slice(0, 200))}`);
  }

  /** Gives a control the focus, or works it if it is a button. `keys` then do that for a keyboard. */
  async #reach(control, keys = []) {
    if (this.hand !== 'keyboard') {
      await control.evaluate((element) => element.scrollIntoView({ block: 'center', inline: 'center' }));
      return this.hand === 'touch' ? control.tap() : control.click();
    }
    await this.#tabTo(control);
    for (const key of keys) await this.page.keyboard.press(key);
  }

  press = async (name, within) => this.#reach(await this.find(name, undefined, within), ['Enter']);

  /** The one shape of a drawing, which is in its middle. */
  pickOnly = async (selector) => this.#reach(await this.page.waitForSelector(selector), ['ArrowDown', 'Enter']);

  async fill(name, text) {
    const box = await this.find(name, 'input, textarea');
    await this.#reach(box);
    await box.evaluate((element) => element.select());
    await (text ? this.page.keyboard.type(text) : this.page.keyboard.press('Backspace'));
  }

  /** The open list is the browser's own, and cannot be driven. */
  async choose(name, option) {
    const list = await this.find(name, 'select');
    if (this.hand === 'keyboard') await this.#tabTo(list);
    await list.select(option);
  }

  /** Waits for some words, in the text of an element or in its label. */
  async sees(words, selector = 'body') {
    const has = (wanted, scope) =>
      [...document.querySelectorAll(scope)].some(({ ariaLabel, innerText }) =>
        `${ariaLabel} ${innerText}`.includes(wanted),
      );
    await this.page.waitForFunction(has, { timeout: 60_000 }, words, selector).catch(async () => {
      throw new Error(
        `"${words}" is not in: ${await this.page.$eval(selector, (all) => all.ariaLabel ?? all.innerText)}`,
      );
    });
  }

  /** What a button copies or saves. */
  async outputOf(name) {
    await this.page.evaluate(() => delete window.output);
    await this.press(name);
    return (await this.page.waitForFunction(() => window.output)).jsonValue();
  }
}
