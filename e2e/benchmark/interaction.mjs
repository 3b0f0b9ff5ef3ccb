// The main thread's time for a click, a seek or a frame, beside the last release's.
import { ACTIONS, perform } from './actions.mjs';
import { baseline, inFreshPage, median, percentile, print, repeated } from './tools.mjs';

const ROUNDS = 200;

/** Sets a page up, and gives a function that does one round there and says how long the main thread worked. */
async function timer(lcd, action) {
  await action.prepare(lcd);
  // Saving, and fetching the other views, are over by then.
  await lcd.page.waitForTimeout(4000);
  const devtools = await lcd.page.context().newCDPSession(lcd.page);
  await devtools.send('Performance.enable');
  const worked = async () => {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
  };
  return async (round) => {
    const before = await worked();
    await perform(lcd, action, round);
    return (await worked()) - before;
  };
}

/** The two builds take turns, so that whatever else slows the machine slows both. */
async function compare(action, pages) {
  const timers = [await timer(pages[0], action), await timer(pages[1], action)];
  const rounds = await repeated(ROUNDS, (round) => repeated(timers.length, (build) => timers[build](round)));
  const [ours, theirs] = timers.map((_, build) => rounds.map((both) => both[build]));
  const share = median(ours) / median(theirs);
  const slow = [ours, theirs].map((times) => percentile(times, 0.95).toFixed(1)).join(' and ');
  const result = `${median(ours).toFixed(1)} ms, ${share.toFixed(2)} of the last release's (95th percentiles: ${slow} ms)`;
  print(action.name, result, 'no slower than the last release', share <= 1);
}

async function framesAskedFor(lcd) {
  const frames = () =>
    lcd.page.evaluate(async () => {
      const [real, asked] = [requestAnimationFrame, []];
      window.requestAnimationFrame = (callback) => asked.push(callback) && real(callback);
      await new Promise((done) => setTimeout(done, 2000));
      window.requestAnimationFrame = real;
      return asked.length;
    });
  const idle = await frames();
  await lcd.press('Play the clock');
  const playing = await frames();
  await lcd.page.evaluate(() =>
    Object.defineProperty(document, 'hidden', { value: true }).dispatchEvent(new Event('visibilitychange')),
  );
  const hidden = await frames();
  const result = `${idle} idle, ${hidden} hidden (${playing} playing)`;
  print('Frames in 2 s', result, 'none idle or hidden', idle + hidden === 0 && playing > 0);
}

export async function benchInteraction() {
  for (const action of ACTIONS) {
    await inFreshPage(action.route, (ours) =>
      inFreshPage(action.route, (theirs) => compare(action, [ours, theirs]), baseline),
    );
  }
  await inFreshPage('uc1671/cascade', async (lcd) => {
    // With one chip, the view's example plays by itself.
    await lcd.choose('Chips', '2');
    await lcd.page.waitForTimeout(4000);
    await framesAskedFor(lcd);
  });
}
