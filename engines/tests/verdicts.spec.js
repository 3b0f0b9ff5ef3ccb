// "Right" has to be earned: by the wiring, by getting to the end, and by the files that were meant.
import { expect, test } from './support/engines.js';

const lines = (...all) => all.join('\n');
const CLEAR = 'Wire.write(0xC8); Wire.write(0xE0); Wire.write(0); for (int i = 0; i < 20; i++) Wire.write(b);';
const SHOW = `void show(int b) { Wire.beginTransmission(0x38); ${CLEAR} Wire.endTransmission(); }`;

/** Its body is on line 3. */
const sketch = (body, loop = '') => ({
  'a.ino': lines(SHOW, 'void setup() { Wire.begin(); delay(2); show(0);', body, '}', `void loop() { ${loop} }`),
});

/** Its body starts on line 6. */
const script = (...body) => ({
  'main.py': lines(
    'from machine import I2C, Pin',
    'import time',
    'def show(b): I2C(0).writeto(0x38, bytes([0xC8, 0xE0, 0] + [b] * 20))',
    'button = Pin(2, Pin.IN, Pin.PULL_UP)',
    'time.sleep_ms(2); show(0)',
    ...body,
  ),
});

test('a loop that is never left, with display code after it, is named at its line', async ({ run }) => {
  test.slow();
  for (const [files, place] of [
    [sketch('pinMode(2, INPUT_PULLUP); while (digitalRead(2)) {} show(1);'), 'a.ino:3'],
    [sketch('for (byte i = 0; i < 256; i++) delay(1);\nshow(1);'), 'a.ino:3'],
    [sketch('while (analogRead(A0) < 5000) { Serial.print("."); delay(500); }', 'show(1);'), 'a.ino:3'],
    [sketch('if (analogRead(A0) < 5000) { while (1); }', 'show(1);'), 'a.ino:3'],
    [sketch('do { delay(5); } while (millis() < 60000);\nshow(1);'), 'a.ino:3'],
    [script('while button.value():', '    pass', 'show(1)'), 'main.py:6'],
    [script('def wait():', '    while button.value(): time.sleep_ms(9)', 'wait()', 'show(1)'), 'main.py:7'],
  ]) {
    const { doubts, verdict } = await run({ files, seconds: 2 });
    expect(doubts, Object.values(files)[0]).toMatch(new RegExp(`^not-read: ${place}: .*still waiting`));
    expect(verdict).toContain('stuck or waiting in a loop');
  }
});

test('an idle main loop is neither stuck nor waiting', async ({ run }) => {
  test.slow();
  for (const files of [
    sketch('while (1) delay(10);'),
    sketch('', 'if (analogRead(A0) > 5000) show(1);'),
    sketch('', 'for (int i = 0; i < 300; i++) delay(1);\nif (analogRead(A0) > 5000) show(1);'),
    sketch('while (analogRead(A1) < 5000) { if (analogRead(A0) > 5000) show(1); }\nshow(2);'),
    sketch('while (analogRead(A0) < 5000) {}\nSerial.println("no display code");'),
    sketch('', 'show(1); while (1);'),
    script('while True:', '    if not button.value(): show(1)', '    time.sleep_ms(5)'),
    script('try:', '    while True: time.sleep_ms(5)', 'except KeyboardInterrupt:', '    show(0)'),
  ]) {
    expect((await run({ files, seconds: 2 })).doubts, Object.values(files)[0]).toBe('');
  }
});

