// Whole products: handlers, tasks and sleep, SDKs with no stand-ins, and the faults that only a board would have.
import { expect, test } from './support/engines.js';

const lines = (...all) => all.join('\n');

/** Each call of `mark(byte)` is a command to the matrix. Gives the bytes, and their times in milliseconds. */
async function marks(api, files, options = {}) {
  const settings = { 'helper:mark': 'command', ...options.settings };
  const report = await api.run({ chip: 'uc1607', seconds: 2.2, ...options, files, settings });
  const faults = report.findings.filter(({ severity }) => severity !== 'note');
  return {
    bytes: report.transfers.flatMap(({ bytes }) => bytes),
    times: report.transfers.map(({ t }) => Math.round(t * 1000)),
    doubts: faults.map(({ code, message }) => `${code}: ${message}`).join('\n'),
    values: Object.fromEntries(report.program.settings.map(({ key, value }) => [key, value])),
    ending: report.program.ending,
  };
}

const near = (times, slack = 12) =>
  times.map((time) => ({ asymmetricMatch: (it) => Math.abs(it - time) <= slack, time }));
const COUNT = (times) => `static unsigned n; if (++n == ${times}) { n = 0; mark(0xE3); }`;

/** Each marks once a second, by its maker's manual. */
const EACH_SECOND = {
  'a.ino': {
    'an Uno in CTC mode': `ISR(TIMER1_COMPA_vect) { mark(0xE3); }
      void setup() { TCCR1A = 0; TCCR1B = _BV(WGM12) | _BV(CS12); OCR1A = 62499; TIMSK1 |= _BV(OCIE1A); }
      void loop() {}`,
    'an Uno that preloads': `ISR(TIMER2_OVF_vect) { TCNT2 = 6; ${COUNT(1000)} }
      void setup() { TCCR2A = 0; TCCR2B = 4; TCNT2 = 6; TIMSK2 = 1; }
      void loop() { delay(300); }`,
    "an ESP32's timer": `void IRAM_ATTR tick() { mark(0xE3); }
      void setup() { auto *t = timerBegin(0, 80, true); timerAttachInterrupt(t, tick, true); timerAlarmWrite(t, 1000000, true); timerAlarmEnable(t); }
      void loop() {}`,
    "an ESP32's deep sleep": `RTC_DATA_ATTR int wakes; int fresh;
      void setup() { if (wakes++ && !fresh++) mark(0xE3); esp_sleep_enable_timer_wakeup(1000000); esp_deep_sleep_start(); }
      void loop() {}`,
  },
  'main.c': {
    'an AVR asleep': `#define F_CPU 8000000UL\n#include <avr/io.h>\n#include <avr/sleep.h>
      ISR(TIMER2_OVF_vect) {}
      int main(void) { ASSR = _BV(AS2); TCCR2B = _BV(CS22) | _BV(CS20); TIMSK2 = _BV(TOIE2); sei();
        set_sleep_mode(SLEEP_MODE_PWR_SAVE); for (;;) { sleep_mode(); mark(0xE3); } }`,
    'an 8051': `#include <reg52.h>
      void tick(void) interrupt 1 { TH0 = (65536 - 50000) / 256; TL0 = (65536 - 50000) % 256; { ${COUNT(20)} } }
      void main(void) { TMOD = 1; TH0 = 0x3C; TL0 = 0xB0; ET0 = 1; EA = 1; TR0 = 1; while (1) PCON |= 1; }`,
    'an 8051 that polls': `#include <reg52.h>
      void main(void) { TMOD = 2; TH0 = 6; TR0 = 1; while (1) { while (!TF0); TF0 = 0; { ${COUNT(4000)} } } }`,
    "an STM8's library": `#include "stm8s.h"
      INTERRUPT_HANDLER(TIM4_UPD_OVF_IRQHandler, 23) { ${COUNT(1000)} TIM4_ClearITPendingBit(TIM4_IT_UPDATE); }
      void main(void) { CLK_HSIPrescalerConfig(CLK_PRESCALER_HSIDIV1); TIM4_TimeBaseInit(TIM4_PRESCALER_128, 124);
        TIM4_Cmd(ENABLE); enableInterrupts(); while (1) wfi(); }`,
    "an STM8's registers": `#include <iostm8s103f3.h>\n#pragma vector = TIM2_OVR_UIF_vector
      __interrupt void tick(void) { TIM2_SR1 = 0; mark(0xE3); }
      void main(void) { TIM2_PSCR = 6; TIM2_ARRH = 31249 >> 8; TIM2_ARRL = 31249 & 255; TIM2_IER = 1; TIM2_CR1 = 1; asm("rim"); while (1); }`,
    'a PIC': `#define _XTAL_FREQ 8000000\n#include <xc.h>
      void __interrupt() all(void) { if (INTF) mark(0); if (PIR1bits.TMR2IF) { PIR1bits.TMR2IF = 0; { ${COUNT(500)} } } }
      void main(void) { PR2 = 249; T2CON = 0x06; PIE1bits.TMR2IE = 1; INTCONbits.GIE = 1; while (1); }`,
    'an MSP430': `#include <msp430.h>\n#pragma vector=TIMER0_A0_VECTOR
      __interrupt void tick(void) { __bic_SR_register_on_exit(LPM3_bits); }
      int main(void) { TA0CCR0 = 32767; TA0CCTL0 = CCIE; TA0CTL = TASSEL_1 + MC_1; for (;;) { __bis_SR_register(LPM3_bits + GIE); mark(0xE3); } }`,
    "the STM32's HAL": `#include "stm32f4xx_hal.h"\nTIM_HandleTypeDef htim3;
      void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *htim) { if (htim->Instance == TIM3) mark(0xE3); }
      int main(void) { htim3.Instance = TIM3; htim3.Init.Prescaler = 8400 - 1; htim3.Init.Period = 9999; HAL_TIM_Base_Init(&htim3);
        HAL_TIM_Base_Start_IT(&htim3); while (1); }`,
    "the STM32's standard library": `#include "stm32f10x.h"
      void TIM2_IRQHandler(void) { if (TIM_GetITStatus(TIM2, TIM_IT_Update) != RESET) { ${COUNT(2)} } }
      int main(void) { TIM_TimeBaseInitTypeDef base; base.TIM_Period = 4999; base.TIM_Prescaler = 7199; TIM_TimeBaseInit(TIM2, &base);
        TIM_ITConfig(TIM2, TIM_IT_Update, ENABLE); TIM_Cmd(TIM2, ENABLE); while (1) __WFI(); }`,
    libopencm3: `#include <libopencm3/cm3/systick.h>
      void sys_tick_handler(void) { ${COUNT(100)} }
      int main(void) { systick_set_clocksource(STK_CSR_CLKSOURCE_AHB_DIV8); systick_set_reload(89999); systick_interrupt_enable();
        systick_counter_enable(); while (1); }`,
    'a Pico': `#include "pico/stdlib.h"
      bool tick(repeating_timer_t *timer) { mark(0xE3); return true; }
      int main(void) { static repeating_timer_t timer; add_repeating_timer_ms(-1000, tick, NULL, &timer); while (1) tight_loop_contents(); }`,
    "FreeRTOS's timer and queue": `#include "freertos/FreeRTOS.h"\nQueueHandle_t queue;
      void tick(TimerHandle_t timer) { int byte = 0xE3; xQueueSend(queue, &byte, 0); }
      void show(void *unused) { for (int byte; xQueueReceive(queue, &byte, portMAX_DELAY);) mark(byte); }
      void app_main(void) { queue = xQueueCreate(2, sizeof(int)); xTaskCreate(show, "", 999, NULL, 5, NULL);
        xTimerStart(xTimerCreate("", pdMS_TO_TICKS(1000), pdTRUE, NULL, tick), 0); }`,
  },
};

