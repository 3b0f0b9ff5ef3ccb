import { readFile } from 'node:fs/promises';

/**
 * `fetch`, for file: addresses and no others.
 * @param {string | URL} url
 */
export async function fetchFromDisk(url) {
  const type = String(url).endsWith('.wasm') ? 'application/wasm' : 'application/octet-stream';
  return new Response(await readFile(new URL(url)), { headers: { 'Content-Type': type } });
}
