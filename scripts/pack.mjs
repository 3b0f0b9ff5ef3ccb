// Finishes dist/ after Trunk: shrinks the wasm, bundles the scripts, and writes the whole app as one file.
import { execFile } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const WASM = ['lcd-explorer_bg.wasm', 'split_rest.wasm', 'lcd-worker_bg.wasm'];
const FEATURES = ['bulk-memory', 'nontrapping-float-to-int', 'sign-ext', 'reference-types', 'multivalue'].map((name) => `--enable-${name}`);
// Rust has optimised these already. Higher levels take minutes and gzip no smaller.
await Promise.all(WASM.map((name) => promisify(execFile)('wasm-opt', ['-O1', '--strip-debug', ...FEATURES, `dist/${name}`, '-o', `dist/${name}`])));

const read = (name) => readFileSync(`dist/${name}`);
const script = buildSync({ entryPoints: ['dist/js/boot.js'], bundle: true, minify: true, format: 'esm', write: false, logLevel: 'error' }).outputFiles[0].text;
for (const name of ['js', 'lcd-explorer.js', '__wasm_split.js']) rmSync(`dist/${name}`, { recursive: true });
writeFileSync('dist/lcd-explorer.js', script);

const page = read('index.html').toString();
const loader = '<script type="module" src="js/boot.js"></script>';
if (!page.includes(loader)) throw new Error('index.html no longer loads js/boot.js as this script expects');
const preload = '<link rel="preload" href="lcd-explorer_bg.wasm" as="fetch" crossorigin />';
writeFileSync('dist/index.html', page.replace(loader, `${preload}<script type="module" src="lcd-explorer.js"></script>`));

// public/js/assets.js unpacks these.
const assets = [...WASM, 'lcd-worker.js', 'worker.js'].map(
  (name) => `<script type="application/gzip" id="asset:${name}">${gzipSync(read(name), { level: 9 }).toString('base64')}</script>`,
);
const oneFile = page
  .replace(/<link rel="stylesheet" href="(.+?)".*?>/g, (_, name) => `<style>${read(name)}</style>`)
  .replace('href="icon.svg"', `href="data:image/svg+xml;base64,${read('icon.svg').toString('base64')}"`)
  .replace(loader, () => `<script type="module">${script}</script>`)
  .replace('</body>', () => `${assets.join('\n')}\n</body>`);
writeFileSync('dist/lcd-explorer.html', oneFile);
