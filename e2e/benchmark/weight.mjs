// What each view loads before it can be used.
import { viewsOf } from '../support/explorer.js';
import { firstLoad, mostBytes } from '../support/weight.js';
import { inFreshPage, print, repeated, site } from './tools.mjs';

const CHIP = 'uc1671';

async function weigh(measure, routes) {
  const weights = await repeated(routes.length, async (index) => {
    const { bytes } = await inFreshPage(null, ({ page }) => firstLoad(page, site.url, routes[index].address));
    return { ...routes[index], bytes };
  });
  const result = weights.map(({ name, bytes }) => `${name} ${(bytes / 1000).toFixed(0)}`).join(', ');
  const isMet = weights.every(({ address, bytes }) => bytes <= mostBytes(address));
  print(measure, result, 'at most 500 kB, and 400 for Commands', isMet);
}

export async function benchWeight() {
  const views = (query) => viewsOf(CHIP).map((name) => ({ name, address: `#/${CHIP}/${name}${query}` }));
  await weigh("A route's first load, in kB gzipped", [{ name: 'start page', address: '' }, ...views('')]);
  await weigh("An embed's", views('?embed'));
}
