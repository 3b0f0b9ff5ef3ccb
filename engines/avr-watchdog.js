// The watchdog. avr8js's own counts the processor's cycles, which stop in deep sleep, and resets no peripheral.

const [WDIF, WDIE, WDP3, WDCE, WDE, WDP] = [0x80, 0x40, 0x20, 0x10, 0x08, 0x07];
const SHORTEST_NS = 16e6;
/** How long WDCE leaves the timeout and WDE open to change. */
const UNLOCKED_CYCLES = 4;

export class Watchdog {
  /** When it next runs out, in nanoseconds. */
  due = Infinity;
  #processor;
  #interrupt;

  /** @param {import('./avr.js').Processor} processor */
  constructor(processor) {
    const { cpu } = processor;
    const { register, vector: address } = processor.chip.watchdog;
    this.#processor = processor;
    this.#interrupt = { address, flagRegister: register, flagMask: WDIF, enableRegister: register, enableMask: WDIE };
    let unlockedUntil = -1;
    cpu.onWatchdogReset = () => this.#restart();
    cpu.writeHooks[register] = (value, before) => {
      const locked = address ? WDP3 | WDP | (before & WDE) : before & WDE;
      const kept = WDIF | (cpu.cycles <= unlockedUntil ? 0 : locked);
      if (value & WDCE && value & WDE) unlockedUntil = cpu.cycles + UNLOCKED_CYCLES;
      cpu.data[register] = (before & kept) | (value & ~kept & ~WDCE);
      cpu.clearInterruptByFlag(this.#interrupt, value);
      this.#restart();
      return true;
    };
  }

  #restart() {
    const control = this.#processor.cpu.data[this.#interrupt.flagRegister];
    const timeout = SHORTEST_NS * 2 ** ((control & WDP) + (control & WDP3 ? 8 : 0));
    this.due = control & (WDE | WDIE) ? this.#processor.time() + timeout : Infinity;
  }

  /** Gives true if it resets the processor now. */
  bites() {
    if (this.#processor.time() < this.due) return false;
    const { cpu } = this.#processor;
    const register = this.#interrupt.flagRegister;
    if (!(cpu.data[register] & WDIE)) return true;
    cpu.setInterruptFlag(this.#interrupt);
    if (cpu.data[register] & WDE) cpu.data[register] &= ~WDIE;
    this.#restart();
    return false;
  }
}
