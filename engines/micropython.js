// Hosts MicroPython's wasm without its package's loader, which would hand it this worker's global object.
//
// The interpreter's only way out is the imports below. No JavaScript object is ever behind one of its references: each
// is an index into the functions that the caller lists, and they take and give only numbers, text and booleans.

/** @typedef {number | string | boolean | undefined} Value */
/** @typedef {(...values: any[]) => Value | void} HostFunction */
/**
 * @typedef {object} Host
 * @property {Record<string, HostFunction>} functions what `from js import ...` gives, until `seal` is called
 * @property {(bytes: Uint8Array) => void} print
 * @property {() => void} onTurns called now and then from the interpreter's own loops
 * @property {() => never} onFull called when the memory would pass its limit
 * @property {() => never} onBridge called at any other use of the bridge to JavaScript
 */

export const MOST_MEGABYTES = 512;
const FIRST_HEAP_BYTES = 8 << 20;
/** A long list literal takes a word of Python's stack for each item. */
const STACK_WORDS = 1 << 17;
const PAGE_BYTES = 1 << 16;
const RANDOM_SEED = 1;
/** Emscripten's numbers. */
const [BAD_FILE, NO_SUCH_FILE] = [8, 44];
/** The tags of values on their way out of the interpreter, and into it. Each value takes three words. */
const OUT = { exception: -1, boolean: 2, integer: 3, float: 4, text: 5 };
const IN = { none: 1, boolean: 2, integer: 3, float: 4, text: 5, object: 7 };
const VALUE_BYTES = 12;
/** References 0 and 1 are the interpreter's own, for the global object and `undefined`. */
const FIRST_REFERENCE = 2;
const LONG_JUMP = Symbol('longjmp');
/** Of the two words that steer a pause, as unwinding.rs has them. It is at the far end of the interpreter's stack. */
export const CONTROL_ADDRESS = 16;
const [RUNNING, UNWINDING, REWINDING] = [0, 1, 2];
const SAVED_BYTES = 1 << 19;
/** Of real time spent running, between collections of garbage. */
const MILLISECONDS_BETWEEN_COLLECTIONS = 20;
const COLLECT = '__import__("gc").collect()';

export class Interpreter {
  /** @type {Record<string, any>} */
  #exports = {};
  #view = new DataView(new ArrayBuffer(0));
  #isSealed = false;
  #isCollecting = false;
  /**
   * A buffer that Python keeps alive. Without one, garbage is never collected.
   * @type {{ address: number, length: number } | undefined}
   */
  roots;
  /** Set it to pause after the next of the host's functions. The module must have been made able to. */
  mustPause = false;
  /**
   * In a pause: what that function gave, and the stack pointer of each `invoke` that it was under.
   * @type {{ result?: Value | void, pointers: number[] }}
   */
  #paused = { pointers: [] };

  /**
   * @param {WebAssembly.Module} module
   * @param {Host} host
   */
  async load(module, host) {
    /** @type {Record<string, Function>} */
    const known = { ...this.#jumps(), ...this.#system(host), ...this.#bridge(host) };
    /** @type {Record<string, Record<string, Function>>} */
    const imports = {};
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      const absent = name.startsWith('__syscall') ? () => -NO_SUCH_FILE : name.startsWith('fd_') && (() => BAD_FILE);
      (imports[group] ??= {})[name] = known[name.replace(/^invoke_.*/, 'invoke')] ?? (absent || host.onBridge);
    }
    this.#exports = (await WebAssembly.instantiate(module, imports)).exports;
    this.#view = new DataView(this.#exports.memory.buffer);
    this.stackPointer = this.#exports.emscripten_stack_get_current;
  }

  /** @type {() => number} */
  stackPointer = () => 0;

  /** From now on, `js` is an empty module. */
  seal() {
    this.#isSealed = true;
  }

