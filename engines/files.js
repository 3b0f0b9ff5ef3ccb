// The engines' own files: fetched in gzipped parts whose names follow their content, and kept in the browser's cache.

const CACHE = 'lcd-explorer-engines';
const fetchFromSite = fetch.bind(globalThis);
/** Plain-http pages and sandboxed frames have no such cache, and rely on the browser's ordinary one. */
const opened = (async () => caches.open(CACHE))().catch(() => undefined);

/** @type {EngineFiles} */
let files = {};
/** @type {(bytes: number) => void} */
let onBytes = () => {};

/** @param {EngineFiles} manifest */
export function useFiles(manifest) {
  files = manifest;
}

/** @param {string} url */
async function fetchPart(url) {
  const cache = await opened;
  const kept = await cache?.match(url).catch(() => undefined);
  const response = kept ?? (await fetchFromSite(url).catch(() => undefined));
  if (!response?.ok || !response.body || response.headers.get('Content-Type')?.startsWith('text/html')) {
    throw new Error(`${url.split('/').pop()} could not be fetched from this site's engines folder`);
  }
  const counter = new TransformStream({
    transform(chunk, stream) {
      onBytes(chunk.length);
      stream.enqueue(chunk);
    },
  });
  const name = url.split('/').pop();
  /** @type {(body: ReadableStream, problem: string) => Promise<Blob>} */
  const whole = (body, problem) => new Response(body).blob().catch(() => Promise.reject(new Error(problem)));
  const packed = await whole(
    response.body.pipeThrough(counter),
    `the download of ${name} broke off. Check the connection`,
  );
  const unpacked = await whole(
    packed.stream().pipeThrough(new DecompressionStream('gzip')),
    `${name} is damaged on this site`,
  );
  // Only a part that unpacked is kept. A full cache costs only another download.
  if (!kept) await cache?.put(url, new Response(packed)).catch(() => {});
  return unpacked;
}

/**
 * @param {string} name as its package has it, such as `micropython.wasm`
 * @returns {Promise<ArrayBuffer>}
 */
export async function fetchFile(name) {
  if (!Object.hasOwn(files, name)) throw new Error(`${name} is not one of the engines' files`);
  return new Blob(await Promise.all(files[name].map(({ url }) => fetchPart(url)))).arrayBuffer();
}

/**
 * Runs `load`, and reports the share of some files that it has fetched.
 * @param {(name: string) => boolean} isCounted
 * @param {(share: number) => void} report
 * @param {() => Promise<unknown>} load
 */
export async function whileFetching(isCounted, report, load) {
  const total = Object.keys(files)
    .filter(isCounted)
    .flatMap((name) => files[name])
    .reduce((sum, part) => sum + part.bytes, 0);
  let [done, told] = [0, 0];
  onBytes = (bytes) => {
    done += bytes;
    if (done - told < total / 100) return;
    told = done;
    report(done / total);
  };
  await load().finally(() => (onBytes = () => {}));
  await forgetOtherReleases();
}

async function forgetOtherReleases() {
  const cache = await opened;
  const current = Object.values(files)
    .flat()
    .map(({ url }) => url);
  const folder = current[0].slice(0, current[0].lastIndexOf('/') + 1);
  for (const request of (await cache?.keys().catch(() => [])) ?? []) {
    if (request.url.startsWith(folder) && !current.includes(request.url)) await cache?.delete(request);
  }
}
