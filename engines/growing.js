// Room for a file that the compiler writes a little at a time. scripts/engines.mjs puts this into its file system.

/**
 * The buffers that were made here, each with the length in use. What lies past that is all zeros.
 * @type {WeakMap<ArrayBufferLike, number>}
 */
const used = new WeakMap();

/**
 * The same bytes, with zeros after them up to a length.
 * @param {Uint8Array} bytes
 * @param {number} least
 */
export function grown(bytes, least) {
  const length = Math.max(bytes.length, least);
  let { buffer } = bytes;
  if (used.get(buffer) !== bytes.length || length > buffer.byteLength) {
    buffer = new ArrayBuffer(2 * length);
    new Uint8Array(buffer).set(bytes);
  }
  used.set(buffer, length);
  return new Uint8Array(buffer, 0, length);
}
