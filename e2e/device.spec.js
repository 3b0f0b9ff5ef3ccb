// The live device and scenarios, as a user works them.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import axe from 'axe-core';
import { FirmwareView, expect, test } from './support/firmware.js';

const glassOf = (firmware) => firmware.page.locator('.device canvas');
const reads = (firmware, text) =>
  expect(glassOf(firmware)).toHaveAccessibleName(`The device reads: ${text}`, { timeout: 60_000 });

async function openTimer(firmware, language = 'MicroPython') {
  await firmware.open('ht1621/firmware');
  await firmware.choose('Examples', `Kitchen timer: ${language}`);
  if (language === 'Arduino') await firmware.press('Download and run');
  await reads(firmware, '03:00');
}

async function retypeFarDown(firmware, old, text) {
  await firmware.source.press('Control+f');
  await firmware.page.keyboard.type(old);
  for (const key of ['Enter', 'Escape']) await firmware.page.keyboard.press(key);
  await firmware.page.keyboard.type(text);
}

test('the timer is worked by its buttons, keys and knob, and rings', async ({ firmware, page }) => {
  await openTimer(firmware, 'Arduino');
  await firmware.says('6 checks passed.');
  await firmware.press('MODE');
  await reads(firmware, '30: [SET]');
  await page.getByRole('slider', { name: 'KNOB' }).fill('0');
  await reads(firmware, '00: [SET]');
  await page.keyboard.press('Digit1');
  await reads(firmware, '  :00 [SET]');
  await page.getByRole('slider', { name: 'KNOB' }).fill('520');
  await firmware.press('START');
  await firmware.choose('Speed of the device', '15 × as fast');
  await reads(firmware, 'End [BELL]');
  await expect(page.getByRole('img', { name: 'LED: on' })).toBeVisible();
  await expect(page.locator('.device')).toContainText('Buzzer, 4 kHz');

  await page
    .locator('.screen-strip')
    .getByRole('button', { name: /^00:01/ })
    .click();
  await reads(firmware, '00:01');
  await expect(page.locator('.opened')).toContainText(/timer\.ino:\d+.*bits 101 000000 1011 1110/s);
  await firmware.press('Restart the device');
  await reads(firmware, '03:00');
  await page.evaluate(axe.source);
  expect((await page.evaluate(() => window.axe.run('.firmware'))).violations.map(({ id }) => id)).toEqual([]);
});

test('an edit replays the presses, and a failed expect shows both glasses', async ({ firmware, page }) => {
  await openTimer(firmware);
  await firmware.press('MODE');
  await reads(firmware, '00: [SET]');
  await retypeFarDown(firmware, 'state in (SET_MINUTES, SET_SECONDS), state', 'False, state');
  await reads(firmware, '00:');
  await expect(page.locator('.verdict')).toContainText('The scenario fails: line 10 expects "30:" SET');
  await firmware.says('2 of 6 checks failed.');
  const failure = page.locator('.failures li').first();
  await expect(failure.locator('canvas').first()).toHaveAccessibleName('30: [SET]');
  await expect(failure.locator('canvas').last()).toHaveAccessibleName('30:');
  await expect(failure).toContainText(/Drawn by.*main\.py:\d+/);
});