/** Sends SYS EN and BIAS to a 3-wire chip on pins 2, 3 and 4. */
const threeWire = ({ names = ['CS', 'WR', 'DATA'], bit = 'bits >> n & 1', end = 'HIGH', more = '' }) => ({
  'a.ino': lines(
    `const int ${names[0]} = 2, ${names[1]} = 3, ${names[2]} = 4, SYS_EN = 0x802;`,
    `void frame(int bits) { digitalWrite(${names[0]}, LOW); for (int n = 11; n >= 0; n--) {`,
    `  digitalWrite(${names[1]}, LOW);`,
    `  digitalWrite(${names[2]}, ${bit}); delayMicroseconds(5);`,
    `  digitalWrite(${names[1]}, HIGH); delayMicroseconds(5); }`,
    `  digitalWrite(${names[0]}, ${end}); }`,
    `void setup() { for (int p = 2; p < 5; p++) { digitalWrite(p, HIGH); pinMode(p, OUTPUT); } ${more}`,
    '  frame(0x800); frame(0x804);\n  frame(SYS_EN);\n  frame(0x852); }',
    'void loop() {}',
  ),
});

test("the program's own names settle the wiring, and a wire that stands still is named", async ({ run }) => {
  test.slow();
  const on = (options) => run({ chip: 'ht1621', files: threeWire(options) });
  const pins = { 'pin:cs': '2', 'pin:wr': '3', 'pin:data': '4' };
  const stuck = await on({ bit: 'LOW' });
  expect(stuck).toMatchObject({
    values: pins,
    doubts: expect.stringContaining("DATA (pin 4), the chip's DATA, never"),
  });
  expect((await on({ end: 'LOW' })).doubts).toContain("CS (pin 2), the chip's CS, never rises");
  const lamp = await on({ names: ['A', 'B', 'C'], more: 'pinMode(13, OUTPUT); digitalWrite(13, LOW);' });
  expect(lamp).toMatchObject({ values: pins, doubts: '' });
  const misnamed = await on({ names: ['LED', 'WR', 'DATA'] });
  expect(misnamed.doubts).toContain("only a guess to take LED (pin 2) as CS, against the program's own names");
});

test("the compiler's error is not dropped for the instant reader's answer", async ({ run }) => {
  const input = lines(
    'void setup() { Wire.begin(); }',
    'void loop() { Wire.beginTransmission(0x38); Wire.write(0x48); Wire.endTransmission(); }',
    'void unused() { nowhere = 1; }',
  );
  await expect(run({ input })).rejects.toThrow(/:3: .*undeclared/);
});

test('a sketch that is pasted sends what a 16-bit int gives', async ({ run }) => {
  const write = 'Wire.beginTransmission(0x38); Wire.write(0x40 | (60000u + 60000u) >> 13); Wire.endTransmission();';
  const { sent } = await run({ input: `void setup() { Wire.begin(); ${write} }\nvoid loop() {}` });
  // 120000 wraps to 54464.
  expect(sent).toEqual(['38 46']);
});

test('a 64-bit division by zero warns and goes on', async ({ run }) => {
  const result = await run({ files: sketch('uint64_t z = 0; z = 5 % z; z = 5 / z; show(z);') });
  expect(result).toMatchObject({ ending: 'finished', doubts: expect.stringContaining('divides by zero') });
  expect(result.sent).toHaveLength(2);
});

test("the user's own function is not left out for having 'error' in its name", async ({ run }) => {
  const source = lines(
    '#include "stm32f1xx_hal.h"',
    'I2C_HandleTypeDef hi2c1; ADC_HandleTypeDef hadc1;',
    'void draw_error(int code) { uint8_t b = code; HAL_I2C_Master_Transmit(&hi2c1, 0x70, &b, 1, 9); }',
    'int main(void) { draw_error(0x48);\ndraw_error(hadc1.ErrorCode); }',
  );
  expect((await run({ files: { 'main.c': source } })).doubts).toContain('draw_error(hadc1.ErrorCode);` was not run');
});

const driver = (byte) => `#include <Wire.h>
  void start() { Wire.begin(); Wire.beginTransmission(0x38); Wire.write(${byte}); Wire.endTransmission(); }`;
const library = (folder, byte) => ({ [`${folder}/lcd.cpp`]: driver(byte), [`${folder}/lcd.h`]: 'void start();' });
const caller = (header) => `#include <Arduino.h>\n#include ${header}\nvoid setup() { start(); }\nvoid loop() {}`;

