// A stand-in for a board on a serial port. Behind it the engines run the real bridge, as an image in avr8js or in
// MicroPython, with the emulated chip on its pins.
import { readFileSync } from 'node:fs';
import { openSite } from '../../engines/tests/support/node.js';
import { imageOf } from '../../engines/tests/support/timer.js';

const SLICE_SECONDS = 0.01;
const MOST_SLICES = 400;

/**
 * This build of MicroPython has no raw REPL, so its framing is written here.
 * It prints in hex, to keep its Ctrl-Ds. Outside raw mode it takes the lines of the warm-up.
 */
const RAW_REPL = `import time
from machine import UART
import bridge
port, code, is_raw = UART(0), bytearray(), False
def say(text):
    print("".join("%02x" % byte for byte in text.encode()))
def run():
    output, error = [], ""
    scope["print"] = lambda text: output.append(text + "\\r\\n")
    try:
        exec(bytes(code), scope)
    except Exception as failure:
        error = repr(failure)
    say("OK" + "".join(output) + "\\x04" + error + "\\x04>")
scope = {}
while True:
    for byte in port.read() or b"":
        if byte == 1:
            code, is_raw = bytearray(), True
            say("raw REPL; CTRL-B to exit\\r\\n>")
        elif byte == 2:
            is_raw = False
        elif byte == 4 and is_raw:
            run()
            code = bytearray()
        elif is_raw or byte != 10:
            code.append(byte)
        else:
            bridge.obey(code.decode())
            code = bytearray()
    time.sleep_ms(1)
`;

/** As the page's table of wiring has them, by the keys of a program's settings. */
const PINS = {
  python: { i2c: {}, '3-wire': { cs: 5, wr: 18, rd: 19, data: 21 } },
  arduino: {
    i2c: {},
    '3-wire': { cs: 10, wr: 9, rd: 8, data: 7 },
    8080: { cs: 10, cd: 11, wr: 12, rd: 13, d0: 2, d1: 3, d2: 4, d3: 5, d4: 6, d5: 7, d6: 8, d7: 9 },
  },
};

/** The engines wire a chip only to pins that they have seen in use, so the bridge first sends something harmless. */
function warmUp(kind, bus) {
  const { cs, wr, rd, data, cd, ...lines } = PINS[kind][bus];
  const [number, pins, harmless] = {
    i2c: [0, kind === 'python' ? [5, 4] : [19, 18], 'i38'],
    '3-wire': [1, [wr, data, cs, rd], 'f100000000100'],
    8080: [3, [wr, undefined, cs, rd, cd, undefined, ...Object.values(lines)], 'w00E3'],
  }[bus];
  const opening = Buffer.from([number, ...Array.from({ length: 14 }, (_, line) => pins[line] ?? 0xff)]);
  return `wait 50ms\nsend "b${opening.toString('hex').toUpperCase()}\\n${harmless}\\n"\nwait 50ms\n`;
}

/** Runs in the page. `window.desk` says how the port behaves. */
function installPort() {
  window.desk = { isBusy: false, written: 0 };
  const port = {
    async open() {
      if (window.desk.isBusy) throw new DOMException('Failed to open serial port.', 'NetworkError');
      let sink;
      port.readable = new ReadableStream({ start: (controller) => (sink = controller) });
      window.desk.unplug = () => sink.error(new DOMException('The device has been lost.', 'NetworkError'));
      port.writable = new WritableStream({
        async write(bytes) {
          window.desk.written += bytes.length;
          const reply = window.desk.isDeaf ? [] : await window.boardHears([...bytes]);
          if (reply.length > 0) sink.enqueue(Uint8Array.from(reply));
        },
      });
    },
    close: async () => {},
  };
  Object.defineProperty(navigator, 'serial', { value: { requestPort: async () => port } });
}

/** Gives `{ shown }`: the rows of the real chip's picture, as they stand. */
export async function plugIn(page, { kind, chip, bus, folder, sa0 = 0 }) {
  const { engines } = await openSite('dist');
  const isPython = kind === 'python';
  const bridge = (extension) => readFileSync(`crates/lcd-emu/src/link/bridge.${extension}`, 'utf8');
  const sketch = () => imageOf(bridge('ino'), folder, '-Wall', '-Werror');
  const uploads = Object.entries(isPython ? { 'main.py': RAW_REPL, 'bridge.py': bridge('py') } : sketch());
  const { files } = await engines.openFiles(uploads.map(([path, content]) => ({ path, content })));
  const pins = Object.entries(PINS[kind][bus]).map(([key, pin]) => [`pin:${key}`, String(pin)]);
  const program = {
    files,
    entry: '',
    seconds: 0.2,
    scenario: warmUp(kind, bus),
    settings: { bus, ...Object.fromEntries(pins) },
  };
  const setup = { chip, bus, vdd: 3.3, devices: [{ chip, sa0, sub: 0, master: true }] };
  await engines.goLive(
    { setup, program },
    { replay: program.scenario, until: 0, glass: { elements: [] }, is_afresh: true },
  );
  const board = { shown: [] };
  const advance = async (touches, seconds) => {
    const frame = await engines.advanceDevice(touches, seconds);
    if (frame.ended) throw new Error(frame.ended);
    board.shown = frame.shown?.[0].split('\n') ?? board.shown;
    return frame.printed;
  };
  for (let slice = 0; slice < 20; slice++) await advance([], SLICE_SECONDS);
  await page.exposeFunction('boardHears', async (bytes) => {
    const asks = isPython ? [1, 4].includes(bytes.at(-1)) : bytes.at(-1) === 10;
    let printed = await advance([{ Send: String.fromCharCode(...bytes) }], SLICE_SECONDS);
    for (let slice = 0; asks && !printed.endsWith('\n') && slice < MOST_SLICES; slice++) {
      printed += await advance([], SLICE_SECONDS);
    }
    // A picture is told once it has stood.
    printed += await advance([], 0.03);
    return [...(isPython ? Buffer.from(printed.replaceAll('\n', ''), 'hex') : Buffer.from(printed))];
  });
  await page.addInitScript(installPort);
  return board;
}
