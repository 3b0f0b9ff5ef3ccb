// The computer, for lcd-cli's wasm. crates/lcd-cli/src/system/node.rs declares these.
import * as fs from 'node:fs';
import { getSystemErrorMap } from 'node:util';

const CHUNK_BYTES = 1 << 20;

/** Thrown through the wasm, which cannot wait, for a program that must be run first. */
export class NeedsRun {
  /** @param {string} order as JSON */
  constructor(order) {
    this.order = order;
  }
}

/**
 * What outlasts the first attempt at a command. Its messages are held back, since the second would repeat them.
 * @type {{ ran?: string, input?: Uint8Array, told: string }}
 */
export const held = { told: '' };

/**
 * Throws the system's own words for a failure.
 * @template T
 * @param {() => T} act
 */
function inWords(act) {
  try {
    return act();
  } catch (error) {
    const { errno, message } = /** @type {NodeJS.ErrnoException} */ (error);
    throw getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
  }
}

/**
 * @template T
 * @param {() => T} ask
 */
function unlessMissing(ask) {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

/** @param {string} path */
export const isFolder = (path) => unlessMissing(() => fs.statSync(path).isDirectory()) ?? false;
/** @param {string} path */
export const isLink = (path) => unlessMissing(() => fs.lstatSync(path).isSymbolicLink()) ?? false;
/** @param {string} path */
export const realPath = (path) => unlessMissing(() => fs.realpathSync(path));
/** @param {string} path */
export const size = (path) => unlessMissing(() => fs.statSync(path).size) ?? 0;

/** @type {(descriptor: number, mostBytes: number) => Uint8Array} */
function readOpen(descriptor, mostBytes) {
  const chunks = [];
  for (let left = mostBytes, count = 1; left > 0 && count > 0; left -= count) {
    const chunk = Buffer.allocUnsafe(Math.min(left, CHUNK_BYTES));
    count = fs.readSync(descriptor, chunk);
    chunks.push(Buffer.from(chunk.subarray(0, count)));
  }
  return Buffer.concat(chunks);
}

/** @type {(path: string, mostBytes: number) => Uint8Array} */
export const read = (path, mostBytes) =>
  inWords(() => {
    if (path === '-') return (held.input ??= readOpen(0, mostBytes));
    const descriptor = fs.openSync(path, 'r');
    try {
      return readOpen(descriptor, mostBytes);
    } finally {
      fs.closeSync(descriptor);
    }
  });

/** @type {(path: string, bytes: Uint8Array) => void} */
export const write = (path, bytes) => inWords(() => fs.writeFileSync(path, bytes));
/** @param {string} path */
export const makeFolder = (path) => void inWords(() => fs.mkdirSync(path || '.', { recursive: true }));
/** @param {string} text */
export const print = (text) => void process.stdout.write(text);
/** @param {string} text */
export const tell = (text) => void (held.told += text);
export const hasColours = () => Boolean(process.stdout.isTTY) && !('NO_COLOR' in process.env);

/** @param {string} order */
export function runProgram(order) {
  if (held.ran === undefined) throw new NeedsRun(order);
  return held.ran;
}
