// Runs an Uno's .elf in avr8js until setup() returns, and prints what its pins and buses do, with the time between.
// The sketch must be linked with uno-finish.cpp.
import assert from 'node:assert/strict';
import * as avr from 'avr8js';
import { CLOCK_HZ, load } from './uno-flash.mjs';

const MOST_SECONDS = 20;
const GPIOR0 = 0x3e;
/** Each port with the Arduino number of its lowest pin, and its count of pins. */
const PORTS = [
  [avr.portDConfig, 0, 8],
  [avr.portBConfig, 8, 6],
  [avr.portCConfig, 14, 4],
];

const cpu = load(process.argv[2]);
const hex = (byte) => byte.toString(16).padStart(2, '0');
const lines = [];
let toldAt = 0;

function tell(line) {
  if (cpu.cycles > toldAt) lines.push(`wait ${Math.floor(((cpu.cycles - toldAt) * 1e9) / CLOCK_HZ)}ns`);
  toldAt = cpu.cycles;
  lines.push(line);
}

function watchPins([config, first, count]) {
  const [port, levels] = [new avr.AVRIOPort(cpu, config), []];
  port.addListener(() => {
    for (let bit = 0; bit < count; bit++) {
      const level = Number(port.pinState(bit) !== avr.PinState.Low);
      if (port.pinState(bit) === avr.PinState.Input || level === levels[bit]) continue;
      levels[bit] = level;
      tell(`pin ${first + bit} ${level}`);
    }
  });
}

function watchI2c() {
  const twi = new avr.AVRTWI(cpu, avr.twiConfig, CLOCK_HZ);
  let transfer;
  twi.eventHandler = {
    start: () => twi.completeStart(),
    connectToSlave(address, isWrite) {
      transfer = { address: hex(address), isWrite, bytes: [] };
      twi.completeConnect(true);
    },
    writeByte(value) {
      transfer.bytes.push(hex(value));
      twi.completeWrite(true);
    },
    readByte() {
      transfer.bytes.push('');
      twi.completeRead(0);
    },
    stop() {
      const { address, isWrite, bytes } = transfer;
      tell(isWrite ? `i2c ${address} ${bytes.join(' ')}` : `i2c-read ${address} ${bytes.length}`);
      twi.completeStop();
    },
  };
}

function watchSpi() {
  const spi = new avr.AVRSPI(cpu, avr.spiConfig, CLOCK_HZ);
  spi.onByte = (value) => {
    // An `spi` line stands for these settings.
    assert.deepEqual([spi.spiMode, spi.dataOrder, spi.spiFrequency], [0, 'msbFirst', 4e6]);
    tell(`spi ${hex(value)}`);
    toldAt += spi.transferCycles;
    cpu.addClockEvent(() => spi.completeTransfer(0), spi.transferCycles);
  };
}

new avr.AVRTimer(cpu, avr.timer0Config);
PORTS.forEach(watchPins);
watchI2c();
watchSpi();
while (cpu.data[GPIOR0] === 0) {
  avr.avrInstruction(cpu);
  cpu.tick();
  if (cpu.cycles > MOST_SECONDS * CLOCK_HZ) throw new Error(`setup() has not returned after ${MOST_SECONDS} s`);
}
tell('wait 1ns');
console.log(lines.join('\n'));
