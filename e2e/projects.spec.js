// Each way in which work could be lost.
import { readFileSync } from 'node:fs';
import { CELLS_OF_2, Explorer, expect, test } from './support/explorer.js';

const fixture = (name) => readFileSync(`crates/lcd-core/tests/fixtures/${name}`, 'utf8').trim();
const TABLE = 'PIN,1,2\nCOM1,1F,1A\nCOM2,1G,1B\nCOM3,1E,1C\nCOM4,1D,BAT';

const names = (lcd) => lcd.dialog.locator('button.title');
const inNewTab = async (lcd, route) => {
  const other = new Explorer(await lcd.page.context().newPage(), lcd.url);
  await other.open(route);
  return other;
};
const storedKeys = (page) => page.evaluate(() => Object.keys(localStorage));

/** Makes each write to IndexedDB fail while `window.isFull` is set. */
const fillStorage = (page) =>
  page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    window.isFull = true;
    IDBObjectStore.prototype.put = function (...values) {
      if (window.isFull) throw new DOMException('no room', 'QuotaExceededError');
      return put.apply(this, values);
    };
  });

test('a drawing outlives a change of view and a reload, and each stroke can be undone', async ({ lcd, page }) => {
  await lcd.open('uc1607/glass');
  await lcd.press('Clear');
  await lcd.choose('Width', '1');
  const { x, y } = await lcd.main.locator('canvas').boundingBox();
  await lcd.main.locator('canvas').click({ position: { x: 200, y: 50 } });
  await lcd.reads(/with 1 pixels/);
  await page.mouse.move(x + 150, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 180, y + 100, { steps: 5 });
  await page.mouse.up();
  await lcd.reads(/with 12 pixels/);
  await lcd.tab('Commands');
  await lcd.tab('Glass');
  await lcd.press('Undo');
  await lcd.reads(/with 1 pixels/);
  await lcd.press('Redo');
  await page.reload();
  await lcd.choose('Width', '1');
  await lcd.main.locator('canvas').click({ position: { x: 200, y: 200 } });
  await lcd.reads(/with 13 pixels/);
});

test('an edited link is a project of its own, beside what was there', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands');
  await lcd.type('i2c 38 49');
  await lcd.open(`uc1671/commands?d=${fixture('version-1.link')}`);
  await expect(lcd.box('Sequence text')).toHaveValue('i2c 38 ZZ');
  await lcd.type('i2c 38 4A');
  await lcd.choose('Chip', 'UC1607');
  await lcd.choose('Chip', 'UC1671');
  expect(await lcd.sequence()).toBe('i2c 38 4A');
  await page.reload();
  expect(await lcd.sequence()).toBe('i2c 38 4A');
  await lcd.projects.click();
  await expect(names(lcd)).toHaveText(['UC1671 from a link', 'UC1671 project']);
  await lcd.press('Open UC1671 project');
  expect(await lcd.sequence()).toBe('i2c 38 49');
});

test("a copy of one's own address opens the project, and makes no other", async ({ lcd, page }) => {
  await lcd.open('uc1671/commands');
  await lcd.type('i2c 38 49');
  await expect(page).toHaveURL(/d=/);
  const other = await inNewTab(lcd, page.url().split('#/')[1]);
  await expect(other.projects).toHaveText('Projects: UC1671 project');
});

test('the sequence before an import, the pasted text and a pin table outlive a reload', async ({ lcd, page }) => {
  await lcd.open('uc1671/glass?show=table');
  await lcd.box('Pin table').fill(`${TABLE}\nCOM5,oops,1A`);
  await lcd.type('i2c 38 49 # mine');
  await lcd.tab('Import');
  await lcd.box('Traffic').fill('70 C8 00 A7');
  await lcd.reads(CELLS_OF_2);
  await page.reload();
  await expect(lcd.box('Traffic')).toHaveValue('70 C8 00 A7');
  await lcd.projects.click();
  await lcd.press('Restore: Before importing the pasted text');
  expect(await lcd.sequence()).toBe('i2c 38 49  # mine');
  await lcd.tab('Glass');
  await lcd.press('Pin table');
  await expect(lcd.box('Pin table')).toHaveValue(/oops/);
  await lcd.projects.click();
  await lcd.press('Restore: Before an earlier version was restored');
  expect(await lcd.sequence()).toBe('i2c 38 C8 00 A7');
});

for (const [route, picker] of [
  ['import', 'Open a capture'],
  ['glass?show=table', 'Open a file'],
]) {
  test(`"${picker}" knows a project file whose name is in capitals`, async ({ lcd, page }) => {
    await lcd.open(`uc1671/${route}`);
    const file = { name: 'METER.JSON', mimeType: 'text/plain', buffer: Buffer.from(fixture('version-1.json')) };
    await page.getByLabel(picker, { exact: true }).setInputFiles(file);
    await expect(lcd.projects).toContainText('METER');
  });
}

