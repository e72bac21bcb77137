//! How long a part takes to forget its start, from one trial run.
//!
//! In a large graph a slow change is many standard deviations, so the run shows it as a drift. In a
//! small one it may be a single one. But there a long run is cheap, and shows how long a state is
//! remembered.

use kgraph_core::Cancelled;

use crate::part::MAX_DEFAULT_SWEEPS;

/// A probe still drifts if it has moved by this many standard deviations of a short stretch, which
/// is fewer true ones. A sample is two runs from the start, so little is left by then.
const DRIFT: f64 = 5.0;
/// Fewer sweeps than this say too little about a standard deviation.
const SHORTEST: u32 = 8;
/// A state is forgotten once later ones are correlated with it by less than this.
const FORGOTTEN: f64 = 0.2;

/// How a trial looks for a long memory.
#[derive(Clone, Copy)]
pub(crate) struct Watch {
    /// A run is this many times as long as a state is remembered.
    pub(crate) run_over_memory: f64,
    /// To see that, the trial is this many times as long as a run,
    pub(crate) trial_over_run: u32,
    /// as far as these sweeps allow.
    pub(crate) most_sweeps: u32,
}

/// A trial run, as far as it has been made. `next_sweep` makes one more sweep and gives the probes.
pub(crate) struct Trace<const PROBES: usize, F> {
    next_sweep: F,
    series: [Vec<f64>; PROBES],
}

impl<const PROBES: usize, F> Trace<PROBES, F>
where
    F: FnMut() -> Result<[f64; PROBES], Cancelled>,
{
    pub(crate) fn new(next_sweep: F) -> Self {
        Self { next_sweep, series: std::array::from_fn(|_| Vec::new()) }
    }

    fn extend_to(&mut self, sweeps: u32) -> Result<(), Cancelled> {
        for _ in self.series[0].len()..sweeps as usize {
            let probes = (self.next_sweep)()?;
            for (series, probe) in self.series.iter_mut().zip(probes) {
                series.push(probe);
            }
        }
        Ok(())
    }

    /// The first of a series of growing lengths, from `least` on, by which no probe drifts. A run
    /// that reaches the cap is said to need twice as many.
    pub(crate) fn settled_length(&mut self, least: u32) -> Result<u32, Cancelled> {
        let mut length = least.max(SHORTEST);
        while length < MAX_DEFAULT_SWEEPS {
            self.extend_to(length)?;
            if !self.series.iter().any(|series| drifts(&series[..length as usize])) {
                return Ok(length);
            }
            length += length / 2;
        }
        Ok(least.max(2 * MAX_DEFAULT_SWEEPS))
    }

    /// `length`, or more if states are remembered for longer.
    pub(crate) fn forgetting_length(
        &mut self,
        mut length: u32,
        watch: Watch,
    ) -> Result<u32, Cancelled> {
        let settling = length as usize / 2;
        while length < MAX_DEFAULT_SWEEPS {
            self.extend_to(watch.most_sweeps.min(watch.trial_over_run * length))?;
            let settled = self.series.iter().filter_map(|series| series.get(settling..));
            let memory = settled.map(memory).max().unwrap_or(0);
            let wanted = (watch.run_over_memory * f64::from(memory)) as u32;
            if wanted <= length {
                break;
            }
            // The cap may eat into the margin without the run being too short.
            length =
                if memory < MAX_DEFAULT_SWEEPS { wanted.min(MAX_DEFAULT_SWEEPS) } else { wanted };
        }
        Ok(length)
    }

    /// How alike two states this far apart are in one probe. It is lowered by its standard error, so
    /// that a short trial shows nothing.
    pub(crate) fn correlation(&self, probe: usize, sweeps_apart: u32) -> f64 {
        let series = &self.series[probe];
        let settled = &series[series.len() / 4..];
        let error = (f64::from(sweeps_apart) / settled.len() as f64).sqrt();
        (autocorrelation(settled, sweeps_apart as usize) - error).max(0.0)
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// It is 0 for a series that is constant or too short.
fn autocorrelation(series: &[f64], lag: usize) -> f64 {
    let level = mean(series);
    let products = |lag: usize| -> f64 {
        let pairs = series.iter().zip(series.iter().skip(lag));
        pairs.map(|(earlier, later)| (earlier - level) * (later - level)).sum()
    };
    let squares = products(0);
    // What is left of equal values is rounding.
    let varies = squares.sqrt() > 1e-9 * level.abs();
    if varies { products(lag) / squares } else { 0.0 }
}

/// About how many sweeps it takes for a state to be forgotten.
fn memory(series: &[f64]) -> u32 {
    let mut lag = 1;
    while autocorrelation(series, lag) > FORGOTTEN {
        lag += lag.div_ceil(8);
    }
    lag as u32
}

/// Whether the last half of a series differs from the quarter before it.
fn drifts(series: &[f64]) -> bool {
    let (before, last) = series[series.len() / 4..].split_at(series.len() / 4);
    // The spread is taken about a line, or a steady drift would pass for noise.
    let level = mean(last);
    let middle = (last.len() - 1) as f64 / 2.0;
    let mut squares = 0.0;
    let mut products = 0.0;
    let mut step_squares = 0.0;
    for (step, value) in last.iter().enumerate() {
        let step = step as f64 - middle;
        let value = value - level;
        squares += value * value;
        products += step * value;
        step_squares += step * step;
    }
    let variance = (squares - products * products / step_squares) / (last.len() - 2) as f64;
    // The probes that are counts move in steps of at least 1, however seldom.
    (level - mean(before)).abs() > DRIFT * variance.max(1.0).sqrt()
}

#[cfg(test)]
mod tests {
    use kgraph_core::Stream;

    use super::*;

    /// A series with no drift, which loses the share `rate` of its deviation in each sweep.
    fn wandering(rate: f64) -> Trace<1, impl FnMut() -> Result<[f64; 1], Cancelled>> {
        let mut value = 0.0;
        let mut stream = Stream::new(1, 0);
        Trace::new(move || {
            value += 100.0 * (stream.unit() - 0.5) - rate * value;
            Ok([value])
        })
    }

    #[test]
    fn a_long_memory_lengthens_the_run_even_without_drift() {
        let watch = Watch { run_over_memory: 1.5, trial_over_run: 32, most_sweeps: u32::MAX };
        assert_eq!(wandering(0.5).forgetting_length(40, watch), Ok(40));
        let length = wandering(1.0 / 200.0).forgetting_length(40, watch).unwrap();
        assert!((250..1500).contains(&length), "{length}");
    }

    #[test]
    fn the_correlation_is_seen_only_in_a_long_trial() {
        let mut trace = wandering(0.05);
        trace.extend_to(20).unwrap();
        assert_eq!(trace.correlation(0, 14), 0.0);
        trace.extend_to(100_000).unwrap();
        assert!((trace.correlation(0, 14) - 0.95f64.powi(14)).abs() < 0.08);
    }
}
