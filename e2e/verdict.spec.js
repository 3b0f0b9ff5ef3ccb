import { expect, test } from './support/explorer.js';

test('each outcome has its own sign, words and colour', async ({ lcd, page }) => {
  const verdict = page.locator('.verdict');
  const colours = new Set();
  for (const [sequence, words, hasChecks] of [
    [undefined, '✓The traffic is right.', true],
    ['i2c 38 60 FF', '?The glass is blank: the display is never turned on (step 1).', false],
    ['i2c 70 48', '✗The glass is blank: nothing answers at 70, the 8-bit form of address 38 (step 1).', false],
  ]) {
    await lcd.open('uc1671/commands', sequence);
    await expect(verdict).toHaveText(words);
    await expect(page.getByText('Hardware to check')).toHaveCount(Number(hasChecks));
    colours.add(await verdict.evaluate((element) => getComputedStyle(element).borderLeftColor));
  }
  expect(colours.size).toBe(3);
});

test('an empty sequence is not called right, and its finding names no step', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands', '');
  await expect(page.locator('.verdict')).toContainText('no command or data reaches the chip');
  await expect(page.locator('.finding-list li')).toContainText('Nothing reaches the chip');
  await expect(page.locator('.finding-list button')).toHaveCount(0);
});

test('a supply that harms the chip leads the verdict at once', async ({ lcd, page }) => {
  await lcd.open('uc1607/waveforms?show=bus');
  await lcd.box('VDD, V').fill('5');
  await expect(page.locator('.verdict')).toContainText('The chip may be damaged: VDD is 5 V');
  await page.locator('.finding-list').getByRole('button', { name: 'look it up' }).click();
  await expect(page.locator('[data-found]')).toContainText('Supplies');
});

test('a chip that is off is drawn at its idle levels', async ({ lcd, page }) => {
  await lcd.open('uc1671/waveforms', 'i2c 38 00 FF');
  await expect(lcd.main).toContainText('BP0 3.3 V, BP1 3.3 V, BP2 3.3 V, BP3 3.3 V, S0 3.3 V, S1 3.3 V, S0 − BP0 0 V');
  await expect(page.getByRole('row', { name: /RMS on/ })).toHaveCount(0);
  await lcd.open('uc1607/waveforms', 'cmd AF');
  await expect(lcd.main).toContainText('COM1 0 V');
  await lcd.open('uc1607/waveforms', 'cmd AF A8');
  await expect(lcd.main).toContainText('COM1 high Z, COM2 high Z, SEG1 0 V, SEG2 0 V');
  await expect(page.getByRole('row', { name: /^RMS across/ })).toContainText('not driven');
});

test('the supply calculator refuses what the datasheet forbids', async ({ lcd, page }) => {
  const row = page.getByRole('row', { name: /^1:4, 1\/3 bias/ });
  await lcd.open('uc1671/specs?show=calculators');
  await lcd.box('Threshold, V RMS').fill('0.9');
  await expect(row).toContainText('no: 1/3 bias needs over 3 V');
  await lcd.open('sc1621sa/specs?show=calculators');
  await lcd.box('Threshold, V RMS').fill('1.2');
  await expect(row).toContainText('no: VLCD must be below VDD');
  await lcd.box('VDD, V').fill('5');
  await expect(row).toContainText('yes');
});

test('a voltage is a decimal number', async ({ lcd }) => {
  await lcd.open('uc1671/import');
  for (const [typed, isTaken] of [
    ['0x5', false],
    ['3,3', true],
    ['0b11', false],
    ['33e-1', true],
  ]) {
    await lcd.box('VDD, V').fill(typed);
    await expect(lcd.main.getByText('Enter a number')).toHaveCount(isTaken ? 0 : 1);
  }
});