for (const [file, programs] of Object.entries(EACH_SECOND)) {
  for (const [name, source] of Object.entries(programs)) {
    test(`${name} keeps time`, async ({ api }) => {
      const { times, doubts } = await marks(api, { [file]: source });
      expect(times, doubts).toEqual(near([1000, 2000]));
      expect(doubts).not.toMatch(/not-read|assumption|program-fault/);
    });
  }
}

test("a handler's rate and the clock can be changed, and a rate that is a guess is said to be", async ({ api }) => {
  const files = { 'main.c': EACH_SECOND['main.c']['an 8051'] };
  expect((await marks(api, files)).values).toMatchObject({ 'rate:tick': '20', clock: '12' });
  expect((await marks(api, files, { settings: { clock: '6' } })).times).toEqual(near([2000]));
  expect((await marks(api, files, { settings: { 'rate:tick': '25' } })).times).toEqual(near([800, 1600]));
  const unset = `#include "stm32f10x.h"\nvoid TIM2_IRQHandler(void) { ${COUNT(1000)} }\nint main(void) { TIM_Cmd(TIM2, ENABLE); while (1); }`;
  expect((await marks(api, { 'main.c': unset })).doubts).toMatch(/assumption: main.c:2: .*1000 a second is a guess/);
});

test('a handler waits while interrupts are off, and a sleep that nothing ends is the end', async ({ api }) => {
  const source = EACH_SECOND['a.ino']['an Uno in CTC mode'].replace(
    'loop() {}',
    'loop() { cli(); delay(1500); sei(); delay(9000); }',
  );
  expect((await marks(api, { 'a.ino': source })).times).toEqual(near([1500, 2000]));
  const asleep = source.replace(
    'cli(); delay(1500);',
    'mark(0xE3); set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_mode();',
  );
  expect(await marks(api, { 'a.ino': asleep })).toMatchObject({ times: [0], ending: 'finished' });
});

