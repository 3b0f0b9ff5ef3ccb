import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

/** Every file that opening the page asks for, and its icon, each at gzip -9. */
export async function firstLoadBytes(page, url) {
  const names = new Set(['icon.svg']);
  page.on('request', (request) => names.add(request.url().slice(url.length) || 'index.html'));
  await page.goto(url, { waitUntil: 'networkidle' });
  await page.waitForFunction(() => window.lcdExplorer);
  return [...names].reduce((total, name) => total + gzipSync(readFileSync(`dist/${name}`), { level: 9 }).length, 0);
}
