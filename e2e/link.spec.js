// Driving a real display, through a stand-in port with the real bridges behind it.
import { expect, test } from './support/explorer.js';
import { plugIn } from './support/serial.js';

const BOARDS = { python: 'Pico or ESP32, with MicroPython', arduino: 'Arduino Uno or Nano' };
const ONE = 'i2c 38 C8 00 60 00 00 00';

/** The first columns of the real chip's four commons. */
const corner = (board, columns) => board.shown.slice(0, 4).map((row) => row.slice(0, columns));
const showsCorner = (board, rows) =>
  expect.poll(() => corner(board, rows[0].length), { timeout: 20_000 }).toEqual(rows);

async function offer(lcd, kind) {
  await lcd.press('Connect…');
  await lcd.choose('Board', BOARDS[kind]);
}

async function connect(lcd, kind) {
  await offer(lcd, kind);
  await lcd.press('Connect');
  await expect(lcd.dialog).toContainText('Connected.', { timeout: 20_000 });
}

const desk = (page, kind, chip, bus, more) =>
  plugIn(page, { kind, chip, bus, folder: test.info().outputPath(), ...more });

for (const kind of Object.keys(BOARDS)) {
  test(`through ${kind}, the glass follows edits and the cursor, and the checks agree`, async ({ lcd, page }) => {
    const board = await desk(page, kind, 'uc1671', 'i2c');
    await lcd.open('uc1671/ram', ONE);
    await offer(lcd, kind);
    await expect(lcd.dialog.getByRole('row', { name: /SCL/ })).toContainText(kind === 'python' ? 'GPIO 5' : 'A5');
    expect(await page.evaluate(() => window.desk.written)).toBe(0);
    await lcd.press('Connect');
    await showsCorner(board, ['0000', '1000', '1000', '0000']);
    await lcd.press('Run the checks');
    await expect(lcd.dialog.locator('pre')).toHaveText(/(As emulated\..*){3}/s, { timeout: 20_000 });
    await showsCorner(board, ['0000', '1000', '1000', '0000']);
    await lcd.press('Close');
    await lcd.type(`${ONE}\ni2c 38 02 F0`);
    await showsCorner(board, ['0010', '1010', '1010', '0010']);
    await lcd.press('To the start');
    await showsCorner(board, ['0000', '0000', '0000', '0000']);
  });

  test(`through ${kind}, a shuffled glass is mapped in ten pictures`, async ({ lcd, page }) => {
    test.slow();
    const cells = { a: [29, 3], b: [0, 0], c: [17, 2], d: [31, 3], e: [8, 1], f: [8, 0], g: [22, 2] };
    const board = await desk(page, kind, 'ht1621', '3-wire');
    const sequence = 'bits 100 00101001 0\nbits 101 000001 1001\nbits 110 000001 rrrr';
    await lcd.open('ht1621/glass?show=discover', sequence);
    await connect(lcd, kind);
    await lcd.press('Close');
    const canvas = lcd.main.locator('canvas');
    let before = '';
    for (let picture = 1; picture <= 10; picture++) {
      await expect(lcd.main).toContainText(`Picture ${picture} of 10`);
      const isNew = () => /1/.test(board.shown.join()) && board.shown.join() !== before;
      await expect.poll(isNew, { timeout: 20_000 }).toBe(true);
      await page.waitForFunction(() => {
        const { written } = window.desk;
        return new Promise((resolve) => setTimeout(() => resolve(written === window.desk.written), 700));
      });
      before = board.shown.join();
      for (const [segment, [column, row]] of Object.entries(picture === 1 ? {} : cells)) {
        await canvas.press('ArrowDown');
        await expect(lcd.main.getByText(`1${segment}`, { exact: true })).toBeVisible();
        if (board.shown[row][column] === '1') await canvas.press('Enter');
      }
      // On to the point, so that the next key comes round to segment a.
      if (picture > 1) await canvas.press('ArrowDown');
      await lcd.press('Next');
    }
    await expect(lcd.main).toContainText('7 segments found, and the last picture agrees with all.');
    await page.reload();
    await lcd.press('Use this wiring');
    await lcd.press('Build and wire');
    for (const [segment, [column, row]] of Object.entries(cells)) {
      await canvas.press('ArrowDown');
      await expect(lcd.main).toContainText(`1${segment}: SEG${column} × COM${row}`);
    }
    expect(await lcd.sequence()).toBe(sequence.replaceAll('\n', ' / '));
  });

  test(`through ${kind}, real reads come back into the steps`, async ({ lcd, page }) => {
    await desk(page, kind, 'ht1621', '3-wire');
    await lcd.open('ht1621/ram', 'bits 101 000001 1001\nbits 110 000001 rrrr');
    await connect(lcd, kind);
    await lcd.press('Put the answers into the steps');
    await expect(lcd.dialog).toContainText('No answer of the chip');
    await lcd.press('Close');
    expect(await lcd.sequence()).toContain('got=01,00,00,01');
  });
}

test('a chip at another address is a finding, and a pulled cable loses nothing', async ({ lcd, page }) => {
  await desk(page, 'arduino', 'uc1671', 'i2c', { sa0: 1 });
  await lcd.open('uc1671/ram', ONE);
  await connect(lcd, 'arduino');
  await expect(lcd.dialog).toContainText('At step 1, nothing acknowledges address 38.');
  await lcd.press('Put the answers into the steps');
  await page.evaluate(() => window.desk.unplug());
  await expect(lcd.dialog.getByRole('alert')).toContainText('The board was unplugged.');
  await lcd.press('Close');
  expect(await lcd.sequence()).toBe(`${ONE} @ acks=N`);
});

test('5 V pins are warned of first, and a harmful step is held back', async ({ lcd, page }) => {
  const board = await desk(page, 'arduino', 'uc1607', '8080');
  await lcd.open('uc1607/ram', 'wait 50ms\ncmd AF\ndata FF 55\ncmd EB 81 FF\ndata FF');
  await offer(lcd, 'arduino');
  await expect(lcd.button('Connect')).toBeDisabled();
  await page.getByLabel('Every line has a level shifter').check();
  await lcd.press('Connect');
  await expect(lcd.dialog).toContainText('Step 4 and those after it are held back.', { timeout: 20_000 });
  await showsCorner(board, ['31?', '31?', '31?', '31?']);
});

test('a busy port and a silent board are each named', async ({ lcd, page }) => {
  await desk(page, 'python', 'uc1671', 'i2c');
  await lcd.open('uc1671/ram', ONE);
  await offer(lcd, 'python');
  for (const [state, words] of [
    [{ isBusy: true }, 'The port is busy.'],
    [{ isBusy: false, isDeaf: true }, 'The board does not answer. Does it run MicroPython?'],
  ]) {
    await page.evaluate((given) => Object.assign(window.desk, given), state);
    await lcd.press('Connect');
    await expect(lcd.dialog.getByRole('alert')).toContainText(words);
  }
});

test('a browser without Web Serial is told so, and an embed has no link', async ({ lcd, page }) => {
  await page.addInitScript(() => delete Navigator.prototype.serial);
  await lcd.open('uc1671/ram');
  await lcd.press('Connect…');
  await expect(lcd.dialog.getByRole('alert')).toContainText('This browser has no Web Serial.');
  await page.goto('about:blank');
  await lcd.open('uc1671/commands?embed');
  await expect(lcd.button('Connect…')).toHaveCount(0);
});
