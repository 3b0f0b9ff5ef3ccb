// The package's module: the calls of `window.lcdExplorer`, which docs/api.md describes.
import { api } from '../public/js/api.js';

const { run, compose, driver, describe, export: exportTraffic } = api;

export { run, compose, driver, describe, exportTraffic as export };
export default api;
