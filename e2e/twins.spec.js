// The chip picker, packages, and moving to a twin.
import { CHIPS, expect, test } from './support/explorer.js';

test('the picker groups every chip by family, with the first five leading their groups', async ({ lcd, page }) => {
  await lcd.open('uc1676/ram');
  const groups = await page
    .locator('.picker optgroup')
    .evaluateAll((all) => all.map((group) => [group.label, ...[...group.children].map(({ text }) => text)]));
  expect(groups.map((names) => names.slice(0, 2))).toEqual([
    ['I2C', 'UC1676'],
    ['3-wire', 'SC1621SA'],
    ['Matrix', 'UC1607'],
  ]);
  expect(groups.flatMap((names) => names.slice(1).map((name) => name.toLowerCase())).sort()).toEqual(CHIPS.toSorted());

  await page.setViewportSize({ width: 360, height: 740 });
  await lcd.choose('Chip', 'TM1621');
  await expect(page).toHaveURL(/#\/tm1621\/ram/);
  await page.goBack();
  await expect(page.getByRole('combobox', { name: 'Chip', exact: true })).toHaveValue('UC1676');
});

test('moving to a twin says what differs, and brings the work only when asked', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands');
  await lcd.type('i2c 38 E8 C8 00 60');
  await lcd.choose('Chip', 'PCF8576');
  const offer = page.locator('.banner.twin');
  await expect(offer).toContainText('The fastest bus clock is 100 kHz; on UC1671 it is 400 kHz');
  await lcd.reads(/PCF8576/);
  await lcd.press('Bring my work from UC1671');
  await expect(offer).toHaveCount(0);
  expect(await lcd.sequence()).toBe('i2c 38 E8 C8 00 60');
  await expect(page.locator('.dock')).toContainText('E8 is no command of PCF8576');

  await lcd.choose('Chip', 'UC1671');
  expect(await lcd.sequence()).toBe('i2c 38 E8 C8 00 60');
  await lcd.choose('Chip', 'HT1621');
  await expect(offer).toHaveCount(0);
});

test('a package changes the pins and the export, and is kept', async ({ lcd, page }) => {
  await lcd.open('ht1621/die');
  const rows = page.getByRole('group', { name: 'Pads' }).locator('tbody tr');
  await expect(rows, 'it opens in the package that is sold').toHaveCount(48);
  await page.getByRole('combobox', { name: 'Package' }).selectOption({ index: 0 });
  await expect(rows.first()).toContainText('-1398.02');
  await lcd.choose('Package', 'HT1621D, SKDIP28');
  await expect(rows).toHaveCount(28);
  expect(String(await lcd.fileAfter('Save CSV'))).toContain('\n28,SEG7,segment output,41\n');
  await page.reload();
  await expect(rows).toHaveCount(28);
  await lcd.tab('Commands');
  await expect(page.locator('.findings')).toContainText('has no pins for');
});

test('a look-alike is called incompatible, and leads nowhere', async ({ lcd, page }) => {
  await lcd.open('uc1607/commands');
  await lcd.press('Search (/ or Ctrl-K)');
  await page.getByRole('combobox', { name: 'Search' }).fill('BU9796A');
  await expect(lcd.dialog.getByRole('option').first()).toContainText('Not compatible');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/uc1607/);
  await page.getByRole('combobox', { name: 'Search' }).fill('PCF85176');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/pcf8576d/);
});
