// Writes the npm package from a finished site: node scripts/package.mjs SITE
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { licences } from './licences.mjs';

const [site] = process.argv.slice(2);
/** As scripts/bind.sh has it. */
const BOUND = 'target/package';
const STAGE = 'target/npm/package';
const FROM_THE_APP = ['worker.js', 'lcd-worker_bg.wasm', 'engines.json'];

function bundle(names, inject) {
  buildSync({
    entryPoints: names.map((name) => `package/${name}`),
    outdir: STAGE,
    bundle: true,
    format: 'esm',
    platform: 'node',
    inject,
    alias: { 'lcd-cli': resolve(`${BOUND}/lcd-cli.js`), 'lcd-cli-system': resolve('package/system.js') },
    logLevel: 'error',
  });
}

execFileSync('scripts/bind.sh', ['package', 'worker'], { stdio: 'inherit' });
rmSync(STAGE, { recursive: true, force: true });
mkdirSync(STAGE, { recursive: true });
bundle(['index.js', 'command.js'], ['package/browser.js']);
bundle(['thread.js'], []);

const app = readdirSync(site).find((name) => name.startsWith('app-'));
for (const name of FROM_THE_APP) cpSync(`${site}/${app}/${name}`, `${STAGE}/site/app/${name}`);
cpSync(`${site}/engines`, `${STAGE}/site/engines`, { recursive: true, filter: (path) => !path.includes('/editor-') });
cpSync(`${BOUND}/lcd-cli_bg.wasm`, `${STAGE}/lcd-cli_bg.wasm`);
cpSync('LICENSE', `${STAGE}/LICENSE`);
cpSync('package/README.md', `${STAGE}/README.md`);
writeFileSync(`${STAGE}/LICENSES.txt`, licences([], 'lcd-cli'));

const [, version] = readFileSync('Cargo.toml', 'utf8').match(/\[workspace.package]\nversion = "(.+)"/);
const manifest = { ...JSON.parse(readFileSync('package/package.json', 'utf8')), version };
writeFileSync(`${STAGE}/package.json`, JSON.stringify(manifest, null, 2));
execFileSync('tar', ['-czf', `${site}/lcd-explorer.tgz`, '-C', 'target/npm', 'package']);
