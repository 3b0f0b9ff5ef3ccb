// C, C++ and Arduino source, through clang.
import { readFileSync } from 'node:fs';
import { expect, test } from './support/engines.js';

const CASES = 'crates/lcd-core/tests/fixtures/programs';
const [SYS_EN, LCD_ON] = ['100000000010', '100000000110'];
const lines = (...all) => all.join('\n');

/** A 3-wire driver over three macros, and a delay. */
const DRIVER = `
  static void put(unsigned bits, int count) {
    while (count--) { SET_WR(0); SET_DATA(bits >> count & 1); WAIT; SET_WR(1); WAIT; }
  }
  static void start(void) { int code; for (code = 1; code < 4; code += 2) { SET_CS(0); put(0x800 | code << 1, 12); SET_CS(1); } }`;

const banged = (header, [cs, wr, data], wait, setUp, main = 'int main(void)') =>
  lines(
    header,
    `#define SET_CS(v) ${cs}`,
    `#define SET_WR(v) ${wr}`,
    `#define SET_DATA(v) ${data}`,
    `#define WAIT ${wait}`,
    DRIVER,
    `${main} { ${setUp} SET_CS(1); start(); while (1); }`,
  );
const each = (write, pins) => pins.map((pin) => write.replaceAll('PIN', pin));

const BANGED = {
  'avr ports': [
    ['PB0', 'PB1', 'PB2'],
    banged(
      '#include <avr/io.h>\n#include <util/delay.h>',
      each('(PORTB = PORTB & ~_BV(PIN) | (v) << PIN)', ['PB0', 'PB1', 'PB2']),
      '_delay_us(5)',
      'TCCR1B = _BV(CS10); DDRB = 7;',
    ),
  ],
  'stm32 hal': [
    ['PA1', 'PA2', 'PA3'],
    banged(
      '#include "stm32f4xx_hal.h"',
      each('HAL_GPIO_WritePin(GPIOA, PIN, v)', ['GPIO_PIN_1', 'GPIO_PIN_2', 'GPIO_PIN_3']),
      'HAL_Delay(0)',
      `RCC_OscInitTypeDef clock = {0}; clock.PLL.PLLState = RCC_PLL_ON; HAL_Init(); __HAL_RCC_GPIOA_CLK_ENABLE();
     if (HAL_RCC_OscConfig(&clock) != HAL_OK) { Error_Handler(); }
     GPIO_InitTypeDef pins = {.Pin = 14, .Mode = GPIO_MODE_OUTPUT_PP}; HAL_GPIO_Init(GPIOA, &pins);`,
    ),
  ],
  'stm32 registers': [
    ['PB4', 'PB5', 'PB6'],
    banged(
      '#include "stm32f4xx.h"',
      each('(GPIOB->BSRR = (v) ? GPIO_BSRR_BSPIN : GPIO_BSRR_BRPIN)', [4, 5, 6]),
      '__NOP()',
      'RCC->CR |= RCC_CR_HSEON; while (!(RCC->CR & RCC_CR_HSERDY)); GPIOB->MODER |= 0x1500;',
    ),
  ],
  'stm32 standard library and bit-banding': [
    ['PB0', 'PB1', 'PB2'],
    banged(
      '#include "stm32f10x.h"',
      each('(*(volatile unsigned long *)(0x42000000 + ((GPIOB_BASE + 12 & 0xFFFFF) << 5) + PIN * 4) = (v))', [0, 1, 2]),
      'SysTick->LOAD = 90; SysTick->CTRL = 1; while (!(SysTick->CTRL & 1 << 16))',
      `RCC_APB2PeriphClockCmd(RCC_APB2Periph_GPIOB, ENABLE); GPIO_InitTypeDef pins; pins.GPIO_Pin = 7;
     pins.GPIO_Mode = GPIO_Mode_Out_PP; GPIO_Init(GPIOB, &pins);`,
    ),
  ],
  '8051 keil': [
    ['P2.0', 'P2.1', 'P3.7'],
    banged(
      '#include <reg52.h>\nsbit A = P2^0; sbit C = 0xA1; sbit D = P3^7;\nchar code x = 1;',
      each('PIN = (v)', ['A', 'C', 'D']),
      '_nop_()',
      'TMOD = 1; EA = 0;',
      'void main()',
    ),
  ],
  'stm8 cosmic and library': [
    ['PC5', 'PC6', 'PD2'],
    banged(
      '#include "stm8s.h"\n_Bool A @PC_ODR:5;',
      ['A = (v)', 'PC_ODR_ODR6 = (v)', '((v) ? GPIO_WriteHigh(GPIOD, GPIO_PIN_2) : GPIO_WriteLow(GPIOD, GPIO_PIN_2))'],
      '_asm("nop")',
      'CLK_CKDIVR = 0; PC_DDR = 0x60; GPIO_Init(GPIOD, GPIO_PIN_2, GPIO_MODE_OUT_PP_LOW_FAST);',
    ),
  ],
  'pic bits': [
    ['PB0', 'PB1', 'PC2'],
    banged(
      '#include <xc.h>\n#pragma config WDTE = OFF',
      each('PIN = (v)', ['LATBbits.LATB0', 'PORTBbits.RB1', 'RC2']),
      '__delay_us(5)',
      'OSCCON = 0x70; TRISB = 0; TRISCbits.TRISC2 = 0;',
    ),
  ],
  'esp-idf gpio': [
    ['4', '5', '33'],
    banged(
      '#include "driver/gpio.h"',
      each('gpio_set_level(GPIO_NUM_PIN, v)', [4, 5, 33]),
      'esp_rom_delay_us(5)',
      'gpio_config_t pins = {.pin_bit_mask = 48 | 1ULL << 33, .mode = GPIO_MODE_OUTPUT}; gpio_config(&pins);',
      'void app_main(void)',
    ),
  ],
  'pico gpio': [
    ['2', '3', '4'],
    banged(
      '#include "pico/stdlib.h"',
      each('gpio_put(PIN, v)', [2, 3, 4]),
      'sleep_us(5)',
      'stdio_init_all(); gpio_init_mask(28); gpio_set_dir_out_masked(28);',
    ),
  ],
  wiringpi: [
    ['0', '1', '2'],
    banged(
      '#include <wiringPi.h>',
      each('digitalWrite(PIN, v)', [0, 1, 2]),
      'delayMicroseconds(5)',
      'wiringPiSetup(); for (int pin = 0; pin < 3; pin++) pinMode(pin, OUTPUT);',
    ),
  ],
};

