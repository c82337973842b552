//! The time and the memory that a work takes.

use std::hint::black_box;

use web_time::Instant;

/// A work is repeated at least so often, and for at least so many seconds.
const REPEATS: usize = 5;
const SECONDS: f64 = 0.7;

/// A field of this process's status on Linux, in bytes; else 0.
fn memory(field: &str) -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let value = status
        .lines()
        .find_map(|line| line.strip_prefix(field)?.strip_suffix("kB"));
    value
        .and_then(|value| value.trim().parse().ok())
        .unwrap_or(0)
        * 1024
}

/// The best time of a work, the memory that its first run added at its peak, and its result.
pub(crate) fn best<S, T>(prepare: impl Fn() -> S, work: impl Fn(&S) -> T) -> (f64, u64, T) {
    let mut least = f64::INFINITY;
    let mut peak = None;
    let begun = Instant::now();
    let before = memory("VmRSS:");
    for done in 1.. {
        let prepared = prepare();
        let start = Instant::now();
        let result = black_box(work(&prepared));
        least = least.min(start.elapsed().as_secs_f64());
        let peak = *peak.get_or_insert_with(|| memory("VmHWM:").saturating_sub(before));
        if done >= REPEATS && begun.elapsed().as_secs_f64() >= SECONDS {
            return (least, peak, result);
        }
    }
    unreachable!("the loop has no end")
}
