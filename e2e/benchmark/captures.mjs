// How fast a capture becomes a report, beside sigrok-cli.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { i2cSamples, session, traffic } from '../support/captures.js';
import { baseline, inFreshPage, median, print, repeated, scratch, site } from './tools.mjs';

const CAPTURES = process.env.CAPTURES ?? '../shared/captures/sigrok';
const REFRESHES = 5000;
/** On two cores, the opening or closing of a page slows whatever is timed beside it. */
const MS_TO_COME_TO_REST = 500;

/** From bytes in a new page to the report. Import starts its worker before it has a file, and the API does not. */
function fileToReport(chip, bytes, build, { isWorkerStarted = false } = {}) {
  build.pages.set('/input', bytes);
  const measure = async (name) => {
    const input = new Uint8Array(await (await fetch('input')).arrayBuffer());
    const began = performance.now();
    const { transfers } = await lcdExplorer.run({ chip: name, input });
    const time = performance.now() - began;
    return { time, transfers: transfers.length, memory: performance.getEntriesByName('lcd-job')[0].detail.memory };
  };
  const atRest = async ({ page }) => {
    if (isWorkerStarted) await page.evaluate((name) => lcdExplorer.describe(name), chip);
    await sleep(MS_TO_COME_TO_REST);
    return page.evaluate(measure, chip);
  };
  return inFreshPage('uc1671/specs', atRest, build);
}

/** What a user waits for: from picking a file in Import to the frame that has its glass and its verdict. */
function fileToScreen(path, build) {
  const measure = async ({ page, main }) => {
    await main.locator('textarea').hover();
    // The other views and the reader are fetched meanwhile.
    await sleep(2000);
    await page.evaluate(() => {
      addEventListener('change', () => performance.mark('picked'), { capture: true });
      new MutationObserver(() => {
        if (!/\d+ transfers/.test(document.querySelector('main').textContent)) return;
        requestAnimationFrame(() => setTimeout(() => (window.time ??= performance.measure('', 'picked').duration)));
      }).observe(document.body, { childList: true, subtree: true });
    });
    await main.locator('[type=file]').last().setInputFiles(path);
    return { time: await (await page.waitForFunction(() => window.time)).jsonValue() };
  };
  return inFreshPage('uc1671/import', measure, build);
}

/** The contenders take turns, so that whatever else slows the machine slows them all. */
async function medianRuns(contenders) {
  const rounds = await repeated(5, () => repeated(contenders.length, (at) => contenders[at]()));
  return contenders.map((_, at) => ({ ...rounds[0][at], time: median(rounds.map((runs) => runs[at].time)) }));
}

async function sigrok(path, options) {
  await sleep(MS_TO_COME_TO_REST);
  const decode = [...options, '-i', path, '-P', 'i2c:scl=SCL:sda=SDA', '-A', 'i2c=addr-data'];
  const began = performance.now();
  execFileSync('sigrok-cli', decode, { stdio: 'ignore' });
  return { time: performance.now() - began };
}

/** `factor` is how many times sigrok-cli's speed is wanted. `peersPath` is for a file that it cannot read. */
async function compare(measure, path, { factor, options = [], peersPath = path }) {
  const bytes = readFileSync(path);
  const [started, cold, old, { time: theirs }] = await medianRuns([
    () => fileToReport('uc1671', bytes, site, { isWorkerStarted: true }),
    () => fileToReport('uc1671', bytes, site),
    () => fileToReport('uc1671', bytes, baseline),
    () => sigrok(peersPath, options),
  ]);
  if (cold.transfers !== old.transfers) throw new Error(`the two builds read ${path} differently`);
  const speed = ({ time }) => `${time.toFixed(0)} ms, ${(theirs / time).toFixed(1)} times`;
  const withStart = `With the worker's start: ${speed(cold)} (last release: ${speed(old)})`;
  print(
    measure,
    `${speed(started)} sigrok-cli's speed. ${withStart}`,
    `${factor} times`,
    theirs / started.time >= factor,
  );
}

function publicCapture(name, standIn) {
  const factor = 20;
  if (existsSync(join(CAPTURES, name))) return compare(`\`${name}\``, join(CAPTURES, name), { factor });
  writeFileSync(join(scratch, name), standIn());
  return compare(`A generated stand-in for \`${name}\``, join(scratch, name), { factor });
}

const changing = (line, length) => Array.from({ length }, (_, n) => (line * 7 + n * 13) % 256);

/** A UC1671 that is given all of its RAM, again and again. sigrok-cli writes the VCD from the session. */
async function refreshes() {
  const transfers = Array.from({ length: REFRESHES }, (_, line) => [0x70, 0xc8, 0xe0, 0x00, ...changing(line, 20)]);
  const [sr, vcd, csv, saleae] = ['sr', 'vcd', 'csv', 'saleae.csv'].map((extension) =>
    join(scratch, `refreshes.${extension}`),
  );
  const samples = i2cSamples(transfers, { hold: 2 });
  writeFileSync(sr, session(samples));
  execFileSync('sigrok-cli', ['-i', sr, '-O', 'vcd', '-o', vcd]);
  // sigrok-cli reads a CSV only with a row for every sample.
  const rows = Buffer.alloc(4 * samples.length, '0,0\n');
  samples.forEach((level, at) => rows.set([48 + (level & 1), 44, 48 + (level >> 1)], 4 * at));
  writeFileSync(csv, Buffer.concat([Buffer.from('; Samplerate: 1 MHz\nSCL,SDA\n'), rows]));
  const changes = ['Time [s],SCL,SDA'];
  samples.forEach((level, at) => {
    if (level !== samples[at - 1]) changes.push(`${(at / 1e6).toFixed(9)},${level & 1},${level >> 1}`);
  });
  writeFileSync(saleae, changes.join('\n'));
  const size = (path) => `${(readFileSync(path).length / 1e6).toFixed(0)} MB`;
  await compare('5,000 refreshes of a UC1671 at 100 kHz, as `.sr`', sr, { factor: 20 });
  const [ours, old] = await medianRuns([site, baseline].map((build) => () => fileToScreen(sr, build)));
  const waited = `${ours.time.toFixed(0)} ms (last release: ${old.time.toFixed(0)} ms)`;
  print('That file in Import, until its glass is drawn', waited);
  await compare(`The same as a VCD of ${size(vcd)}`, vcd, { factor: 20, options: ['-I', 'vcd'] });
  const asCsv = { factor: 15, options: ['-I', 'csv:samplerate=1000000'], peersPath: csv };
  await compare(`The same as a CSV of every sample, ${size(csv)}`, csv, asCsv);
  await compare(`The same as Saleae's CSV of changes, ${size(saleae)}`, saleae, asCsv);
}

export async function benchCaptures() {
  const writes = (count) => Array.from({ length: count }, (_, line) => [0x78, ...changing(line, 34)]);
  await publicCapture('ssd1306-i2c.sr', () => session(i2cSamples(writes(2846))));
  await publicCapture('trekstor_ebr30_a_i2c_120s.sr', () =>
    session(i2cSamples(writes(10), { idle: 1e6 }), { chunks: 48 }),
  );
  await refreshes();

  const ofSize = (size) => () => fileToReport('uc1607', Buffer.from(traffic(size)), site);
  const [small, large] = await medianRuns([ofSize(2e5), ofSize(2e6)]);
  const [time, memory] = [large.time / small.time, large.memory / small.memory];
  const result = `${time.toFixed(1)} times the time, ${memory.toFixed(1)} times the memory`;
  print('Ten times the input (0.2 to 2 million bytes)', result, 'at most 12 times', Math.max(time, memory) <= 12);
}