/** Each sends C8 00 60 to address 38 and prints 1, and then finds nothing at 39 and prints 0. */
const overI2c = (header, send, main = 'int main(void)') =>
  lines(
    header,
    '#include <stdio.h>',
    'unsigned char b[] = {0xC8, 0, 0x60};',
    `int send(int to) { ${send} }`,
    `${main} { printf("%d", send(0x38)); printf("%d", send(0x39)); }`,
  );
const TWI_STEP = 'TWCR = _BV(TWINT) | _BV(TWEN) | more; while (!(TWCR & _BV(TWINT))); return TW_STATUS;';
const I2C = {
  'avr twi': overI2c(
    `#include <util/twi.h>\nint step(int more) { ${TWI_STEP} }`,
    `step(_BV(TWSTA)); TWDR = to << 1;
    int ok = step(0) == TW_MT_SLA_ACK; for (int n = 0; ok && n < 3; n++) { TWDR = b[n]; step(0); }
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO); return ok;`,
  ),
  'stm32 hal': overI2c(
    '#include "stm32l0xx_hal.h"',
    'return HAL_I2C_Mem_Write(&hi2c1, to << 1, b[0], 1, b + 1, 2, 9) == HAL_OK;',
  ),
  'stm32 standard library': overI2c(
    '#include "stm32f10x.h"',
    `I2C_GenerateSTART(I2C1, ENABLE);
    I2C_Send7bitAddress(I2C1, to << 1, I2C_Direction_Transmitter); int ok = I2C_CheckEvent(I2C1, I2C_EVENT_MASTER_TRANSMITTER_MODE_SELECTED);
    for (int n = 0; ok && n < 3; n++) I2C_SendData(I2C1, b[n]); I2C_GenerateSTOP(I2C1, ENABLE); return ok;`,
  ),
  'esp-idf link': overI2c(
    '#include "driver/i2c.h"',
    `i2c_cmd_handle_t link = i2c_cmd_link_create(); i2c_master_start(link);
    i2c_master_write_byte(link, to << 1, true); i2c_master_write(link, b, 3, true); i2c_master_stop(link);
    return i2c_master_cmd_begin(I2C_NUM_0, link, 9) == ESP_OK;`,
    'void app_main(void)',
  ),
  'esp-idf bus': overI2c(
    '#include "driver/i2c_master.h"',
    `i2c_device_config_t it = {.device_address = to, .scl_speed_hz = 100000};
    i2c_master_dev_handle_t device; i2c_master_bus_add_device(0, &it, &device); return !i2c_master_transmit(device, b, 3, 9);`,
    'void app_main(void)',
  ),
  pico: overI2c(
    '#include "hardware/i2c.h"',
    'i2c_init(i2c0, 100000); return i2c_write_blocking(i2c0, to, b, 3, false) == 3;',
  ),
  'i2c-dev': overI2c(
    '#include <linux/i2c-dev.h>\n#include <fcntl.h>\n#include <unistd.h>',
    'int file = open("/dev/i2c-1", O_RDWR); ioctl(file, I2C_SLAVE, to); return write(file, b, 3) == 3;',
  ),
  '8051 pins with CY': overI2c(
    `#include <reg52.h>\nsbit SCL = P1^0; sbit SDA = P1^1;
    #define PULSE _nop_(); SCL = 1; _nop_(); ack = !SDA; SCL = 0;
    int put(unsigned char v) { int n, ack; for (n = 0; n < 8; n++) { v <<= 1; SDA = CY; PULSE } SDA = 1; PULSE return ack; }`,
    'int ok, n; SDA = 0; SCL = 0; ok = put(to << 1); for (n = 0; ok && n < 3; n++) put(b[n]); SDA = 0; SCL = 1; SDA = 1; return ok;',
  ),
};
I2C['8051 pins with CY, and the shift written out'] = I2C['8051 pins with CY'].replace('v <<= 1', 'v = v << 1');

