//! The options that every model takes, as values. Each model's file parses its own.

use kgraph_mcmc::RunLength;

use crate::options::{flag, parsed};
use crate::sides::SideChoice;
use crate::{Error, Options};

pub(crate) const SWEEPS: &str = "sweeps";
pub(crate) const HUB: &str = "hub";

pub(crate) struct Settings {
    pub(crate) length: RunLength,
    /// Whether a chain that starts from the observed graph goes through a hub.
    pub(crate) through_hub: bool,
    pub(crate) sides: SideChoice,
}

impl Settings {
    pub(crate) fn parse(options: &Options) -> Result<Self, Error> {
        let sweeps = parsed(options, SWEEPS, "a whole number of at least 1", |&count| count > 0)?;
        Ok(Self {
            length: sweeps.map_or(RunLength::Default, RunLength::Sweeps),
            through_hub: flag(options, HUB)?.unwrap_or(true),
            sides: SideChoice::parse(options)?,
        })
    }
}
