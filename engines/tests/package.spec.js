// The npm package, installed from its file outside the checkout, and lcd-cli handing over to it.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { expect, test as base } from '@playwright/test';
import { GLASS, PYTHON, SCENARIOS, SETUP, SKETCH, edited, imageOf } from './support/timer.js';

const test = base.extend({
  installed: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    async ({}, use) => {
      const cwd = mkdtempSync(join(tmpdir(), 'lcd-package-'));
      writeFileSync(`${cwd}/package.json`, '{}');
      execFileSync('npm', ['install', '--offline', '--no-audit', resolve('dist/lcd-explorer.tgz')], { cwd });
      await use(cwd);
      rmSync(cwd, { recursive: true });
    },
    { scope: 'worker' },
  ],
  /** A user's repository, with the package's program on the PATH. */
  repository: async ({ installed }, use) => {
    const cwd = mkdtempSync(`${installed}/a product `);
    const write = (path, content) => {
      mkdirSync(dirname(`${cwd}/${path}`), { recursive: true });
      writeFileSync(`${cwd}/${path}`, content);
    };
    const env = { ...process.env, PATH: `${installed}/node_modules/.bin${delimiter}${process.env.PATH}` };
    const start = (program, options, input) => {
      const { status, stdout, stderr } = spawnSync(program, options, {
        cwd,
        env,
        input,
        encoding: 'utf8',
        timeout: 80_000,
      });
      return { status, said: stdout + stderr };
    };
    const check = (line) => start('lcd-explorer', `check ${line} --chip ht1621 --glass glass.csv`.split(' '));
    for (const [path, content] of Object.entries({
      ...{ 'timer/timer.ino': SKETCH, 'timer/.git/timer.ino': 'broken', 'pico/main.py': PYTHON },
      ...{ 'glass.csv': GLASS, 'menu.txt': SCENARIOS.source, 'pico.txt': SCENARIOS.python },
    })) {
      write(path, content);
    }
    await use({ cwd, write, start, check, read: (path) => readFileSync(`${cwd}/${path}`, 'utf8') });
  },
});

const gives = (status, words) => ({ status, said: expect.stringContaining(words) });
const PASSES = gives(0, 'ok   Line 23: expect "End" BELL\n\nThe traffic is right.');
const project = (program) =>
  JSON.stringify({ format: 'lcd-explorer', version: 4, setup: SETUP, sequence: '', program });

test('it checks a folder, a zip, a sketch, an image, Python and a project file', ({ repository }) => {
  test.slow();
  imageOf(SKETCH, `${repository.cwd}/built`);
  execFileSync('python3', ['-m', 'zipfile', '-c', 'timer.zip', 'timer/timer.ino'], { cwd: repository.cwd });
  for (const input of ['timer/', 'timer.zip', 'timer/timer.ino', 'built/timer.elf', 'built/timer.hex']) {
    expect(repository.check(`${input} --scenario menu.txt`), input).toEqual(PASSES);
  }
  expect(repository.check('pico --scenario pico.txt')).toEqual(PASSES);
  const files = [{ path: 'main.py', text: PYTHON }];
  repository.write('timer.json', project({ files, entry: '', seconds: 1, settings: {}, scenario: SCENARIOS.python }));
  expect(repository.check('timer.json')).toEqual(PASSES);
});

test('a failure shows both glasses and the lines, and is in the files that it saves', ({ repository }) => {
  repository.write('timer/timer.ino', edited(SKETCH, 'cells[ICON_HOLD] |=', 'cells[ICON_BELL] |='));
  const { status, said } = repository.check('timer --scenario menu.txt --junit a.xml --screens a.csv --screens a.svg');
  expect(status).toBe(1);
  expect(said).toMatch(
    /FAIL Line 21: expect "00:02" HOLD\n +Expected:[^]*\[HOLD\]\n +Shown:[^]*\[BELL\]\n +Drawn by timer\.ino:\d+/,
  );
  const parsed = (path, query) =>
    repository.start('python3', [
      '-c',
      `import xml.etree.ElementTree as T; r = T.parse("${path}").getroot(); print(${query})`,
    ]).said;
  expect(parsed('a.xml', 'r.get("tests"), [c.get("name") for c in r.iter("testcase") if len(c)]')).toBe(
    '7 [\'Line 21: expect "00:02" HOLD\']\n',
  );
  const rows = repository.read('a.csv').trim().split('\n').slice(1);
  expect(rows.at(-1)).toMatch(/,End,BELL$/);
  expect(parsed('a.svg', 'len(r.findall("{*}g"))')).toBe(`${rows.length}\n`);
});

