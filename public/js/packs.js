// A release keeps the page's wasm files in packs, which scripts/pack-wasm.mjs writes. `make serve` has them loose.
//
// There is a pack for the main file, one with all that each piece needs, and one with every piece. A pack is a line of
// JSON with its files' names and sizes, and then their content as LZMA. The main file is the others' dictionary.
import { asset, isInlined, isRelease } from './assets.js';
import { Lzma } from './lzma.js';

const MAIN = 'lcd-explorer_bg.wasm';
/** The page gets a turn after each part of this size. */
const BYTES_AT_A_TIME = 1 << 17;

/** @type {Map<string, Uint8Array<ArrayBuffer>>} */
const files = new Map();
/** @type {Map<string, Promise<void>>} */
const packs = new Map();
/** @type {Set<string>} */
const pieces = new Set();

/** A timer would wait a whole second in a background tab. */
function pause() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resume) => (port1.onmessage = resume));
}

/** @param {string} name */
async function unpack(name) {
  const [fetched] = await Promise.all([asset(`${name}.pack`), name === 'main' || opened('main')]);
  const pack = new Uint8Array(fetched);
  try {
    const lineEnd = pack.indexOf(10);
    /** @type {[string, number][]} */
    const listed = JSON.parse(new TextDecoder().decode(pack.subarray(0, lineEnd)));
    const size = listed.reduce((sum, file) => sum + file[1], 0);
    const lzma = new Lzma(pack.subarray(lineEnd + 1), size, files.get(MAIN) ?? new Uint8Array());
    let rest;
    while (!(rest = lzma.decode(BYTES_AT_A_TIME))) await pause();
    for (const [file, length] of listed) {
      files.set(file, rest.slice(0, length));
      rest = rest.subarray(length);
    }
  } catch (cause) {
    throw new Error(`${name}.pack is damaged or cut short`, { cause });
  }
}

/**
 * @param {string} name
 * @returns {Promise<void>}
 */
function opened(name) {
  const pack = packs.get(name) ?? unpack(name);
  packs.set(name, pack);
  pack.catch(() => packs.delete(name));
  return pack;
}

/**
 * Once it has started, the whole page will want every piece sooner or later, and together they are smallest. An embed
 * may never.
 * @param {string} piece
 */
function packFor(piece) {
  const isAlone = packs.has(piece) || !('lcdExplorer' in globalThis) || /[?&]embed\b/.test(location.hash);
  return isAlone && !isInlined('all.pack') ? piece : 'all';
}

/** @param {string} name */
export const wasmFile = async (name) => files.get(name) ?? asset(name);

/**
 * Wraps one of the loaders that scripts/split.sh gets from the splitter.
 * @param {string} piece
 * @param {() => Promise<unknown>} load
 */
export function fromPack(piece, load) {
  pieces.add(piece);
  return async () => {
    if (isRelease()) await opened(packFor(piece));
    return load();
  };
}

/** Starts on any pieces that the address names too, which saves a round trip. */
export async function mainFile() {
  if (isRelease()) {
    const main = opened('main');
    const words = location.hash.split('?')[0].toLowerCase().match(/\w+/g) ?? ['home'];
    for (const piece of words.filter((word) => pieces.has(word))) opened(packFor(piece));
    await main;
  }
  return wasmFile(MAIN);
}
