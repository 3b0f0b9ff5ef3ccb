// Where each AVR family has its registers and vectors, from its datasheet. Vectors are addresses in words.
import * as avr from 'avr8js';

/**
 * @typedef {object} Chip
 * @property {number} ramStart
 * @property {Record<string, number>} ports each port's PIN register, which DDR and PORT follow
 * @property {avr.AVRTimerConfig[]} timers
 * @property {Record<string, number>} absentTimers the control registers of timers that avr8js has no model of
 * @property {(typeof avr.usart0Config)[]} usarts
 * @property {avr.TWIConfig} twi
 * @property {avr.SPIConfig & { clockBit: number, dataBit: number }} spi on port B
 * @property {avr.ADCConfig} adc
 * @property {avr.AVREEPROMConfig} eeprom
 * @property {{ register: number, enable: number, modeShift: number }} sleep
 * @property {{ register: number, vector: number }} watchdog a vector of 0 means that it can only reset
 * @property {boolean} hasClockDivider
 * @property {import('./avr-pins.js').PinInterrupt[]} pinInterrupts
 */

const PORT_REGISTER = { B: 0x25, E: 0x2e, G: 0x34, H: 0x102, L: 0x10b };

/** @param {number} count */
const analogChannels = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, channel) => [
      channel < 8 ? channel : 0x20 + channel - 8,
      /** @type {avr.ADCMuxInput} */ ({ type: avr.ADCMuxInputType.SingleEnded, channel }),
    ]),
  );
const BANDGAP = 0x1e;

/**
 * One of the ATmega2560's 16-bit timers.
 * @param {number} number
 * @param {number} base its TCCRnA
 * @param {number} vector its capture vector, which the others follow
 * @param {number} port
 * @param {number[]} pins its outputs A, B and C
 * @returns {avr.AVRTimerConfig}
 */
const megaTimer = (number, base, vector, port, pins) => ({
  ...avr.timer1Config,
  ...{ TCCRA: base, TCCRB: base + 1, TCCRC: base + 2, TCNT: base + 4, ICR: base + 6 },
  ...{ OCRA: base + 8, OCRB: base + 10, OCRC: base + 12, TIFR: 0x35 + number, TIMSK: 0x6e + number },
  ...{ captureInterrupt: vector, compAInterrupt: vector + 2, compBInterrupt: vector + 4, compCInterrupt: vector + 6 },
  ...{ ovfInterrupt: vector + 8, OCFC: 8, OCIEC: 8, externalClockPort: 0 },
  ...{ compPortA: port, compPortB: port, compPortC: port, compPinA: pins[0], compPinB: pins[1], compPinC: pins[2] },
});

/** @type {(base: number, vector: number) => typeof avr.usart0Config} */
const usart = (base, vector) => ({
  ...{ UCSRA: base, UCSRB: base + 1, UCSRC: base + 2, UBRRL: base + 4, UBRRH: base + 5, UDR: base + 6 },
  ...{ rxCompleteInterrupt: vector, dataRegisterEmptyInterrupt: vector + 2, txCompleteInterrupt: vector + 4 },
});

const [PCIFR, EIFR, EIMSK, PCICR, EICRA, PCMSK0] = [0x3b, 0x3c, 0x3d, 0x68, 0x69, 0x6b];

/** @type {(address: number, enableRegister: number, flagRegister: number, bit: number) => Interrupt} */
const flagged = (address, enableRegister, flagRegister, bit) => ({
  ...{ address, enableRegister, flagRegister },
  ...{ enableMask: 1 << bit, flagMask: 1 << bit },
});

/** @type {(number: number, port: string, bit: number) => import('./avr-pins.js').PinInterrupt} */
const external = (number, port, bit) => ({
  interrupt: flagged(2 + 2 * number, EIMSK, EIFR, number),
  ...{ port, pin: 1 << bit, register: EICRA + (number >> 2), shift: 2 * (number & 3) },
});

/** @type {(number: number, port: string, vector: number) => import('./avr-pins.js').PinInterrupt} */
const pinChange = (number, port, vector) => ({
  interrupt: flagged(vector, PCICR, PCIFR, number),
  ...{ port, register: PCMSK0 + number },
});

/** @type {Chip} */
const atmega328 = {
  ramStart: 0x100,
  ports: { B: 0x23, C: 0x26, D: 0x29 },
  timers: [avr.timer0Config, avr.timer1Config, avr.timer2Config],
  absentTimers: {},
  usarts: [avr.usart0Config],
  twi: avr.twiConfig,
  spi: { ...avr.spiConfig, clockBit: 5, dataBit: 3 },
  adc: avr.adcConfig,
  eeprom: avr.eepromConfig,
  sleep: { register: 0x53, enable: 0x01, modeShift: 1 },
  watchdog: { register: 0x60, vector: 0x0c },
  hasClockDivider: true,
  pinInterrupts: [
    external(0, 'D', 2),
    external(1, 'D', 3),
    ...[...'BCD'].map((port, n) => pinChange(n, port, 6 + 2 * n)),
  ],
};