test('projects are renamed, copied, deleted and brought back', async ({ lcd, page }) => {
  await lcd.open('ht1621/glass');
  await lcd.box('Text').fill('42');
  await lcd.projects.click();
  await lcd.box('Name').fill('<b>Meter</b>');
  await lcd.box('Name').press('Enter');
  await lcd.press('Copy <b>Meter</b>');
  await lcd.press('Delete <b>Meter</b>');
  await expect(names(lcd)).toHaveText(['<b>Meter</b> copy']);
  await lcd.press('Undo the deletion');
  await lcd.press('Delete <b>Meter</b> copy');
  await page.reload();
  await lcd.reads(/reads: 42$/);
  await lcd.projects.click();
  await expect(names(lcd)).toHaveText(['<b>Meter</b>']);
  await page.getByText('Deleted projects').click();
  await lcd.press('Remove for good');
  await lcd.press('Press again: there is no undo');
  await expect(page.getByText('Deleted projects')).toHaveCount(0);
});

test('a second tab follows the first', async ({ lcd }) => {
  await lcd.open('uc1671/commands');
  await lcd.type('i2c 38 C8 00 60');
  const other = await inNewTab(lcd, 'uc1671/commands');
  await lcd.type('i2c 38 C8 00 A7');
  await other.reads(/reads: 2\?/);
});

test('two tabs that change one project unknown to each other keep both', async ({ lcd, context }) => {
  await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
  await lcd.open('uc1671/commands');
  await lcd.type('i2c 38 48');
  const other = await inNewTab(lcd, 'uc1671/commands');
  await lcd.type('i2c 38 49');
  await other.type('i2c 38 4A');
  await expect(other.alert).toContainText('Both are kept');
  await other.type('i2c 38 4B');
  for (const [tab, sequence] of [
    [lcd, 'i2c 38 49'],
    [other, 'i2c 38 4B'],
  ]) {
    await tab.page.reload();
    await tab.page.bringToFront();
    expect(await tab.sequence()).toBe(sequence);
  }
});

test('an edit in the last moment of a page, too late for the database, is kept', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands');
  await lcd.type('i2c 38 48');
  await page.evaluate(() => (IDBObjectStore.prototype.get = () => ({})));
  await lcd.type('i2c 38 4B');
  await page.goto('about:blank');
  await lcd.open('uc1671/commands');
  expect([await lcd.sequence(), await storedKeys(page)]).toEqual(['i2c 38 4B', []]);
});

test('the address catches up after the browser has refused to change it', async ({ lcd, page }) => {
  await lcd.open('uc1671/commands');
  await page.evaluate(() => {
    history.replaceState = () => {
      window.wasRefused = true;
      throw new DOMException('more than 100 times per 10 seconds', 'SecurityError');
    };
  });
  await lcd.type('i2c 38 49');
  await page.waitForFunction(() => window.wasRefused);
  await page.waitForTimeout(1000);
  await page.evaluate(() => delete history.replaceState);
  await expect(page).toHaveURL(/d=/);
});

test("an earlier release's storage becomes projects, and goes only once it is copied", async ({ lcd, page }) => {
  const earlier = { 'lcd-explorer.uc1671': fixture('version-1.json') };
  await lcd.open('uc1607/commands');
  await page.evaluate((items) => Object.assign(localStorage, items), earlier);
  const full = await page.context().newPage();
  await fillStorage(full);
  await full.goto(`${lcd.url}#/uc1671/commands`);
  await expect(full.getByRole('textbox', { name: 'Sequence text' })).toHaveValue('i2c 38 ZZ');
  await expect(full.locator('.banner.failed')).toContainText('storage is full');
  expect(await storedKeys(page)).toContain('lcd-explorer.uc1671');
  await full.close();

  await page.reload();
  await expect.poll(() => storedKeys(page)).toEqual([]);
  await lcd.choose('Chip', 'UC1671');
  await page.reload();
  await lcd.projects.click();
  await expect(names(lcd)).toHaveText(['UC1671 project']);
  expect(JSON.parse(await lcd.fileAfter('Save project file'))).toEqual(JSON.parse(fixture('version-1.json')));
});

test('a stored program may run, and one from a newer release is left alone', async ({ lcd, page }) => {
  const newer = '{"format":"lcd-explorer","version":99}';
  const own = JSON.stringify({ ...JSON.parse(fixture('version-2.json')), may_run: true });
  await lcd.open('uc1607/commands');
  await page.evaluate((items) => Object.assign(localStorage, items), {
    'lcd-explorer.uc1671': own,
    'lcd-explorer.ht1621': newer,
  });
  await page.reload();
  await lcd.choose('Chip', 'HT1621');
  await expect(lcd.alert).toContainText('newer');
  await lcd.type('bits 100 00000001 0');
  await lcd.choose('Chip', 'UC1671');
  await lcd.tab('Firmware');
  await expect(lcd.main).toContainText('lcd.show');
  await expect(lcd.main).not.toContainText('until you press Run');
  expect(await page.evaluate(() => ({ ...localStorage }))).toEqual({ 'lcd-explorer.ht1621': newer });
});

