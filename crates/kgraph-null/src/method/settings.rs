//! Where options stop being text. Models see the typed values alone.

use kgraph_mcmc::RunLength;

use crate::coloring::Recipe;
use crate::models::Refinements;
use crate::options::{flag, parsed};
use crate::sides::SideChoice;
use crate::{Error, Options, Side};

pub(crate) const SWEEPS: &str = "sweeps";
pub(crate) const HUB: &str = "hub";

/// The options of all models. Those that were not given have their defaults.
pub(crate) struct Settings {
    pub(crate) length: RunLength,
    /// Whether a chain that starts from the observed graph goes through a hub.
    pub(crate) through_hub: bool,
    pub(crate) sides: SideChoice,
    /// The one side whose degrees are kept, if not both.
    pub(crate) keep_side: Option<Side>,
    /// Whether signs move with the weights, so that signed degrees are not kept.
    pub(crate) mixes_signs: bool,
    pub(crate) strength_ratio: Option<f64>,
    /// For NeSt.
    pub(crate) colors: Recipe,
    /// For the fingerprint generator.
    pub(crate) refinements: Refinements,
}

impl Settings {
    pub(crate) fn parse(options: &Options) -> Result<Self, Error> {
        let sweeps = parsed(options, SWEEPS, "a whole number of at least 1", |&count| count > 0)?;
        Ok(Self {
            length: sweeps.map_or(RunLength::Default, RunLength::Sweeps),
            through_hub: flag(options, HUB)?.unwrap_or(true),
            sides: SideChoice::parse(options)?,
            keep_side: parsed(options, "keep-side", "rows or columns", |_| true)?,
            mixes_signs: flag(options, "mix-signs")?.unwrap_or(false),
            strength_ratio: parsed(options, "strength-ratio", "a number above 1", |&r: &f64| {
                r > 1.0
            })?,
            colors: Recipe::for_nest(options)?,
            refinements: Refinements::parse(options)?,
        })
    }
}
