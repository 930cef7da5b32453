//! Timing for the benchmarks.
//!
//! Each result here is a ratio of two times in one run, and criterion does not return a time to its
//! caller. Version 0.8 also adds 22 crates to every `cargo test`. For `start`, its times give a ratio
//! of 7.4 to 7.9, where this timer gives 7.9 to 8.2.

use std::hint::black_box;
use std::time::Instant;

/// The median of `runs` timings, in seconds.
pub fn time<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    let once = |_| {
        let began = Instant::now();
        black_box(work());
        began.elapsed().as_secs_f64()
    };
    let mut times: Vec<f64> = (0..runs).map(once).collect();
    times.sort_by(f64::total_cmp);
    times[runs / 2]
}