test("a pin's handler runs at the user's rate, and a serial port's for each byte", async ({ api }) => {
  const wheel =
    'void turn() { mark(0xE3); }\nvoid setup() { attachInterrupt(digitalPinToInterrupt(3), turn, FALLING); }\nvoid loop() {}';
  const settings = { "rate:Pin 3's interrupt": '1', 'input:What Serial receives': 'ab' };
  expect((await marks(api, { 'a.ino': wheel }, { settings })).times).toEqual(near([1000, 2000]));
  const serial = `#include "stm32f10x.h"
    void USART1_IRQHandler(void) { if (USART_GetITStatus(USART1, USART_IT_RXNE)) mark(USART_ReceiveData(USART1)); else mark(0); }
    int main(void) { while (1); }`;
  expect((await marks(api, { 'main.c': serial }, { settings })).bytes).toEqual([0x61, 0x62]);
});

const KERNELS = {
  FreeRTOS: [
    'task.h',
    'vTaskDelay',
    'xTaskCreate(slow, "", 99, 0, 2, 0); xTaskCreate(quick, "", 99, 0, 2, 0); vTaskStartScheduler();',
  ],
  'the first CMSIS-RTOS': [
    'cmsis_os.h',
    'osDelay',
    `osThreadDef(a, slow, osPriorityNormal, 0, 99); osThreadDef(quick, osPriorityNormal, 1, 99);
     osThreadCreate(osThread(a), 0); osThreadCreate(osThread(quick), 0); osKernelStart();`,
  ],
  'the second CMSIS-RTOS': [
    'cmsis_os2.h',
    'osDelay',
    'osKernelInitialize(); osThreadNew(slow, 0, 0); osThreadNew(quick, 0, 0); osKernelStart();',
  ],
};