test('a spare copy is passed over and listed, and a choice with nothing to go by is a warning', async ({ run }) => {
  test.slow();
  const both = { ...library('lcd', 0x48), ...library('lcd_old', 0x40) };
  for (const header of ['"../lcd/lcd.h"', '"lcd.h"']) {
    const result = await run({ files: { 'src/main.cpp': caller(header), ...both } });
    expect(result.sent).toEqual(['38 48']);
    expect(result.doubts).not.toContain('guess');
    expect(result.remarks).toContain('lcd/lcd.cpp was used, and not lcd_old/lcd.cpp');
  }
  const named = await run({ files: { 'src/main.cpp': caller('"../lcd_old/lcd.h"'), ...both } });
  expect(named.sent).toEqual(['38 40']);
  const tie = { 'src/main.cpp': caller('"lcd.h"'), 'lcd.h': 'void start();', 'a/lcd.cpp': driver(0x48) };
  expect((await run({ files: { ...tie, 'b/lcd.cpp': driver(0x40) } })).doubts).toContain('only a guess that');
  const whole = (byte) => `${driver(byte)}\nvoid setup() { start(); }\nvoid loop() {}`;
  const copies = await run({ files: { 'meter - Copy.ino': whole(0x40), 'meter.ino': whole(0x48) } });
  expect(copies.sent).toEqual(['38 48']);
});

test('a file that the source names is used, whatever its kind', async ({ run }) => {
  const whole = `${driver('logo_bits[0]')}\nvoid setup() { start(); }\nvoid loop() {}`;
  const bitmap = 'static unsigned char logo_bits[] = { 0x48 };\r\n';
  for (const head of ['#include "logo.xbm"', '#define LOGO "logo.xbm"\n#include LOGO']) {
    expect((await run({ files: { 'a.ino': `${head}\n${whole}`, 'logo.xbm': bitmap } })).sent).toEqual(['38 48']);
  }
  const reader = lines(
    'import os, machine',
    'assert "font.bin" in os.listdir() and os.stat("font.bin")[6] == 4',
    'machine.I2C(0).writeto(0x38, open("font.bin", "rb").read())',
  );
  const files = { 'app/main.py': reader, 'app/font.bin': Buffer.from([0, 0x0d, 0x0a, 0xff]), 'notes.pdf': '%PDF' };
  expect((await run({ files })).sent).toEqual(['38 00 0D 0A FF']);
});

test('a missing library is named at its line', async ({ run }) => {
  const source = '// A meter\n#include <Meter.h>\nMeter meter;\nvoid setup() { meter.begin(); }\nvoid loop() {}';
  await expect(run({ files: { 'a.ino': source } })).rejects.toThrow('a.ino:2: it needs Meter.h');
});

test("compiling a large module takes none of a Python program's time", async ({ run }) => {
  const table = Array.from({ length: 3000 }, (_, n) => `def f${n}(a): return a + ${n}`);
  const main = 'import machine, time, table\nprint(time.ticks_ms())\nmachine.I2C(0).writeto(0x38, b"\\x48")';
  const { printed } = await run({ files: { 'main.py': main, 'table.py': lines(...table) } });
  expect(Number(printed)).toBeLessThan(5);
});

test('compile time grows with the source, and not with its square', async ({ run }) => {
  test.slow();
  const time = async (count) => {
    const functions = Array.from(
      { length: count },
      (_, n) => `int f${n}(int a) { return a * ${n + count} + f${n}(a); }`,
    );
    const started = performance.now();
    await run({ files: { 'a.ino': lines(...functions, driver(0x48), 'void setup() { start(); }') } });
    return performance.now() - started;
  };
  await time(10);
  const [small, large] = [await time(400), await time(3200)];
  expect(large / small).toBeLessThan(16);
});