test('every platform drives its pins', async ({ run }) => {
  test.slow();
  for (const [name, [[cs, wr, data], source]] of Object.entries(BANGED)) {
    const values = { 'pin:cs': cs, 'pin:wr': wr, 'pin:data': data };
    const result = await run({ chip: 'sc1621sa', files: { 'main.c': source } });
    expect.soft(result, name).toMatchObject({ sent: [SYS_EN, LCD_ON], values, ending: 'finished' });
    expect(result.doubts, name).not.toMatch(/not-read|assumption|timing/);
  }
});

test('a function that calls nothing keeps its variables while it writes to a port', async ({ run }) => {
  const pins = each('(PORTB = PORTB & ~_BV(PIN) | (v) << PIN)', ['PB0', 'PB1', 'PB2']);
  const source = banged('#include <avr/io.h>', pins, '', 'DDRB = 7;');
  expect((await run({ chip: 'sc1621sa', files: { 'main.c': source } })).sent).toEqual([SYS_EN, LCD_ON]);
});

test("every platform's I2C hears the chip's ACK", async ({ run }) => {
  test.slow();
  for (const [name, source] of Object.entries(I2C)) {
    const result = await run({ files: { 'main.c': source } });
    expect(result, name).toMatchObject({ sent: ['38 C8 00 60', '39'], printed: '10' });
    expect(result.doubts, name).not.toMatch(/not-read/);
  }
});

test("an AVR's TWI sends a STOP and then a START for one write of both", async ({ run }) => {
  const source = lines(
    '#include <util/twi.h>\n#include <stdio.h>',
    `int step(int more) { ${TWI_STEP} }`,
    'void send(int byte) { TWDR = 0x70; step(0); TWDR = byte; step(0); }',
    'int main(void) { step(_BV(TWSTA)); send(0x48); printf("%02X", step(_BV(TWSTO) | _BV(TWSTA))); send(0x60);',
    'TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO); }',
  );
  // The ATmega's status is 08 after a START, and 10 after a repeated one.
  const expected = { sent: ['38 48', '38 60'], printed: '08', ending: 'finished' };
  expect(await run({ files: { 'main.c': source } })).toMatchObject(expected);
});

test("an 8051's CY is right, or else is doubted", async ({ run }) => {
  test.slow();
  const carryAfter = (statements) => {
    const source = lines(
      '#include <reg52.h>\n#include <stdio.h>',
      'sbit SCL = P1^0; sbit F0 = PSW^5; unsigned char v = 0x81, w = 0x40, *p = &w; unsigned int wide = 0x8000;',
      'void rest(void) {} void twice(void) { w += w; }',
      `void main(void) { ${statements} printf("%d", (int)CY); }`,
    );
    return run({ files: { 'main.c': source } });
  };
  for (const [statements, printed] of [
    ['v <<= 1; SCL = 0; _nop_(); rest();', '1'],
    ['v <<= 1; w = w << 1;', '0'],
    ['w += w; v >>= 1;', '1'],
    ['CY = v > w;', '1'],
    ['wide <<= 1;', '1'],
  ]) {
    const result = await carryAfter(statements);
    expect(result.printed, statements).toBe(printed);
    expect(result.doubts, statements).not.toMatch(/CY is read/);
  }
  for (const statements of [
    'F0 = 1;',
    'PSW = 0; v += v;',
    'v <<= 1; *p <<= 1;',
    'v <<= 1; twice();',
    'v <<= 1; if (v > w) SCL = 0;',
    'v <<= 1 + 1;',
  ]) {
    expect((await carryAfter(statements)).doubts, statements).toMatch(/not-read: main.c:5: CY is read/);
  }
});

