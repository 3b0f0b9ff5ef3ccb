import js from '@eslint/js';
import globals from 'globals';

const shared = { wasm_bindgen: 'readonly', lcdRunJob: 'readonly', lcdExplorer: 'readonly', importScripts: 'readonly' };

export default [
  { ignores: ['dist', 'target', 'test-results', 'examples'] },
  js.configs.recommended,
  { files: ['public/**', 'engines/*.js'], languageOptions: { globals: { ...globals.browser, ...shared } } },
  // Browser tests run in Node and hand functions to the page.
  {
    ignores: ['public/**', 'engines/*.js'],
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...shared } },
  },
];
