// A live device: one pass with no end, which runs a little further each time the page asks.

/** A program that cannot keep up runs slow, and the page still gets its frames. */
const MOST_MILLISECONDS_FOR_A_FRAME = 25;

export class Device {
  #job;
  /** @type {ReturnType<Pass> | undefined} */
  #running;
  #deadline = 0;

  /**
   * @param {Job} job whose run is finished
   * @param {Pass} pass
   * @param {DeviceStart} start
   */
  constructor(job, pass, { replay, until, glass }) {
    job.goLive(replay, until, glass);
    this.#job = job;
    this.#running = pass(() => (job.mustPause() || performance.now() > this.#deadline ? 'pause' : 'run'));
  }

  /**
   * @param {unknown[]} touches
   * @param {number} seconds
   */
  async advance(touches, seconds) {
    this.#job.allow(touches, seconds);
    this.#deadline = performance.now() + MOST_MILLISECONDS_FOR_A_FRAME;
    if (!this.#job.mustPause() && (await this.#running?.next())?.done) this.#running = undefined;
    return this.#job.frame();
  }
}
