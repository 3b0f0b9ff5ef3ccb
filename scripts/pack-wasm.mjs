// Shrinks the page's wasm files in dist/, and puts them into the packs that public/js/packs.js describes.
import { execFile, execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import binaryen from 'binaryen';
import { Lzma } from '../public/js/lzma.js';

const MAIN = 'lcd-explorer_bg.wasm';
const IMPORT_SECTION = 2;
/** Leptos brings in a library of streams, whose classes the page never makes. */
const UNUSED_EXPORT = /intounderlying/;
const UNUSED_CLASS = /^export class IntoUnderlying[^]*?^}|^(if \(Symbol.dispose\)|const) IntoUnderlying[^]*?;$/gm;
const PACKER = `${process.env.CARGO_TARGET_DIR ?? 'target'}/worker/lcd-pack`;
const FEATURES = 'BulkMemory BulkMemoryOpt Multivalue MutableGlobals NontrappingFPToInt ReferenceTypes SignExt SIMD128';

// Rust has optimised the wasm already, and higher levels pack no smaller.
binaryen.setOptimizeLevel(1);
binaryen.setShrinkLevel(0);
// The lowest addresses are the far end of the stack.
binaryen.setLowMemoryUnused(true);

/** Functions with like names have like code, so sorting by name helps the packer. */
function shrink(name) {
  const wasm = binaryen.readBinary(readFileSync(`dist/${name}`));
  wasm.setFeatures(FEATURES.split(' ').reduce((all, feature) => all | binaryen.Features[feature], 0));
  const exports = WebAssembly.Module.exports(new WebAssembly.Module(readFileSync(`dist/${name}`)));
  for (const { name } of exports.filter(({ name }) => UNUSED_EXPORT.test(name))) wasm.removeExport(name);
  wasm.optimize();
  wasm.runPasses(['reorder-functions-by-name', 'strip-debug', 'strip-producers', 'strip-target-features']);
  writeFileSync(`dist/${name}`, wasm.emitBinary());
  wasm.dispose();
}

/** As a wasm file writes a number. */
const leb = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...leb(value >> 7)]);

/** The names that the main file and its script give each other's functions are 5 kB that nobody reads. */
function shortenImports() {
  const [wasm, short] = [readFileSync(`dist/${MAIN}`), new Map()];
  let at = 8;
  const number = () => (wasm[at] < 128 ? wasm[at++] : (wasm[at++] & 127) + 128 * number());
  const skip = (length) => wasm.subarray(at, (at += length));
  while (wasm[at++] !== IMPORT_SECTION) skip(number());
  const [start, end] = [at, number() + at];
  const count = number();
  const section = leb(count);
  for (let index = 0; index < count; index++) {
    const [module, name] = [skip(number()), skip(number()).toString()];
    if (/^__(wbg|wbindgen)_/.test(name)) short.set(name, `$${index.toString(36)}`);
    const newName = Buffer.from(short.get(name) ?? name);
    if (wasm[at++] !== 0) throw new Error(`${MAIN} imports ${name}, which is no function`);
    section.push(...leb(module.length), ...module, ...leb(newName.length), ...newName, 0, ...leb(number()));
  }
  const parts = [wasm.subarray(0, start), Buffer.from([...leb(section.length), ...section]), wasm.subarray(end)];
  writeFileSync(`dist/${MAIN}`, Buffer.concat(parts));
  const script = readFileSync('dist/lcd-explorer.js', 'utf8').replace(UNUSED_CLASS, '');
  writeFileSync(
    'dist/lcd-explorer.js',
    script.replace(/\b__\w+(?=:)/g, (name) => short.get(name) ?? name),
  );
}

/** `pieces` has the files of each piece that the pack serves. */
async function writePack(name, files, pieces) {
  const contents = files.map((file) => readFileSync(`dist/${file}`));
  const [whole, dictionary] = [Buffer.concat(contents), name === 'main' ? [] : [`dist/${MAIN}`]];
  const packing = promisify(execFile)(PACKER, dictionary, { encoding: 'buffer' });
  packing.child.stdin.end(whole);
  const { stdout: stream } = await packing;
  const reader = new Lzma(stream, whole.length, Buffer.concat(dictionary.map((path) => readFileSync(path))));
  if (!whole.equals(reader.decode(whole.length))) throw new Error(`${name}.pack does not unpack to its files`);
  const list = JSON.stringify({
    files: files.map((file, index) => [file.replace(/^\w+_(?=\w+\.)|\.wasm$/g, ''), contents[index].length]),
    pieces: pieces.map(([piece, own]) => [piece, own.map((file) => files.indexOf(file))]),
  });
  writeFileSync(`dist/${name}.pack`, Buffer.concat([Buffer.from(`${list}\n`), stream]));
}

export async function packWasm() {
  execFileSync('cargo', ['build', '--locked', '--package', 'lcd-pack', '--profile', 'worker'], { stdio: 'inherit' });
  const later = readdirSync('dist').filter((name) => /^(chunk|split)_.*\.wasm$/.test(name));
  [MAIN, ...later, 'lcd-worker_bg.wasm'].forEach(shrink);
  shortenImports();
  const pieces = Object.entries(JSON.parse(readFileSync('dist/pieces.json', 'utf8')));
  await Promise.all([
    writePack('main', [MAIN], [['main', [MAIN]]]),
    writePack('all', later, pieces),
    ...pieces.map(([piece, files]) => writePack(piece, files, [[piece, files]])),
  ]);
  for (const name of [MAIN, ...later, 'pieces.json']) rmSync(`dist/${name}`);
}
