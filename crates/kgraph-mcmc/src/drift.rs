//! How long a part takes to forget its start, from one trial run.
//!
//! Slow changes are large when they are slow, so one run shows them.

use kgraph_core::Cancelled;

use crate::part::MAX_DEFAULT_SWEEPS;

/// A probe still drifts if it has moved by this many standard deviations of a short stretch, which
/// is fewer true ones. A sample is two runs from the start, so little is left by then.
const DRIFT: f64 = 5.0;
/// Fewer sweeps than this say too little about a standard deviation.
const SHORTEST: u32 = 8;

/// The first of a series of growing lengths, from `least` on, by which no probe drifts.
/// `next_sweep` makes one more sweep. A run that reaches the cap is said to need twice as many.
pub(crate) fn settled_length<const PROBES: usize>(
    least: u32,
    mut next_sweep: impl FnMut() -> Result<[f64; PROBES], Cancelled>,
) -> Result<u32, Cancelled> {
    let mut trace = Vec::new();
    let mut length = least.max(SHORTEST);
    while length < MAX_DEFAULT_SWEEPS {
        while trace.len() < length as usize {
            trace.push(next_sweep()?);
        }
        let series = |probe: usize| {
            trace.iter().map(|probes: &[f64; PROBES]| probes[probe]).collect::<Vec<_>>()
        };
        if !(0..PROBES).any(|probe| drifts(&series(probe))) {
            return Ok(length);
        }
        length += length / 2;
    }
    Ok(least.max(2 * MAX_DEFAULT_SWEEPS))
}

/// Whether the last half of a series differs from the quarter before it.
fn drifts(series: &[f64]) -> bool {
    let (before, last) = series[series.len() / 4..].split_at(series.len() / 4);
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    // The spread is taken about a line, or a steady drift would pass for noise.
    let (level, middle) = (mean(last), (last.len() - 1) as f64 / 2.0);
    let (mut squares, mut products, mut step_squares) = (0.0, 0.0, 0.0);
    for (step, value) in last.iter().enumerate() {
        let (step, value) = (step as f64 - middle, value - level);
        squares += value * value;
        products += step * value;
        step_squares += step * step;
    }
    let variance = (squares - products * products / step_squares) / (last.len() - 2) as f64;
    // The probes that are counts move in steps of at least 1, however seldom.
    (level - mean(before)).abs() > DRIFT * variance.max(1.0).sqrt()
}