test('a file of all the screens is kept, compared with and brought up to date', ({ repository }) => {
  const check = (more = '') => repository.check(`pico --scenario pico.txt --compare all.txt${more}`);
  expect(check()).toEqual(gives(2, 'all.txt: there is no such file. Add --update'));
  expect(check(' --update').status).toBe(0);
  expect(repository.read('all.txt')).toContain('\n"03:00"\n"30:" SET\n');
  repository.write('all.txt', `\ufeff${repository.read('all.txt').replaceAll('\n', '\r\n')}`);
  expect(check().status).toBe(0);
  repository.write('all.txt', repository.read('all.txt').replace('"00:01"', '"00:07"'));
  expect(check()).toEqual(gives(1, 'was "00:07"'));
  expect(repository.check('pico --compare pico/main.py --update')).toEqual(gives(2, 'no file of screens'));
  expect(repository.read('pico/main.py')).toBe(PYTHON);
});

test('bad input is refused with status 2, by its cause', ({ repository }) => {
  repository.write('slip.txt', 'wait 1s\npress STRAT\n');
  repository.write('broken/main.py', 'def main(:\n');
  repository.write('empty/notes.md', 'Nothing yet');
  repository.write('cut.elf', Buffer.from('\x7fELF\x01\x01\x01\0\0\0\0\0', 'latin1'));
  for (const [line, words] of [
    ['pico --scenario slip.txt', 'slip.txt:2: the program has no input "STRAT". It reads MODE (2), START (3), KNOB'],
    ['pico --scenario glass.csv', 'glass.csv:1: "pin,1,2,3,4,5,6,7,8" is no step'],
    ['pico --scenario none.txt', 'none.txt: no such file or directory'],
    ['pico --scenario pico.txt --junit pico.txt', 'would overwrite this input'],
    ['pico --seconds 0', 'seconds must be above 0'],
    ['broken', 'main.py:1: '],
    ['empty', 'empty: '],
    ['cut.elf', 'cut.elf'],
    ['pico --scenery a', "unexpected argument '--scenery'"],
  ]) {
    expect.soft(repository.check(line), line).toEqual(gives(2, words));
  }
});

test("it has lcd-cli's other commands, and lcd-cli hands a program over to it", ({ repository }) => {
  test.setTimeout(600_000);
  execFileSync('cargo', ['build', '--locked', '--quiet', '--package', 'lcd-cli']);
  const native = resolve(process.env.CARGO_TARGET_DIR ?? 'target', 'debug/lcd-cli');
  const sequence = 'i2c 38 C8 00 A7\n';
  for (const line of [
    'check - --chip uc1671',
    'export - -c uc1671 -f arduino',
    'render - -c uc1671',
    'driver -c ht1621 -l c -g glass.csv',
  ]) {
    const own = repository.start(native, line.split(' '), sequence);
    expect(own.said.length).toBeGreaterThan(50);
    expect(repository.start('lcd-explorer', line.split(' '), sequence), line).toEqual(own);
  }
  const options = 'check - --chip ht1621 --glass glass.csv --scenario pico.txt'.split(' ');
  expect(repository.start(native, options, PYTHON)).toEqual(PASSES);
  expect(repository.start(native, options, PYTHON.replace('0xF8', '0xF0')).status).toBe(1);
});

test('its module gives the calls of the API, and lets the process end', ({ repository }) => {
  const request = { chip: 'ht1621', glass: GLASS, files: { 'main.py': PYTHON }, scenario: SCENARIOS.python };
  repository.write(
    'test.mjs',
    `import lcd, { run } from 'lcd-explorer';
    const { checks, outcome } = await run(${JSON.stringify(request)});
    console.log(Object.keys(lcd).join(), outcome, String(checks.length), typeof document);`,
  );
  expect(repository.start(process.execPath, ['test.mjs'])).toEqual(
    gives(0, 'run,export,compose,driver,describe right 6 undefined'),
  );
});
