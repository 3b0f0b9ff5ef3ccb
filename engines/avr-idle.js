// Lets time pass without running instructions, while the program only waits. The peripherals still run.
import { CPU } from 'avr8js';

/** The cycles for which a loop is watched, from a new place each time, for coming back to the same state. */
const WATCHES = [16, 128, 512, 1024];
const IO_START = 0x20;
/** `delay` is left this many microseconds of each millisecond to run through. */
const DELAY_MARGIN = 16;

export class WatchedCpu extends CPU {
  /**
   * While a loop is watched: the peripherals' registers that it reads, and whether it does more than wait.
   * @type {{ polled: Set<number>, isBusy: boolean } | undefined}
   */
  watched;
  ramStart = 0;
  /**
   * Registers that have a hook, though reading them, or writing what they hold, changes nothing.
   * @type {Set<number>}
   */
  harmless = new Set();

  /** @param {number} address */
  readData(address) {
    if (this.watched && address >= IO_START && address < this.ramStart) {
      this.watched.polled.add(address);
      this.watched.isBusy ||= Boolean(this.readHooks[address]) && !this.harmless.has(address);
    }
    return super.readData(address);
  }

  /** @type {CPU['writeData']} */
  writeData(address, value, mask) {
    if (this.watched && this.writeHooks[address]) {
      // A write to a PIN register, which has a hook for reading too, toggles pins.
      const isHarmless = this.harmless.has(address) && !this.readHooks[address];
      this.watched.isBusy ||= !isHarmless || this.data[address] !== value;
    }
    super.writeData(address, value, mask);
  }
}

export class Idler {
  #cpu;
  #memory;
  #before;

  /** @param {WatchedCpu} cpu */
  constructor(cpu) {
    this.#cpu = cpu;
    this.#memory = new Int32Array(cpu.data.buffer);
    this.#before = new Int32Array(this.#memory.length);
  }

  /**
   * Up to a cycle, or until an interrupt is due or a polled register changes.
   * @param {number} until
   * @param {number[]} [polled]
   */
  pass(until, polled = []) {
    const cpu = this.#cpu;
    const [address, values] = [cpu.pc, polled.map((register) => cpu.data[register])];
    while (cpu.nextInterrupt < 0 && cpu.pc === address && cpu.cycles < until) {
      cpu.cycles = Math.max(cpu.cycles, Math.min(cpu['nextClockEvent']?.cycles ?? until, until));
      cpu.tick();
      for (let index = 0; index < polled.length; index++) if (cpu.data[polled[index]] !== values[index]) return;
    }
  }

  /**
   * Runs some instructions. If they come round to the very same state, only a peripheral can end that loop.
   * @param {() => boolean} step runs one, and gives false if there can be no more
   * @returns {number[] | undefined} the registers that such a loop polls
   */
  findWait(step) {
    const cpu = this.#cpu;
    for (const cycles of WATCHES) {
      const [address, until] = [cpu.pc, cpu.cycles + cycles];
      const watched = { polled: new Set(), isBusy: false };
      cpu.watched = watched;
      this.#before.set(this.#memory);
      let isRound = false;
      while (!isRound && !watched.isBusy && cpu.cycles < until) {
        watched.isBusy = !step() || watched.isBusy;
        isRound = cpu.pc === address && this.#isAsBefore();
      }
      cpu.watched = undefined;
      if (watched.isBusy) return;
      if (isRound) return [...watched.polled];
    }
  }

  #isAsBefore() {
    const [memory, before] = [this.#memory, this.#before];
    let index = 0;
    while (index < memory.length && memory[index] === before[index]) index++;
    return index === memory.length;
  }

  /**
   * At the head of a loop that only counts down: passes all but its last rounds.
   * @param {number} until
   */
  countDown(until) {
    const cpu = this.#cpu;
    const opcode = cpu.progMem[cpu.pc];
    const isWord = opcode >> 8 === 0x97;
    const registers = isWord ? [24, 25].map((low) => low + ((opcode >> 3) & 6)) : [];
    for (let at = cpu.pc; !isWord && cpu.progMem[at] >> 12 !== 0xf; at++)
      registers.push(16 + ((cpu.progMem[at] >> 4) & 15));
    const count = registers.reduceRight((value, register) => value * 256 + cpu.data[register], 0);
    // A cycle for each byte, and two for the branch.
    const [round, start] = [registers.length + 2, cpu.cycles];
    const most = Math.min(count - 1, Math.floor((until - start) / round));
    if (most < 1) return;
    this.pass(start + most * round);
    const left = count - Math.min(most, Math.floor((cpu.cycles - start) / round));
    registers.forEach((register, index) => (cpu.data[register] = left / 256 ** index));
  }

  /**
   * In Arduino's `delay`: passes most of what is left of the present millisecond.
   * @param {number} until
   * @param {number} hertz
   */
  delay(until, hertz) {
    const cpu = this.#cpu;
    const register = 16 + ((cpu.progMem[cpu.pc] >> 4) & 15);
    const microseconds = 1000 - DELAY_MARGIN - cpu.dataView.getUint32(register, true);
    if (microseconds > 0) this.pass(Math.min(until, cpu.cycles + Math.floor((microseconds * hertz) / 1e6)));
  }
}
