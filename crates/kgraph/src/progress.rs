//! How far a request has come, and how long the rest will take.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// The expected time is trusted as much as this much measured time, or as this share of itself.
const LEAST_TRUST: Duration = Duration::from_secs(1);
const TRUSTED_SHARE: f64 = 0.01;
/// Without an expected time, the pace is not known before this much has passed.
const SHORTEST_MEASURE: Duration = Duration::from_millis(500);

/// What a request is doing at the moment. It displays as one short line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The work, such as "setting up the models".
    pub stage: &'static str,
    /// The steps that are done, which are samples in most work.
    pub done: u64,
    /// The steps that the work has, or 0 if it has none to count.
    pub total: u64,
    /// The share of the work that is done, if that is known. Steps may differ in cost.
    pub share: Option<f64>,
    /// About how long all the rest of this work takes, once that can be told.
    pub time_left: Option<Duration>,
    /// Whether this is the last report of this work, so that a display can be cleared.
    pub is_finished: bool,
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.stage)?;
        if self.total > 0 {
            write!(f, ": {} of {}", self.done, self.total)?;
        }
        match self.time_left {
            Some(time) => write!(f, ", about {} left", rounded(time)),
            None => Ok(()),
        }
    }
}

/// A time in words, rounded up.
pub(crate) fn rounded(time: Duration) -> String {
    let seconds = time.as_secs_f64().max(1.0);
    let units = [("days", 86_400.0), ("hours", 3600.0), ("minutes", 60.0)];
    match units.into_iter().find(|&(_, length)| seconds >= 2.0 * length) {
        Some((unit, length)) => format!("{} {unit}", (seconds / length).ceil()),
        None => format!("{} s", seconds.ceil()),
    }
}

/// What the worker threads add to.
#[derive(Default)]
pub(crate) struct Done {
    pub(crate) steps: AtomicU64,
    /// The bits of an `f64`: how much the steps that are under way add up to.
    pub(crate) begun_steps: AtomicU64,
    /// Of the expected time on one thread.
    pub(crate) nanoseconds: AtomicU64,
}

/// Work with a known number of steps.
pub(crate) struct Expected {
    pub(crate) steps: u64,
    /// On one thread. Without it, all steps are taken to be alike.
    pub(crate) time: Option<Duration>,
    pub(crate) threads: usize,
    pub(crate) began: Instant,
}

impl Expected {
    /// The share that is done, and the time left.
    pub(crate) fn outlook(&self, done: &Done, elapsed: Duration) -> (f64, Option<Duration>) {
        let elapsed_seconds = elapsed.as_secs_f64();
        let Some(time) = self.time.filter(|time| !time.is_zero()) else {
            let begun = f64::from_bits(done.begun_steps.load(Ordering::Relaxed));
            let share =
                (done.steps.load(Ordering::Relaxed) as f64 + begun) / self.steps.max(1) as f64;
            let left = Duration::try_from_secs_f64(elapsed_seconds * (1.0 - share) / share);
            return (share, left.ok().filter(|_| elapsed >= SHORTEST_MEASURE));
        };
        let worked = Duration::from_nanos(done.nanoseconds.load(Ordering::Relaxed));
        let share = worked.div_duration_f64(time).min(1.0);
        let whole = time.as_secs_f64() / self.threads as f64;
        // The measured pace takes over from the expected one as the work goes on.
        let trust = LEAST_TRUST.as_secs_f64().max(TRUSTED_SHARE * whole);
        let pace = (elapsed_seconds + trust) / (share * whole + trust);
        (share, Duration::try_from_secs_f64(pace * (1.0 - share) * whole).ok())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seconds_left(time: Option<u64>, (steps, worked): (u64, u64), elapsed: u64) -> Option<f64> {
        let time = time.map(Duration::from_secs);
        let expected = Expected { steps: 400, time, threads: 2, began: Instant::now() };
        let nanoseconds = (worked * 1_000_000_000).into();
        let done = Done { steps: steps.into(), nanoseconds, ..Done::default() };
        expected.outlook(&done, Duration::from_secs(elapsed)).1.map(|left| left.as_secs_f64())
    }

    #[test]
    fn the_first_estimate_is_the_expected_time_or_none() {
        assert_eq!(seconds_left(Some(200), (0, 0), 0), Some(100.0));
        assert_eq!(seconds_left(None, (0, 0), 5), None);
        assert_eq!(seconds_left(None, (100, 0), 5), Some(15.0));
    }

    #[test]
    fn a_cheap_model_that_is_done_leaves_the_time_of_the_dear_one() {
        assert_eq!(seconds_left(Some(200), (200, 10), 5), Some(95.0));
    }

    #[test]
    fn a_slower_machine_raises_the_estimate() {
        let left = seconds_left(Some(200), (200, 100), 150).unwrap();
        assert!((145.0..=150.0).contains(&left), "{left}");
    }

    #[test]
    fn no_time_is_shown_as_zero() {
        let shown = [0, 119, 120, 7200].map(|seconds| rounded(Duration::from_secs(seconds)));
        assert_eq!(shown, ["1 s", "119 s", "2 minutes", "2 hours"]);
    }
}