test('presses are recorded, kept with the project, and saved for a repository', async ({ firmware, page }, info) => {
  await openTimer(firmware);
  const scenario = firmware.box('Scenario');
  await scenario.fill('press STRAT');
  await firmware.says('It reads MODE (2), START (3), KNOB');
  await scenario.fill('');
  await firmware.press('START');
  await firmware.press('START');
  await reads(firmware, '03:00 [HOLD]');
  // A press lasts at least 0.1 s of the device's time, and the second must be over.
  const clock = page.locator('.device .status');
  for (let tick = 0; tick < 4; tick++) {
    await expect(clock).not.toHaveText(await clock.textContent());
    await page.waitForTimeout(100);
  }
  await firmware.press('Expect this screen');
  await expect(scenario).toHaveValue(
    /^pin KNOB 26\npin START 3\nset KNOB 0\n(wait .*\npress START.*\n){2}(wait .*\n)?expect "03:00" HOLD\n$/,
  );
  await firmware.says('1 check passed.');
  const recorded = await scenario.inputValue();

  await page.reload();
  await expect(scenario).toHaveValue(recorded);
  await firmware.press("Go to the scenario's end");
  await reads(firmware, '03:00 [HOLD]');

  const cwd = info.outputPath();
  writeFileSync(`${cwd}/test.zip`, await firmware.fileAfter('Save for a repository'));
  writeFileSync(`${cwd}/main.py`, await firmware.fileAfter('Save the source as files', 'File'));
  const run = (program, ...options) => execFileSync(program, options, { cwd, encoding: 'utf8' });
  run('python3', '-m', 'zipfile', '-e', 'test.zip', '.');
  run('tar', '-xzf', `${process.cwd()}/dist/lcd-explorer.tgz`, '--transform=s/^package/.package/');
  const command = run('cat', '.github/workflows/display.yml').match(/lcd-explorer (check[^]*?)\n +- uses/)[1];
  expect(run('sh', '-c', `node .package/command.js ${command}`)).toMatch(/ok {3}Line \d+: expect "03:00" HOLD/);
});

test('a hidden or paused device stands still', async ({ firmware, page }) => {
  await openTimer(firmware);
  const clock = page.locator('.device .status');
  const isStill = async () => {
    await page.waitForTimeout(300);
    const before = await clock.textContent();
    await page.waitForTimeout(500);
    return before === (await clock.textContent());
  };
  const hide = (value) =>
    page.evaluate((hidden) => {
      Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await hide(true);
  expect(await isStill()).toBe(true);
  await hide(false);
  expect(await isStill()).toBe(false);
  await firmware.press('Pause the device');
  expect(await isStill()).toBe(true);
});

test('an embed holds the front panel alone, and waits for a click', async ({ firmware, browser }) => {
  await openTimer(firmware);
  await firmware.press('Embed');
  await firmware.page.getByLabel('Only the live device').check();
  await firmware.choose('As', 'Plain iframe');
  const [, address] = (await firmware.clipboardAfter('Copy snippet')).match(/src="(.*?)"/);
  const reader = new FirmwareView(await browser.newPage({ viewport: { width: 380, height: 600 } }));
  await reader.page.goto(address.replaceAll('&amp;', '&'));
  await expect(reader.notice).toContainText('does not run here until you press Run');
  expect(reader.page.workers()).toEqual([]);
  await reader.press('Run');
  await reader.press('MODE');
  await reads(reader, '00: [SET]');
  await expect(reader.source).toHaveCount(0);
  expect(await reader.page.evaluate(() => document.documentElement.scrollWidth)).toBe(380);
  await reader.page.close();
});

const MATRIX = `import time
from machine import Pin, SPI, UART
bus, port = SPI(0, 1000000), UART(0)
cd = Pin(6, Pin.OUT)
cs = Pin(5, Pin.OUT, value=1)
def send(is_data, data):
    cd(is_data); cs(0); bus.write(bytes(data)); cs(1)
time.sleep_ms(200)
send(0, [0xE2])
time.sleep_ms(200)
send(0, [0x89])
send(1, [0] * 4096)
send(0, [0x2F, 0xAF])
while True:
    for byte in (port.read() or b"").strip():
        send(1, [0xFF] * (byte - 48))
        print("drew", byte - 48)
    time.sleep_ms(10)
`;

test("a matrix's screen is kept as a picture, and the console sends and prints", async ({ firmware, page }) => {
  await firmware.open('uc1607/firmware');
  await firmware.paste(MATRIX);
  await firmware.box('Send a line').fill('7');
  await expect(page.locator('.device .status')).toHaveText(/^0:0[1-9]/);
  await page.keyboard.press('Enter');
  await expect(glassOf(firmware)).toHaveAccessibleName('The device has 28 pixels shaded');
  await expect(page.locator('.device')).toContainText('drew 7');
  await firmware.press('Expect this screen');
  await firmware.says('1 check passed.');
  const scenario = firmware.box('Scenario');
  await expect(scenario).toHaveValue(/send "7\\n"\n(wait .*\n)?expect picture screen1\npicture screen1 \S+\n$/);
  await scenario.fill((await scenario.inputValue()).replace('"7', '"8'));
  await firmware.says('a picture that differs in 4 pixels');
});
