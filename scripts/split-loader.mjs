// Replaces the splitter's loader, which fetches each file by URL: node scripts/split-loader.mjs ITS-LOADER SITE
//
// Ours takes them from packs, which also works in the one-file page. SITE/pieces.json tells the packer what goes in each.
import { readFileSync, writeFileSync } from 'node:fs';

const [path, site] = process.argv.slice(2);
const loads = readFileSync(path, 'utf8').matchAll(/^export const __wasm_split_load_(\w+) =.*?^, \[(.*?)\]/gms);
/** Code that several pieces share is in chunks. */
const chunks = (list) => (list.match(/chunk_\d+/g) ?? []).map((chunk) => `${chunk}.wasm`);
const pieces = [...loads].map(([, piece, list]) => [piece, [...chunks(list), `split_${piece}.wasm`]]);
if (pieces.length === 0) throw new Error(`${path} has changed its form: no piece was found in it`);

const loader = [
  "import { pieceLoader } from './js/packs.js';",
  "import { initSync } from './lcd-explorer.js';",
  ...pieces.map(([piece]) => `export const __wasm_split_load_${piece} = pieceLoader('${piece}', initSync);`),
];
writeFileSync(`${site}/__wasm_split.js`, loader.join('\n'));
writeFileSync(`${site}/pieces.json`, JSON.stringify(Object.fromEntries(pieces)));
