import { Explorer, expect, test as base } from './explorer.js';

/** The example glass's digits. With no font to go by, one digit would be too little to work a glass out from. */
export const FONT = 'const byte FONT[] = {237, 96, 167, 227, 106, 203, 207, 224, 239, 235};';

/** A sketch that shows one digit on a UC1671. Its address is on line 4, and its digit on line 7. */
export const sketch = ({ address = '0x38', digit = '0xA7', loop = '' } = {}) => `#include <Wire.h>
void setup() {
  Wire.begin(); delay(1);
  Wire.beginTransmission(${address});
  Wire.write(0xC8);
  Wire.write(0x00);
  Wire.write(${digit});
  for (int i = 1; i < 20; i++) Wire.write(0x00);
  Wire.endTransmission();
}
void loop() {${loop}}
${FONT}
`;

export const buffers = (files) =>
  Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) }));

/** The Firmware view, in a page or in a frame. */
export class FirmwareView extends Explorer {
  constructor(page, url) {
    super(page, url);
    this.source = this.box('Source');
    this.results = page.getByRole('region', { name: 'Results' });
    this.notice = page.locator('.notice');
    this.underlined = page.locator('.cm-lintRange-error');
    this.pointed = page.locator('.cm-line.line-pointed');
  }

  /** Waits for the editor to take the plain box's place, unless the test has kept it from loading. */
  async open(route, sequence, { hasEditor = route.includes('/firmware') } = {}) {
    await super.open(route, sequence);
    if (hasEditor) await this.page.locator('.cm-editor').waitFor({ state: 'attached' });
  }

  line = (text) => this.page.locator('.cm-line', { hasText: text });
  pick = (button, files) => this.page.getByLabel(button, { exact: true }).setInputFiles(files);
  says = (text) => expect(this.results).toContainText(text, { timeout: 60_000 });
  shows = (text) => expect(this.glass).toHaveAttribute('aria-label', text, { timeout: 60_000 });

  async paste(text) {
    await this.page.evaluate((code) => navigator.clipboard.writeText(code), text);
    await this.source.press('Control+a');
    await this.source.press('Control+v');
  }

  /** Types over a line, as a user would. */
  async retype(old, text) {
    await this.line(old).click();
    for (const key of ['End', 'Shift+Home']) await this.page.keyboard.press(key);
    await this.page.keyboard.type(text);
  }

  /** Pastes a program into a browser that has no compiler yet. */
  async start(text, chip = 'uc1671') {
    await this.open(`${chip}/firmware`);
    await this.paste(text);
    await this.press('Download and run');
  }

  /** A link to this page's document. */
  async link() {
    await this.press('Share');
    const link = await this.clipboardAfter('Copy link');
    await this.press('Close');
    return link;
  }
}

export const test = base.extend({ firmware: ({ lcd }, use) => use(new FirmwareView(lcd.page, lcd.url)) });

export { expect };