for (const [name, [header, delay, start]] of Object.entries(KERNELS)) {
  test(`tasks of ${name} run side by side, each with its own variables and lines`, async ({ api }) => {
    const source = lines(
      `#include "stm32f4xx_hal.h"\n#include "${header}"`,
      `static double deep(int levels, double sum) { if (levels) return deep(levels - 1, sum + 0.5) + 1; ${delay}(700); return sum; }`,
      'static void slow(void *unused) { for (long long n = 0; ; n++) mark((int)(0x60 + n + deep(2, 0))); }',
      `static void quick(void *unused) { for (int n = 0; n < 3; n++) { ${delay}(500); mark(n); } for (;;); }`,
      `int main(void) { ${start} mark(0xFF); }`,
    );
    const { bytes, times } = await marks(api, { 'main.c': source });
    expect({ bytes, times }).toEqual({
      bytes: [0, 0x63, 1, 0x64, 2, 0x65],
      times: near([500, 700, 1000, 1400, 1500, 2100]),
    });
  });
}

const uno = (before, body) => ({ 'a.ino': `${before}\nvoid setup() { ${body} }\nvoid loop() {}` });

test('an overflow is a fault only if it reaches the display', async ({ api }) => {
  const body = 'volatile int raw = 512; int unused = raw * 999;\n mark(raw * 100 / 1023); Serial.print(unused);';
  const { bytes, doubts } = await marks(api, uno('', body));
  expect(bytes).toEqual([0xf2]);
  expect(doubts.match(/program-fault.*/g)).toEqual([
    expect.stringMatching(/a.ino:3: 512 \* 100 overflows an int.*-14336 and not 51200/),
  ]);
  const elsewhere = await marks(api, uno('', body), { settings: { board: 'esp32' } });
  expect(elsewhere).toMatchObject({ bytes: [50], doubts: expect.not.stringMatching(/program-fault/) });
  expect((await marks(api, uno('', 'volatile unsigned raw = 700; mark(raw * 100 / 1023);'))).doubts).toMatch(
    /700 \* 100 overflows/,
  );
  expect((await marks(api, uno('const long MINUTE = 60 * 1000;', 'mark(MINUTE);'))).doubts).toMatch(
    /a.ino:1: This constant overflows.*-5536/,
  );
});

test("an Uno's classes work with 16-bit pointers", async ({ api }) => {
  const classes = `struct A { virtual int f() { return 1; } int g() { return 5; } int h() { return 6; } char a; };
    struct B { virtual int k() = 0; long b = 7; };
    struct C : A, B { int f() override { return 2; } int k() override { return b; } } c;
    int (A::*methods[])() = {&A::f, &A::g, &A::h};
    const char one[] PROGMEM = "a", two[] PROGMEM = "b"; const char *const words[] PROGMEM = {one, two};`;
  const body = `B *b = new C; mark(b->k()); for (auto m : methods) mark((c.*m)()); mark(sizeof c);
    mark(pgm_read_byte(pgm_read_word(words + 1))); mark((String(F("x")) + -1.25)[3]); mark(String(-1, HEX).length());`;
  const { bytes, doubts } = await marks(api, uno(classes, body));
  expect(bytes, doubts).toEqual([7, 2, 5, 6, 9, 0x62, 0x2e, 4]);
  expect(doubts).not.toMatch(/program-fault/);
});

test('data that is too large for 16-bit pointers is run with a warning', async ({ api }) => {
  const { bytes, doubts } = await marks(
    api,
    uno('const byte a[30000] PROGMEM = {1}, b[30000] PROGMEM = {2};', 'mark(pgm_read_byte(a) + pgm_read_byte(b));'),
  );
  expect({ bytes, doubts }).toEqual({ bytes: [3], doubts: expect.stringMatching(/does not fit in 64 kB/) });
});

