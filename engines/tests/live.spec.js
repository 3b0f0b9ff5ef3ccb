// The live device, driven as the page drives it.
import { expect, test } from './support/engines.js';
import { GLASS, SCENARIOS, SETUP, timerFiles } from './support/timer.js';

const NO_GLASS = { elements: [] };

/** `pass` lets some seconds go by and gives the last frame, with all that the frames on the way have told. */
async function deviceOf({ engines }, files, start = {}) {
  const opened = await engines.openFiles(Object.entries(files).map(([path, content]) => ({ path, content })));
  const program = { files: opened.files, entry: '', seconds: 0.3, settings: {} };
  const told = { screens: [], printed: '' };
  const note = (frame) => {
    told.screens.push(...frame.screens);
    told.printed += frame.printed;
    return Object.assign(
      told,
      { ...frame, ...{ screens: told.screens, printed: told.printed } },
      { shown: frame.shown ?? told.shown, recording: frame.recording ?? told.recording },
    );
  };
  note(
    await engines.goLive(
      { setup: SETUP, program },
      { replay: '', until: 0, glass: NO_GLASS, is_afresh: true, ...start },
    ),
  );
  return async (seconds, ...touches) => {
    const until = told.t + seconds;
    do note(await engines.advanceDevice(touches.splice(0), Math.min(until - told.t, Math.max(0.016, seconds / 50))));
    while ((told.t < until - 1e-6 || told.is_replaying) && !told.ended);
    return told;
  };
}

const click = (place) => [1, 0].map((value) => ({ Work: [place, value] }));

for (const form of Object.keys(SCENARIOS)) {
  test(`the timer is worked by hand from ${form}, and its recording passes`, async ({ site, api }) => {
    const files = timerFiles(form, test.info().outputPath());
    const pass = await deviceOf(site, files);
    const { controls, lamps } = await pass(0.5);
    const names = form === 'image' ? ['2', '3', 'A0'] : ['KNOB', 'MODE', 'START'];
    expect(controls.map(({ name }) => name).sort()).toEqual(names);
    expect(lamps).toEqual([{ name: { source: 'LED', python: 'led', image: 'Pin 13' }[form], is_lit: false }]);

    const knob = controls.find(({ kind }) => kind.Slider);
    await pass(0.4, { Work: [knob.place, 0] }, ...click('Pin 2'));
    await pass(0.4, ...click('Pin 2'));
    await pass(0.4, { Work: [knob.place, Math.round(knob.kind.Slider / 24)] });
    await pass(1.5, { Expect: NO_GLASS }, ...click('Pin 3'));
    expect((await pass(0)).tone).toBe(null);
    const rung = await pass(1);
    expect(rung).toMatchObject({ tone: 4000, lamps: [{ is_lit: true }] });
    expect(rung.screens.at(-1).sequence).toContain('bits 101 000000 1111 1000');
    expect(rung.screens.at(-1).lines.length).toBeGreaterThan(1);

    const { recording, shown } = await pass(0, { Expect: NO_GLASS });
    expect(recording).toMatch(/^press (START|3)$/m);
    const { checks, screens } = await api.run({ chip: 'ht1621', glass: GLASS, files, scenario: recording });
    expect(checks.map(({ passed }) => passed)).toEqual([true, true]);
    expect(screens.slice(-4).map(({ text }) => text)).toEqual(['  :02', '00:02', '00:01', 'End']);
    const replayed = await deviceOf(site, files, { replay: recording });
    expect((await replayed(0)).shown).toEqual(shown);
  });
}

const TICKING = 'for (;;) { Serial.print(name); vTaskDelay(pdMS_TO_TICKS(1000)); }';

test('tasks pause and go on together', async ({ site }) => {
  const sketch = `#include <esp_system.h>\nvoid tick(void *given) { const char *name = (const char *)given; ${TICKING} }
    void setup() { xTaskCreate(tick, "a", 2048, (void *)"a", 1, NULL); delay(500); xTaskCreate(tick, "b", 2048, (void *)"b", 1, NULL); }
    void loop() { delay(7); }`;
  const pass = await deviceOf(site, { 'a.ino': sketch });
  expect((await pass(3.2)).printed).toBe('abababa');
});

test('Python keeps its time and its exceptions through an hour, and its memory', async ({ site }) => {
  const source = `import time\ncount = 0\nwhile True:
    try:
        litter = [str(number) * 40 for number in range(600)]
        time.sleep_ms(100)
        raise ValueError(litter[7])
    except ValueError as error:
        assert error.args[0] == "7" * 40
    count += 1
    if count % 12000 == 0: print(round(time.time() - 1735732800) // 60)`;
  const pass = await deviceOf(site, { 'main.py': source });
  expect(await pass(3650)).toMatchObject({ printed: '20\n40\n60\n', ended: null });
});

test('a display that is first used after a press asks to be wired', async ({ site }) => {
  const { 'timer.ino': sketch } = timerFiles('source');
  const files = { 'a.ino': sketch.replace('  delay(2);', '  while (digitalRead(START)) delay(1);') };
  const pass = await deviceOf(site, files);
  expect((await pass(1)).needs_wiring).toBe(false);
  expect((await pass(0.5, ...click('Pin 3'))).needs_wiring).toBe(true);
});
