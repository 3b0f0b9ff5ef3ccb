// avr8js's ports, SPI, timers, USARTs, ADC and EEPROM, joined to the rig.
import * as avr from 'avr8js';
import { attachTimer } from './avr-timers.js';

/** @typedef {import('./avr.js').Processor} Processor */

const PORT_B = 1;
const [SPE_AND_MSTR, DORD] = [0x50, 0x20];
const [RXEN, MASTER_SPI_MODE] = [0x10, 0xc0];
/** Of UCSRA: RXC, UDRE and the three error flags, which no write changes; and TXC, which writing a 1 clears. */
const [READ_ONLY_STATUS, TXC] = [0xbc, 0x40];
/** Programs often empty the receiver as they start. */
const SECONDS_BEFORE_SERIAL_INPUT = 0.1;

/** @param {number} byte */
const reversed = (byte) => parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);

/**
 * SBIC and SBIS read one pin. Any other instruction may use them all.
 * @param {number} opcode
 */
const pinsRead = (opcode) => ((opcode & 0xfd00) === 0x9900 ? 1 << (opcode & 7) : 0xff);

/**
 * Of a port that is read into a register, the pins that the next instruction picks out.
 * @param {avr.CPU} cpu
 */
function pinsMeant({ progMem, pc, data }) {
  const [opcode, isLong] = [progMem[pc], (progMem[pc] & 0xfe0f) === 0x9000];
  if (pinsRead(opcode) !== 0xff) return pinsRead(opcode);
  const next = progMem[pc + (isLong ? 2 : 1)];
  const [read, first, second] = [(opcode >> 4) & 31, (next >> 4) & 31, (next & 15) | ((next >> 5) & 16)];
  const [isAnd, isAndi, isSkip] = [(next & 0xfc00) === 0x2000, (next & 0xf000) === 0x7000, (next & 0xfc08) === 0xfc00];
  if (isAnd && first !== second && [first, second].includes(read)) return data[first === read ? second : first];
  if (isAndi && (first | 16) === read) return ((next >> 4) & 0xf0) | (next & 15);
  return isSkip && first === read ? 1 << (next & 7) : 0;
}

/** @param {Processor} processor */
function attachPortsAndSpi(processor) {
  const { cpu, job, chip } = processor;
  const { SPCR, clockBit, dataBit } = chip.spi;
  const spi = new avr.AVRSPI(cpu, chip.spi, processor.clock.frequency);
  const spiPins = (1 << clockBit) | (1 << dataBit);
  const [clock, data] = [job.avrPin(PORT_B, clockBit), job.avrPin(PORT_B, dataBit)];
  const mode = () => (cpu.data[SPCR] >> 2) & 3;
  const isMaster = () => (cpu.data[SPCR] & SPE_AND_MSTR) === SPE_AND_MSTR;
  const takenBySpi = () => (isMaster() ? spiPins & cpu.data[chip.ports.B + 1] : 0);
  let sendsUntil = 0;

  /** @type {(port: number, outputs: number, latch: number) => void} */
  const write = (port, outputs, latch) => {
    processor.reach();
    const taken = port === PORT_B ? takenBySpi() : 0;
    if (job.writeAvrPort(port, outputs, latch, taken) && cpu.cycles < sendsUntil) {
      processor.doubt(
        'timing',
        'A pin of the chip changes before SPI has finished its byte. The byte is shown as whole.',
      );
    }
    if (taken & (1 << clockBit)) job.spiRest(clock, mode());
  };

  for (const [letter, PIN] of Object.entries(chip.ports)) {
    const port = letter.charCodeAt(0) - 'A'.charCodeAt(0);
    const config = { PIN, DDR: PIN + 1, PORT: PIN + 2, externalInterrupts: [] };
    new avr.AVRIOPort(cpu, config).addListener((latch) => write(port, cpu.data[config.DDR], latch));
    cpu.readHooks[PIN] = () => {
      return job.readAvrPort(port, pinsRead(cpu.progMem[cpu.pc]), pinsMeant(cpu));
    };
    for (const register of [config.DDR, config.PORT]) cpu.harmless.add(register);
    cpu.harmless.add(PIN);
    // After a reset, every pin is an input again.
    write(port, 0, 0);
  }

  const enableInterrupt = cpu.writeHooks[SPCR];
  cpu.writeHooks[SPCR] = (value, ...rest) => {
    enableInterrupt(value, ...rest);
    cpu.data[SPCR] = value;
    write(PORT_B, cpu.data[chip.ports.B + 1], cpu.data[chip.ports.B + 2]);
    return true;
  };
  spi.onByte = (byte) => {
    processor.reach();
    const [word, hertz] = [cpu.data[SPCR] & DORD ? reversed(byte) : byte, processor.clock.frequency / spi.clockDivider];
    if (takenBySpi() === spiPins) job.spiSend(clock, data, word, 8, mode(), hertz);
    else
      processor.doubt(
        'not-read',
        'SPI sends while it is not the master, or SCK or MOSI is no output, so that is lost.',
      );
    sendsUntil = cpu.cycles + spi.transferCycles;
    cpu.addClockEvent(() => spi.completeTransfer(0), spi.transferCycles);
  };
}