test("a board's Python has floats of 32 bits, and a Raspberry Pi's of 64", async ({ run }) => {
  const sums = 'print(int(4.35 * 100), 0.1 + 0.2, 23.3, 1 / 3, "%.3f" % 2.675, 16777217.0 == 16777216.0)';
  const printed = async (first, settings) =>
    (await run({ files: { 'main.py': `${first}\n${sums}` }, settings })).printed;
  // As numpy's float32 gives them, to seven digits.
  expect(await printed('import machine')).toBe('435 0.3 23.3 0.3333333 2.675 True\n');
  for (const wide of [printed('import smbus'), printed('import machine', { floats: '64' })])
    expect(await wide).toMatch(/^434 0.30000000000000004 .* False/);
});

test('a constant that no file defines is doubted only if it changes what is sent', async ({ api }) => {
  const source = (byte) => ({
    'main.c': `#include "board.h"\nint main(void) { int spare = LED_MODE; mark(${byte}); }`,
  });
  expect((await marks(api, source('0xE3'))).doubts).not.toMatch(/not-read/);
  expect((await marks(api, source('0xE2 + CONTRAST'))).doubts).toMatch(/not-read: main.c:2: No file defines CONTRAST/);
  const slip = { 'main.c': '#include "gd32f30x.h"\n#define CONTRAST 3\nint main(void) { mark(CONTRASTT); }' };
  await expect(marks(api, slip)).rejects.toThrow(/main.c:3: .*'CONTRASTT'/);
});

test("a missing library's results are inputs, and a bundled one is no doubt", async ({ api }) => {
  const sensor = uno(
    '#include <DHT.h>\nDHT dht(2, DHT22);',
    'dht.begin(); float t = dht.readTemperature(); mark(t * 2);',
  );
  const settings = { 'input:dht.readTemperature()': '21.5' };
  expect(await marks(api, sensor, { settings })).toMatchObject({
    bytes: [43],
    doubts: expect.stringMatching(/DHT.h is missing/),
  });
  const wifi = uno(
    '#include <WiFi.h>',
    'WiFi.begin("a", "b"); while (WiFi.status() != WL_CONNECTED) delay(99); mark(0xE3);',
  );
  expect(await marks(api, wifi)).toMatchObject({ bytes: [0xe3], doubts: expect.not.stringMatching(/not-read/) });
});

const BUILD_FILES = {
  'platformio.ini':
    '[platformio]\ndefault_envs = b\n[env:a]\nbuild_flags = -DCODE=1\n[env:b]\nbuild_flags =\n  -D CODE=0xE3 ; -DCODE=2',
  'p.uvprojx': `<Target><Define>USE_IT, CODE=0xE3</Define><File><FilePath>.\\src\\main.c</FilePath></File>
    <File><FilePath>.\\src\\z_new.c</FilePath></File></Target>`,
  'p.ewp': `<name>CCDefines</name><state>CODE=0xE3</state></option></configuration>
    <file><name>$PROJ_DIR$\\src\\main.c</name></file><file><name>$PROJ_DIR$\\src\\z_new.c</name></file>`,
  '.cproject': `<option valueType="definedSymbols"><listOptionValue builtIn="false" value="CODE=0xE3"/></option>
    <entry excluding="src/zz_first.c" kind="sourcePath"/></cconfiguration>`,
};

for (const [name, text] of Object.entries(BUILD_FILES)) {
  test(`${name} gives its macros and its files`, async ({ api }) => {
    const files = {
      [name]: text,
      'src/main.c': 'int code(void);\nint main(void) { mark(code()); }',
      'src/z_new.c': 'int code(void) { return CODE; }',
    };
    if (name !== 'platformio.ini') files['src/zz_first.c'] = 'int code(void) { return 9; }';
    expect((await marks(api, files)).bytes).toEqual([0xe3]);
  });
}

test('of a library that is too large, only what the program needs is kept', async ({ api }) => {
  const font = (number) =>
    `/* Font ${number} */\nconst char font${number}[] = "${String(number % 10).repeat(5000)}";\n`;
  const files = {
    'main.c': '#include "fonts.h"\nint main(void) { mark(first(font7)); }',
    'lib/fonts.h': 'extern const char font7[];\nint first(const char *);',
  };
  files['lib/fonts.c'] = Array.from({ length: 1000 }, (_, number) => font(number)).join('');
  for (let number = 0; number < 600; number++)
    files[`lib/d${number}.c`] = `int ${number === 77 ? 'first' : `f${number}`}(const char *p) { return *p; }`;
  expect((await marks(api, files)).bytes).toEqual([0x37]);
});

