// Runs a Python program. Its stand-in modules reach the rig through the functions here, which `_rig.py` imports.
import { addressOfDepth, meteredInterpreter } from 'lcd-firmware';
import { fetchFile } from './files.js';
import { CONTROL_ADDRESS, Interpreter, MOST_MEGABYTES } from './micropython.js';

/** @typedef {import('./micropython.js').HostFunction} HostFunction */
/** @typedef {{ module: WebAssembly.Module, depthAddress: number }} Prepared */

/** Thrown through the interpreter, where no `except` can catch it. */
const STOP = Symbol('stop');
/** For the time that a transfer takes at a rate that the program does not give. */
const [USUAL_I2C_HZ, USUAL_SPI_HZ] = [1e5, 1e6];
/** As `pythonStatement` has them. */
const [TIMER_IS_DUE, MUST_PAUSE] = [1, 2];
/** Further off, a time is as good as this. Python needs it as a small integer. */
const MOST_MICROSECONDS_AHEAD = 2 ** 29;

/**
 * By whether its floats have 32 bits, and whether it can pause.
 * @type {Map<string, Prepared>}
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
  /** @param {(now: number) => number} timeOf gives infinity for never, which becomes -1 */
  const ahead = (timeOf) => {
    reach();
    const microseconds = Math.ceil((timeOf(job.pythonTime()) - job.pythonTime()) / 1000);
    return microseconds === Infinity ? -1 : Math.min(Math.max(1, microseconds), MOST_MICROSECONDS_AHEAD);
  };
  return {
    seconds: () => Math.floor(job.pythonWait(0) / 1e9),
    microseconds: () => Math.floor(job.pythonTime() / 1000) % 1e6,
    set_alarm: (time) => job.setPythonAlarm(time < 0 ? -1 : job.pythonTime() + time * 1000),
    watch_pin: (pin, edges, isHigh) => (reach(), job.watchPin(pin, 0, pin, edges, Boolean(isHigh))),
    until_handler: () => ahead((now) => job.nextDue(now, false)),
    until_change: () => ahead((now) => job.nextChange(now)),
    take_handler: () => (reach(), job.takePythonHandler()),
    end_handler: () => job.endPythonHandler(),
    serial_count: () => (reach(), job.serialCount()),
    serial_byte: () => job.serialByte(true),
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
    number_input: (label, usual) => (reach(), job.input(String(label), usual)),
    text_input: (label, usual) => job.textInput(String(label), String(usual)),
    doubt: (code, message) => (reach(), job.doubt(String(code), String(message))),
    note: (note) => job.note(String(note)),
    leave_out: (what) => (reach(), job.leaveOut(String(what))),
  };
}

/**
 * @param {Job} job
 * @param {Prepared} prepared
 * @param {Watch} watch
 */
async function* runOnce(job, { module, depthAddress }, watch) {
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
        interpreter.mustPause ||= (answer & MUST_PAUSE) !== 0;
        return answer & TIMER_IS_DUE;
      },
      wait(time) {
        job.pythonWait(time * 1000);
        reach();
        interpreter.mustPause ||= job.mustPause();
      },
      launch: () => launch,
      file_text: (path) => job.pythonFile(String(path)),
      file_data: (path) => job.pythonData(String(path)),
      listing: (path) => job.pythonListing(String(path)),
      is_folder: (path) => job.isPythonFolder(String(path)),
      keep_roots: (address, length) => void (interpreter.roots = { address, length }),
      seal: () => interpreter.seal(),
      end: (ending, why) => stop(String(ending), String(why)),
    },
    print: (bytes) => job.print(bytes),
    onTurns() {
      job.countPythonTurns();
      reach();
      const order = watch(job.pythonTime());
      if (order === 'stop') throw STOP;
      interpreter.mustPause ||= order === 'pause';
    },
    onFull: () => stop('limit', `it needed more than ${MOST_MEGABYTES} MB of memory, which is the limit`),
    onBridge: () => stop('crashed', 'it tried to reach JavaScript, which is closed to programs'),
  });
  try {
    const traceback = yield* interpreter.run(job.pythonFile('/library/_boot.py') ?? '', depthAddress);
    if (traceback) job.failPython(traceback);
    else end('finished', 'it came to its end');
  } catch (error) {
    if (error === STOP) return;
    // The interpreter's stack is at the bottom of its memory, so running off it is a trap.
    const isTooDeep = /stack|recursion|out of bounds/i.test(String(error));
    end('crashed', isTooDeep ? 'its calls went too deep, or it used a bad address' : `it crashed (${error})`);
  }
}

/** @param {Job} job */
async function interpreterFor(job) {
  const [isSingle, control] = [job.hasSingleFloats(), job.isLive() ? CONTROL_ADDRESS : undefined];
  const prepare = async () => {
    const original = new Uint8Array(await fetchFile('micropython.wasm'));
    const wasm = /** @type {BufferSource} */ (meteredInterpreter(original, isSingle, control));
    return { module: await WebAssembly.compile(wasm), depthAddress: addressOfDepth(original) };
  };
  const prepared = modules.get(`${isSingle} ${control}`) ?? (await prepare());
  modules.set(`${isSingle} ${control}`, prepared);
  return prepared;
}

/** @type {Engine} */
export async function preparePython(job, report) {
  if (modules.size === 0) report({ stage: 'loading-python', share: 0 });
  await interpreterFor(job);
  return async function* (watch) {
    yield* runOnce(job, await interpreterFor(job), watch);
  };
}