/** @type {Chip} */
const atmega2560 = {
  ...atmega328,
  ramStart: 0x200,
  ports: { A: 0x20, B: 0x23, C: 0x26, D: 0x29, E: 0x2c, F: 0x2f, G: 0x32, H: 0x100, J: 0x103, K: 0x106, L: 0x109 },
  timers: [
    {
      ...{ ...avr.timer0Config, compAInterrupt: 0x2a, compBInterrupt: 0x2c, ovfInterrupt: 0x2e, externalClockPort: 0 },
      ...{ compPortA: PORT_REGISTER.B, compPinA: 7, compPortB: PORT_REGISTER.G, compPinB: 5 },
    },
    megaTimer(1, 0x80, 0x20, PORT_REGISTER.B, [5, 6, 7]),
    {
      ...{ ...avr.timer2Config, compAInterrupt: 0x1a, compBInterrupt: 0x1c, ovfInterrupt: 0x1e },
      ...{ compPortA: PORT_REGISTER.B, compPinA: 4, compPortB: PORT_REGISTER.H, compPinB: 6 },
    },
    megaTimer(3, 0x90, 0x3e, PORT_REGISTER.E, [3, 4, 5]),
    megaTimer(4, 0xa0, 0x52, PORT_REGISTER.H, [3, 4, 5]),
    megaTimer(5, 0x120, 0x5c, PORT_REGISTER.L, [3, 4, 5]),
  ],
  usarts: [usart(0xc0, 0x32), usart(0xc8, 0x48), usart(0xd0, 0x66), usart(0x130, 0x6c)],
  twi: { ...avr.twiConfig, twiInterrupt: 0x4e },
  spi: { ...avr.spiConfig, spiInterrupt: 0x30, clockBit: 1, dataBit: 2 },
  adc: {
    ...{ ...avr.adcConfig, adcInterrupt: 0x3a, numChannels: 16, muxInputMask: 0x3f },
    muxChannels: { ...analogChannels(16), [BANDGAP]: { type: avr.ADCMuxInputType.Constant, voltage: 1.1 } },
  },
  eeprom: { ...avr.eepromConfig, eepromReadyInterrupt: 0x3c },
  watchdog: { register: 0x60, vector: 0x18 },
  pinInterrupts: [
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((number) => external(number, number < 4 ? 'D' : 'E', number)),
    ...[pinChange(0, 'B', 0x12), pinChange(2, 'K', 0x16)],
  ],
};

/** Past the ATmega32's RAM, for registers that avr8js expects and it lacks. */
const SPARE = 0x900;

/** @type {Chip} */
const atmega32 = {
  ramStart: 0x60,
  ports: { A: 0x39, B: 0x36, C: 0x33, D: 0x30 },
  timers: [
    {
      ...{ ...avr.timer1Config, TCCRA: 0x4f, TCCRB: 0x4e, TCCRC: SPARE, TCNT: 0x4c, OCRA: 0x4a, OCRB: 0x48, ICR: 0x46 },
      ...{ TIFR: 0x58, TIMSK: 0x59, TOV: 4, OCFA: 16, OCFB: 8, TOIE: 4, OCIEA: 16, OCIEB: 8, externalClockPort: 0 },
      ...{ captureInterrupt: 0x0c, compAInterrupt: 0x0e, compBInterrupt: 0x10, ovfInterrupt: 0x12 },
      ...{ compPortA: 0x32, compPinA: 5, compPortB: 0x32, compPinB: 4 },
    },
  ],
  absentTimers: { 'Timer 0': 0x53, 'Timer 2': 0x45 },
  usarts: [{ ...usart(SPARE + 1, 0x1a), UCSRA: 0x2b, UCSRB: 0x2a, UBRRL: 0x29, UDR: 0x2c }],
  twi: { twiInterrupt: 0x26, TWBR: 0x20, TWSR: 0x21, TWAR: 0x22, TWDR: 0x23, TWCR: 0x56, TWAMR: 0 },
  spi: { spiInterrupt: 0x18, SPCR: 0x2d, SPSR: 0x2e, SPDR: 0x2f, clockBit: 7, dataBit: 5 },
  adc: {
    ...{ ...avr.adcConfig, ADMUX: 0x27, ADCSRA: 0x26, ADCSRB: SPARE + 8, ADCL: 0x24, ADCH: 0x25, adcInterrupt: 0x20 },
    ...{ muxInputMask: 0x1f, muxChannels: analogChannels(8) },
  },
  eeprom: { ...avr.eepromConfig, eepromReadyInterrupt: 0x22, EECR: 0x3c, EEDR: 0x3d, EEARL: 0x3e, EEARH: 0x3f },
  sleep: { register: 0x55, enable: 0x80, modeShift: 4 },
  watchdog: { register: 0x41, vector: 0 },
  hasClockDivider: false,
  pinInterrupts: [0, 1].map((number) => ({
    ...external(number, 'D', 2 + number),
    ...{ interrupt: flagged(2 + 2 * number, 0x5b, 0x5a, 6 + number), register: 0x55 },
  })),
};

/** @type {Record<string, Chip>} */
export const CHIPS = { atmega328, atmega2560, atmega32 };
