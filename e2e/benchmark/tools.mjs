// What the measures share: a browser, the two builds, and a little statistics.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../support/chromium.js';
import { Explorer } from '../support/explorer.js';
import { serve } from '../support/server.js';

const parts = process.argv.slice(2);
/** It takes minutes to build, and only two parts compare with it. */
const needsBaseline = parts.length === 0 || parts.includes('captures') || parts.includes('interaction');
const baselineFolder = needsBaseline
  ? execFileSync('scripts/build-baseline.sh', { encoding: 'utf8', stdio: ['ignore', 'pipe', 2] })
  : 'dist';

export const scratch = mkdtempSync(join(tmpdir(), 'lcd-bench-'));
export const [site, baseline, browser] = await Promise.all([
  serve('dist'),
  serve(baselineFolder.trim()),
  chromium.launch(launchOptions),
]);

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
export const median = (values) => percentile(values, 0.5);
export const print = (measure, result, target = 'none', isMet = undefined) =>
  console.log(`| ${measure} | ${result} | ${target} | ${isMet === undefined ? '' : isMet ? 'met' : 'MISSED'} |`);

export async function repeated(times, measure) {
  const values = [];
  for (let round = 0; round < times; round += 1) values.push(await measure(round));
  return values;
}

export async function inFreshPage(route, use, build = site) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const lcd = new Explorer(page, build.url);
  if (route) await lcd.open(route);
  return use(lcd).finally(() => page.close());
}

export async function finish() {
  await browser.close();
  for (const build of [site, baseline]) build.close();
  rmSync(scratch, { recursive: true });
}
