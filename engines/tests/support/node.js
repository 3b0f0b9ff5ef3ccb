// The page's API under Node, as the npm package has it, but on any built site.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker, documentOf, fetch, origin } from '../../../package/browser.js';

/** `site` is the folder that `make dist` or `make serve` wrote. Call it once in a process. */
export async function openSite(site) {
  const [, folder] = readFileSync(`${site}/index.html`, 'utf8').match(/name="lcd-explorer-files" content="(.*?)"/);
  Object.assign(globalThis, {
    document: documentOf(`${pathToFileURL(resolve(site))}/`, folder),
    origin,
    fetch,
    Worker,
  });
  const [{ api }, engines] = await Promise.all(
    ['api', 'engines'].map((name) => import(`../../../public/js/${name}.js`)),
  );
  return { api, engines };
}
