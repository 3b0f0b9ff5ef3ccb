// The licences of everything that is shipped in the engines folder and the npm package.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** These packages hold other projects' work, compiled, without its licence. */
const COMPILED_IN = {
  '@yowasp/clang': 'engines/licences/llvm.txt',
  '@micropython/micropython-webassembly-pyscript': 'engines/licences/micropython.txt',
};

function licenceFiles(folder) {
  const names = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => entry.name);
  return names
    .filter((name) => /^(licen[sc]e|copying|copyright|notice)/i.test(name))
    .map((name) => `${folder}/${name}`);
}

/** @param {string[]} inputs the files that went into the bundles */
function npmPackages(inputs) {
  const folders = new Set(inputs.map((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]).filter(Boolean));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    return { title: `${name} ${version} (${license})`, files: licenceFiles(folder).concat(COMPILED_IN[name] ?? []) };
  });
}

function crates(root) {
  const cargo = (...options) => execFileSync('cargo', [...options, '--locked'], { encoding: 'utf8', maxBuffer: 1e8 });
  const target = 'wasm32-unknown-unknown';
  const tree = cargo(
    'tree',
    '--package',
    root,
    '--target',
    target,
    '--edges',
    'normal,no-proc-macro',
    '--prefix',
    'none',
  );
  const { packages } = JSON.parse(cargo('metadata', '--format-version', '1', '--filter-platform', target));
  const linked = packages.filter(
    ({ name, version, source }) => source && `\n${tree}`.includes(`\n${name} v${version}`),
  );
  return linked.map(({ name, version, license, manifest_path: manifest }) => ({
    title: `${name} ${version} (${license})`,
    files: licenceFiles(dirname(manifest)),
  }));
}

/** Each text stands once, under everything that it covers. */
export function licences(inputs, crate) {
  const covered = new Map();
  for (const { title, files } of [...npmPackages(inputs), ...crates(crate)]) {
    const texts = files.length
      ? files.map((file) => readFileSync(file, 'utf8').trim())
      : ['Under the licence named above.'];
    for (const text of texts) covered.set(text, [...(covered.get(text) ?? []), title]);
  }
  const rule = '='.repeat(80);
  return [...covered].map(([text, titles]) => `${rule}\n${titles.join('\n')}\n${rule}\n\n${text}\n`).join('\n');
}
