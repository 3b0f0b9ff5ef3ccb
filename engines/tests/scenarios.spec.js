// Scenarios on all three engines. What each program must show follows from its own text.
import { expect, test } from './support/engines.js';
import { GLASS, SCENARIOS, edited, imageOf, timerFiles } from './support/timer.js';

const folder = () => test.info().outputPath();
const failedLines = ({ checks }) => checks.filter(({ passed }) => !passed).map(({ line }) => line);
const onTimer = (form, scenario, edit) => ({
  chip: 'ht1621',
  glass: GLASS,
  scenario,
  files: timerFiles(form, folder(), edit),
});

const FAULTS = {
  'a wrong icon': {
    source: ['cells[ICON_HOLD] |=', 'cells[ICON_BELL] |='],
    python: ['state == PAUSED, state == RINGING)', 'False, state in (PAUSED, RINGING))'],
  },
  'a shifted digit': {
    source: ['sendBits(0x140, 9)', 'sendBits(0x142, 9)'],
    python: ['(0b101, 3), (0, 6)', '(0b101, 3), (2, 6)'],
  },
  'a dead button': {
    source: ['if (wasPressed(START)) start();', ''],
    python: ['START.irq(on_start, Pin.IRQ_FALLING)', ''],
  },
};

for (const [form, scenario] of Object.entries(SCENARIOS)) {
  test(`the timer's scenario passes from ${form}, the same each time`, async ({ api }) => {
    const request = onTimer(form, scenario);
    const report = await api.run(request);
    expect(report.findings.filter(({ severity }) => severity !== 'note')).toEqual([]);
    const got = ['03:00', '30: SET', '  :03 SET', '00:02', '00:02 HOLD', 'End BELL'];
    expect(report.checks.map((check) => [check.passed, check.got])).toEqual(got.map((text) => [true, text]));
    // Each `within` ends as soon as it is met: the three seconds of the count, the pause and the presses.
    expect(report.checks.at(-1).t).toBeCloseTo(6.7, 0);
    expect(report.input.join(), 'the lamp is no chip select').not.toContain('selects another device');
    expect(await api.run(request)).toEqual(report);
  });

  for (const [fault, edits] of Object.entries(FAULTS)) {
    test(`${fault} fails it from ${form}`, async ({ run }) => {
      const result = await run(onTimer(form, scenario, (text) => edited(text, ...(edits[form] ?? edits.source))));
      expect(failedLines(result)).toContain(21);
      expect(result.verdict).toMatch(/^The scenario fails: line \d+ expects "/);
      expect(result.doubts).toContain('expectation-failed: Line 21 of the scenario expects "00:02" HOLD at');
    });
  }
}

test('a mistake is refused at its line, with the names that would do', async ({ run }) => {
  const refusal = (form, scenario) => expect(run(onTimer(form, scenario))).rejects;
  await refusal('source', 'wait 1s\npress STRAT').toThrow(
    'scenario:2: the program has no input "STRAT". It reads KNOB, MODE (2), START (3)',
  );
  await refusal('python', 'press 9').toThrow(
    'scenario:1: the program has no input "9". It reads MODE (2), START (3), KNOB',
  );
  await refusal('image', 'wait 1s\npress MODE').toThrow('It reads A0, 2, 3');
  await refusal('source', 'wait 1s\npress LCD_CS').toThrow('no input "LCD_CS"');
  await refusal('source', 'wait 1s\nexpect "03:00" BEL').toThrow(
    'scenario:2: the glass has no icon "BEL". It has SET, HOLD, BELL',
  );
  await refusal('source', 'hold MODE').toThrow('scenario:1: "hold" is no step');
});

test('with no glass given, a within still ends when it is met', async ({ run }) => {
  // Traffic cannot tell a colon from a point.
  const scenario = 'wait 100ms\npress START\nexpect "02.55" within 20s\npress START\nwait 3s\nexpect "0"';
  const { checks, doubts } = await run({ ...onTimer('source', scenario), glass: undefined });
  expect(checks[0]).toMatchObject({ passed: true });
  expect(checks[1].t).toBeCloseTo(8.2, 0);
  expect(checks[1].got).toMatch(/^02.?5.?5/);
  expect(doubts).toContain('assumption: The scenario is checked on a guessed glass');
});

/** Each `mark` is a command to the matrix, sent over I2C in a sketch and by a helper elsewhere. */
const MARK = `#include <Wire.h>
void mark(int byte) { Wire.beginTransmission(0x38); Wire.write(byte); Wire.endTransmission(); }`;
const TWO_PRESSES = 'wait 200ms\npress 2\nwait 200ms\npress 2 300ms\nwait 100ms';

async function marks(api, files, scenario, options) {
  const { transfers, program } = await api.run({ chip: 'uc1671', files, scenario, ...options });
  return {
    times: transfers.map(({ t }) => Math.round(t * 100) * 10),
    bytes: transfers.flatMap((it) => it.bytes),
    program,
  };
}

const SKETCHES = {
  'attachInterrupt on a falling edge': [
    `${MARK} volatile bool came; void on() { came = true; }
    void setup() { Wire.begin(); pinMode(2, INPUT_PULLUP); attachInterrupt(digitalPinToInterrupt(2), on, FALLING); }
    void loop() { if (came) { came = false; mark(0x48); } }`,
    [200, 500],
  ],
  'INT0 on a rising edge': [
    `${MARK} volatile bool came; ISR(INT0_vect) { came = true; }
    void setup() { Wire.begin(); pinMode(2, INPUT_PULLUP); EICRA = _BV(ISC01) | _BV(ISC00); EIMSK = _BV(INT0); }
    void loop() { if (came) { came = false; mark(0x48); } }`,
    [300, 800],
  ],
  'a pin change that ends a deep sleep': [
    `#include <avr/sleep.h>\n${MARK} ISR(PCINT2_vect) {}
    void setup() { Wire.begin(); pinMode(2, INPUT_PULLUP); PCMSK2 = _BV(PCINT18); PCICR = _BV(PCIE2); }
    void loop() { set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_mode(); mark(0x48); }`,
    [200, 300, 500, 800],
  ],
  'a read of the whole port': [
    `${MARK} void setup() { Wire.begin(); PORTD |= 4; }
    void loop() { while (PIND & 4) {} mark(0x48); while (!(PIND & 4)) {} }`,
    [200, 500],
  ],
};

for (const [name, [sketch, times]] of Object.entries(SKETCHES)) {
  test(`${name} sees the presses, from source and from the image`, async ({ api }) => {
    expect((await marks(api, { 'a.ino': sketch }, TWO_PRESSES)).times).toEqual(times);
    expect((await marks(api, imageOf(sketch, folder()), TWO_PRESSES)).times).toEqual(times);
  });
}

test("a Mega's pin 2 is its INT4", async ({ api }) => {
  const [sketch, times] = SKETCHES['attachInterrupt on a falling edge'];
  expect((await marks(api, imageOf(sketch, folder(), '--mega'), TWO_PRESSES)).times).toEqual(times);
});

test('what is sent arrives at the serial port of each engine', async ({ api }) => {
  const sketch = `${MARK} void setup() { Wire.begin(); Serial.begin(9600); }
    void loop() { if (Serial.available()) mark(Serial.read()); }`;
  const start = 'from machine import I2C, UART\nimport time\nbus, port = I2C(0), UART(0)\nwhile True:\n';
  const polling = `${start}  for byte in port.read() or b"": bus.writeto(0x38, bytes([byte]))\n  time.sleep_ms(1)`;
  const scenario = 'wait 300ms\nsend "H\\x40"\nwait 100ms\nsend "\\n"\nwait 50ms';
  for (const files of [{ 'a.ino': sketch }, imageOf(sketch, folder()), { 'main.py': polling }]) {
    expect(await marks(api, files, scenario)).toMatchObject({ bytes: [0x48, 0x40, 10], times: [300, 300, 400] });
  }
  const asking = { 'main.py': `${start}  bus.writeto(0x38, input().encode())` };
  expect(await marks(api, asking, scenario)).toMatchObject({ bytes: [0x48, 0x40], times: [400] });
});

const OTHER_BOARDS = {
  'an 8051': [
    'KEY',
    '#include <reg52.h>\nsbit KEY = P3^2;\nvoid key() interrupt 0 { if (!KEY) mark(0xE3); }\nvoid main() { KEY = 1; EX0 = 1; IT0 = 1; EA = 1; while (1) { if (KEY) continue; } }',
  ],
  "an STM32's HAL": [
    'KEY_Pin',
    `#include "stm32f1xx_hal.h"\n#define KEY_Pin GPIO_PIN_5
    int main(void) { for (;;) { while (HAL_GPIO_ReadPin(GPIOA, KEY_Pin)) HAL_Delay(1);\n mark(0xE3); HAL_Delay(300); } }`,
  ],
  'a handler whose pin cannot be told': [
    'PINT_IRQHandler',
    '#include "stm32f10x.h"\nvoid PINT_IRQHandler(void) { mark(0xE3); }\nint main(void) { for (;;) __WFI(); }',
  ],
};

for (const [board, [name, source]] of Object.entries(OTHER_BOARDS)) {
  test(`${board} has its button under the program's own name`, async ({ api }) => {
    const options = { chip: 'uc1607', settings: { 'helper:mark': 'command' } };
    const scenario = `wait 200ms\npress ${name}\nwait 400ms\npress ${name}`;
    expect((await marks(api, { 'main.c': source }, scenario, options)).times).toEqual([200, 700]);
  });
}

test('an image that skips its waits keeps its time', async ({ api }) => {
  const sketch = `#include <avr/sleep.h>\n#include <util/delay.h>\n${MARK} void setup() { Wire.begin();
    delay(2000); mark(1);
    for (unsigned long start = millis(); millis() - start < 2000;) {} mark(2);
    TIMSK0 = 0; _delay_ms(2000); mark(3);
    TIMSK0 = 1; set_sleep_mode(SLEEP_MODE_IDLE); for (int tick = 0; tick < 1953; tick++) sleep_mode(); mark(4); }
    void loop() {}`;
  expect((await marks(api, imageOf(sketch, folder()), 'wait 9s')).times).toEqual([2000, 4000, 6000, 8000]);
});

test('the run ends with the scenario, unless seconds asks for more', async ({ api }) => {
  const files = { 'a.ino': `${MARK} void setup() { Wire.begin(); } void loop() { delay(300); mark(0x48); }` };
  expect((await marks(api, files, 'wait 1s')).times).toHaveLength(3);
  expect((await marks(api, files, 'wait 1s', { seconds: 2 })).times).toHaveLength(6);
});
