import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

export const mostBytes = (address) => (address.includes('/commands') ? 400_000 : 500_000);

const ENGINES = '**/engines/*';

const gzipped = new Map();

function weightOf(name) {
  if (!gzipped.has(name)) gzipped.set(name, gzipSync(readFileSync(`dist/${name}`), { level: 9 }).length);
  return gzipped.get(name);
}

/**
 * Every file that an address asks for while nobody touches the page, and their weight at gzip -9. The Firmware view's
 * editor and engines arrive while it is in use, so they are kept from it.
 */
export async function firstLoad(page, url, address) {
  const names = new Set(['icon.svg']);
  const note = (request) => names.add(request.url().slice(url.length).split('#')[0] || 'index.html');
  await page.unroute(ENGINES);
  await page.route(ENGINES, (route) => route.abort());
  await page.goto('about:blank');
  page.on('request', note);
  await page.goto(url + address, { waitUntil: 'networkidle' });
  await page.waitForFunction(() => window.lcdExplorer);
  page.off('request', note);
  const loaded = [...names].filter((name) => !name.startsWith('engines/'));
  return { names: loaded, bytes: loaded.reduce((total, name) => total + weightOf(name), 0) };
}
