// The main thread's time for a click, a seek or a frame, beside the last release's.
import { ACTIONS, perform } from './actions.mjs';
import { baseline, inFreshPage, median, percentile, print, repeated, site } from './tools.mjs';

/** Two pages of one build differ by a few percent, so each build is given several. */
const PAIRS_OF_PAGES = 4;
const ROUNDS = 80;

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

/** The two pages take turns, so that whatever else slows the machine slows both. Gives each one's times. */
function timePair(action, builds) {
  const time = async (pages) => {
    const timers = await repeated(pages.length, (at) => timer(pages[at], action));
    const rounds = await repeated(ROUNDS, (round) => repeated(timers.length, (at) => timers[at](round)));
    return timers.map((_, at) => rounds.map((both) => both[at]));
  };
  const withSecond = (first) => inFreshPage(action.route, (second) => time([first, second]), builds[1]);
  return inFreshPage(action.route, withSecond, builds[0]);
}

async function compare(action) {
  const pairs = await repeated(PAIRS_OF_PAGES, async (pair) =>
    pair % 2 === 0 ? timePair(action, [site, baseline]) : (await timePair(action, [baseline, site])).toReversed(),
  );
  const [ours, theirs] = [0, 1].map((build) => pairs.flatMap((pair) => pair[build]));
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
  for (const action of ACTIONS) await compare(action);
  await inFreshPage('uc1671/cascade', async (lcd) => {
    // With one chip, the view's example plays by itself.
    await lcd.choose('Chips', '2');
    await lcd.page.waitForTimeout(4000);
    await framesAskedFor(lcd);
  });
}
