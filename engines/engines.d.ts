// Types that the engines' scripts share. `lcd-firmware` is that crate's wasm, as scripts/engines.mjs binds it.

type Job = import('lcd-firmware').Job;
type ReportProgress = (progress: ProgramProgress) => void;
/** A running program calls it with the emulated time, every few milliseconds of real time at most, and obeys it. */
type Watch = (nanoseconds: number) => 'run' | 'pause' | 'stop';
/** Runs the program once, from power-up. It yields at each pause. */
type Pass = (watch: Watch) => AsyncGenerator<void, void, void>;
/** Prepares a job's program, or refuses it. */
type Engine = (job: Job, report: ReportProgress) => Promise<Pass | undefined>;
/** avr8js does not export this type by name. */
type Interrupt = Parameters<import('avr8js').CPU['setInterruptFlag']>[0];
