// Runs a program from power-up as often as the rig needs, with progress and a limit on real time.

const MOST_REAL_SECONDS = 60;
const MILLISECONDS_BETWEEN_REPORTS = 100;

/**
 * @param {Job} job
 * @param {ReportProgress} report
 * @param {Pass} pass
 */
export async function runPasses(job, report, pass) {
  /** @type {ProgramStage} */
  let stage = 'running';
  do {
    const started = performance.now();
    let told = started;
    /** @type {Watch} */
    const watch = (nanoseconds) => {
      const now = performance.now();
      if (now - told > MILLISECONDS_BETWEEN_REPORTS) {
        told = now;
        report({ stage, share: Math.min(1, nanoseconds / job.timeLimit()) });
      }
      if (now - started < MOST_REAL_SECONDS * 1000) return 'run';
      job.end('limit', `it had taken ${MOST_REAL_SECONDS} s of real time, which is the limit`);
      return 'stop';
    };
    report({ stage, share: 0 });
    // It is never told to pause, so this is all of it.
    await pass(watch).next();
    stage = 'running-wired';
  } while (!job.isRefused() && job.again());
}
