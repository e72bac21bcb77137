//! Which neighbourhood trees a model keeps.

use std::fmt;

use kgraph_decomp::Neighbors;
use serde::{Deserialize, Serialize};

use crate::coloring::{Recipe, Source};

/// The depth of neighbourhood trees, and what else tells two of them apart.
///
/// It displays as what follows "neighbourhood trees".
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Trees(pub(crate) Recipe);

impl Trees {
    /// Plain trees. An infinite depth stands for all depths.
    pub const fn of_depth(depth: f64) -> Self {
        Self(Recipe::of_depth(depth))
    }

    /// Their depth, which may be fractional or infinite.
    pub fn depth(&self) -> f64 {
        self.0.depth
    }

    /// Whether these trees determine `other`: they are as deep, and start from colours as fine.
    pub(super) fn implies(&self, other: &Self) -> bool {
        let fine = &self.0;
        let coarse = &other.0;
        let count_alike = fine.neighbors == coarse.neighbors && fine.bin_ratio == coarse.bin_ratio;
        // A partial round picks among colours, and bins blur counts, so with other colours
        // neither need give a refinement.
        let is_exact_round = !coarse.has_partial_round() && coarse.bin_ratio.is_none();
        let inject_alike = fine.inject == coarse.inject
            && (fine.inject.is_empty() || fine.inject_round == coarse.inject_round);
        let same_colors = fine.initial == coarse.initial && inject_alike;
        let finer_colors = coarse.initial.iter().all(|source| fine.initial.contains(source))
            && (coarse.inject.is_empty() || inject_alike);
        let as_deep = if coarse.expand.is_empty() {
            fine.depth >= coarse.depth
        } else {
            fine.depth >= coarse.depth + 1.0
        };
        count_alike && as_deep && (same_colors || (finer_colors && is_exact_round))
    }

    pub(crate) fn count_all_neighbors(&self) -> bool {
        self.0.neighbors == Neighbors::Both
    }

    /// From depth 2 on, a node's tree shows its neighbours' degrees, unless bins blur them.
    pub(super) fn tell_degrees_apart(&self) -> bool {
        self.count_all_neighbors() && self.0.depth >= 2.0 && self.0.bin_ratio.is_none()
    }

    pub(super) fn are_just_degrees(&self) -> bool {
        self.0 == Recipe::of_depth(1.0)
    }
}

impl fmt::Display for Trees {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let recipe = &self.0;
        match recipe.depth {
            f64::INFINITY => write!(f, "of any depth")?,
            depth => write!(f, "of depth {depth}")?,
        }
        let names = |sources: &[Source]| {
            Vec::from_iter(sources.iter().map(Source::to_string)).join(" and ")
        };
        let mut details = Vec::new();
        if !recipe.initial.is_empty() {
            details.push(format!("coloured by {}", names(&recipe.initial)));
        }
        if !recipe.inject.is_empty() {
            let when = match recipe.inject_round {
                f64::INFINITY => "the last round".into(),
                round => format!("round {round}"),
            };
            details.push(format!("coloured by {} after {when}", names(&recipe.inject)));
        }
        match recipe.neighbors {
            Neighbors::In => details.push("of in-neighbours".into()),
            Neighbors::Out => details.push("of out-neighbours".into()),
            Neighbors::CoCited => details.push("of co-cited nodes".into()),
            _ => {}
        }
        if !recipe.expand.is_empty() {
            details.push(format!("one deeper at the colours of {}", recipe.expand.join(" and ")));
        }
        if let Some(ratio) = recipe.bin_ratio {
            details.push(format!("with counts binned by a ratio of {ratio}"));
        }
        if details.is_empty() { Ok(()) } else { write!(f, " ({})", details.join("; ")) }
    }
}
