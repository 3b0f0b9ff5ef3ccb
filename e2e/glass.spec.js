import { expect, pixels, test } from './support/explorer.js';

const TABLE =
  'Glass 42\nPIN\t1\t2\t3\t4\nCOM1\t1F\t1A\t2F\t2A\nCOM2\t1G\t1B\t2G\t2B\nCOM3\t1E\t1C\t2E\t2C\nCOM4\t1D\t1DP\t2D\t<b>T1';

test('a pasted pin table and typed text give the bytes', async ({ lcd, page }) => {
  await lcd.open('uc1671/glass?show=table', '');
  await lcd.box('Pin table').fill(TABLE.replace('2F', '1A'));
  await lcd.press('Make the glass');
  await expect(lcd.main).toContainText('cell "1A" is ambiguous');
  await lcd.box('Pin table').fill(TABLE);
  await lcd.press('Make the glass');
  await lcd.press('Type on it');
  await lcd.box('Text').fill('4W');
  await expect(lcd.main).toContainText('cannot show "W"');
  await lcd.box('Text').fill('4.2');
  // Each byte is f g e d, then a b c DP.
  expect(await lcd.clipboardAfter('Copy as hex')).toContain('70 E0 00 C7 7C 00');
  await lcd.press('Keep, and add another');
  await lcd.box('Text').fill('4.7');
  expect(await lcd.sequence()).toMatch(/i2c 38 E0 02 0E$/);
  await page.reload();
  await lcd.reads('The glass reads: 4.7');
  await lcd.press('Driver');
  expect((await lcd.fileAfter('Save for C')).toString()).toContain('{{0, 1, 0}, {0, 1, 1}');
});

test('a digit is wired, repeated, dragged and checked', async ({ lcd, page }) => {
  await lcd.open('uc1671/glass?show=edit', 'i2c 38 49 FF FF FF');
  await lcd.choose('Load a glass', 'An empty glass');
  await lcd.choose('Add an element', '7-segment digit');
  await lcd.choose('SEG of b', 'S0');
  await lcd.choose('SEG of c', 'S0');
  await expect(page.locator('.warnings')).toContainText('1c is on S0 × BP0, and so is 1b');
  await lcd.choose('SEG of c', 'S1');
  await lcd.press('Repeat');
  await lcd.reads('The glass reads: 1111');
  const { x, y, width, height } = await lcd.main.locator('canvas').boundingBox();
  await page.mouse.move(x + width / 2 + 30, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 30, y + height / 2 + 22, { steps: 4 });
  await page.mouse.up();
  await expect(lcd.box('y')).toHaveValue('20');
  await lcd.press('Undo');
  await expect(lcd.box('y')).toHaveValue('0');
});

test('without a link, a program shows the pictures, and a wrong click is named', async ({ lcd, page }) => {
  await lcd.open('sc1621sa/glass?show=discover');
  const sketch = String(await lcd.fileAfter('Save a sketch'));
  const { program, screens } = await page.evaluate((request) => lcdExplorer.run(request), {
    chip: 'sc1621sa',
    files: { 'pictures.ino': sketch },
    scenario: 'wait 300ms\nsend "\\n"\n'.repeat(9) + 'wait 300ms',
  });
  expect(program.printed.match(/Picture \d+ of 10/g)).toHaveLength(10);
  expect(screens).toHaveLength(10);
  await lcd.press('Next');
  for (const key of ['ArrowDown', 'Enter']) await lcd.main.locator('canvas').press(key);
  for (let left = 9; left > 0; left--) await lcd.press('Next');
  await expect(lcd.main).toContainText('1a is marked wrongly in one of the pictures.');
});

test('Enter does nothing on a segment that the next glass lacks', async ({ lcd }) => {
  await lcd.open('uc1671/glass');
  await lcd.choose('Load a glass', '14-segment characters, 1:4 (assumed)');
  const board = lcd.main.locator('canvas');
  for (const key of ['ArrowDown', 'ArrowUp']) await board.press(key);
  await expect(lcd.main).toContainText('1DP: ');
  await lcd.choose('Load a glass', 'None: work it out, or follow the datasheet');
  await board.press('Enter');
  await board.press('ArrowDown');
  await expect(lcd.main).toContainText('1DP: ');
});

test('an image suits the mode and the bit order, and is mirrored as they say', async ({ lcd, page }) => {
  await lcd.open('uc1607/glass', 'cmd 20 C7 AF');
  await lcd.upload('broken.png', 'not an image');
  await expect(lcd.alert).toContainText('cannot read this file as an image');
  const png = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 128, height: 64 });
    canvas.getContext('2d').fillRect(0, 0, 3, 2);
    return canvas.toDataURL().split(',')[1];
  });
  await lcd.upload('corner.png', Buffer.from(png, 'base64'));
  await lcd.reads(/with 6 pixels shaded/);
  const input = await lcd.clipboardAfter('Copy as text');
  const { shown, registers } = await page.evaluate(
    async (text) => (await lcdExplorer.run({ chip: 'uc1607', input: text })).devices[0],
    input,
  );
  expect([shown.length, ...shown.slice(-3).map((row) => row.slice(-4)), registers.MX, registers.MSF]).toEqual([
    64,
    '0000',
    '0333',
    '0333',
    1,
    1,
  ]);
  await lcd.press('Clear');
  await lcd.main.locator('canvas').click();
  await lcd.reads(/with 9 pixels shaded/);
  await lcd.box('Text to show').fill('Hi');
  await expect.poll(async () => (await pixels(lcd.main.locator('canvas'), '#1b231b')).count).toBeGreaterThan(2000);
  expect((await lcd.fileAfter('Save the glass as PNG')).readUInt32BE(16)).toBe(512);
});
