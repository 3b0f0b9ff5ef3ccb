// The bridges of the link to a real display, on the matrix's buses, with the emulated chip on their pins.
import { readFileSync } from 'node:fs';
import { expect, test } from './support/engines.js';
import { imageOf } from './support/timer.js';

const bridge = (extension) => readFileSync(`crates/lcd-emu/src/link/bridge.${extension}`, 'utf8');

/** The chip's signals, in the order in which a bridge is told their pins. */
const SERIAL = ['sck', 'sda', 'cs', '', 'cd'];
const PARALLEL = ['wr', '', 'cs', 'rd', 'cd', '', 'd0', 'd1', 'd2', 'd3', 'd4', 'd5', 'd6', 'd7'];
const BUSES = { spi: [2, SERIAL], 8080: [3, PARALLEL], 6800: [4, PARALLEL] };

for (const kind of ['arduino', 'python']) {
  for (const [bus, [number, signals]] of Object.entries(BUSES)) {
    test(`the ${kind} bridge writes on ${bus}, and reads where the bus can`, async ({ run }) => {
      const pins = PARALLEL.map((_, line) => (signals[line] ? line + 2 : 0xff));
      const settings = Object.fromEntries(signals.flatMap((key, line) => (key ? [[`pin:${key}`, `${line + 2}`]] : [])));
      const opening = `b${Buffer.from([number, ...pins]).toString('hex')}`.replace(/(?!^)[a-f]/g, (x) =>
        x.toUpperCase(),
      );
      // Two bytes at column 0; then back there, and the datasheet's dummy read before them.
      const lines = [opening, 'w01A55A', 'w000010', ...(bus === 'spi' ? [] : ['r0101', 'r0102'])];
      const main = `import time\nimport bridge\ntime.sleep_ms(50)\nfor line in ${JSON.stringify(lines)}:\n    print(bridge.obey(line))\n`;
      const program =
        kind === 'python'
          ? { files: { 'main.py': main, 'bridge.py': bridge('py') } }
          : {
              files: imageOf(bridge('ino'), test.info().outputPath(), '-Wall', '-Wextra', '-Werror'),
              scenario: `wait 50ms\n${lines.map((line) => `send "${line}\\n"\nwait 10ms\n`).join('')}`,
            };
      const { sent, printed } = await run({ chip: 'uc1607', bus, seconds: 0.3, settings, ...program });
      expect(sent.slice(0, 2)).toEqual(['A5 5A', '00 10']);
      expect(printed.trim().split('\n').at(-1)).toBe(bus === 'spi' ? 'ok' : 'okA55A');
    });
  }
}
