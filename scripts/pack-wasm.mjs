// Shrinks the page's wasm files in dist/, and puts them into the packs that public/js/packs.js describes.
import { execFile, execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import binaryen from 'binaryen';
import { Lzma } from '../public/js/lzma.js';

const MAIN = 'lcd-explorer_bg.wasm';
const PACKER = `${process.env.CARGO_TARGET_DIR ?? 'target'}/worker/lcd-pack`;
const FEATURES = 'BulkMemory BulkMemoryOpt Multivalue MutableGlobals NontrappingFPToInt ReferenceTypes SignExt SIMD128';

// Rust has optimised the wasm already, and higher levels pack no smaller.
binaryen.setOptimizeLevel(1);
binaryen.setShrinkLevel(0);

/** Functions with like names have like code, so sorting by name helps the packer. */
function shrink(name) {
  const wasm = binaryen.readBinary(readFileSync(`dist/${name}`));
  wasm.setFeatures(FEATURES.split(' ').reduce((all, feature) => all | binaryen.Features[feature], 0));
  wasm.optimize();
  wasm.runPasses(['reorder-functions-by-name', 'strip-debug', 'strip-producers', 'strip-target-features']);
  writeFileSync(`dist/${name}`, wasm.emitBinary());
  wasm.dispose();
}

/** wasm-bindgen ends each import's name with a hash, which cannot be compressed. A count does as well, and can be. */
function numberImports() {
  const numbers = new Map();
  const numbered = (_, stem, hash) => {
    if (!numbers.has(hash)) numbers.set(hash, String(numbers.size).padStart(hash.length, '0'));
    return stem + numbers.get(hash);
  };
  for (const path of [`dist/${MAIN}`, 'dist/lcd-explorer.js']) {
    writeFileSync(path, readFileSync(path, 'latin1').replace(/(__wbg_\w+?_)([0-9a-f]{16})/g, numbered), 'latin1');
  }
}

/** The files of each piece, by the loader's own list. Code that several pieces share is in chunks. */
function filesOfPieces() {
  const loader = readFileSync('dist/__wasm_split.js', 'utf8');
  const loads = loader.matchAll(/fromPack\("(\w+)",.*?^, \[(.*?)\]/gms);
  const chunks = (list) => (list.match(/chunk_\d+/g) ?? []).map((chunk) => `${chunk}.wasm`);
  return [...loads].map(([, piece, list]) => [piece, [...chunks(list), `split_${piece}.wasm`]]);
}

async function writePack(name, files) {
  const contents = files.map((file) => readFileSync(`dist/${file}`));
  const [whole, dictionary] = [Buffer.concat(contents), name === 'main' ? [] : [`dist/${MAIN}`]];
  const packing = promisify(execFile)(PACKER, dictionary, { encoding: 'buffer' });
  packing.child.stdin.end(whole);
  const { stdout: stream } = await packing;
  const reader = new Lzma(stream, whole.length, Buffer.concat(dictionary.map((path) => readFileSync(path))));
  if (!whole.equals(reader.decode(whole.length))) throw new Error(`${name}.pack does not unpack to its files`);
  const list = JSON.stringify(files.map((file, index) => [file, contents[index].length]));
  writeFileSync(`dist/${name}.pack`, Buffer.concat([Buffer.from(`${list}\n`), stream]));
}

export async function packWasm() {
  execFileSync('cargo', ['build', '--locked', '--package', 'lcd-pack', '--profile', 'worker'], { stdio: 'inherit' });
  const later = readdirSync('dist').filter((name) => /^(chunk|split)_.*\.wasm$/.test(name));
  [MAIN, ...later, 'lcd-worker_bg.wasm'].forEach(shrink);
  numberImports();
  await Promise.all([['main', [MAIN]], ['all', later], ...filesOfPieces()].map((pack) => writePack(...pack)));
  for (const name of [MAIN, ...later]) rmSync(`dist/${name}`);
}
