//! What the registry says about a model.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::setup::{Request, Setup};
use crate::kept::Declared;
use crate::{Error, Invariant, Kept, OptionInfo};

/// What a method promises about the distribution of its samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Guarantee {
    /// Every graph of the model is equally likely.
    Exact,
    /// The same, as the run length grows.
    #[serde(rename = "uniform in the limit")]
    UniformInTheLimit,
    /// Averages are those of the uniform distribution once the samples' weights are applied.
    Weighted,
    /// Samples belong to the model, but some are more likely than others.
    Heuristic,
}

impl fmt::Display for Guarantee {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// One algorithm for a model.
#[derive(Debug)]
#[non_exhaustive]
pub struct MethodInfo {
    /// Its name.
    pub name: &'static str,
    /// What it promises in general.
    pub guarantee: Guarantee,
    /// How it works, as a phrase that follows "by".
    pub summary: &'static str,
    /// Prepares it for a network. Each method has its own, so none can fall into another's case.
    pub(crate) build: fn(&Request<'_>) -> Result<Setup, Error>,
}

/// Given the method that was asked for, if any, another that must or should run on this network.
pub(crate) type Substitute =
    fn(&Request<'_>, Option<&MethodInfo>) -> Result<Option<&'static MethodInfo>, Error>;

/// One entry of [`MODELS`](crate::MODELS).
#[derive(Debug)]
#[non_exhaustive]
pub struct ModelInfo {
    /// Its name.
    pub name: &'static str,
    /// What it keeps, as a phrase that follows "graphs with the same".
    pub keeps: &'static str,
    /// Whom to cite for the model.
    pub citation: &'static str,
    /// The title of that work.
    pub title: &'static str,
    /// Whether it takes directed graphs.
    pub directed: bool,
    /// Whether its samples of a two-mode network are two-mode too.
    pub keeps_sides: bool,
    /// Whether it takes only networks with edge weights.
    pub needs_edge_weights: bool,
    /// Its algorithms, the default first.
    pub methods: &'static [MethodInfo],
    /// Its settings, besides those that every model takes.
    pub options: &'static [OptionInfo],
    pub(crate) substitute: Option<Substitute>,
    pub(crate) invariants: &'static [Invariant],
}

impl ModelInfo {
    /// An entry with all that follows from what the model keeps. Its file gives the rest.
    pub(crate) const fn keeping(kept: &'static Declared) -> Self {
        Self {
            name: "",
            keeps: kept.phrase(),
            citation: "",
            title: "",
            directed: !kept.needs_plain_graph,
            keeps_sides: !kept.needs_plain_graph,
            needs_edge_weights: kept.needs_edge_weights,
            methods: &[],
            options: &[],
            substitute: None,
            invariants: kept.invariants,
        }
    }

    /// What it keeps with its default options. [`Model::kept`](crate::Model::kept) adds what the
    /// options and the network bring, such as sides.
    pub fn kept(&self) -> Kept {
        Kept::of(self.invariants.iter().cloned())
    }

    pub(crate) fn method(&self, name: &str) -> Result<&'static MethodInfo, Error> {
        let names = self.methods.iter().map(|method| method.name);
        let unknown = || Error::unknown(&format!("{} method", self.name), name, names);
        self.methods.iter().find(|method| method.name == name).ok_or_else(unknown)
    }
}
