import init from '../lcd-explorer.js';
import { api } from './api.js';
import { asset } from './assets.js';
import { crash } from './host.js';

async function start() {
  await init({ module_or_path: await asset('lcd-explorer_bg.wasm') });
  document.getElementById('boot')?.remove();
  globalThis.lcdExplorer = api;
}

start().catch((error) => crash(`LCD Explorer could not load: ${error}`));
