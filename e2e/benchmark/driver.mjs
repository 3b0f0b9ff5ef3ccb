// What a generated C driver costs an AVR, and how much it sends.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { sixDigits } from '../support/glasses.js';
import { inFreshPage, print, scratch } from './tools.mjs';

const MOST_FLASH = 1500;
const CHIPS = ['uc1676', 'uc1671', 'sc1621sa'];
const BASIC_CALLS = 'init clear print print_right print_number icon flush blink tick sleep wake'.split(' ');

/** With the basic calls, and without the port functions or the start-up code. */
function sizeOnAvr(files, folder) {
  for (const name of ['lcd_driver.c', 'lcd_driver.h']) writeFileSync(`${folder}/${name}`, files[name]);
  const flags = ['-std=c99', '-Os', '-mmcu=atmega328p', '-nostartfiles', '-Wl,--unresolved-symbols=ignore-all'];
  flags.push('-ffunction-sections', '-fdata-sections', '-Wl,--gc-sections,--entry=lcd_init');
  flags.push(...BASIC_CALLS.map((call) => `-Wl,--undefined=lcd_${call}`));
  execFileSync('avr-gcc', [...flags, 'lcd_driver.c', '-o', 'driver.elf'], { cwd: folder });
  const [text, data, bss] = execFileSync('avr-size', ['driver.elf'], { cwd: folder, encoding: 'utf8' })
    .match(/\d+/g)
    .map(Number);
  return { flash: text + data, ram: data + bss };
}

/** I2C bytes with their addresses, or bits of a 3-wire bus, that some statements send after start-up. */
async function sent(page, chip, files, statements) {
  const main = `#include "lcd_driver.h"
    void board_init(void);
    int main(void) { board_init(); lcd_init(); ${statements} }`;
  const request = { chip, files: { ...files, 'example/main.c': main } };
  const { transfers, findings } = await page.evaluate((given) => lcdExplorer.run(given), request);
  if (findings.length > 0) throw new Error(findings[0].message);
  return transfers.reduce((sum, { bits, bytes }) => sum + (bits?.length ?? bytes.length + 1), 0);
}

export async function benchDriver() {
  await inFreshPage('uc1671/specs', async ({ page }) => {
    for (const chip of CHIPS) {
      const request = { chip, language: 'c', glass: sixDigits() };
      const files = await page.evaluate((given) => lcdExplorer.driver(given), request);
      const { flash, ram } = sizeOnAvr(files, scratch);
      const showing = (...texts) =>
        sent(page, chip, files, texts.map((text) => `lcd_print("${text}"); lcd_flush();`).join(''));
      const before = await showing('123456');
      const [one, all] = [(await showing('123456', '123457')) - before, (await showing('123456', '654321')) - before];
      const traffic = `${one} ${chip === 'sc1621sa' ? 'bits' : 'bytes'} for one digit, ${all} for all six`;
      const result = `${flash} bytes of flash, ${ram} of RAM; ${traffic}`;
      print(
        `A six-digit ${chip.toUpperCase()} driver on an AVR`,
        result,
        `${MOST_FLASH} bytes of flash`,
        flash <= MOST_FLASH,
      );
    }
  });
}
