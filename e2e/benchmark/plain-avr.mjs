// The peer: an Uno's image in avr8js as it comes, with nothing on its pins.
import * as avr from 'avr8js';

const HERTZ = 16e6;

/** Gives the milliseconds that so many emulated seconds take. Every I2C byte is acknowledged. */
export function timeInPlainAvr(hex, seconds) {
  const flash = new Uint8Array(0x8000);
  for (const record of hex.match(/(?<=^:)\w{6}00\w+/gm).map((digits) => Buffer.from(digits, 'hex'))) {
    flash.set(record.subarray(4, -1), record.readUInt16BE(1));
  }
  const cpu = new avr.CPU(new Uint16Array(flash.buffer));
  for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, config);
  const ports = [avr.portBConfig, avr.portCConfig, avr.portDConfig].map((config) => new avr.AVRIOPort(cpu, config));
  for (const pin of [2, 3]) ports[2].setPin(pin, true);
  new avr.AVRADC(cpu, avr.adcConfig);
  const twi = new avr.AVRTWI(cpu, avr.twiConfig, HERTZ);
  twi.eventHandler.connectToSlave = () => twi.completeConnect(true);
  twi.eventHandler.writeByte = () => twi.completeWrite(true);
  const began = performance.now();
  while (cpu.cycles < seconds * HERTZ) {
    avr.avrInstruction(cpu);
    cpu.tick();
  }
  return performance.now() - began;
}
