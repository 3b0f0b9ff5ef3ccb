// Screens, and a glass that is worked out, in the page.
import { expect, test } from './support/firmware.js';

/** From the top bit: a b c DP f g e d. */
const FONT = [0xeb, 0x60, 0xc7, 0xe5, 0x6c, 0xad, 0xaf, 0xe0, 0xef, 0xed];
const hex = (byte) => byte.toString(16).padStart(2, '0');
const TABLE = 'PIN,1,2,3,4\nCOM1,1F,1A,2F,2A\nCOM2,1G,1B,2G,2B\nCOM3,1E,1C,2E,2C\nCOM4,1D,1DP,2D,BAT';

/** Its digits run from right to left in RAM. */
const script = (numbers) => `from machine import I2C
import time
FONT = [${FONT}]
def show(number):
    I2C(0).writeto(0x38, bytes([0xC8, 0] + [FONT[int(c)] for c in reversed(number)]))
for number in ${numbers}:
    show(number)
    time.sleep_ms(50)
`;
const log = (...texts) =>
  texts.map((text) => `i2c 38 C8 00 ${[...text].map((c) => hex(FONT[c])).join(' ')}\nwait 1s`).join('\n');

const screenRows = (lcd) => lcd.page.getByRole('group', { name: 'Screens' }).locator('tbody tr');
async function typeReading(lcd, text) {
  await lcd.box('What it really read').fill(text);
  await lcd.box('What it really read').press('Enter');
}

test('a counting program shows its own digits, and a screen opens onto its lines', async ({ firmware, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await firmware.open('uc1671/firmware');
  await firmware.paste(script('["%03d" % n for n in range(120)]'));
  await firmware.shows('The glass reads: 119');
  await firmware.says("certain 3 digits worked out from the program's font and 120 screens");
  await expect(page.getByRole('application', { name: 'The number, from 0 to 119' })).toBeVisible();
  await screenRows(firmware).first().getByRole('button').click();
  await firmware.reads('The glass reads: 114');
  await expect(page.locator('.drawn-by')).toContainText(/Screen 115 of 120, drawn by step 116.*main\.py:7/);
  await firmware.press('Next screen');
  await firmware.reads('The glass reads: 115');
  await firmware.showSteps();
  await expect(page.locator('.step[aria-selected=true]')).toContainText('digit 3: 4 to 5');
  expect(String(await firmware.fileAfter('Save screens as CSV'))).toMatch(/^seconds,step,text,icons\n.*,2,000,\n/);

  await firmware.press('Export…');
  await expect(firmware.dialog).toContainText('3 digits and 0 icons. That is the glass that was worked out.');
  await firmware.press('Close');
  await firmware.choose('Chip', 'HT1621');
  await firmware.press('Bring my glass from UC1671');
  await firmware.reads('The glass reads: 123');
});

test('a guess is shown as one, and a click chooses among the wirings that fit', async ({ firmware, page }) => {
  await firmware.open('uc1671/firmware');
  await firmware.paste(script('["%d" % (2000 + 47)]'));
  await firmware.shows('As a guess, the glass reads: 7402');
  await expect(page.locator('.glass .guess')).toBeVisible();
  await firmware.press('Export…');
  await firmware.dialog.getByLabel('File', { exact: true }).selectOption('README.md');
  await expect(page.getByRole('group', { name: 'Preview' })).toContainText(/Check these\s+- The glass is a guess/);
  await firmware.press('Close');
  await firmware.press('It read 2047');
  await firmware.reads('The glass reads: 2047');
  await expect(page.locator('.glass .guess')).toBeHidden();
  await page.reload();
  await firmware.reads('The glass reads: 2047');
  await firmware.paste(script('["%d" % (1000 + 358)]'));
  await firmware.shows('The glass reads: 1358');
});

test('where nothing can be worked out there are cells, until readings say more', async ({ lcd, page }) => {
  await lcd.open('uc1671/import');
  await lcd.box('Traffic').fill(log('00', '06', '00'));
  await expect(lcd.main).toContainText('No digits can be worked out');
  await expect(screenRows(lcd).first()).toContainText('S0C0');
  await screenRows(lcd).nth(1).getByRole('button').click();
  await typeReading(lcd, '0€6');
  await expect(lcd.main).toContainText('which no digit can show');
  await typeReading(lcd, '06');
  await expect(screenRows(lcd)).toHaveText([/00/, /06/, /00/]);
  await screenRows(lcd).first().getByRole('button').click();
  await typeReading(lcd, '888');
  await expect(page.locator('.readings')).toContainText('No wiring shows "888" on its screen');
  await lcd.press('Remove the reading 888');
  await expect(page.locator('.readings li')).toHaveCount(1);
  expect(String(await lcd.fileAfter('Save pin table'))).toMatch(/^This wiring is a guess.*\nPIN,COM0/);
});

test("the board's wiring and an SVG's shapes change the glass, and leave the table", async ({ lcd, page }) => {
  const requests = [];
  await lcd.open('uc1671/glass?show=table');
  await lcd.box('Pin table').fill(TABLE);
  await page.getByText("The board's wiring").click();
  await lcd.press('Reverse the segment pins');
  await lcd.choose('Pin 4', 'S9');
  await expect(lcd.box('Pin table')).toHaveValue(TABLE);
  page.on('request', (request) => requests.push(request.url()));
  await lcd.drop({
    'art.svg': `<svg xmlns="http://www.w3.org/2000/svg" onload="window.ran = 1"><script>window.ran = 1</script>
      <image href="tracker.png"/><g transform="scale(2)"><rect id="_1B" x="20" width="5" height="20"/>
      <g id="BAT"><path d="M40 0h40v40h-40zM50 10h20v20h-20z"/></g></g></svg>`,
  });
  await expect(lcd.main).toContainText('art.svg: It has no shape for "1a"');
  const { elements } = JSON.parse(await lcd.press('Share').then(() => lcd.fileAfter('Save project file'))).glass;
  const battery = elements.find(({ name }) => name === 'BAT');
  expect([battery.wires, battery.artwork.segments[0].length]).toEqual([[[0, 9, 3]], 2]);
  expect([await page.evaluate(() => window.ran), requests.filter((url) => url.includes('tracker'))]).toEqual([
    undefined,
    [],
  ]);
  await lcd.press('Close');
  await lcd.drop({ 'broken.svg': '<svg' });
  await expect(lcd.alert).toContainText('not a well-formed SVG. The glass is as it was.');
});

test('UC1607 has screens, and its picture fills the window', async ({ lcd, page }) => {
  await lcd.open('uc1607/glass?show=screens', 'cmd 89 AF / data FF / wait 1s / data FF FF / wait 1s');
  await expect(screenRows(lcd)).toHaveText(['0 s4', '1 s12']);
  await lcd.press('Enlarge');
  const picture = lcd.dialog.locator('canvas');
  await expect.poll(async () => (await picture.boundingBox()).height).toBeGreaterThan(750);
  expect((await picture.boundingBox()).y + (await picture.boundingBox()).height).toBeLessThan(
    page.viewportSize().height,
  );
});
