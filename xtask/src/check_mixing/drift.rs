//! Comparing default samples with the states of long chains.

use std::fmt;

use anyhow::Result;
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_mcmc::{RunLength, Sampler};
use kgraph_null::diagnostics::effective_sample_size;
use kgraph_testkit::Moments;
use rayon::prelude::*;

use super::Arguments;

/// Together the long chains give twice as many states as there are default samples.
const LONG_CHAINS: u64 = 4;
/// The length between two of those states, as a share of the default.
const STRIDE: f64 = 0.25;

/// How far a mean is from that of the long chains, in their standard deviations.
pub(super) struct Drift {
    shift: f64,
    /// Its standard error, which allows for the correlation of a chain's states.
    error: f64,
}

impl fmt::Display for Drift {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:+.2} ± {:.2}", self.shift, self.error)
    }
}

pub(super) fn largest(drifts: &[Option<Drift>]) -> f64 {
    drifts.iter().flatten().fold(0.0, |largest, drift| drift.shift.abs().max(largest))
}

pub(super) fn drifts(
    sampler: &Sampler,
    measure: impl Fn(&Graph) -> Result<Vec<f64>> + Sync,
    &Arguments { samples, times, no_hub, .. }: &Arguments,
) -> Result<Vec<Option<Drift>>> {
    let cancel = &Cancel::new();
    let hub = sampler.at_hub(RunLength::Default, &mut Stream::new(3, 0), cancel)?;
    let start = if no_hub { sampler } else { &hub };
    let default =
        |index| measure(&start.sample(RunLength::Default, &mut Stream::new(1, index), cancel)?);
    let long = |index| {
        let mut chain = sampler.chain(Stream::new(2, index), cancel)?;
        chain.advance(RunLength::Scaled(times), cancel)?;
        let next_state = |_| {
            chain.advance(RunLength::Scaled(STRIDE), cancel)?;
            measure(&chain.graph())
        };
        (0..(2 * samples).div_ceil(LONG_CHAINS)).map(next_state).collect::<Result<Vec<_>>>()
    };
    let default: Vec<_> = (0..samples).into_par_iter().map(default).collect::<Result<_>>()?;
    let long: Vec<_> = (0..LONG_CHAINS).into_par_iter().map(long).collect::<Result<_>>()?;
    let drift = |stat: usize| {
        let series = |states: &Vec<Vec<f64>>| Vec::from_iter(states.iter().map(|row| row[stat]));
        let chains: Vec<Vec<f64>> = long.iter().map(series).collect();
        let default = Moments::of(series(&default));
        let long = Moments::of(chains.concat());
        let states = effective_sample_size(&chains).unwrap_or(f64::NAN);
        (long.sd > 1e-9 * long.mean.abs()).then(|| Drift {
            shift: (default.mean - long.mean) / long.sd,
            error: (1.0 / samples as f64 + 1.0 / states).sqrt(),
        })
    };
    Ok((0..default[0].len()).map(drift).collect())
}