  /**
   * Starts the interpreter and runs some code. It yields at each pause.
   * @param {string} code
   * @param {number} depthAddress see `#collect`
   * @returns {Generator<void, string | undefined, void>} the traceback of an uncaught exception
   */
  *run(code, depthAddress) {
    const wasm = this.#exports;
    wasm.emscripten_stack_init();
    wasm.__wasm_call_ctors();
    wasm.mp_js_init(STACK_WORDS, FIRST_HEAP_BYTES);
    wasm.proxy_c_init();
    const result = wasm.malloc(VALUE_BYTES);
    const execute = wasm.mp_js_do_exec.bind(undefined, ...this.#allocate(code), result);
    const saved = wasm.malloc(SAVED_BYTES);
    this.#store(CONTROL_ADDRESS, RUNNING, saved);
    for (let spent = 0; ; this.#state = REWINDING) {
      const began = performance.now();
      execute();
      if (this.#state !== UNWINDING) break;
      spent += performance.now() - began;
      if (spent > MILLISECONDS_BETWEEN_COLLECTIONS) {
        this.#collect(depthAddress, saved);
        spent = 0;
      }
      yield;
    }
    return this.#word(result) === OUT.exception ? this.#textOf(result).split('\x04').pop() : undefined;
  }

  /**
   * This build collects garbage only when no call into it is under way, since it cannot see the calls' variables. In a
   * pause they are all in memory. So they are copied to where it does look, and it is told that there is no call.
   * @param {number} depthAddress of its count of calls
   * @param {number} saved the address of the paused calls' locals
   */
  #collect(depthAddress, saved) {
    const [wasm, paused, depth] = [this.#exports, this.#paused, this.#word(depthAddress)];
    const stack = this.#bytes(this.stackPointer(), wasm.emscripten_stack_get_base() - this.stackPointer());
    const locals = this.#bytes(saved, this.#word(CONTROL_ADDRESS + 4) - saved);
    if (!this.roots || stack.length + locals.length > this.roots.length) return;
    const roots = this.#bytes(this.roots.address, this.roots.length).fill(0);
    roots.set(stack);
    roots.set(locals, stack.length);
    [this.#paused, this.#state, this.#isCollecting] = [{ pointers: [] }, RUNNING, true];
    this.#view.setInt32(depthAddress, 0, true);
    const [[code, length], result] = [this.#allocate(COLLECT), wasm.malloc(VALUE_BYTES)];
    wasm.mp_js_do_exec(code, length, result);
    for (const address of [code, result]) wasm.free(address);
    this.#view.setInt32(depthAddress, depth, true);
    [this.#paused, this.#isCollecting] = [paused, false];
  }

  get #state() {
    return this.#word(CONTROL_ADDRESS);
  }

  set #state(state) {
    this.#view.setInt32(CONTROL_ADDRESS, state, true);
  }

  /**
   * A call that a pause comes in is made again afterwards, and only then gives its result.
   * @param {number} at
   * @param {() => Value | void} call
   */
  #answer(at, call) {
    if (this.#state === REWINDING) {
      this.#state = RUNNING;
      return this.#give(at, this.#paused.result);
    }
    const result = call();
    if (!this.mustPause) return this.#give(at, result);
    [this.mustPause, this.#paused.result, this.#state] = [false, result, UNWINDING];
  }

  /** Emscripten makes Python's exceptions of `longjmp`, and that of an exception caught around each call. */
  #jumps() {
    /** @type {Function[]} */
    const table = [];
    return {
      /** @type {(index: number, a: number, b: number, c: number, d: number, e: number) => unknown} */
      invoke: (index, a, b, c, d, e) => {
        const { pointers } = this.#paused;
        const pointer = pointers.length > 0 ? /** @type {number} */ (pointers.pop()) : this.stackPointer();
        try {
          const result = (table[index] ??= this.#exports.__indirect_function_table.get(index))(a, b, c, d, e);
          if (this.#state === UNWINDING) pointers.push(pointer);
          return result;
        } catch (error) {
          if (error !== LONG_JUMP) throw error;
          this.#exports._emscripten_stack_restore(pointer);
          return this.#exports.setThrew(1, 0);
        }
      },
      _emscripten_throw_longjmp() {
        throw LONG_JUMP;
      },
    };
  }

  /**
   * @param {Host} host
   * @returns {Record<string, HostFunction>}
   */
  #system(host) {
    return {
      mp_js_random_u32: () => (this.#isCollecting || host.onTurns(), RANDOM_SEED),
      mp_js_ticks_ms: () => 0,
      mp_js_time_ms: () => 0,
      _abort_js() {
        throw new WebAssembly.RuntimeError('the interpreter gave up');
      },
      emscripten_resize_heap: (bytes) => {
        const { memory } = this.#exports;
        if (bytes >>> 0 > MOST_MEGABYTES << 20) host.onFull();
        memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES));
        this.#view = new DataView(memory.buffer);
        return true;
      },
      fd_write: (_, pieces, count, written) => {
        let total = 0;
        for (let at = pieces; at < pieces + 8 * count; at += 8) {
          host.print(this.#bytes(this.#word(at), this.#word(at + 4)));
          total += this.#word(at + 4);
        }
        this.#view.setInt32(written, total, true);
        return 0;
      },
      fd_sync: () => 0,
    };
  }

  /**
   * @param {Host} host
   * @returns {Record<string, HostFunction>}
   */
  #bridge(host) {
    const [names, functions] = [Object.keys(host.functions), Object.values(host.functions)];
    /** @param {number} reference */
    const target = (reference) => functions[reference - FIRST_REFERENCE] ?? host.onBridge();
    return {
      lookup_attr: (_, name, result) => {
        const index = this.#isSealed ? -1 : names.indexOf(this.#decode(name, this.#bytes(name, 100).indexOf(0)));
        if (index >= 0) this.#store(result, IN.object, FIRST_REFERENCE + index);
        return index >= 0;
      },
      call0: (reference, result) => this.#answer(result, target(reference)),
      call1: (reference, _, value, result) => this.#answer(result, () => target(reference)(this.#take(value))),
      call2: (reference, _, a, b, result) =>
        this.#answer(result, () => target(reference)(this.#take(a), this.#take(b))),
      calln: (reference, _, count, first, result) => {
        const values = () => Array.from({ length: count }, (_, index) => this.#take(first + index * VALUE_BYTES));
        this.#answer(result, () => target(reference)(...values()));
      },
      has_attr: () => false,
      js_check_existing: () => -1,
      proxy_js_free_obj() {},
    };
  }

  /**
   * @param {number} at
   * @returns {Value}
   */
  #take(at) {
    const tag = this.#word(at);
    if (tag === OUT.integer || tag === OUT.boolean) return this.#word(at + 4);
    if (tag === OUT.float) return this.#view.getFloat64(at + 4, true);
    return tag === OUT.text ? this.#textOf(at) : undefined;
  }

  /**
   * @param {number} at
   * @param {Value | void} value
   */
  #give(at, value) {
    if (typeof value === 'string') {
      const [address, length] = this.#allocate(value);
      this.#store(at, IN.text, length);
      this.#view.setInt32(at + 8, address, true);
    } else if (typeof value === 'number') {
      this.#store(at, IN.integer, value);
      if (value === (value | 0)) return;
      this.#store(at, IN.float, 0);
      this.#view.setFloat64(at + 4, value, true);
    } else {
      this.#store(at, value === undefined ? IN.none : IN.boolean, value ? 1 : 0);
    }
  }

  /** @type {(at: number, tag: number, word: number) => void} */
  #store = (at, tag, word) => {
    this.#view.setInt32(at, tag, true);
    this.#view.setInt32(at + 4, word, true);
  };

  /** @param {number} at */
  #word = (at) => this.#view.getInt32(at, true);
  /** @type {(at: number, length: number) => Uint8Array} */
  #bytes = (at, length) => new Uint8Array(this.#view.buffer).subarray(at, at + length);
  /** @type {(at: number, length: number) => string} */
  #decode = (at, length) => new TextDecoder().decode(this.#bytes(at, length));
  /** @param {number} at */
  #textOf = (at) => this.#decode(this.#word(at + 8), this.#word(at + 4));

  /** @param {string} text */
  #allocate(text) {
    const bytes = new TextEncoder().encode(text);
    const address = this.#exports.malloc(bytes.length + 1);
    this.#bytes(address, bytes.length).set(bytes);
    return [address, bytes.length];
  }
}
