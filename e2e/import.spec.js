import { i2cSamples, session, traffic } from './support/captures.js';
import { CELLS_OF_1, expect, test } from './support/explorer.js';

const TWELVE = [
  [0x70, 0xc8, 0x00, 0x60],
  [0xa0, 0x01],
  [0x70, 0x02, 0xa7],
];

test('pasted code shows its fault, and one click mends it', async ({ lcd, page }) => {
  await lcd.open('uc1671/import');
  await page.evaluate(() =>
    navigator.clipboard.writeText(
      'Wire.beginTransmission(0x70);\nWire.write(0x48);\nWire.write(0x60);\nWire.endTransmission();',
    ),
  );
  await lcd.box('Traffic').press('Control+v');
  await expect(lcd.main).toContainText('as firmware code: 1 transfer');
  await expect(lcd.main).toContainText('The address is in its 8-bit form');
  await lcd.press('Fix: Send to 38');
  await lcd.reads(CELLS_OF_1);
});

test('a failed import leaves the document as it was', async ({ lcd }) => {
  await lcd.open('uc1671/import', 'i2c 38 48');
  await lcd.box('Traffic').fill('i2c 38 49\ni2c 38 ZZ');
  await lcd.press('Read');
  await expect(lcd.main).toContainText('Could not read the pasted text: line 2');
  expect(await lcd.sequence()).toBe('i2c 38 48');
});

test('an assumption is shown and can be overruled', async ({ lcd }) => {
  await lcd.open('uc1671/import');
  await lcd.upload('bytes.txt', Buffer.from('\ufeff70 48\r\n', 'utf16le'));
  await expect(lcd.main).toContainText('UTF-16');
  await lcd.choose('The first byte of each transfer is', 'not an address');
  await expect.poll(() => lcd.sequence()).toBe('i2c 38 70 48');
});

test('a dropped capture is replayed with its recorded waveforms', async ({ lcd, page }) => {
  await lcd.open('uc1671/import');
  await lcd.drop({ 'bench.sr': session(i2cSamples(TWELVE), { names: ['D1', 'D0'] }) });
  await lcd.reads(/reads: 12$/);
  await expect(lcd.main).toContainText('0x50 (1 transfer)');
  await expect(page.getByRole('combobox', { name: 'SCL' })).toHaveValue('D1');
  await lcd.showSteps();
  await lcd.press('To the start');
  for (const step of [1, 2]) {
    await lcd.press('Next finding');
    await expect(lcd.position).toContainText(`step ${step} of 3`);
  }
  await lcd.press('Next screen');
  await lcd.reads(/reads: 12$/);
  await lcd.press('To the start');
  await lcd.press('Play');
  await lcd.reads(/reads: 12$/);
  await lcd.tab('Waveforms');
  await lcd.press('Bus');
  await page.reload();
  await expect(lcd.main).toContainText('as recorded');
  await expect(page.getByRole('row', { name: /tLOW/ })).toContainText('5 µs');
});

test('swapped channels, a twin and a late start can each be put right', async ({ lcd }) => {
  await lcd.open('uc1671/import');
  await lcd.upload('twin.sr', session(i2cSamples([[0x7c, 0x00, 0x60]]), { names: ['SDA', 'SCL'] }));
  await lcd.choose('SCL', 'SDA');
  await lcd.choose('Other addresses are set aside. Take as this chip', '0x3E (1 transfer)');
  await lcd.choose('Supply the mode it was in', '1:4');
  await lcd.reads(CELLS_OF_1);
});

test('a long read shows progress and can be cancelled, in a worker', async ({ lcd, page }) => {
  await lcd.open('uc1671/import', 'i2c 38 48');
  await lcd.upload('long.sr', session(i2cSamples(TWELVE, { idle: 1e7 }), { chunks: 250 }));
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', /0\.\d+/);
  expect(page.workers()).toHaveLength(1);
  await lcd.press('Cancel');
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await lcd.sequence()).toBe('i2c 38 48');
  await lcd.upload('bomb.sr', session(i2cSamples(TWELVE, { idle: 1e7 }), { chunks: 300 }));
  await expect(lcd.main).toContainText('inflates to more than 8 GB');
});

test('480 MB of samples load in under 200 MB', async ({ lcd, page }) => {
  await lcd.open('uc1671/import');
  await lcd.upload('large.sr', session(i2cSamples(TWELVE, { idle: 1e7 }), { chunks: 16 }));
  await expect(lcd.main).toContainText('48 transfers', { timeout: 60_000 });
  expect(await page.evaluate(() => performance.getEntriesByName('lcd-job')[0].detail.memory)).toBeLessThan(200e6);
});

test('three million bytes scrub through a short list, and are kept, though not in a link', async ({ lcd, page }) => {
  await lcd.open('uc1607/import');
  await lcd.upload('traffic.txt', traffic(3.2e6));
  await expect(lcd.position).toContainText('of 100001', { timeout: 60_000 });
  // Until so much is written, the page asks before it lets itself be left.
  const mayLeave = () => page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })));
  await expect.poll(mayLeave, { timeout: 60_000 }).toBe(true);
  await page.reload();
  await page.getByRole('slider').fill('1600002');
  await lcd.showSteps();
  await expect(page.locator('#step-50000')).toBeInViewport();
  expect(await page.locator('.step').count()).toBeLessThan(30);
  await lcd.press('Share');
  await expect(lcd.dialog).toContainText('too large for a link');
  expect(JSON.parse(await lcd.fileAfter('Save project file')).sequence.split('\n')).toHaveLength(100_002);
});

test('a long capture keeps its steps and its waveforms', async ({ lcd, page }) => {
  await lcd.open('uc1671/import');
  await lcd.upload(
    'busy.sr',
    session(i2cSamples(Array(2000).fill([0x70, 0xc8, 0xe0, 0x00, ...Array(20).fill(0xa7)])), { chunks: 2 }),
  );
  await expect(lcd.position).toContainText('of 4000');
  await lcd.tab('Waveforms');
  await lcd.press('Bus');
  await page.reload();
  await expect(lcd.position).toContainText('of 4000');
  await expect(lcd.main).toContainText('as recorded');
});

test('the reader starts when the pointer comes, and a start that failed is made again', async ({ lcd, page }) => {
  await lcd.open('uc1671/import');
  await lcd.box('Traffic').waitFor();
  expect(page.workers()).toHaveLength(0);
  let refused = 0;
  await page.route('**/lcd-worker_bg.wasm', (route) => route.abort().then(() => (refused += 1)));
  await lcd.box('Traffic').hover();
  // Once to compile it as it arrives, and once for its bytes.
  await expect.poll(() => refused).toBe(2);
  await page.unroute('**/lcd-worker_bg.wasm');
  await expect.poll(() => page.workers().length).toBe(0);
  await lcd.upload('traffic.txt', 'i2c 38 C8 00 FF');
  await expect(lcd.main).toContainText('Read traffic.txt as sequence text: 1 transfer');
});
