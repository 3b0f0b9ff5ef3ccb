// The app's own files: beside index.html, or inside the page in the one-file build.

/** @param {string} name */
export const isInlined = (name) => document.getElementById(`asset:${name}`) !== null;

/**
 * @param {string} name
 * @returns {Promise<ArrayBuffer>}
 */
export async function asset(name) {
  const packed = document.getElementById(`asset:${name}`)?.textContent;
  if (packed) {
    const gzipped = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
    return new Response(new Blob([gzipped]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
  }
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name}: the server answered ${response.status}`);
  return response.arrayBuffer();
}
