// Builds the engines that run users' programs: node scripts/engines.mjs SITE [CARGO-PROFILE]
//
// They go in SITE/engines under names that follow their content, so that a browser downloads the compiler once, however
// often the site is updated. SITE/engines.json lists them for this build.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { version as CLANG_VERSION } from '@yowasp/clang';
import { build } from 'esbuild';
import { execute, loadCompiler } from '../engines/llvm.js';
import { licences } from './licences.mjs';

const [site, profile = 'worker'] = process.argv.slice(2);
const isQuick = profile === 'quick';
const GZIP = { level: isQuick ? 1 : 9 };
const TARGET = process.env.CARGO_TARGET_DIR ?? 'target';
/** As scripts/bind.sh has it. */
const BOUND = 'target/engines';
const PACKED = `${TARGET}/engines-packed`;
const CLANG = 'node_modules/@yowasp/clang/gen';
/** Gzipped, a part stays far below the 25 MB that static hosts allow a file. */
const PART_BYTES = 40e6;
/** The compiler's sysroot has headers for other processors' vector units, and libraries that are never linked. */
const UNUSED_IN_SYSROOT =
  /intrin|altivec|opencl|hexagon|arm_|riscv|sanitizer\/|__cxx03\/|\.so$|^share\/.|libclang_rt\.profile/;

const hashOf = (bytes) => createHash('sha256').update(bytes).digest('hex').slice(0, 12);

function publish(name, bytes) {
  const path = `engines/${name.replace(/\.\w+$/, (extension) => `-${hashOf(bytes)}${extension}`)}`;
  writeFileSync(`${site}/${path}`, bytes);
  return { url: path, bytes: bytes.length };
}

/** Gzipping the compiler takes a while, so the result is kept between builds. */
function gzipped(bytes) {
  if (bytes.length < 5e6) return gzipSync(bytes, GZIP);
  const kept = `${PACKED}/${hashOf(bytes)}-${GZIP.level}`;
  if (!existsSync(kept)) writeFileSync(kept, gzipSync(bytes, GZIP));
  return readFileSync(kept);
}

/** Named .bin, since some servers would unpack a .gz on the way and others would not. */
function publishInParts(name, bytes) {
  const starts = Array.from({ length: Math.ceil(bytes.length / PART_BYTES) }, (_, index) => index * PART_BYTES);
  return starts.map((start) => publish(`${name}.bin`, gzipped(bytes.subarray(start, start + PART_BYTES))));
}

function withoutUnused(tar) {
  const BLOCK = 512;
  const field = (start, length) => tar.toString('latin1', start, start + length).split('\0')[0];
  const kept = [];
  for (let at = 0, end; field(at, 100); at = end) {
    end = at + BLOCK * (1 + Math.ceil(parseInt(field(at + 124, 12), 8) / BLOCK));
    if (!UNUSED_IN_SYSROOT.test(field(at, 100))) kept.push(tar.subarray(at, end));
  }
  return Buffer.concat([...kept, Buffer.alloc(2 * BLOCK)]);
}

async function outputOf(command) {
  const [said, output] = await execute(command);
  if (!output) throw new Error(`a stand-in does not compile:\n${said}`);
  return output;
}

/** A warning in any platform's stand-ins fails the build. */
async function compileStandIns() {
  const firmware = await import(pathToFileURL(`${BOUND}/lcd_firmware.js`));
  firmware.initSync({ module: readFileSync(`${BOUND}/lcd_firmware_bg.wasm`) });
  const objects = {};
  for (const [index, command] of firmware.runtimeCommands().entries()) {
    const kept = `${PACKED}/${CLANG_VERSION}-${command.key}.o`;
    if (!existsSync(kept)) {
      await loadCompiler();
      const output = await outputOf(command);
      const second = firmware.runtimeCommandAfter(index, output);
      writeFileSync(kept, second ? await outputOf(second) : output);
    }
    objects[command.key] = readFileSync(kept, 'base64');
  }
  return Buffer.from(JSON.stringify(objects));
}

/** The compiler's file system copies a whole file at each write, which makes compile time quadratic. */
const growFilesByDoubling = {
  name: 'grow-files-by-doubling',
  setup(bundler) {
    bundler.onLoad({ filter: /@yowasp.clang.gen.bundle\.js$/ }, ({ path }) => {
      const copying =
        /const newData = new Uint8Array\(Math\.max\(this\.file\.data\.length, [^;]*;\s*newData\.set\([^;]*;/;
      const source = readFileSync(path, 'utf8');
      if (!copying.test(source)) throw new Error(`${path} has changed: see whether it still needs this patch`);
      const imported = `import { grown } from ${JSON.stringify(resolve('engines/growing.js'))};`;
      return {
        contents:
          imported + source.replace(copying, 'const newData = grown(this.file.data, offset + contents.length);'),
      };
    });
  },
};

async function bundle(name, format) {
  const { outputFiles, metafile } = await build({
    plugins: [growFilesByDoubling],
    entryPoints: [`engines/${name}`],
    bundle: true,
    minify: !isQuick,
    format,
    metafile: true,
    write: false,
    logLevel: 'error',
    alias: { 'lcd-firmware': resolve(`${BOUND}/lcd_firmware.js`) },
    // The engines' packages look for Node and for their own address; engines/isolation.js serves their files by name.
    define: { 'import.meta.url': '"file:///engines/"', process: 'undefined', 'globalThis.process': 'undefined' },
    external: ['node:*', 'module', 'fs', 'path', 'url', 'crypto'],
  });
  return { published: [publish(name, outputFiles[0].contents)], inputs: Object.keys(metafile.inputs) };
}

rmSync(`${site}/engines`, { recursive: true, force: true });
for (const folder of [`${site}/engines`, PACKED]) mkdirSync(folder, { recursive: true });
execFileSync('scripts/bind.sh', ['engines', profile], { stdio: 'inherit' });
const scripts = { 'worker.js': await bundle('worker.js', 'iife') };
if (existsSync('engines/editor.js')) scripts['editor.js'] = await bundle('editor.js', 'esm');
const binaries = {
  'stand-ins.json': await compileStandIns(),
  'lcd_firmware_bg.wasm': readFileSync(`${BOUND}/lcd_firmware_bg.wasm`),
  'micropython.wasm': readFileSync('node_modules/@micropython/micropython-webassembly-pyscript/micropython.wasm'),
  'llvm-resources.tar': withoutUnused(readFileSync(`${CLANG}/llvm-resources.tar`)),
  ...Object.fromEntries(
    ['', '2', '3', '4'].map((n) => [`llvm.core${n}.wasm`, readFileSync(`${CLANG}/llvm.core${n}.wasm`)]),
  ),
};
const manifest = Object.fromEntries([
  ...Object.entries(scripts).map(([name, { published }]) => [name, published]),
  ...Object.entries(binaries).map(([name, bytes]) => [name, publishInParts(name, bytes)]),
]);
writeFileSync(`${site}/engines.json`, JSON.stringify(manifest));
writeFileSync(
  `${site}/engines/LICENSES.txt`,
  licences(
    Object.values(scripts).flatMap(({ inputs }) => inputs),
    'lcd-firmware',
  ),
);
