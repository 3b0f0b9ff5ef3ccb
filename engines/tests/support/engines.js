import { expect, test as base } from '@playwright/test';
import { openSite } from './node.js';

const hex = (byte) => byte?.toString(16).toUpperCase().padStart(2, '0') ?? '??';
const inWords = ({ address, bytes, bits }) => bits ?? [address ?? [], bytes].flat().map(hex).join(' ');

/** A report, with its transfers, their lines and its warnings and errors as text. */
function summarise(report) {
  const lines = ({ source }) => source?.map(({ file, line }) => `${file}:${line}`).join(' ');
  const doubts = report.findings.filter(({ severity }) => severity !== 'note');
  return {
    ...report.program,
    verdict: report.verdict,
    checks: report.checks,
    texts: report.screens?.map(({ text }) => text),
    remarks: report.input.join('\n'),
    sent: report.transfers.map(inWords),
    lines: report.transfers.map(lines),
    doubts: doubts.map(({ code, message }) => `${code}: ${message}`).join('\n'),
    values: Object.fromEntries(report.program.settings.map(({ key, value }) => [key, value])),
  };
}

/** `run` takes a request whose files are text or Buffers, and gives its summarised report. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  site: [async ({}, use) => use(await openSite(process.env.LCD_EXPLORER_SITE ?? 'dist')), { scope: 'worker' }],
  api: ({ site }, use) => use(site.api),
  run: ({ api }, use) => use(async (request) => summarise(await api.run({ chip: 'uc1671', ...request }))),
});

export { expect };
