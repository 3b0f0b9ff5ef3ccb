import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/chromium.js';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.js',
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 10_000 },
  reporter: 'list',
  use: { launchOptions, viewport: { width: 1440, height: 900 }, actionTimeout: 15_000 },
});
