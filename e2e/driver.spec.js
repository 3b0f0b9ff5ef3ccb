import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from './support/firmware.js';
import { sixDigits } from './support/glasses.js';

async function openExportWithGlass(lcd, chip, table = sixDigits()) {
  await lcd.open(`${chip}/glass?show=table`);
  await lcd.box('Pin table').fill(table);
  await lcd.press('Make the glass');
  await lcd.press('Export…');
}

test('Export opens on a driver for the glass, previews its files and saves a zip', async ({ lcd }, info) => {
  await openExportWithGlass(lcd, 'uc1671', sixDigits(['BAT', '<b>&amp']));
  const preview = lcd.dialog.locator('pre');
  await expect(lcd.dialog).toContainText('UC1671 on I2C: 1:4, 1/3 bias, 6 digits and 2 icons.');
  await expect(preview).toContainText('LCD_ICON_B_AMP, /* "<b>&amp" */');

  await lcd.choose('Language', 'Arduino');
  await lcd.choose('File', 'library.properties');
  await expect(preview).toContainText('name=LcdDriver');
  const copied = await lcd.clipboardAfter('Copy');
  writeFileSync(info.outputPath('driver.zip'), await lcd.fileAfter('Save zip'));
  execFileSync('python3', ['-m', 'zipfile', '--extract', info.outputPath('driver.zip'), info.outputPath()]);
  expect(readFileSync(info.outputPath('LcdDriver/library.properties'), 'utf8')).toBe(copied);

  await lcd.choose('Format', 'Hex');
  await expect(preview).toContainText('70 ');
});

test('a glass that cannot have a driver says why', async ({ lcd }) => {
  await lcd.open('uc1671/glass');
  await lcd.choose('Load a glass', 'An empty glass');
  await lcd.press('Export…');
  await expect(lcd.dialog.getByRole('alert')).toContainText('nothing on the glass is wired');
  await expect(lcd.button('Save zip')).toBeDisabled();
});

test('Try it runs the example on the glass, and Undo brings the sequence back', async ({ firmware }) => {
  test.slow();
  await openExportWithGlass(firmware, 'sc1621sa');
  await firmware.choose('Language', 'MicroPython');
  await expect(firmware.dialog.locator('pre')).toContainText('class Lcd');
  await firmware.press('Try it');
  await expect(firmware.dialog).toBeHidden();
  await firmware.shows(/reads: +22\.\d°C/);
  await firmware.press('Undo');
  await expect(firmware.glass).not.toHaveAttribute('aria-label', /°C/);
});

for (const chip of ['uc1676', 'pcf8576', 'ht1621']) {
  test(`the API's examples for ${chip} run in the page with no finding`, async ({ lcd, page }) => {
    test.slow();
    await lcd.open('uc1671/specs');
    for (const language of ['c', 'arduino', 'micropython']) {
      const { findings, devices } = await page.evaluate(
        async (request) =>
          lcdExplorer.run({ chip: request.chip, files: await lcdExplorer.driver(request), seconds: 1.2 }),
        { chip, language, glass: sixDigits() },
      );
      expect.soft(findings, language).toEqual([]);
      // The first common has segments f and a of each digit of " 21.7°C".
      expect.soft(devices[0].shown[0].slice(0, 12), language).toBe('000100011111');
    }
  });
}

for (const bus of ['I2C', 'SPI', '8080', '6800']) {
  test(`Try it draws the matrix's examples on ${bus}`, async ({ firmware, page }) => {
    test.slow();
    await firmware.open('uc1607/commands');
    await firmware.choose('Bus', bus);
    for (const [language, file] of [
      ['C', 'main.c'],
      ['Arduino', 'Thermometer.ino'],
      ['MicroPython', 'main.py'],
    ]) {
      await firmware.press('Export…');
      await firmware.choose('Language', language);
      await firmware.press('Try it');
      if (language === 'C') await firmware.press('Download and run');
      await expect(firmware.main).toContainText(file);
      await expect(page.locator('.firmware.behind')).toHaveCount(0, { timeout: 90_000 });
      await firmware.showSteps();
      const input = await firmware.clipboardAfter('Copy as text');
      const request = { chip: 'uc1607', bus, input };
      const { findings, devices } = await page.evaluate((given) => lcdExplorer.run(given), request);
      expect.soft(findings, language).toEqual([]);
      expect.soft(devices[0].shown[50].slice(0, 80), language).toMatch(/^0{4}1{24}2{24}3{24}0{4}$/);
    }
  });
}

test('the API rejects a bad request with its cause', async ({ lcd, page }) => {
  await lcd.open('uc1671/specs');
  const refusal = (request) =>
    page.evaluate((given) => lcdExplorer.driver(given).catch((error) => error.message), request);
  expect(await refusal({ chip: 'uc1671', language: 'go' })).toContain('unknown language "go"');
  expect(await refusal({ chip: 'uc1671' })).toContain('missing field `language`');
  expect(await refusal({ chip: 'uc1671', language: 'c', glass: 7 })).toContain('not valid at glass');
  expect(await refusal(null)).toContain('takes a request object');
});

for (const chip of ['uc1671', 'ht1621']) {
  test(`Try it plays the traffic of a ${chip} into a reader, which prints what the glass reads`, async ({
    firmware,
    page,
  }) => {
    test.slow();
    await firmware.open(`${chip}/glass`);
    await firmware.main.getByRole('textbox').first().fill('23.5');
    await firmware.press('Export…');
    await firmware.choose('Language', 'ESPHome: read another device');
    await expect(firmware.dialog.locator('pre')).toContainText('lcd_reader:');
    await firmware.press('Try it');
    await firmware.press('Download and run');
    await expect(page.getByRole('group', { name: 'What the program printed' })).toHaveText(/23\.5\s*$/, {
      timeout: 60_000,
    });
  });
}
