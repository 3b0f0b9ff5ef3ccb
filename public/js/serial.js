// A board on a serial port, as something that answers a line with a line.

const BAUD_RATE = 115200;
const REPLY_MS = 3000;
/** A board may restart when its port is opened, so it is greeted for some seconds. */
const GREETINGS = 8;
const GREETING_MS = 600;
/** A raw REPL has no flow control. */
const REPL_PIECE = 128;
const REPL_PAUSE_MS = 10;
const SILENT = 'The board does not answer.';

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const hasSerial = () => 'serial' in navigator;

class Bridge {
  #received = '';
  #wake = () => {};
  #isOver = false;

  /**
   * @param {SerialPort} port
   * @param {boolean} isRepl
   */
  constructor(port, isRepl) {
    this.port = port;
    this.isRepl = isRepl;
    this.reader = port.readable.getReader();
    this.writer = port.writable.getWriter();
    /** Settles when the port is closed or the cable is pulled. */
    this.ended = this.#listen();
  }

  async #listen() {
    const decoder = new TextDecoder();
    for (let piece; (piece = await this.reader.read().catch(() => null))?.value; this.#wake()) {
      this.#received += decoder.decode(piece.value, { stream: true });
    }
    this.#isOver = true;
    this.#wake();
  }

  /**
   * @param {string} text
   * @param {RegExp} reply
   */
  async exchange(text, reply, patience = REPLY_MS) {
    const size = this.isRepl ? REPL_PIECE : text.length;
    this.#received = '';
    for (let at = 0; at < text.length; at += size) {
      if (at > 0) await pause(REPL_PAUSE_MS);
      await this.writer.write(new TextEncoder().encode(text.slice(at, at + size))).catch(() => {});
    }
    let isLate = false;
    for (const late = pause(patience).then(() => (isLate = true)); !reply.test(this.#received);) {
      if (this.#isOver) throw new Error('The board was unplugged.');
      if (isLate) throw new Error(SILENT);
      await Promise.race([late, new Promise((resolve) => (this.#wake = () => resolve(0)))]);
    }
    return this.#received.match(reply) ?? [];
  }

  /** @param {string} code */
  async execute(code) {
    // eslint-disable-next-line no-control-regex -- the REPL ends the output, and then any error, with Ctrl-D
    const [, output, error] = await this.exchange(`${code}\x04`, /OK([^\x04]*)\x04([^\x04]*)\x04>/);
    if (error) throw new Error(`MicroPython says: ${error.trim().split('\n').at(-1)}`);
    return output.trim();
  }

  async greet() {
    const [greeting, reply] = this.isRepl ? ['\r\x03\x03\r\x01', /raw REPL.*>/s] : ['\n?\n', /lcd-bridge 1\r?\n/];
    for (let left = GREETINGS; left > 0 && !this.#isOver; left--) {
      if (await this.exchange(greeting, reply, GREETING_MS).catch(() => null)) return;
    }
    throw new Error(`${SILENT} ${this.isRepl ? 'Does it run MicroPython?' : 'Has it been given the bridge sketch?'}`);
  }

  /** @param {string} line */
  async ask(line) {
    if (this.isRepl) return this.execute(`print(obey("${line}"))`);
    // A late answer to a greeting is passed over.
    return (await this.exchange(`${line}\n`, /^(?!lcd-bridge)(.+?)\r?\n/m))[1];
  }

  async close() {
    if (this.isRepl) this.writer.write(Uint8Array.of(2)).catch(() => {});
    await Promise.allSettled([this.reader.cancel(), this.writer.close()]);
    this.reader.releaseLock();
    this.writer.releaseLock();
    await this.port.close().catch(() => {});
  }
}

/**
 * Gives null if the user picks no port.
 * @param {string | undefined} python the bridge, for a board that gets it through its REPL
 */
export async function openBridge(python) {
  const port = await navigator.serial.requestPort().catch((error) => {
    if (error.name !== 'NotFoundError') throw new Error('This browser does not let this page use serial ports.');
  });
  if (!port) return null;
  await port.open({ baudRate: BAUD_RATE }).catch(() => {
    throw new Error('The port is busy. Close any serial monitor or other tab that has it.');
  });
  const bridge = new Bridge(port, python !== undefined);
  try {
    await bridge.greet();
    if (python) await bridge.execute(python);
    return bridge;
  } catch (error) {
    await bridge.close();
    throw error;
  }
}
