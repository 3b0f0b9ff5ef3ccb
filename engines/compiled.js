// Runs a compiled program. Its only imports are the rig's, as platforms/common/lcd_host.h declares them.

/** Thrown through the program to stop it. */
const STOP = Symbol('stop');
const WASI_NOT_SUPPORTED = 58;
const LONGEST_TEXT_BYTES = 1000;

/** Thrown through the program to start it afresh, with the bytes that it keeps. */
class Restart {
  /** @type {(time: number, address: number, kept: Uint8Array) => Restart} */
  static at = (time, address, kept) => Object.assign(new Restart(), { time, address, kept });
  time = 0;
  address = 0;
  kept = new Uint8Array();
}

/** @param {unknown} error */
function crashInWords(error) {
  const message = error instanceof Error ? error.message : String(error);
  if (/signature|null function|table/i.test(message))
    return 'it called a function through a bad pointer, or with the wrong arguments';
  if (/out of bounds/i.test(message)) return 'it used memory through a bad pointer';
  if (/stack|recursion/i.test(message)) return 'its calls went too deep';
  if (/unreachable/i.test(message))
    return 'it aborted, or called a function that is declared otherwise than it is defined';
  return `it crashed (${message})`;
}

/**
 * @param {Job} job
 * @param {() => ArrayBuffer} memory
 * @param {Watch} watch
 */
function rigImports(job, memory, watch) {
  /** @type {(address: number, length: number) => Uint8Array} */
  const bytes = (address, length) => new Uint8Array(memory()).subarray(address >>> 0, (address >>> 0) + (length >>> 0));
  /** @param {number} address */
  const text = (address) => {
    const some = bytes(address, LONGEST_TEXT_BYTES);
    return new TextDecoder().decode(some.subarray(0, some.indexOf(0)));
  };
  /** @type {Record<string, (...values: number[]) => unknown>} */
  const imports = {
    reach(time, guessed, pauses, origin) {
      if (job.reach(time, guessed, pauses, origin)) throw STOP;
    },
    watch(time) {
      const order = watch(time);
      if (order === 'stop') throw STOP;
      return order === 'pause';
    },
    end(ending, why) {
      job.end(text(ending), text(why));
      throw STOP;
    },
    restart(time, address, length) {
      throw Restart.at(time, address, bytes(address, length).slice());
    },
    describe: (address) => new Uint32Array(memory(), address).set(job.describeBoard()),
    core_hz: () => job.coreHz(),
    is_whole: () => job.isWhole(),
    origin: (sites, depth) => job.compiledOrigin(new Uint32Array(memory(), sites, depth)),
    line_origin: (file, line) => job.lineOrigin(text(file), line),
    loop: (site, entered) => job.noteCompiledLoop(site, entered),
    gap: (gap, hasValue, value) => job.reachGap(gap, hasValue ? value : undefined),
    result: (gap) => job.resultOfGap(gap),
    load: (address, mask) => job.loadRegister(address, mask),
    store: (address, mask, value) => job.storeRegister(address, mask, value),
    request: () => job.takeRequest(),
    suspect: (code, message) => job.suspect(text(code), text(message)),
    overflow: (left, right, operation, bits) => job.overflow(left, right, operation, bits),
    declare_handler: (number, handler) => job.declareHandler(number, handler),
    set_timer: (handler, argument, period, repeats) => job.setTimer(handler, argument, period, repeats !== 0),
    watch_pin: (handler, argument, pin, edges, isHigh) => job.watchPin(handler, argument, pin, edges, isHigh !== 0),
    next_due: (time, isDeep) => job.nextDue(time, isDeep !== 0),
    take_due(time, isDeep, address) {
      const call = job.takeDueHandler(time, isDeep !== 0);
      if (call) new Uint32Array(memory(), address).set(call);
      return call !== undefined;
    },
    handled: () => job.endHandler(),
    is_sending: (time) => job.isSending(time),
    forbid_pins: (message, pauses) => job.forbidPins(text(message), pauses),
    serial_count: () => job.serialCount(),
    serial_byte: (takesIt) => job.serialByte(takesIt !== 0),
    pin_named: (name) => job.pinNamed(text(name)),
    write_port: (port, mask, levels) => job.writePort(port, mask, levels),
    direct_port: (port, mask, outputs) => job.directPort(port, mask, outputs),
    read_port: (port, mask, resting) => job.readPort(port, mask, resting),
    i2c_start: (address, isRead, hz) => job.i2cStart(address, isRead !== 0, hz),
    i2c_write: (byte) => job.i2cWrite(byte),
    i2c_read: () => job.i2cRead(),
    i2c_stop: () => job.i2cStop(),
    claim_transfer: () => job.claimTransfer(),
    spi_send: (clock, data, word, bits, mode, hz) => job.spiSend(clock, data, word, bits, mode, hz),
    spi_rest: (clock, mode) => job.spiRest(clock, mode),
    send: (isData, byte) => job.send(isData !== 0, byte),
    end_sending: () => job.endSending(),
    print: (address, length) => job.print(bytes(address, length)),
    input: (label, fallback) => job.input(text(label), fallback),
    input_changes: () => job.inputChanges(),
    text_input(label, address, room) {
      return new TextEncoder().encodeInto(job.textInput(text(label), ''), bytes(address, room)).written;
    },
    doubt: (code, message) => job.doubt(text(code), text(message)),
    note: (note) => job.note(text(note)),
  };
  return { imports, bytes };
}

