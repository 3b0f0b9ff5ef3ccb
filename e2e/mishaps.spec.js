// Slips of the hand, and a browser that is slow, full or out of memory.
import { Explorer, expect, test } from './support/explorer.js';

async function withProjects(lcd, count) {
  await lcd.open('uc1671/commands');
  await lcd.projects.click();
  for (let made = 0; made < count; made += 1) await lcd.press('New project');
}

test('a double click deletes one project, and does not confirm its removal', async ({ lcd }) => {
  await withProjects(lcd, 3);
  await lcd.button('Delete UC1671 project 2').dblclick();
  await expect(lcd.dialog.locator('button.title')).toHaveCount(2);
  await lcd.dialog.getByText('Deleted projects').click();
  await lcd.button('Remove for good').dblclick();
  await expect(lcd.button('Press again: there is no undo')).toBeVisible();
  expect((await lcd.stored()).projects).toHaveLength(3);
});

test('a project that another tab deletes is no longer called saved, and can be kept', async ({ lcd, context }) => {
  await withProjects(lcd, 1);
  await lcd.press('Close');
  const other = new Explorer(await context.newPage(), lcd.url);
  await other.open('uc1671/commands');
  await other.projects.click();
  await other.press('Delete UC1671 project');
  await expect(lcd.page.locator('.project')).toContainText('Deleted');
  await lcd.press('Keep');
  await expect.poll(async () => (await lcd.stored()).projects.map(({ deleted }) => deleted)).toEqual([false]);
});

test('a name is kept by a click outside its box', async ({ lcd, page }) => {
  await withProjects(lcd, 1);
  await lcd.box('Name').fill('Boiler');
  await page.mouse.click(5, 5);
  await expect(lcd.projects).toContainText('Boiler');
});

test('Back, in the middle of typing, is no crash', async ({ lcd, page }) => {
  for (const [view, box] of [
    ['Commands', 'Find a byte'],
    ['Waveforms', 'Pins'],
  ]) {
    await lcd.open('uc1671/ram');
    await lcd.tab(view);
    await lcd.box(box).pressSequentially('C');
    await page.goBack();
    await expect(lcd.button('Watch it fill')).toBeVisible();
    await expect(page.locator('#boot')).toHaveCount(0);
  }
});

test('storage that opens late is said to be so, and its projects are then listed', async ({ lcd, page }) => {
  await withProjects(lcd, 1);
  await expect.poll(async () => (await lcd.stored()).projects).toHaveLength(1);
  await page.addInitScript(() => {
    const { set } = Object.getOwnPropertyDescriptor(IDBRequest.prototype, 'onsuccess');
    Object.defineProperty(IDBOpenDBRequest.prototype, 'onsuccess', {
      set(handler) {
        set.call(this, () => setTimeout(handler, 10_000));
      },
    });
  });
  await page.goto('about:blank');
  await page.goto(lcd.url);
  await expect(lcd.alert).toContainText('has not opened yet', { timeout: 15_000 });
  await expect(lcd.main).toContainText('UC1671 project');
  await expect(lcd.alert).toHaveCount(0);
});

test('a trap shows the banner and withdraws the verdict', async ({ page, site }) => {
  await new Explorer(page, site.url).open('uc1671/commands');
  await expect(page.locator('.dock .verdict')).toBeVisible();
  await page.evaluate(() => void Promise.reject(new WebAssembly.RuntimeError('unreachable')));
  await expect(page.locator('#boot')).toContainText('has stopped');
  await expect(page.locator('.dock .verdict')).toBeHidden();
});

test('versions are bounded by their size, and the largest go first', async ({ lcd }) => {
  test.slow();
  await lcd.open('uc1671/import', 'i2c 38 48 # small and precious');
  const large = (round) => `i2c 38 48 # ${String(round).repeat(15e6)}`;
  await lcd.box('Traffic').fill('i2c 38 40');
  await expect(lcd.main).toContainText('Read the pasted text');
  for (let round = 0; round < 7; round += 1) {
    await lcd.upload(`${round}.txt`, large(round));
    await expect(lcd.main).toContainText(`Read ${round}.txt`, { timeout: 60_000 });
  }
  const sizes = () =>
    lcd.page.evaluate(async () => {
      const answer = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
      const database = await answer(indexedDB.open('lcd-explorer'));
      const all = await answer(database.transaction('versions').objectStore('versions').getAll());
      const isPrecious = all.some(({ text }) => text.includes('precious'));
      return [isPrecious, all.filter(({ text }) => text.length > 1e6).length];
    });
  await expect.poll(sizes, { timeout: 30_000 }).toEqual([true, 4]);
});

test('a long export is previewed by its start, and one that cannot fit says so', async ({ lcd }) => {
  await lcd.open('uc1671/import');
  await lcd.upload('long.txt', `i2c 38 E0 00${' 00'.repeat(19)}\n`.repeat(15_000));
  await expect(lcd.main).toContainText('Read long.txt');
  await lcd.press('Export…');
  await lcd.choose('Format', 'VCD');
  await expect(lcd.dialog).toContainText('This is only the start');
  await lcd.press('Save file');
  await expect(lcd.dialog).toContainText('too large for a browser');
});

test('Share tells of what its link has no room for', async ({ lcd }) => {
  await lcd.open('uc1671/firmware');
  await lcd.drop({ 'main.py': 'from machine import I2C\nfor _ in range(5000): I2C(0).writeto(0x38, b"H")\n' });
  await expect(lcd.main).toContainText('The program stopped', { timeout: 60_000 });
  await lcd.press('Share');
  await expect(lcd.dialog).toContainText(/no room for the program's last \d+ transfers of 5000/);
});
