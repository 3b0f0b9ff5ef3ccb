// Runs a program from power-up as often as the rig needs, with progress and a limit on real time.

const MOST_REAL_SECONDS = 60;
const MILLISECONDS_BETWEEN_REPORTS = 100;

/**
 * @param {Job} job
 * @param {ReportProgress} report
 * @param {(watch: (nanoseconds: number) => boolean) => void | Promise<void>} pass runs the program once. It calls
 *   `watch` with the emulated time every few milliseconds of real time, and stops if that gives true.
 */
export async function runPasses(job, report, pass) {
  /** @type {ProgramStage} */
  let stage = 'running';
  do {
    const started = performance.now();
    let told = started;
    report({ stage, share: 0 });
    await pass((nanoseconds) => {
      const now = performance.now();
      if (now - told > MILLISECONDS_BETWEEN_REPORTS) {
        told = now;
        report({ stage, share: Math.min(1, nanoseconds / job.timeLimit()) });
      }
      if (now - started < MOST_REAL_SECONDS * 1000) return false;
      job.end('limit', `it had taken ${MOST_REAL_SECONDS} s of real time, which is the limit`);
      return true;
    });
    stage = 'running-wired';
  } while (!job.isRefused() && job.again());
}
