// Runs an AVR's image, an instruction at a time.
import { AVRClock, EEPROMMemoryBackend, avrInstruction } from 'avr8js';
import { CHIPS } from './avr-chips.js';
import { Idler, WatchedCpu } from './avr-idle.js';
import { attachPeripherals } from './avr-peripherals.js';
import { PinInterrupts } from './avr-pins.js';
import { attachTwi } from './avr-twi.js';
import { Watchdog } from './avr-watchdog.js';

/** @typedef {{ family: string, ramEnd: number, hertz: number, hasLines: boolean }} Loaded */
/** @typedef {Loaded & { flash: Uint16Array, marks: Uint8Array }} Image */

const STOP = Symbol('stop');
/** As `marks.rs` numbers them. */
const MARK = {
  plain: 0,
  call: 1,
  return: 2,
  vector: 3,
  sleep: 4,
  spin: 5,
  flashWrite: 6,
  clearBit: 7,
  countdown: 8,
  delay: 9,
};
/** The inputs, the watchdog and the limits are looked at this often. */
const SLICE_SECONDS = 0.0005;
/** Between looks for a loop that only waits: after one was found, and at most. */
const [FEWEST_BUSY_CYCLES, MOST_BUSY_CYCLES] = [192, 16384];
/** avr8js's CPU has this many bytes before those that it is given. They leave room for `SPARE` in avr-chips.js. */
const REGISTER_BYTES = 0x100;
const [MCUSR, PORF, WDRF, CLKPR] = [0x54, 0x01, 0x08, 0x61];
const MOST_EEPROM_BYTES = 4096;
/** Sleep modes in which the timers run on. Power-save keeps only timer 2, which needs a crystal of its own. */
const [IDLE, NOISE_REDUCTION, POWER_SAVE] = [0, 1, 3];

/** @param {number} word an address in words, which is named in bytes, as a listing has it */
const nameOfAddress = (word) => `address ${(2 * word).toString(16).toUpperCase().padStart(4, '0')}`;

/** The processor, from one reset to the next. */
export class Processor {
  /** The TWI is in the middle of a START or a byte, which it finishes even if the program halts. */
  isSending = false;
  /**
   * Takes what has arrived for the serial port.
   * @type {(() => void) | undefined}
   */
  receive;
  #image;
  #watchdog;
  #pins;
  #idler;
  /** The cycle at which the present slice ends, and the one at which to look for a wait. */
  #sliceEnd = 0;
  #nextLook = 0;
  #busyCycles = FEWEST_BUSY_CYCLES;
  /** Nanoseconds in which the processor's clock did not run: before this reset, and in deep sleep. */
  #stoppedFor;
  #isAsleep = false;
  /** The last instruction that was looked at, for a jump to nowhere. */
  #lastMarked = 0;
  /**
   * Late in a run: the highest that the stack pointer has been, and the first and last instruction seen there.
   * @type {{ pointer: number, first: number, last: number } | undefined}
   */
  outermost;

  /**
   * @param {Job} job
   * @param {Image} image
   * @param {EEPROMMemoryBackend} eeprom
   * @param {Processor} [before] what the watchdog has reset, whose RAM is kept
   */
  constructor(job, image, eeprom, before) {
    this.job = job;
    this.chip = CHIPS[image.family];
    /** @type {WatchedCpu} */
    this.cpu = new WatchedCpu(image.flash, image.ramEnd + 1 + REGISTER_BYTES);
    this.cpu.ramStart = this.chip.ramStart;
    this.#idler = new Idler(this.cpu);
    this.clock = new AVRClock(this.cpu, image.hertz);
    this.#image = image;
    /** @type {number} */
    this.#stoppedFor = before?.time() ?? 0;
    if (!this.chip.hasClockDivider) delete this.cpu.writeHooks[CLKPR];
    if (before) this.cpu.data.set(before.cpu.data.subarray(this.chip.ramStart, image.ramEnd + 1), this.chip.ramStart);
    this.cpu.data[MCUSR] = before ? WDRF : PORF;
    this.cpu.SP = image.ramEnd;
    job.avrReturn(image.ramEnd);
    attachPeripherals(this, eeprom);
    attachTwi(this);
    this.#watchdog = new Watchdog(this);
    this.#pins = new PinInterrupts(this);
  }