test('the known misread programs give their results', async ({ api }) => {
  test.slow();
  const transfers = async (request) => {
    const report = await api.run(request).catch((error) => ({ refusal: error.message, transfers: [], findings: [] }));
    const sent = report.transfers.map(({ address, cd, bytes, bits }) => ({ address, cd, bytes, bits }));
    return { sent, refusal: report.refusal, codes: report.findings.map(({ code }) => code) };
  };
  for (const { file, chip, traffic, finding, refused } of JSON.parse(readFileSync(`${CASES}/expected.json`, 'utf8'))) {
    const source = readFileSync(`${CASES}/${file}`, 'utf8');
    for (const given of file.endsWith('.rs')
      ? [{ input: source }]
      : [{ input: source }, { files: { [file]: source } }]) {
      const result = await transfers({ chip, ...given });
      if (traffic)
        expect(result.sent, file).toEqual((await transfers({ chip, input: traffic.replaceAll(' / ', '\n') })).sent);
      if (finding) expect(result.codes, file).toContain(finding);
      if (refused) expect(result.refusal, file).toContain(refused);
    }
  }
});

/** A sketch whose second line is `body`, after it has sent 48. */
const sketch = (body, before = '') => ({
  'a.ino': lines(
    `${before} void send(int b) { Wire.beginTransmission(0x38); Wire.write(b); Wire.endTransmission(); }`,
    `void setup() { Wire.begin(); send(0x48); ${body} }`,
    'void loop() {}',
  ),
});

test('it ends, keeps the traffic, and says where', async ({ run }) => {
  test.slow();
  for (const [body, before, ending, doubt] of [
    ['while (!digitalRead(3) || digitalRead(2)); send(0x40);', '', 'time-up', /not-read: a.ino:2: .*still waiting/],
    ['*(int *)0 = 1;', '', 'crashed', /a.ino:2 .*null pointer/],
    ['for (;;) *new char[10000] = 1;', '', 'crashed', /a.ino:2 .*memory/],
    ['f(1);', 'int f(int n) { return f(n + 1) + 1; }', 'crashed', /a.ino:1 .*stack overflowed/],
    ['f();', 'void f() { char big[9000]; big[0] = 1; f(); }', 'crashed', /stack/],
    ['asm("out 5, r24");', '', 'finished', /not-read: a.ino:2: This assembly/],
  ]) {
    const result = await run({ files: sketch(body, before) });
    expect(result, body).toMatchObject({ sent: ['38 48'], ending, doubts: expect.stringMatching(doubt) });
  }
  const counting = sketch('for (int n = 0; ; n++) { delay(1000); send(n); }');
  expect((await run({ files: counting })).sent).toHaveLength(10);
  expect((await run({ files: counting, seconds: 20.5 })).sent).toHaveLength(21);
});

test('inputs are listed and can be set, and lines are innermost first', async ({ run }) => {
  const files = sketch(
    'send(analogRead(A0) / 8); if (!digitalRead(2)) send(0x60); Serial.println(String(1.25, 1) + "V");',
  );
  const inputs = { 'input:analogRead(A0)': '512', 'input:Pin 2': '1' };
  expect(await run({ files })).toMatchObject({ sent: ['38 48', '38 40'], values: inputs, printed: '1.3V\n' });
  const result = await run({ files, settings: { 'input:analogRead(A0)': '8', 'input:Pin 2': '0' } });
  expect(result).toMatchObject({ sent: ['38 48', '38 01', '38 60'], lines: Array(3).fill('a.ino:1 a.ino:2') });
});

test('parseInt keeps every digit, and stops at a point', async ({ run }) => {
  const files = sketch('for (int n = 0; n < 3; n++) Serial.println(Serial.parseInt());');
  const settings = { 'input:What Serial receives': '20240101 -12.5' };
  expect((await run({ files, settings })).printed).toBe('20240101\n-12\n5\n');
});

