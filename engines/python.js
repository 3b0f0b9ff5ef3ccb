// Runs a Python program. Its stand-in modules reach the rig through the functions here, which `_rig.py` imports.
import { meteredInterpreter } from 'lcd-firmware';
import { fetchFile } from './files.js';
import { Interpreter, MOST_MEGABYTES } from './micropython.js';
import { runPasses } from './passes.js';

/** @typedef {import('./micropython.js').HostFunction} HostFunction */

/** Thrown through the interpreter, where no `except` can catch it. */
const STOP = Symbol('stop');
/** For the time that a transfer takes at a rate that the program does not give. */
const [USUAL_I2C_HZ, USUAL_SPI_HZ] = [1e5, 1e6];

/**
 * By whether its floats have 32 bits.
 * @type {Map<boolean, WebAssembly.Module>}
 */
const modules = new Map();

/**
 * Times are in microseconds. A pin is its id, which is its port times 32 plus its bit, and a level of 0 or 1 is
 * negated to give every bit of a port that level.
 * @param {Job} job
 * @param {() => void} reach
 * @returns {Record<string, HostFunction>}
 */
function rigFunctions(job, reach) {
  let i2cByteTime = 0;
  const afterI2cByte = () => (job.pythonWait(i2cByteTime), reach());
  return {
    now: () => Math.floor(job.pythonWait(0) / 1000),
    wait: (time) => (job.pythonWait(time * 1000), reach()),
    set_alarm: (time) => job.setPythonAlarm(time * 1000),
    pin_named: (name) => job.pinNamed(String(name)),
    write_pin: (pin, level) => (reach(), job.writePort(pin >> 5, 1 << pin, -level)),
    direct_pin: (pin, isOutput) => (reach(), job.directPort(pin >> 5, 1 << pin, -isOutput)),
    read_pin: (pin, resting) => (reach(), job.readPort(pin >> 5, 1 << pin, -resting) ? 1 : 0),
    i2c_start(address, isRead, hz) {
      reach();
      i2cByteTime = 9e9 / (hz || USUAL_I2C_HZ);
      const isAcknowledged = job.i2cStart(address, Boolean(isRead), hz);
      afterI2cByte();
      return isAcknowledged;
    },
    i2c_write: (byte) => (afterI2cByte(), job.i2cWrite(byte)),
    i2c_read: () => (afterI2cByte(), job.i2cRead()),
    i2c_stop: () => job.i2cStop(),
    spi_rest: (clock, mode) => (reach(), job.spiRest(clock, mode)),
    spi_send(clock, data, word, bits, mode, hz) {
      reach();
      job.pythonWait(bits * 2 * Math.ceil(5e8 / (hz || USUAL_SPI_HZ)));
      job.spiSend(clock, data, word, bits, mode, hz);
    },
    pin_rate: (pin, isHigh) => job.pinRate(pin, Boolean(isHigh)),
    number_input: (label, usual) => job.input(String(label), usual),
    text_input: (label, usual) => job.textInput(String(label), String(usual)),
    doubt: (code, message) => (reach(), job.doubt(String(code), String(message))),
    note: (note) => job.note(String(note)),
    leave_out: (what) => (reach(), job.leaveOut(String(what))),
  };
}

/**
 * @param {Job} job
 * @param {WebAssembly.Module} module
 * @param {(nanoseconds: number) => boolean} watch
 */
async function runOnce(job, module, watch) {
  const [interpreter, launch] = [new Interpreter(), JSON.stringify(job.beginPythonPass())];
  const reach = () => {
    if (job.pythonReach()) throw STOP;
  };
  /** @type {(ending: string, why: string) => void} */
  const end = (ending, why) => (job.pythonReach(), job.end(ending, why));
  /** @type {(ending: string, why: string) => never} */
  const stop = (ending, why) => {
    end(ending, why);
    throw STOP;
  };
  await interpreter.load(module, {
    functions: {
      ...rigFunctions(job, reach),
      at(statement) {
        const answer = job.pythonStatement(statement, interpreter.stackPointer());
        if (answer < 0) throw STOP;
        return answer;
      },
      launch: () => launch,
      file_text: (path) => job.pythonFile(String(path)),
      file_data: (path) => job.pythonData(String(path)),
      listing: (path) => job.pythonListing(String(path)),
      is_folder: (path) => job.isPythonFolder(String(path)),
      seal: () => interpreter.seal(),
      end: (ending, why) => stop(String(ending), String(why)),
    },
    print: (bytes) => job.print(bytes),
    onTurns() {
      job.countPythonTurns();
      reach();
      if (watch(job.pythonTime())) throw STOP;
    },
    onFull: () => stop('limit', `it needed more than ${MOST_MEGABYTES} MB of memory, which is the limit`),
    onBridge: () => stop('crashed', 'it tried to reach JavaScript, which is closed to programs'),
  });
  try {
    const traceback = interpreter.run(job.pythonFile('/library/_boot.py') ?? '');
    if (traceback) job.failPython(traceback);
    else end('finished', 'it came to its end');
  } catch (error) {
    if (error === STOP) return;
    // The interpreter's stack is at the bottom of its memory, so running off it is a trap.
    const isTooDeep = /stack|recursion|out of bounds/i.test(String(error));
    end('crashed', isTooDeep ? 'its calls went too deep, or it used a bad address' : `it crashed (${error})`);
  }
}

/** @type {Engine} */
export async function runPython(job, report) {
  const isSingle = job.hasSingleFloats();
  if (!modules.has(isSingle)) {
    report({ stage: 'loading-python', share: 0 });
    const wasm = meteredInterpreter(new Uint8Array(await fetchFile('micropython.wasm')), isSingle);
    modules.set(isSingle, await WebAssembly.compile(/** @type {BufferSource} */ (wasm)));
  }
  const module = /** @type {WebAssembly.Module} */ (modules.get(isSingle));
  await runPasses(job, report, (watch) => runOnce(job, module, watch));
  job.concludePython();
}