  /** @returns {number} nanoseconds since power-up */
  time() {
    return Math.round(this.#stoppedFor + this.clock.timeNanos);
  }

  origin(address = this.cpu.pc) {
    return this.#image.hasLines ? this.job.avrOrigin(address) : 0;
  }

  reach(origin = this.origin()) {
    if (this.job.reach(this.time(), 0, 0, origin)) throw STOP;
  }

  /** @type {(code: string, message: string) => void} */
  doubt = (code, message) => {
    this.reach();
    this.job.doubt(code, message);
  };

  /** @type {(ending: string, why: string, address?: number) => never} */
  #end = (ending, why, address = this.cpu.pc) => {
    this.reach(this.origin(address));
    this.job.end(ending, why);
    throw STOP;
  };

  /**
   * Returns when the watchdog resets it.
   * @param {Watch} watch
   */
  *run(watch) {
    const { cpu } = this;
    while (!this.#watchdog.bites()) {
      const hasPinInterrupt = this.#pins.look();
      this.receive?.();
      this.#sliceEnd = cpu.cycles + Math.ceil(SLICE_SECONDS * this.clock.frequency);
      if (this.#isAsleep) this.#sleepOn(hasPinInterrupt);
      else this.#runSlice();
      if (this.outermost || this.time() >= this.job.stallThreshold()) this.#notePlace();
      this.reach();
      const order = watch(this.time());
      if (order === 'stop') throw STOP;
      if (order === 'pause') yield;
    }
  }

  #runSlice() {
    const { cpu } = this;
    while (cpu.cycles < this.#sliceEnd && !this.#isAsleep) {
      this.#runUntil(Math.min(this.#nextLook, this.#sliceEnd));
      if (cpu.cycles < this.#nextLook || this.#isAsleep) continue;
      const polled = this.#idler.findWait(() => (this.#runUntil(cpu.cycles + 1), !this.#isAsleep));
      if (polled) this.#idler.pass(this.#sliceEnd, polled);
      this.#busyCycles = polled ? FEWEST_BUSY_CYCLES : Math.min(2 * this.#busyCycles, MOST_BUSY_CYCLES);
      this.#nextLook = cpu.cycles + this.#busyCycles;
    }
  }

  #notePlace() {
    const { pc, SP } = this.cpu;
    if (!this.outermost || SP > this.outermost.pointer) this.outermost = { pointer: SP, first: pc, last: pc };
    else if (SP === this.outermost.pointer) this.outermost.last = pc;
  }

  /** @param {number} cycle */
  #runUntil(cycle) {
    const { cpu } = this;
    const { marks } = this.#image;
    while (cpu.cycles < cycle) {
      if (marks[cpu.pc] !== MARK.plain && this.#look(marks[cpu.pc])) {
        if (this.#isAsleep) return;
        continue;
      }
      avrInstruction(cpu);
      cpu.tick();
    }
  }

  /**
   * Gives true if it has carried out the instruction itself.
   * @param {number} mark
   */
  #look(mark) {
    const { cpu, job } = this;
    const { hasLines, ramEnd } = this.#image;
    const addressBytes = cpu.pc22Bits ? 3 : 2;
    switch (mark) {
      case MARK.call:
        if (cpu.SP - addressBytes < this.chip.ramStart - 1 || cpu.SP > ramEnd) this.#overflow();
        if (hasLines) job.avrCall(cpu.pc, cpu.SP, false);
        if (this.outermost) this.#notePlace();
        break;
      case MARK.return:
        if (hasLines) job.avrReturn(cpu.SP + addressBytes);
        break;
      case MARK.vector:
        this.#enterVector(addressBytes);
        break;
      case MARK.sleep:
        return this.#fallAsleep();
      case MARK.spin:
        if (cpu.interruptsEnabled || this.#watchdog.due < Infinity || this.isSending) break;
        return this.#end('finished', `it halted at ${nameOfAddress(cpu.pc)}, with interrupts off`);
      case MARK.flashWrite:
        this.doubt('not-read', 'The program writes to its own flash, which is not emulated.');
        break;
      case MARK.clearBit:
        avrInstruction(cpu);
        cpu.cycles++;
        cpu.tick();
        return true;
      case MARK.countdown:
      case MARK.delay: {
        const address = cpu.pc;
        if (cpu.watched) cpu.watched.isBusy = true;
        if (mark === MARK.delay) this.#idler.delay(this.#sliceEnd, this.clock.frequency);
        else this.#idler.countDown(this.#sliceEnd);
        // An interrupt may have been taken, whose vector must be looked at in its turn.
        return cpu.pc !== address;
      }
      default: {
        const [target, last] = [cpu.pc >>> 0, this.#lastMarked].map(nameOfAddress);
        this.#end('crashed', `it jumped to ${target}, where there is no code, after ${last}`, this.#lastMarked);
      }
    }
    this.#lastMarked = cpu.pc;
    return false;
  }

  #overflow() {
    this.#end('crashed', `its stack overflowed into the registers, at ${nameOfAddress(this.cpu.pc)}`);
  }

