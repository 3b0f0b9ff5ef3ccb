// Plays levels into pins 2, 3 and 4 of an Uno, and gives the last line that it has printed after each screen.
//
//   node uno-listening.mjs SKETCH.elf LEVELS HZ
//
// LEVELS has a line for each screen, with a digit for each quarter of a clock period.
import { readFileSync } from 'node:fs';
import * as avr from 'avr8js';
import { CLOCK_HZ, load } from './uno-flash.mjs';

const STANDING_SECONDS = 0.04;
const IDLE = 7;

const [elf, levelsFile, hz] = process.argv.slice(2);
const cpu = load(elf);
const port = new avr.AVRIOPort(cpu, avr.portDConfig);
let [until, printed] = [0, []];

function hold(levels, seconds) {
  // The clock is set first, so that data may change as it falls.
  for (const bit of [0, 1, 2]) port.setPin(2 + bit, Boolean((levels >> bit) & 1));
  for (until += seconds * CLOCK_HZ; cpu.cycles < until; cpu.tick()) avr.avrInstruction(cpu);
}

new avr.AVRTimer(cpu, avr.timer0Config);
new avr.AVRUSART(cpu, avr.usart0Config, CLOCK_HZ).onByteTransmit = (byte) => printed.push(byte);
hold(IDLE, 0.005);
for (const line of readFileSync(levelsFile, 'utf8').split('\n').slice(0, -1)) {
  for (const digit of line) hold(Number(digit), 0.25 / Number(hz));
  hold(IDLE, STANDING_SECONDS);
  console.log(Buffer.from(printed).toString().split('\r\n').at(-2) ?? '');
}