test('what cannot be run is refused by its name', async ({ run }) => {
  for (const [files, name] of [
    [{ 'lcd.cpp': '#include "esphome/core/log.h"\nvoid Lcd::setup() {}' }, /ESPHome/],
    [{ 'clock.yaml': 'esphome:\n  name: clock', 'notes.txt': '' }, /clock.yaml is for ESPHome/],
    [{ 'lcd.S': 'li a0, 1', 'lcd.hex': ':040000006F00400A43\n:00000001FF' }, /lcd.S is assembly/],
    [{ 'src/main.rs': 'fn main() {}', 'Cargo.toml': '' }, /main.rs is Rust, which is not run here/],
  ]) {
    await expect(run({ files })).rejects.toThrow(name);
  }
});

test('a port with no clock is a fault, and a right verdict says what it covers', async ({ run }) => {
  const source = (clock) => ({
    'main.c': `#include "stm32f4xx_hal.h"
    static void frame(int bits) {
      HAL_GPIO_WritePin(GPIOB, 1, 0);
      for (int n = 11; n >= 0; n--) { HAL_GPIO_WritePin(GPIOB, 2, 0); HAL_GPIO_WritePin(GPIOB, 4, bits >> n & 1); HAL_Delay(0); HAL_GPIO_WritePin(GPIOB, 2, 1); HAL_Delay(0); }
      HAL_GPIO_WritePin(GPIOB, 1, 1);
    }
    int main(void) { __HAL_RCC_GPIO${clock}_CLK_ENABLE(); GPIOB->ODR = 7; GPIOB->MODER = 21; frame(0x802); frame(0x852); frame(0x804); }`,
  });
  expect((await run({ chip: 'ht1621', files: source('A') })).doubts).toMatch(
    /program-fault: main.c:\d: Nothing turns on the clock of port B/,
  );
  expect((await run({ chip: 'ht1621', files: source('B') })).doubts).not.toMatch(/program-fault/);
  const whole = uno(
    '',
    'delay(2); TCCR1A = 0; Wire.begin(); Wire.beginTransmission(0x38); Wire.write(0xC8); for (int n = 0; n < 21; n++) Wire.write(0); Wire.endTransmission();',
  );
  expect((await run({ files: whole })).verdict).toBe(
    "The traffic is right. That covers the bytes, and not the processor's own set-up.",
  );
});

test('other straps are offered', async ({ run }) => {
  const sketch = uno(
    '',
    'delay(2); Wire.begin(); Wire.beginTransmission(0x39); Wire.write(0x48); Wire.endTransmission();',
  );
  expect((await run({ files: sketch })).doubts).toMatch(/suits a chip that is strapped for address 39/);
});

test("a vendor's structure and IAR's keywords refuse nothing, and a missing start is refused", async ({ api }) => {
  const source = lines(
    '#include "stm32f10x.h"',
    '__no_init int kept; __ro_placement const int fixed = 0xE3;',
    'void gpio_set_interrupt(int pin, int edge) { kept = pin + edge; }',
    'int main(void) { CanTxMsg message; mark(fixed); message.DLC = 8; }',
  );
  expect((await marks(api, { 'src/main.c': source })).bytes).toEqual([0xe3]);
  const from = (main) =>
    marks(api, { 'src/main.c': source, 'src/other.c': 'int main(void) { mark(0xAF); }' }, { settings: { main } });
  expect((await from('project/src/other.c')).bytes).toEqual([0xaf]);
  await expect(from('src/gone.c')).rejects.toThrow('there is no file src/gone.c to start from');
});
