// The interrupts that pins cause: INTn, and a port's pin changes.

const [LOW_LEVEL, ANY_CHANGE, FALLING] = [0, 1, 2];

/**
 * @typedef {object} PinInterrupt
 * @property {Interrupt} interrupt
 * @property {string} port
 * @property {number} [pin] as a mask. Without it, it is a pin change, and `register` is its PCMSK.
 * @property {number} register for INTn, the one with its two bits of sense control
 * @property {number} [shift] of those bits
 */

export class PinInterrupts {
  #processor;
  /** For each source: the pins that were last looked at, their levels, and the count of the inputs' changes then. */
  #seen;

  /** @param {import('./avr.js').Processor} processor */
  constructor(processor) {
    const { cpu, chip } = processor;
    this.#processor = processor;
    this.#seen = chip.pinInterrupts.map(() => ({ mask: 0, levels: 0, changes: 0 }));
    for (const { interrupt } of chip.pinInterrupts) {
      const sharing = chip.pinInterrupts.filter((other) => other.interrupt.flagRegister === interrupt.flagRegister);
      cpu.writeHooks[interrupt.flagRegister] = (value) => {
        for (const other of sharing) cpu.clearInterruptByFlag(other.interrupt, value);
        return true;
      };
    }
  }

  /** Raises each that is due. Gives true if any is enabled. */
  look() {
    const { cpu, chip, job } = this.#processor;
    let isAnyEnabled = false;
    chip.pinInterrupts.forEach(({ interrupt, port, pin, register, shift }, index) => {
      const seen = this.#seen[index];
      const mask = cpu.data[interrupt.enableRegister] & interrupt.enableMask ? (pin ?? cpu.data[register]) : 0;
      const isNew = mask !== seen.mask;
      seen.mask = mask;
      if (mask === 0) return;
      isAnyEnabled = true;
      const [before, changes] = [seen.levels, job.inputChanges()];
      if (isNew || changes !== seen.changes) {
        seen.levels = job.readAvrPort(port.charCodeAt(0) - 'A'.charCodeAt(0), mask, mask) & mask;
        seen.changes = changes;
      }
      const sense = shift === undefined ? ANY_CHANGE : (cpu.data[register] >> shift) & 3;
      const isEdge = !isNew && seen.levels !== before && (sense === ANY_CHANGE || (sense === FALLING) === !seen.levels);
      if (sense === LOW_LEVEL ? seen.levels === 0 : isEdge) cpu.setInterruptFlag(interrupt);
    });
    return isAnyEnabled;
  }
}
