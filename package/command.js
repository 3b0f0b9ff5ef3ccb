#!/usr/bin/env node
// The package's program: lcd-cli as wasm, with engines to run programs on.
import { readFileSync } from 'node:fs';
import { carryOut, initSync } from 'lcd-cli';
import { runOrder } from './programs.js';
import { NeedsRun, held } from './system.js';

const REFUSED = 2;

async function exitStatus() {
  const commandLine = ['lcd-explorer', ...process.argv.slice(2)];
  initSync({ module: readFileSync(new URL('lcd-cli_bg.wasm', import.meta.url)) });
  try {
    return carryOut(commandLine);
  } catch (stop) {
    if (!(stop instanceof NeedsRun)) throw stop;
    Object.assign(held, { ran: JSON.stringify(await runOrder(JSON.parse(stop.order))), told: '' });
    return carryOut(commandLine);
  }
}

// A reader such as `head` has seen enough.
process.stdout.on('error', (error) => void (error.code === 'EPIPE' || (process.exitCode = REFUSED)));
process.exitCode = await exitStatus().catch((error) => {
  held.told += `error: it stopped, perhaps for want of memory (${error})\n`;
  return REFUSED;
});
process.stderr.write(held.told);
