// How fast a sketch goes from an edit to its picture, and how its run compares with a CPU model's.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { timeInPlainAvr } from './plain-avr.mjs';
import { inFreshPage, median, print, repeated, scratch } from './tools.mjs';

const SKETCH_LINES = 300;
const HEAD = `#include <Wire.h>
const uint8_t FONT[] = {0xED, 0x60, 0xA7, 0xE3, 0x6A, 0xCB, 0xCF, 0xE0, 0xEF, 0xEB};
uint8_t cells[20];
void show(const String &text) {
  for (unsigned at = 0; at < sizeof cells; at++) cells[at] = at < text.length() ? FONT[(text[at] - '0') % 10] : 0;
  Wire.beginTransmission(0x38);
  Wire.write(0xC8);
  Wire.write(0xE0);
  Wire.write(0);
  Wire.write(cells, sizeof cells);
  Wire.endTransmission();
}`;

/** A meter that goes through its screens, ten a second. `edit` makes each text new to the compiler. */
function sketch(edit) {
  const screen = (index) => `void screen${index}(long tick) {
  long value = tick * ${index + 3} + ${index === 0 ? edit : index};
  for (int round = 0; round < ${(index % 5) + 1}; round++) value = value * 7 % 100000;
  if (value < 10) value += 10;
  show(String(value));
}`;
  const indices = Array.from({ length: Math.ceil((SKETCH_LINES - 20) / 7) }, (_, index) => index);
  return [
    HEAD,
    ...indices.map(screen),
    'void (*const SCREENS[])(long) = {',
    ...indices.map((index) => `  screen${index},`),
    '};',
    'void setup() {\n  Wire.begin();\n}',
    `void loop() {\n  static long tick;\n  SCREENS[tick % ${indices.length}](tick);\n  tick++;\n  delay(100);\n}`,
  ].join('\n');
}

/** The time of one call, and how many transfers it gave. */
const timedRun = (page, files) =>
  page.evaluate(async (given) => {
    const began = performance.now();
    const { transfers } = await lcdExplorer.run({ chip: 'uc1671', files: given });
    return { time: performance.now() - began, transfers: transfers.length };
  }, files);

export async function benchFirmware() {
  writeFileSync(`${scratch}/meter.ino`, sketch(0));
  execFileSync('scripts/build-sketch.sh', [`${scratch}/meter.elf`, `${scratch}/meter.ino`]);
  const hex = readFileSync(`${scratch}/meter.hex`, 'utf8');
  await inFreshPage('uc1671/specs', async ({ page }) => {
    const times = async (files) => {
      const runs = await repeated(5, (round) => timedRun(page, files(round)));
      return { time: median(runs.map((run) => run.time)), transfers: runs[0].transfers };
    };
    const first = await timedRun(page, { 'meter.ino': sketch(0) });
    const edited = await times((round) => ({ 'meter.ino': sketch(round + 1) }));
    const result = `${edited.time.toFixed(0)} ms (the first, with the compiler's start: ${(first.time / 1000).toFixed(1)} s)`;
    print(`An edit of a ${SKETCH_LINES}-line sketch, to its report`, result, 'under 1.5 s', edited.time < 1500);

    // A text that was compiled before is only run.
    const [compiled, modelled] = [
      await times(() => ({ 'meter.ino': sketch(0) })),
      await timedRun(page, { 'meter.hex': hex }),
    ];
    if (Math.abs(compiled.transfers - modelled.transfers) > 3) throw new Error('the two engines did different work');
    const plain = timeInPlainAvr(hex, 10);
    const ratio = plain / compiled.time;
    const both = `${compiled.time.toFixed(0)} ms; its \`.hex\` in plain avr8js ${plain.toFixed(0)} ms: ${ratio.toFixed(0)} times`;
    print("That sketch's ten emulated seconds", both, '20 times as fast', ratio >= 20);
  });
}
