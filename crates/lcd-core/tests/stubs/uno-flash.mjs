// An Uno's processor, with a program in its flash.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import * as avr from 'avr8js';

export const CLOCK_HZ = 16e6;

export function load(elf) {
  execFileSync('avr-objcopy', ['-O', 'binary', '-R', '.eeprom', elf, `${elf}.bin`]);
  const flash = new Uint8Array(32768);
  flash.set(readFileSync(`${elf}.bin`));
  return new avr.CPU(new Uint16Array(flash.buffer), 2048);
}
