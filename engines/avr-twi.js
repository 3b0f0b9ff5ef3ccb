// The TWI master. avr8js's own takes no time, and hangs where a program goes on after a NACK or soon after a STOP.

/** @typedef {import('./avr.js').Processor} Processor */

const [TWINT, TWEA, TWSTA, TWSTO, TWEN, TWIE] = [0x80, 0x40, 0x20, 0x10, 0x04, 0x01];
const STATUS = { start: 0x08, restart: 0x10, writeAddress: 0x18, written: 0x28, readAddress: 0x40, read: 0x50 };
/** Each status after a NACK is this much above the one after an ACK. */
const NACK = 8;
const IDLE = 0xf8;
const PRESCALER_BITS = 3;
/** Its eight bits and the ACK. */
const CLOCKS_FOR_A_BYTE = 9;

/** @param {Processor} processor */
export function attachTwi(processor) {
  const { cpu, job } = processor;
  const { TWBR, TWSR, TWDR, TWCR, twiInterrupt: address } = processor.chip.twi;
  const { data } = cpu;
  const flag = { flagRegister: TWCR, flagMask: TWINT, constant: true };
  const ready = { ...flag, address, enableRegister: TWCR, enableMask: TWIE };
  /** @type {'idle' | 'addressing' | 'writing' | 'reading'} */
  let phase = 'idle';
  let freeAt = 0;

  const period = () => 16 + 2 * data[TWBR] * 4 ** (data[TWSR] & PRESCALER_BITS);
  /** @param {number} status */
  const setStatus = (status) => (data[TWSR] = (data[TWSR] & PRESCALER_BITS) | status);

  /** @type {(clocks: number, finish: () => number) => void} */
  const after = (clocks, finish) => {
    const origin = processor.origin();
    processor.isSending = true;
    cpu.addClockEvent(
      () => {
        processor.reach(origin);
        processor.isSending = false;
        setStatus(finish());
        cpu.setInterruptFlag(ready);
      },
      Math.max(0, freeAt - cpu.cycles) + clocks * period(),
    );
  };

  const stop = () => {
    processor.reach();
    job.i2cStop();
    phase = 'idle';
    setStatus(IDLE);
    freeAt = cpu.cycles + period();
    cpu.addClockEvent(() => (data[TWCR] &= ~TWSTO), period());
  };

  /** @param {number} control */
  const act = (control) => {
    const byte = data[TWDR];
    if (control & TWSTO) stop();
    if (control & TWSTA) {
      const status = phase === 'idle' ? STATUS.start : STATUS.restart;
      phase = 'addressing';
      after(1, () => status);
    } else if (phase === 'addressing') {
      phase = byte & 1 ? 'reading' : 'writing';
      processor.reach();
      const isAcknowledged = job.i2cStart(byte >> 1, phase === 'reading', processor.clock.frequency / period());
      after(
        CLOCKS_FOR_A_BYTE,
        () => (byte & 1 ? STATUS.readAddress : STATUS.writeAddress) + (isAcknowledged ? 0 : NACK),
      );
    } else if (phase === 'writing') {
      after(CLOCKS_FOR_A_BYTE, () => STATUS.written + (job.i2cWrite(byte) ? 0 : NACK));
    } else if (phase === 'reading') {
      after(CLOCKS_FOR_A_BYTE, () => {
        data[TWDR] = job.i2cRead();
        return STATUS.read + (control & TWEA ? 0 : NACK);
      });
    }
  };

  setStatus(IDLE);
  cpu.writeHooks[TWSR] = (value, before) => {
    data[TWSR] = (before & ~PRESCALER_BITS) | (value & PRESCALER_BITS);
    return true;
  };
  cpu.writeHooks[TWCR] = (value, before) => {
    data[TWCR] = (value & ~TWINT) | (before & TWINT);
    cpu.clearInterruptByFlag(ready, value);
    cpu.updateInterruptEnable(ready, value);
    if (!(value & TWEN) && phase !== 'idle') stop();
    if (!(value & TWEN && value & TWINT)) return true;
    if (processor.isSending)
      processor.doubt('not-read', 'TWCR is written before the TWI is ready, so that command is lost.');
    else act(value);
    return true;
  };
}
