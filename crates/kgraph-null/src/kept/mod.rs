//! What a model keeps, as data. Phrases, the verdict `fixed`, the order of models and the models
//! that suit an input all follow from it.

mod declared;
mod invariant;
mod trees;

use std::fmt;

use serde::{Deserialize, Serialize};

pub(crate) use declared::Declared;
pub use invariant::Invariant;
pub use trees::Trees;

/// The set of things that all graphs of a model share with the network.
///
/// It displays as a phrase that follows "graphs with the same".
///
/// ```
/// use kgraph_null::{Invariant, Kept};
///
/// let cores = Kept::of([Invariant::Cores]);
/// let degrees = Kept::of([Invariant::Degrees]);
/// let both = cores.clone().and(Invariant::Degrees);
/// assert_eq!(both.to_string(), "core numbers and degrees");
/// assert!(both.implies(&cores) && both.implies(&degrees));
/// // Neither of these two is the tighter.
/// assert!(!cores.implies(&degrees) && !degrees.implies(&cores));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Kept(Vec<Invariant>);

impl Kept {
    /// The set of these invariants.
    pub fn of(invariants: impl IntoIterator<Item = Invariant>) -> Self {
        invariants.into_iter().fold(Self::default(), Self::and)
    }

    /// The set with one more.
    #[must_use]
    pub fn and(mut self, invariant: Invariant) -> Self {
        if !self.0.contains(&invariant) {
            self.0.push(invariant);
        }
        self
    }

    /// The members, without what merely follows from them.
    pub fn invariants(&self) -> &[Invariant] {
        &self.0
    }

    /// Whether a graph that keeps this set also keeps `invariant`.
    pub fn keeps(&self, invariant: &Invariant) -> bool {
        self.0.iter().any(|member| member.implies(invariant))
    }

    /// Whether every graph that keeps this set also keeps `other`, whatever the network.
    pub fn implies(&self, other: &Self) -> bool {
        let loses_labels = self.moves_labels() && !other.moves_labels();
        !loses_labels && other.0.iter().all(|invariant| self.keeps(invariant))
    }

    /// Whether the graph stays as it is, and the nodes' labels move.
    pub fn moves_labels(&self) -> bool {
        self.0.contains(&Invariant::UnlabelledGraph)
    }

    /// What a sentence calls the samples, given the `phrase` for what they keep.
    pub(crate) fn samples_called(&self, phrase: &str) -> String {
        if !self.moves_labels() {
            return format!("random graphs with the same {phrase}");
        }
        let likeness = |one: &'_ Invariant| match one {
            Invariant::LabelsWithin(name) => Some(name.clone()),
            Invariant::Sides => Some("side".into()),
            _ => None,
        };
        match Vec::from_iter(self.0.iter().filter_map(likeness)).as_slice() {
            [] => "shuffles of the labels over the same graph".into(),
            all => format!("shuffles of the labels among nodes of the same {}", all.join(" and ")),
        }
    }
}

impl fmt::Display for Kept {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let phrases: Vec<String> = self.0.iter().map(Invariant::to_string).collect();
        match phrases.split_last() {
            None => f.write_str("nodes"),
            Some((only, [])) => f.write_str(only),
            Some((last, earlier)) => {
                // Without the comma, "a and b and c" would hide where a member ends.
                let is_nested = self.0.iter().any(Invariant::has_compound_phrase);
                write!(f, "{}{} and {last}", earlier.join(", "), if is_nested { "," } else { "" })
            }
        }
    }
}
