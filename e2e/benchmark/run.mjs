// Prints the table in docs/performance.md, which also gives the method. Arguments pick some of its parts.
import { benchCaptures } from './captures.mjs';
import { benchDevice } from './device.mjs';
import { benchDriver } from './driver.mjs';
import { benchFirmware } from './firmware.mjs';
import { benchInteraction } from './interaction.mjs';
import { benchScreens } from './screens.mjs';
import { browser, finish } from './tools.mjs';
import { benchWeight } from './weight.mjs';

const PARTS = {
  weight: benchWeight,
  captures: benchCaptures,
  screens: benchScreens,
  interaction: benchInteraction,
  firmware: benchFirmware,
  device: benchDevice,
  driver: benchDriver,
};

console.log(`Chromium ${browser.version()}\n\n| Measure | Result | Target | |\n|---|---|---|---|`);
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
    if (!(name in PARTS)) throw new Error(`there is no part ${name}: the parts are ${Object.keys(PARTS).join(', ')}`);
    await PARTS[name]();
  }
} finally {
  await finish();
}
