import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from './support/engines.js';

/** Builds a sketch with avr-gcc, and gives its images as the files of a request. */
function build(source, ...flags) {
  const folder = test.info().outputPath();
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/demo.ino`, source.replace(/^\n/, ''));
  execFileSync('scripts/build-sketch.sh', [...flags, `${folder}/demo.elf`, `${folder}/demo.ino`]);
  const only = (name) => ({ [name]: readFileSync(`${folder}/${name}`) });
  return { elf: only('demo.elf'), hex: only('demo.hex') };
}

/** Three lines, after which `send` writes one byte to the chip. */
const WITH_WIRE = `#include <Wire.h>
  int send(int byte, int to = 0x38) { Wire.beginTransmission(to); Wire.write(byte); return Wire.endTransmission(); }
  void loop() {}`;

const SYS_EN = '100000000010';

for (const [board, flags, pins] of [
  ['uno', [], [4, 13, 14]],
  ['mega', ['--mega'], [22, 37, 69]],
]) {
  test(`${board}: Wire is answered, Serial is shown, and an ELF gives the lines`, async ({ run }) => {
    const { elf, hex } = build(
      `${WITH_WIRE}
      void setup() {
        Wire.begin(); Serial.begin(115200); delay(250);
        Serial.print(send(0x48));
        Serial.print(send(0x48, 0x39));
        Serial.println((millis() + 5) / 10);
      }`,
      ...flags,
    );
    const expected = { sent: ['38 48', '39'], printed: '0225\n', values: { board, clock: '16' }, ending: 'time-up' };
    expect(await run({ files: hex, seconds: 0.3 })).toMatchObject(expected);
    expect(await run({ input: hex['demo.hex'].toString(), seconds: 0.3 })).toMatchObject(expected);
    const lines = ['demo.ino:2 demo.ino:6', 'demo.ino:2 demo.ino:7'];
    expect(await run({ files: elf, seconds: 0.3 })).toMatchObject({ ...expected, lines });
  });

  test(`${board}: pins have Arduino's numbers, and the chip's RAM reads back`, async ({ run }) => {
    const { hex } = build(
      `
      const int CS = ${pins[0]}, WR = ${pins[1]}, DATA = ${pins[2]}, RD = 7;
      void set(int pin, bool level) { digitalWrite(pin, level); delayMicroseconds(10); }
      void send(const char *bits) { set(CS, 0); for (; *bits; bits++) set(WR, 0), set(DATA, *bits & 1), set(WR, 1); }
      void setup() {
        Serial.begin(115200);
        for (int pin : (int[]){CS, WR, DATA, RD}) set(pin, 1), pinMode(pin, OUTPUT);
        send("${SYS_EN}"); set(CS, 1);
        send("1010000110110"); set(CS, 1);
        send("110000011"); pinMode(DATA, INPUT_PULLUP);
        for (int bit = 0; bit < 4; bit++) set(RD, 0), set(RD, 1), Serial.print(digitalRead(DATA));
        set(CS, 1);
      }
      void loop() {}`,
      ...flags,
    );
    const { sent, printed, values, doubts } = await run({ chip: 'sc1621sa', files: hex, seconds: 0.1 });
    expect([sent, printed]).toEqual([[SYS_EN, '1010000110110', '110000011'], '0110']);
    expect(['cs', 'wr', 'data', 'rd'].map((key) => Number(values[`pin:${key}`]))).toEqual([...pins, 7]);
    expect(doubts).not.toContain('timing');
  });

  test(`${board}: SPI is held against the AC table at its true rate`, async ({ run }) => {
    const { hex } = build(
      `
      #include <SPI.h>
      void setup() {
        SPI.begin(); SPI.beginTransaction(SPISettings(125000, MSBFIRST, SPI_MODE3));
        digitalWrite(SS, LOW); SPI.transfer(0x80); SPI.transfer(0x20); digitalWrite(SS, HIGH);
      }
      void loop() {}`,
      ...flags,
    );
    const at = (clock) => run({ chip: 'sc1621sa', files: hex, seconds: 0.1, settings: { clock } });
    const [slow, fast] = [await at('16'), await at('32')];
    for (const { sent } of [slow, fast]) expect(sent).toEqual([`${SYS_EN}0000`]);
    expect([slow, fast].map(({ doubts }) => doubts.includes('timing'))).toEqual([false, true]);
  });
}

test('pins that change too fast get a finding with the time that the instructions take', async ({ run }) => {
  const { hex } = build(`
    #define BIT(level) (level ? PORTD |= 4 : PORTD &= ~4, PORTD &= ~8, PORTD |= 8)
    int main() {
      PORTD = 0x1C; DDRD = 0x1C; PORTD &= ~16;
      ${[...SYS_EN].map((bit) => `BIT(${bit});`).join(' ')}
      PORTD |= 16;
    }`);
  // CBI and SBI take two cycles each, at 16 MHz.
  const doubts = expect.stringMatching(/timing: .*12[56] ns/);
  expect(await run({ chip: 'sc1621sa', files: hex })).toMatchObject({ sent: [SYS_EN], doubts, ending: 'finished' });
});

test("a Mega's 16-bit timers interrupt in the order of their periods", async ({ run }) => {
  const { hex } = build(
    `${WITH_WIRE}
    #define TIMER(n) ISR(TIMER##n##_COMPA_vect) { TIMSK##n = 0; Serial.print(n); }
    #define START(n, top) TCCR##n##A = 0; TCCR##n##B = 13; OCR##n##A = top; TCNT##n = 0; TIFR##n = 2; TIMSK##n = 2;
    TIMER(1) TIMER(3) TIMER(4) TIMER(5)
    void setup() { Wire.begin(); send(0x48); Serial.begin(115200);
      START(1, 400) START(3, 100) START(4, 300) START(5, 200) }`,
    '--mega',
  );
  expect((await run({ files: hex, seconds: 0.1 })).printed).toBe('3541');
});

test('inputs are listed and can be set, and EEPROM comes from the ELF', async ({ run }) => {
  const { elf } = build(`${WITH_WIRE}
    #include <avr/eeprom.h>
    uint8_t EEMEM kept = 0x48;
    void setup() {
      Wire.begin(); Serial.begin(115200); pinMode(2, INPUT_PULLUP);
      send(eeprom_read_byte(&kept));
      eeprom_write_byte(&kept, 0x40); send(eeprom_read_byte(&kept));
      Serial.print(analogRead(A1)); Serial.print(digitalRead(2)); delay(150); Serial.print(Serial.available());
    }`);
  expect(await run({ files: elf, seconds: 0.2 })).toMatchObject({ sent: ['38 48', '38 40'], printed: '010' });
  const settings = { 'input:Analog input A1': '700', 'input:Pin 2': '0', 'input:Serial input': 'abc' };
  expect((await run({ files: elf, seconds: 0.2, settings })).printed).toBe('70004');
});

test('the watchdog wakes it from deep sleep, in which millis() stands still, and then resets it', async ({ run }) => {
  const { hex } = build(`${WITH_WIRE}
    #include <avr/sleep.h>
    #include <avr/wdt.h>
    EMPTY_INTERRUPT(WDT_vect)
    void setup() {
      Wire.begin();
      if (MCUSR & _BV(WDRF)) { send(0x40); exit(0); }
      wdt_enable(WDTO_2S); WDTCSR |= _BV(WDIE);
      set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_mode();
      send(0x48 + millis());
      sleep_mode();
    }`);
  expect(await run({ files: hex, seconds: 3 })).toMatchObject({ sent: ['38 48'], ending: 'time-up' });
  expect(await run({ files: hex, seconds: 5 })).toMatchObject({ sent: ['38 48', '38 40'], ending: 'finished' });
});

for (const [board, mask] of [
  ['atmega32', 'TIMSK'],
  ['atmega168', 'TIMSK1'],
]) {
  test(`${board}: bare registers drive the TWI from a timer, in idle sleep`, async ({ run }) => {
    const input = `
      #include <avr/interrupt.h>
      #include <avr/sleep.h>
      static void step(char more) { TWCR = _BV(TWINT) | _BV(TWEN) | more; while (!(TWCR & _BV(TWINT))); }
      static void send(char address, char byte) {
        step(_BV(TWSTA)); TWDR = address << 1; step(0); TWDR = byte; step(0);
        TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
      }
      ISR(TIMER1_OVF_vect) { send(0x38, 0x48); send(0x38, 0x40); }
      int main(void) { TWBR = 72; TCCR1B = _BV(CS11); ${mask} = _BV(TOIE1); sei(); for (;;) sleep_mode(); }`;
    const folder = test.info().outputPath();
    mkdirSync(folder, { recursive: true });
    execFileSync('avr-gcc', [`-mmcu=${board}`, '-Os', '-xc', '-', '-o', `${folder}/a.elf`], { input });
    execFileSync('avr-objcopy', ['-Oihex', `${folder}/a.elf`, `${folder}/a.hex`]);
    // At 8 MHz, the timer overflows every 65.5 ms.
    const request = { files: { 'a.hex': readFileSync(`${folder}/a.hex`) }, seconds: 0.15, settings: { clock: '8' } };
    expect(await run(request)).toMatchObject({ sent: ['38 48', '38 40', '38 48', '38 40'], values: { board } });
  });
}

test('timers interrupt at their rates while `delay` is skipped, and follow a new limit', async ({ run }) => {
  const { hex } = build(`${WITH_WIRE}
    volatile unsigned counts[4];
    ISR(TIMER1_COMPA_vect) { counts[0]++; }
    ISR(TIMER1_COMPB_vect) { counts[1]++; }
    ISR(TIMER2_OVF_vect) { counts[2]++; }
    ISR(TIMER2_COMPA_vect) { counts[3]++; }
    void countFor(int milliseconds) {
      for (auto &count : counts) count = 0;
      delay(milliseconds);
      unsigned seen[] = {counts[0], counts[1], counts[2], counts[3]};
      for (unsigned count : seen) { Serial.print(count); Serial.print(' '); }
    }
    void setup() {
      Wire.begin(); Serial.begin(115200); send(0x48);
      TCCR1A = 0; TCCR1B = _BV(WGM12) | _BV(CS11) | _BV(CS10); OCR1A = 2499; OCR1B = 600; TCNT1 = 0;
      OCR2A = 100; TIFR1 = TIFR2 = 7; TIMSK1 = _BV(OCIE1A) | _BV(OCIE1B); TIMSK2 = _BV(TOIE2) | _BV(OCIE2A);
      countFor(1005);
      TCNT1 = 0; OCR1A = 1249;
      countFor(1002);
    }`);
  const counts = (await run({ files: hex, seconds: 2.1 })).printed.trim().split(' ').map(Number);
  // The ATmega328P's formulas: CTC at 16 MHz / 64 / (1 + OCR1A), and phase-correct PWM at 16 MHz / 64 / 510.
  const [clear, pwm] = [(top) => 250e3 / (1 + top), 250e3 / 510];
  const expected = [
    [1.005, 2499],
    [1.002, 1249],
  ].flatMap(([seconds, top]) => [clear(top), clear(top), pwm, 2 * pwm].map((rate) => rate * seconds));
  expect(counts).toHaveLength(expected.length);
  counts.forEach((count, at) => expect(Math.abs(count - expected[at]), `${counts}`).toBeLessThan(2));
});

const FAULTS = {
  'a jump to nowhere': ['((void (*)())0x3000)();', /demo.ino:6 .*jumped to address 6000/],
  'a stack overflow': ['cli(); deeper();', /demo.ino:4 .*stack overflowed/],
};
for (const [name, [statement, words]] of Object.entries(FAULTS)) {
  test(`${name} keeps the traffic and says where`, async ({ run }) => {
    const { elf } = build(`${WITH_WIRE}
      __attribute__((noinline)) void deeper() { if (!GPIOR0) deeper(); GPIOR1++; }
      void setup() { Wire.begin(); send(0x48);
        ${statement} }`);
    const doubts = expect.stringMatching(words);
    expect(await run({ files: elf })).toMatchObject({ sent: ['38 48'], ending: 'crashed', doubts });
  });
}

test("a damaged image, and another processor's, are refused for their causes", async ({ run }) => {
  const stm32 = ':020000040800F2\n:04000000005000208C\n:00000001FF\n';
  await expect(run({ files: { 'a.hex': stm32 } })).rejects.toThrow('STM32');
  await expect(run({ files: { 'a.hex': stm32.replace('8C', '8D') } })).rejects.toThrow(/a.hex:2: .*checksum/);
});

test('a second Serial.begin() does not hang the port', async ({ run }) => {
  const { hex } = build(`${WITH_WIRE}
    void setup() {
      Wire.begin(); Serial.begin(115200); Serial.print("a"); Serial.flush(); Serial.begin(57600);
      for (int i = 0; i < 10; i++) Serial.print("0123456789");
      send(0x48);
    }`);
  expect((await run({ files: hex, seconds: 0.1 })).sent).toEqual(['38 48']);
});

test('an image that waits in a loop says so, and one that idles does not', async ({ run }) => {
  const start = 'void setup() { Wire.begin(); send(0x48); pinMode(2, INPUT_PULLUP);';
  const { hex, elf } = build(`${WITH_WIRE}\n${start}\nwhile (digitalRead(2)) {}\nsend(0x40); }`);
  expect((await run({ files: hex, seconds: 0.2 })).doubts).toMatch(/not-read: .*still waiting in the loop at address/);
  expect((await run({ files: elf, seconds: 0.2 })).doubts).toMatch(/not-read: demo.ino:5: .*still waiting/);
  const idle = WITH_WIRE.replace('void loop() {}', 'void loop() { if (!digitalRead(2)) send(0x40); delay(500); }');
  expect((await run({ files: build(`${idle}\n${start} }`).hex, seconds: 0.2 })).doubts).not.toContain('waiting');
});
