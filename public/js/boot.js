import init from '../lcd-explorer.js';
import { asset } from './assets.js';
import { crash } from './host.js';

asset('lcd-explorer_bg.wasm')
  .then((wasm) => init({ module_or_path: wasm }))
  .catch((error) => crash(`LCD Explorer could not load: ${error}`));