  /** @param {number} addressBytes */
  #enterVector(addressBytes) {
    const { cpu } = this;
    if (cpu.pc === 0) {
      const causes = 'as after a call through a null pointer, or an interrupt with no handler';
      if (cpu.cycles > 0) this.doubt('assumption', `The program jumps to address 0 and starts again, ${causes}.`);
      return this.job.avrReturn(this.#image.ramEnd);
    }
    // Taking an interrupt lasts four cycles, or five with long addresses, and avr8js counts two.
    cpu.cycles += addressBytes;
    if (cpu.SP < this.chip.ramStart - 1) this.#overflow();
    if (!this.#image.hasLines) return;
    const pushed = cpu.data.subarray(cpu.SP + 1, cpu.SP + 1 + addressBytes);
    this.job.avrCall(
      pushed.reduce((address, byte) => (address << 8) | byte, 0),
      cpu.SP + addressBytes,
      true,
    );
  }

  #fallAsleep() {
    const { cpu } = this;
    if (!(cpu.data[this.chip.sleep.register] & this.chip.sleep.enable)) return false;
    avrInstruction(cpu);
    this.#isAsleep = true;
    return true;
  }

  /**
   * For one slice, or until an interrupt is taken.
   * @param {boolean} hasPinInterrupt
   */
  #sleepOn(hasPinInterrupt) {
    const { cpu } = this;
    const mode = (cpu.data[this.chip.sleep.register] >> this.chip.sleep.modeShift) & 7;
    const isClocked = [IDLE, NOISE_REDUCTION, POWER_SAVE].includes(mode);
    const change = hasPinInterrupt && cpu.interruptsEnabled ? this.job.nextChange(this.time()) : Infinity;
    const [address, due] = [cpu.pc, Math.min(this.#watchdog.due, change)];
    if (mode === POWER_SAVE) this.job.note('In power-save sleep, every timer is taken to run on.');
    cpu.tick();
    if (isClocked && cpu.pc === address) this.#idler.pass(this.#sliceEnd);
    this.#isAsleep = cpu.pc === address;
    if (!this.#isAsleep) return;
    if (due === Infinity && !(isClocked && cpu.interruptsEnabled)) {
      this.#end('finished', `it sleeps at ${nameOfAddress(address - 1)}, and nothing here wakes it`, address - 1);
    }
    if (isClocked) cpu.cycles = Math.max(cpu.cycles, this.#sliceEnd);
    else this.#stoppedFor += Math.max(0, due - this.time());
  }
}

/** @type {Engine} */
export async function prepareAvr(job) {
  const loaded = /** @type {Loaded | null} */ (job.loadAvr());
  if (!loaded) return;
  const image = { ...loaded, flash: job.avrFlash(), marks: job.avrMarks() };
  return async function* (watch) {
    const eeprom = new EEPROMMemoryBackend(MOST_EEPROM_BYTES);
    eeprom.memory.set(job.avrEeprom());
    job.beginAvrPass();
    /** @type {Processor | undefined} */
    let processor;
    try {
      for (;;) {
        processor = new Processor(job, image, eeprom, processor);
        yield* processor.run(watch);
        job.note('The watchdog resets the processor. A boot loader is assumed to turn it off again.');
      }
    } catch (error) {
      if (error !== STOP) throw error;
    }
    if (processor?.outermost) job.reviewAvrLoop(processor.outermost.first, processor.outermost.last);
  };
}
