// What the page's wasm asks of the browser. src/browser.rs declares these.
import { api } from './api.js';
import { Jobs } from './jobs.js';
import { startTips } from './tips.js';

export { driverWithZip } from './api.js';
export { drawPixels, fillRects } from './drawing.js';
export { connectFrame, tellHost } from './frame.js';
export { decodeAs, guessEncoding } from './encodings.js';
export { outlines } from './outlines.js';
export { rasterise } from './pictures.js';
export { hasSerial, openBridge, pause } from './serial.js';
export { isInlined } from './assets.js';

const imports = new Jobs();

/** A double click on Delete must not land on whatever has taken that button's place. */
function guardAgainstDoubleClicks() {
  let wasDestructive = false;
  /** @param {MouseEvent} event */
  const guard = (event) => {
    if (event.detail > 1 && wasDestructive) {
      event.stopPropagation();
      event.preventDefault();
    } else {
      wasDestructive = event.target instanceof Element && event.target.closest('[data-destructive]') !== null;
    }
  };
  addEventListener('click', guard, { capture: true });
}

/** Running out of memory or stack is no panic, so nothing else would tell of it. */
function watchForTraps() {
  /** @param {unknown} error */
  const check = (error) => {
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) {
      crash(`LCD Explorer has stopped, perhaps for want of memory (${error.message}).`);
    }
  };
  addEventListener('error', ({ error }) => check(error));
  addEventListener('unhandledrejection', ({ reason }) => check(reason));
}

export function ready() {
  document.getElementById('boot')?.remove();
  guardAgainstDoubleClicks();
  watchForTraps();
  startTips();
  globalThis.lcdExplorer = api;
}

/**
 * @param {object} options
 * @param {string | Blob} source
 * @param {(share: number) => void} onProgress
 */
export function startImport(options, source, onProgress) {
  imports.cancel();
  const input = typeof source === 'string' ? new TextEncoder().encode(source) : source;
  return imports.run({ name: 'import', request: options, input }, onProgress);
}

let hasPreparedImport = false;

/** Only once, or a page that is offline would try at each move of the pointer. */
export function prepareImport() {
  if (!hasPreparedImport) imports.prepare();
  hasPreparedImport = true;
}

export const cancelImport = () => imports.cancel();

/**
 * Plain-http pages have no navigator.clipboard, and frames may be refused it.
 * @param {string} text
 */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const before = document.activeElement;
    const field = Object.assign(document.createElement('textarea'), { value: text, className: 'offscreen' });
    // Everything outside an open dialog is inert.
    (document.querySelector('dialog[open]') ?? document.body).append(field);
    field.focus({ preventScroll: true });
    field.select();
    const copied = document.execCommand('copy');
    field.remove();
    if (before instanceof HTMLElement) before.focus({ preventScroll: true });
    return copied;
  }
}

/**
 * @param {string} name
 * @param {BlobPart | HTMLCanvasElement} content
 */
export function save(name, content) {
  if (content instanceof HTMLCanvasElement) {
    content.toBlob((blob) => blob && save(name, blob));
    return;
  }
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {(prefersDark: boolean, printing: boolean, reducedMotion: boolean, visible: boolean, ratio: number) => void} report */
export function watchSurroundings(report) {
  const [dark, reduced] = ['(prefers-color-scheme: dark)', '(prefers-reduced-motion: reduce)'].map((query) =>
    matchMedia(query),
  );
  const print = matchMedia('print');
  let [printing, onScreen] = [false, true];
  const tell = () =>
    report(dark.matches, printing || print.matches, reduced.matches, onScreen && !document.hidden, devicePixelRatio);
  for (const query of [dark, reduced, print]) query.addEventListener('change', tell);
  for (const name of ['beforeprint', 'afterprint']) {
    addEventListener(name, () => {
      printing = name === 'beforeprint';
      tell();
    });
  }
  document.addEventListener('visibilitychange', tell);
  const watchRatio = () => {
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchRatio, { once: true });
    tell();
  };
  watchRatio();
  // An embed can be scrolled out of its host's view while its own document still counts as visible.
  new IntersectionObserver((entries) => {
    onScreen = entries[entries.length - 1].isIntersecting;
    tell();
  }).observe(document.documentElement);
}

/** @param {string} message */
export function crash(message) {
  const box = document.getElementById('boot') ?? Object.assign(document.createElement('div'), { id: 'boot' });
  box.className = 'failed';
  box.role = 'alert';
  // A panic's own message comes before the trap's, and says more.
  if (box.dataset.told) return;
  box.dataset.told = 'yes';
  box.textContent = `${message} Your saved work is safe: reload the page to go on.`;
  document.body.prepend(box);
  // Whatever the page shows now may be about an earlier input.
  document.documentElement.dataset.crashed = '';
}
