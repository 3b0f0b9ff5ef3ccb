// Finishes dist/ after Trunk: packs the wasm, bundles the scripts, moves the build into a folder of its own, and
// writes the whole app as one file. Anything that is in dist/ by now, and not in STABLE, goes into that folder.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync, transformSync } from 'esbuild';
import { packWasm } from './pack-wasm.mjs';
import { seal } from './seal.mjs';

/** Other people's pages point at these, so they keep their addresses. The engines' files are named after their content. */
const STABLE = ['index.html', 'embed.js', 'icon.svg', 'engines'];
const INLINED = ['main.pack', 'all.pack', 'lcd-worker_bg.wasm', 'worker.js'];
/** As docs/embedding.md names them. */
const OLDEST_BROWSERS = ['chrome111', 'firefox121', 'safari16.4'];

const LOADER = '<script type="module" src="js/boot.js"></script>';
const FOLDER_NAME = /(?<=<meta name="lcd-explorer-files" content=")/;
const STYLESHEET = /<link rel="stylesheet" href="(?:\.\/)?(.+?)".*?>/g;

/** The page's style sheets as one, in its order. */
function joinStyles(page) {
  const paths = [...page.matchAll(STYLESHEET)].map(([, name]) => `dist/${name}`);
  const rules = paths.map((path) => readFileSync(path, 'utf8')).join('');
  for (const path of paths) rmSync(path);
  writeFileSync('dist/page.css', transformSync(rules, { loader: 'css', minify: true, target: OLDEST_BROWSERS }).code);
  let count = 0;
  return page.replace(STYLESHEET, () => (count++ === 0 ? '<link rel="stylesheet" href="page.css" />' : ''));
}

/** A classic script, since a module would not load from a disk or in a sandboxed frame even to say what is wrong. */
function bundle() {
  const { outputFiles } = buildSync({
    entryPoints: ['dist/js/boot.js'],
    bundle: true,
    minify: true,
    format: 'iife',
    banner: { js: '"use strict";' },
    define: { 'import.meta.url': 'document.baseURI' },
    target: OLDEST_BROWSERS,
    write: false,
    logLevel: 'error',
  });
  for (const name of ['js', '__wasm_split.js']) rmSync(`dist/${name}`, { recursive: true });
  writeFileSync('dist/lcd-explorer.js', outputFiles[0].text);
}

function joinWorkerScripts() {
  const scripts = ['lcd-worker.js', 'worker.js'].map((name) => readFileSync(`dist/${name}`, 'utf8'));
  writeFileSync('dist/worker.js', scripts.join(';\n'));
  rmSync('dist/lcd-worker.js');
}

function moveIntoFolder() {
  const names = readdirSync('dist').filter((name) => !STABLE.includes(name));
  mkdirSync('dist/app');
  for (const name of names) renameSync(`dist/${name}`, `dist/app/${name}`);
  return seal('dist/app');
}

function replaced(page, part, replacement) {
  const changed = page.replace(part, replacement);
  if (changed === page) throw new Error(`index.html no longer has ${part}`);
  return changed;
}

function hostedPage(page, folder) {
  const preload = `<link rel="preload" href="${folder}/main.pack" as="fetch" crossorigin />`;
  const styled = replaced(page, STYLESHEET, `<link rel="stylesheet" href="${folder}/$1" />`);
  return replaced(styled, LOADER, `${preload}<script defer src="${folder}/lcd-explorer.js"></script>`);
}

/** public/js/assets.js unpacks the inlined files. */
function oneFilePage(page, folder) {
  const read = (name) => readFileSync(`dist/${folder}/${name}`);
  const packed = (name) => gzipSync(read(name), { level: 9 }).toString('base64');
  const assets = INLINED.map((name) => `<script type="application/gzip" id="asset:${name}">${packed(name)}</script>\n`);
  return [
    [STYLESHEET, (_, name) => `<style>${read(name)}</style>`],
    ['href="icon.svg"', `href="data:image/svg+xml;base64,${readFileSync('dist/icon.svg', 'base64')}"`],
    ['</body>', `${assets.join('')}</body>`],
    [LOADER, () => `<script type="module">${read('lcd-explorer.js')}</script>`],
  ].reduce((text, [part, replacement]) => replaced(text, part, replacement), page);
}

await packWasm();
bundle();
joinWorkerScripts();
const styled = joinStyles(readFileSync('dist/index.html', 'utf8'));
const folder = moveIntoFolder();
const page = replaced(styled, FOLDER_NAME, `${folder}/`);
writeFileSync('dist/index.html', hostedPage(page, folder));
writeFileSync('dist/lcd-explorer.html', oneFilePage(page, folder));
