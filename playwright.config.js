import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/chromium.js';

export default defineConfig({
  // The engines' tests run under Node, and start no browser.
  projects: [
    { name: 'engines', testDir: 'engines/tests' },
    { name: 'page', testDir: 'e2e' },
  ],
  testMatch: '*.spec.js',
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 10_000 },
  reporter: 'list',
  use: { launchOptions, viewport: { width: 1440, height: 900 }, actionTimeout: 15_000 },
});