/**
 * @param {Processor} processor
 * @param {typeof avr.usart0Config} config
 * @param {number} number
 */
function attachUsart(processor, config, number) {
  const { cpu, job } = processor;
  const usart = new avr.AVRUSART(cpu, config, processor.clock.frequency);
  const writeStatus = cpu.writeHooks[config.UCSRA];
  // avr8js clears every flag, after which nothing is ever sent again.
  cpu.writeHooks[config.UCSRA] = (value, before, ...rest) => {
    writeStatus(value, before, ...rest);
    cpu.data[config.UCSRA] |= before & (READ_ONLY_STATUS | (TXC & ~value));
    return true;
  };
  usart.onByteTransmit = (byte) => {
    if ((cpu.data[config.UCSRC] & MASTER_SPI_MODE) !== MASTER_SPI_MODE) return job.print(Uint8Array.of(byte));
    processor.doubt('not-read', 'A USART in SPI mode is not emulated, so what it sends is missing.');
  };
  /** @type {number[] | undefined} */
  let typed;
  const receive = () => {
    if (typed?.length && !usart.rxBusy && usart.rxEnable) usart.writeByte(typed.shift() ?? 0);
  };
  // What a scenario or a user sends goes to the first port.
  processor.receive ??= () => {
    if (!typed || job.arrivedCount() === 0) return;
    typed = typed.concat([...job.takeArrived()]);
    receive();
  };
  usart.onRxComplete = receive;
  usart.onConfigurationChange = () => {
    if (typed || !(cpu.data[config.UCSRB] & RXEN)) return;
    const line = job.textInput(`Serial${number || ''} input`, '');
    typed = [...new TextEncoder().encode(line && `${line}\n`)];
    if (number === 0) typed.push(...job.takeArrived());
    cpu.addClockEvent(receive, SECONDS_BEFORE_SERIAL_INPUT * processor.clock.frequency);
  };
}

/** @param {Processor} processor */
function attachAdc({ cpu, job, chip }) {
  const [AUTO_TRIGGER, START, MOST] = [0x20, 0x40, 1023];
  const adc = new avr.AVRADC(cpu, chip.adc);
  const convertFixedVoltage = adc.onADCRead;
  adc.onADCRead = (input) => {
    if (input.type !== avr.ADCMuxInputType.SingleEnded) return convertFixedVoltage(input);
    const value = Math.min(MOST, Math.max(0, job.input(`Analog input A${input.channel}`, 0)));
    cpu.addClockEvent(() => {
      adc.completeADCRead(value);
      const control = cpu.data[chip.adc.ADCSRA];
      if (control & AUTO_TRIGGER) cpu.writeData(chip.adc.ADCSRA, control | START);
    }, adc.sampleCycles);
  };
}

/**
 * @param {Processor} processor
 * @param {avr.EEPROMBackend} eeprom
 */
export function attachPeripherals(processor, eeprom) {
  const CLOCK_SELECT = 7;
  const { cpu, chip } = processor;
  attachPortsAndSpi(processor);
  attachAdc(processor);
  chip.usarts.forEach((config, number) => attachUsart(processor, config, number));
  for (const config of chip.timers) attachTimer(cpu, config);
  new avr.AVREEPROM(cpu, eeprom, chip.eeprom);
  for (const [name, register] of Object.entries(chip.absentTimers)) {
    cpu.writeHooks[register] = (value) => {
      if (value & CLOCK_SELECT)
        processor.doubt('not-read', `${name} of this processor is not emulated, so it never runs.`);
    };
  }
}