test('full storage is told of, offers the file, and catches up when there is room', async ({ lcd, page }) => {
  await fillStorage(page);
  await lcd.open('uc1676/commands');
  await lcd.type('i2c 38 80 C9');
  await expect(lcd.alert).toContainText('storage is full');
  await expect(page.locator('.saving')).toHaveText('Not saved');
  expect(JSON.parse(await lcd.fileAfter('Save project file')).sequence).toBe('i2c 38 80 C9\n');
  await page.reload();
  expect(await lcd.sequence()).toBe('i2c 38 80 C9');
  await page.evaluate(() => (window.isFull = false));
  await lcd.type('i2c 38 80 CA');
  await expect(page.locator('.saving')).toHaveText('Saved');
  await expect(lcd.alert).toHaveCount(0);
});

test('with all storage blocked, the page says so and the address keeps the work', async ({ lcd, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('denied', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage']) Object.defineProperty(window, name, { get });
  });
  await lcd.open('uc1671/glass');
  await lcd.box('Text').fill('12');
  await expect(lcd.alert).toContainText('storage is blocked');
  await page.reload();
  await expect(lcd.box('Text')).toHaveValue('12');
});

test('an embed stores nothing', async ({ lcd, page }) => {
  await lcd.open('uc1671/glass?embed');
  await lcd.box('Text').fill('12');
  await lcd.reads(/reads: 12$/);
  await page.reload();
  expect([await page.evaluate(() => indexedDB.databases()), await storedKeys(page)]).toEqual([[], []]);
});

for (const seed of [1, 2]) {
  test(`random walk ${seed}: edits, drops, trials, Back, reloads and two tabs end with everything present`, async ({
    lcd,
  }) => {
    test.slow();
    let state = seed;
    const pick = (choices) => choices[(state = (state * 48271) % 2147483647) % choices.length];
    await lcd.open('uc1671/commands');
    const tabs = [lcd, await inNewTab(lcd, 'uc1671/commands')];
    const marks = [];
    let deletions = 0;
    const mark = () => marks[marks.push(`mark${marks.length}x`) - 1];
    const append = async (box, text) => {
      await box.press('Control+End');
      await box.page().keyboard.insertText(text);
    };
    const comment = async (tab) => {
      await tab.main.waitFor();
      if (await tab.page.locator('.workspace.alone').isVisible()) await tab.tab('RAM');
      await tab.editSteps();
      await tab.press('Text');
      await append(tab.box('Sequence text'), `\n# ${mark()}\n`);
    };
    const moves = [
      comment,
      comment,
      async (tab) => {
        await tab.tab('Glass');
        await tab.box('Text').fill(String(state % 10000));
        await tab.reads(`The glass reads: ${state % 10000}`);
      },
      async (tab) => {
        await tab.tab('Glass');
        await tab.press('Pin table');
        await append(tab.box('Pin table'), ` ${mark()}`);
      },
      async (tab) => {
        await tab.tab('Import');
        await tab.upload('capture.txt', tab.page.url().includes('ht1621') ? 'bits 100 00000001 0' : 'i2c 38 48');
        await expect(tab.main).toContainText('Read capture.txt');
      },
      (tab) => tab.tab(pick(['Commands', 'RAM', 'Die'])),
      (tab) => tab.choose('Chip', pick(['UC1671', 'HT1621'])),
      (tab) => tab.page.reload(),
      async (tab) => {
        await tab.page.goBack();
        if (!tab.page.url().includes('#/')) await tab.open('uc1671/commands');
      },
      async (tab) => {
        const name = mark();
        await tab.drop({ 'main.py': `import machine # ${name}\n`, [`${name}.py`]: `# ${mark()}\n` });
        await expect(tab.button(`${name}.py`)).toBeVisible();
      },
      async (tab) => {
        await tab.tab('Commands');
        await tab.drop(
          { 'log.txt': tab.page.url().includes('ht1621') ? 'bits 100 00000011 0' : 'i2c 38 40' },
          tab.page.locator('header'),
        );
        await expect(tab.main).toContainText('Read log.txt');
      },
      async (tab) => {
        await tab.press('Export…');
        await tab.choose('Language', 'MicroPython');
        await tab.press('Try it');
        await expect(tab.page.getByRole('region', { name: 'Results' })).toContainText('The program stopped');
      },
      async (tab) => {
        await tab.projects.click();
        await tab.press('New project');
        const name = await tab.box('Name').inputValue();
        await tab.button(`Delete ${name}`).dblclick();
        await tab.press('Close');
        deletions += 1;
      },
      (tab) => tab.open('uc1671/commands', `i2c 38 48 # link ${state}`),
    ];
    for (let move = 0; move < 50; move += 1) {
      const tab = pick(tabs);
      await tab.page.bringToFront();
      await pick(moves)(tab);
    }
    for (const tab of tabs) await tab.page.goto('about:blank');

    await lcd.open('uc1671/commands');
    const { projects, versions } = await lcd.stored();
    const kept = JSON.stringify([projects.filter(({ deleted }) => !deleted), versions]);
    expect(projects.filter(({ deleted }) => deleted)).toHaveLength(deletions);
    expect(marks.length).toBeGreaterThan(8);
    expect(marks.filter((mark) => !kept.includes(mark))).toEqual([]);
  });
}
