// A release keeps the page's wasm files in packs, which scripts/pack-wasm.mjs writes. `make serve` has one file.
//
// There is a pack for the main file, one with all that each piece needs, and one with every piece. A pack is a line of
// JSON with its files' names and sizes and each piece's files, and then their content as LZMA. The main file is the
// others' dictionary.
import { asset, isInlined, isRelease } from './assets.js';
import { Lzma } from './lzma.js';

const MAIN = 'lcd-explorer_bg.wasm';
/** The page gets a turn after each part of this size. */
const BYTES_AT_A_TIME = 1 << 17;

/** @typedef {{ name: string, bytes: Uint8Array<ArrayBuffer> }} WasmFile */
/** @type {Map<string, WasmFile[]>} */
const filesOfPieces = new Map();
/**
 * By file, since pieces share some.
 * @type {Map<string, Promise<unknown>>}
 */
const instances = new Map();
/** @type {Map<string, Promise<void>>} */
const packs = new Map();
/** @type {Set<string>} */
const pieces = new Set();

const mainBytes = () => filesOfPieces.get('main')?.[0].bytes;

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
    /** @type {{ files: [string, number][], pieces: [string, number[]][] }} */
    const listed = JSON.parse(new TextDecoder().decode(pack.subarray(0, lineEnd)));
    const size = listed.files.reduce((sum, file) => sum + file[1], 0);
    const lzma = new Lzma(pack.subarray(lineEnd + 1), size, mainBytes() ?? new Uint8Array());
    let [whole, at] = [lzma.decode(BYTES_AT_A_TIME), 0];
    for (; !whole; whole = lzma.decode(BYTES_AT_A_TIME)) await pause();
    const files = listed.files.map(([name, length]) => ({ name, bytes: whole.slice(at, (at += length)) }));
    for (const [piece, own] of listed.pieces)
      filesOfPieces.set(
        piece,
        own.map((index) => files[index]),
      );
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

/**
 * What wasm_split_helpers calls to load a piece. It is answered through a function of the main file's table.
 * @param {string} piece
 * @param {() => WebAssembly.ModuleImports & { __indirect_function_table: WebAssembly.Table }} mainExports
 */
export function pieceLoader(piece, mainExports) {
  pieces.add(piece);
  /** @param {WasmFile} file */
  const instantiate = ({ name, bytes }) => {
    const instance = instances.get(name) ?? WebAssembly.instantiate(bytes, { __wasm_split: mainExports() });
    instances.set(name, instance);
    instance.catch(() => instances.delete(name));
    return instance;
  };
  return async (/** @type {number} */ callback, /** @type {number} */ data) => {
    let isLoaded = false;
    try {
      await opened(packFor(piece));
      await Promise.all(filesOfPieces.get(piece)?.map(instantiate) ?? []);
      isLoaded = true;
    } catch (error) {
      console.error(error);
    }
    mainExports().__indirect_function_table.get(callback)(data, isLoaded);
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
  return mainBytes() ?? asset(MAIN);
}