test('mistakes are at their lines, and what is absent is asked for', async ({ run }) => {
  test.slow();
  await expect(run({ files: sketch('sned(1);') })).rejects.toThrow(/a\.ino:2: use of undeclared identifier 'sned'/);
  const typo = { 'main.c': '#include "stm32f1xx_hal.h"\nint main() {\n  HAL_Delay(tmie);\n}' };
  await expect(run({ files: typo })).rejects.toThrow(/main\.c:3: .*'tmie'/);
  const sensor = await run({ files: sketch('send(dht.read());', '#include <DHT.h>\nDHT dht(2);') });
  expect(sensor).toMatchObject({
    sent: ['38 48', '38 00'],
    missing: ['DHT.h'],
    doubts: expect.stringMatching(/not-read: .*DHT\.h/),
  });
  const driver = {
    chip: 'uc1607',
    files: { 'lcd.c': 'void wake(void) { send_cmd(0x2F); delay_ms(5); send_cmd(0xAF); }' },
    entry: 'wake();',
  };
  await expect(run(driver)).rejects.toThrow(/send_cmd\(\)/);
  expect((await run({ ...driver, settings: { 'helper:send_cmd': 'command' } })).sent).toEqual(['2F', 'AF']);
  const flash = await run({
    files: sketch(
      'Wire.beginTransmission(0x38); Wire.write(t, 1); Wire.endTransmission();',
      'const byte t[] PROGMEM = {1};',
    ),
  });
  expect(flash.doubts).toMatch(/program-fault: a.ino:2: .*PROGMEM/);
});

test('timing is judged only where the program states it', async ({ run }) => {
  const pins = (wait) => ({
    'a.ino': lines(
      '#define SET_CS(v) digitalWrite(4, v)',
      '#define SET_WR(v) digitalWrite(5, v)',
      '#define SET_DATA(v) digitalWrite(6, v)',
      `#define WAIT ${wait}`,
      DRIVER,
      'void setup() { for (int pin = 4; pin < 7; pin++) pinMode(pin, OUTPUT); SET_CS(1); start(); }',
    ),
  });
  const doubts = async (wait, board) =>
    (await run({ chip: 'sc1621sa', files: pins(wait), settings: { board } })).doubts;
  expect(await doubts('', 'esp32')).toMatch(/timing: a.ino:7: There is no delay at all/);
  expect(await doubts('', 'uno')).not.toMatch(/timing/);
  expect(await doubts('for (int n = 0; n < 3; n++)', 'esp32')).not.toMatch(/timing/);
  expect((await run({ files: sketch('Wire.setClock(1000000); send(0x48);') })).doubts).toMatch(/timing: /);
});

test("UC1607's SPI and parallel pins are found", async ({ run }) => {
  const program = (setUp, write) => ({
    'a.ino': `const int A = 14, S = 15, W = 16;
    void put(int isData, int b) { digitalWrite(A, isData); digitalWrite(S, 0); ${write} digitalWrite(S, 1); }
    void setup() { digitalWrite(S, 1); digitalWrite(W, 1); DDRC = 7; ${setUp} put(0, 0x2F); put(0, 0xEB); put(1, 0x1B); put(0, 0xAF); }`,
  });
  const expected = { sent: ['2F', 'EB', '1B', 'AF'], values: { 'pin:cd': '14', 'pin:cs': '15' } };
  expect(await run({ chip: 'uc1607', files: program('SPI.begin();', 'SPI.transfer(b);') })).toMatchObject(expected);
  const parallel = program('DDRD = 0xFF;', 'PORTD = b; digitalWrite(W, 0); digitalWrite(W, 1);');
  expect(await run({ chip: 'uc1607', files: parallel })).toMatchObject(expected);
});

test("a small board's function that calls nothing keeps its variables when it writes a register", async ({ run }) => {
  const source = `#include <avr/io.h>
    static void put(const unsigned char *bytes, int count) { for (int at = 0; at < count; at++) SPDR = bytes[at]; }
    int main(void) { const unsigned char bytes[] = {0xE3, 0x2F, 0xAF}; DDRB = 0x2C; SPCR = 0x50; put(bytes, 3); }`;
  const { sent } = await run({ chip: 'uc1607', files: { 'main.c': source } });
  expect(sent.join(' ')).toBe('E3 2F AF');
});
