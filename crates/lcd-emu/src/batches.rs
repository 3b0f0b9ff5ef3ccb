//! Long loops, run a piece at a time.
//!
//! A browser starts a wasm function in slow code, and swaps in the optimised code only at its next call. One call that
//! loops over a whole capture would stay slow to its end, and a large function is slow to optimise. That is also why
//! some functions of this crate are never inlined.

/// Calls `work` on consecutive parts of a range.
pub fn in_batches(all: std::ops::Range<usize>, mut work: impl FnMut(std::ops::Range<usize>)) {
    const BATCH: usize = 4096;
    for start in all.clone().step_by(BATCH) {
        apart(|| work(start..all.end.min(start + BATCH)));
    }
}

/// Runs `work` as a wasm function of its own.
#[inline(never)]
pub fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}
