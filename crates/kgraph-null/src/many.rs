//! The results of one request for many networks.

use serde::{Deserialize, Serialize};

use crate::{Findings, Remark};

/// A test of many networks. Serialized, this is the JSON of `kgraph test` for them.
pub type Comparison = Many<Findings>;

/// A result for each of many networks, and the reason for each that has none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Many<T> {
    /// The seed of the whole run, from which each network's own follows.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// In the order in which they were given.
    pub networks: Vec<Entry<T>>,
    /// Those that could not be read, measured or tested.
    pub failed: Vec<Entry<Failure>>,
    /// What the user should know about the whole.
    pub remarks: Vec<Remark>,
}

impl<T> Default for Many<T> {
    fn default() -> Self {
        Self { seed: None, networks: Vec::new(), failed: Vec::new(), remarks: Vec::new() }
    }
}

/// What became of one network.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Entry<T> {
    /// Which network it is.
    #[serde(flatten)]
    pub heading: Heading,
    /// What a request for it alone gives.
    #[serde(flatten)]
    pub result: T,
    /// Every note and warning that such a request tells on its way.
    pub messages: Vec<Remark>,
}

impl<T> Entry<T> {
    /// Puts the three together.
    pub fn new(heading: Heading, result: T, messages: Vec<Remark>) -> Self {
        Self { heading, result, messages }
    }
}

/// Which of many networks a result is about.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Heading {
    /// A name that no other network of the run has.
    pub network: String,
    /// The same without the density or threshold, so that one subject's networks share it.
    pub subject: String,
    /// The density that it was thinned to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub density: Option<f64>,
    /// The threshold that it was thinned by.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub threshold: Option<f64>,
}

impl Heading {
    /// A network that is not thinned.
    pub fn new(name: &str) -> Self {
        Self { network: name.into(), subject: name.into(), density: None, threshold: None }
    }

    /// `density` or `threshold` with its value, if the network was thinned.
    #[doc(hidden)]
    pub fn thinning(&self) -> Option<(&'static str, f64)> {
        let by_density = self.density.map(|share| ("density", share));
        by_density.or(self.threshold.map(|least| ("threshold", least)))
    }
}

/// Why one of many networks has no result.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// The kind of error, in lower case with hyphens.
    pub code: String,
    /// What is wrong, and what to do.
    pub message: String,
}

impl Failure {
    /// Puts the two together.
    pub fn new(code: &str, message: String) -> Self {
        Self { code: code.into(), message }
    }
}
