//! How long a part takes to forget its start, from one trial run.
//!
//! The slow changes are those of the peel: a large shell with few empty slots gets deeper for
//! hundreds of sweeps, and empty slots creep from shell to shell. They are large when they are
//! slow, so one run shows them.

use crate::cores::table::Table;
use crate::run_length::MAX_DEFAULT_SWEEPS;

/// A probe still drifts if it has moved by this many standard deviations of a short stretch, which
/// is about half as many true ones. A sample is two runs from the start, so little is left by then.
const DRIFT: f64 = 6.0;
/// Fewer sweeps than this say too little about a standard deviation.
const SHORTEST: u32 = 8;

pub(super) type Probes = [f64; 4];

/// The sums of the nodes' times, of their squared excesses, of their earlier neighbours, and of
/// their excesses by core number. The table's lists must be complete.
pub(super) fn probes(table: &Table) -> Probes {
    let mut sums = [table.times.iter().sum(), 0.0, 0.0, 0.0];
    for (node, rows) in table.layout.nodes() {
        let node = table.nodes[node as usize];
        let empties = f64::from(node.len) - f64::from(node.excess);
        sums[1] += f64::from(node.excess).powi(2);
        sums[2] += f64::from(node.len);
        sums[3] += empties * f64::from(rows.core);
    }
    sums
}

/// The first of a series of growing lengths, from `least` on, by which no probe drifts.
/// `next_sweep` makes one more sweep. A run that reaches the cap is said to need twice as many.
pub(super) fn settled_length(least: u32, mut next_sweep: impl FnMut() -> Probes) -> u32 {
    let mut trace: Vec<Probes> = Vec::new();
    let mut length = least.max(SHORTEST);
    while length < MAX_DEFAULT_SWEEPS {
        trace.resize_with(length as usize, &mut next_sweep);
        let series = |probe: usize| trace.iter().map(|probes| probes[probe]).collect::<Vec<_>>();
        if !(0..trace[0].len()).any(|probe| drifts(&series(probe))) {
            return length;
        }
        length += length / 2;
    }
    least.max(2 * MAX_DEFAULT_SWEEPS)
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