/**
 * Runs the program from a reset.
 * @param {Job} job
 * @param {WebAssembly.Module} module
 * @param {Watch} watch
 * @param {Restart} start
 * @returns {AsyncGenerator<void, Restart | undefined, void>} the next start, if it resets itself
 */
async function* runFrom(job, module, watch, start) {
  /** @type {{ memory: WebAssembly.Memory } & Record<string, Function>} */
  let program;
  const { imports, bytes } = rigImports(job, () => program.memory.buffer, watch);
  /** @param {string} symbol */
  const absent =
    (symbol) =>
    (/** @type {unknown[]} */ ...values) => {
      program.lcdx_report();
      const result = job.callAbsent(symbol, Float64Array.from(values, Number), bytes);
      // A boolean converts to a number of any width, 64 bits too.
      return result === 0 || result === 1 ? result === 1 : result;
    };
  const environment = {
    rig: imports,
    env: new Proxy({}, { get: (_, symbol) => absent(String(symbol)) }),
    wasi_snapshot_preview1: new Proxy({}, { get: () => () => WASI_NOT_SUPPORTED }),
  };
  program = /** @type {typeof program} */ ((await WebAssembly.instantiate(module, environment)).exports);
  bytes(start.address, start.kept.length).set(start.kept);
  try {
    // It returns only to pause.
    for (program.lcdx_run(start.time); ; program.lcdx_resume()) yield;
  } catch (error) {
    if (error instanceof Restart) return error;
    if (error === STOP) return void program.lcdx_list_loops();
    try {
      program.lcdx_report();
    } catch {
      // Its time may be up as well, or its memory wrecked; the place is then not known.
    }
    job.end('crashed', crashInWords(error));
  }
}

/**
 * @param {Job} job
 * @returns {Pass}
 */
export function compiledPass(job) {
  /**
   * By whether it can pause.
   * @type {Map<boolean, WebAssembly.Module>}
   */
  const modules = new Map();
  return async function* (watch) {
    const module = modules.get(job.isLive()) ?? (await WebAssembly.compile(/** @type {BufferSource} */ (job.module())));
    modules.set(job.isLive(), module);
    job.beginCompiledPass();
    /** @type {Restart | undefined} */
    let start = new Restart();
    while ((start = yield* runFrom(job, module, watch, start))) job.restartCompiled();
  };
}
