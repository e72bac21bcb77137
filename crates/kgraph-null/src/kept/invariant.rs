//! One thing that a model may keep, and what follows from it.

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::trees::Trees;
use crate::Side;

/// A property that all graphs of a model share with the network.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Invariant {
    /// The number of edges.
    EdgeCount,
    /// The degree of each node on one side of a two-mode network.
    SideDegrees(Side),
    /// Each node's degree, or its out- and in-degree.
    Degrees,
    /// Each node's numbers of positive and of negative edges.
    SignedDegrees,
    /// Each node's numbers of single arcs out, single arcs in, and mutual pairs.
    MutualDegrees,
    /// The degrees, and the number of edges between each two degrees.
    JointDegrees,
    /// Each node's core number.
    Cores,
    /// The core numbers, and the number of edges between each two shells.
    Fingerprint,
    /// That the graph is in one piece.
    Connectedness,
    /// That every edge joins the two sides.
    Sides,
    /// Each node's neighbourhood tree.
    Trees(Trees),
    /// The number of edges between each two groups of this attribute, and inside each.
    Groups(String),
    /// Each node's own number of edges to each group of this attribute.
    Within(String),
    /// The number of edges in each bin of length.
    Lengths {
        /// A bin ends this many times as high as it begins.
        ratio: f64,
    },
    /// Whether each of the network's fixed pairs is joined.
    FixedPairs,
    /// The edges, though not their weights.
    Edges,
    /// The edges, each with the sign of its weight.
    SignedEdges,
    /// The weights that occur, wherever they lie.
    WeightSet,
    /// The weights that occur in each class of pairs, where these groups, lengths or fixed pairs
    /// make the classes.
    WeightsByClass(Vec<Invariant>),
    /// Each node's strength, nearly.
    Strengths {
        /// A strength changes by less than this factor.
        ratio: f64,
    },
    /// Each node's total of counts, exactly.
    Totals,
    /// The edges, each with its weight. That is the whole graph.
    #[serde(alias = "everything")]
    EdgeWeights,
    /// The whole graph, but not which node has which labels. Every other invariant leaves the labels
    /// where they are.
    UnlabelledGraph,
    /// What the node that has a label is like: its value of this attribute, or as this phrase says.
    LabelsWithin(String),
    /// Something that kgraph knows only by this phrase, so it implies nothing else.
    Other(Cow<'static, str>),
}

impl Invariant {
    /// Whether a graph that keeps this also keeps `other`, whatever the network.
    ///
    /// ```
    /// use kgraph_null::Invariant::{Cores, EdgeCount, Fingerprint};
    ///
    /// assert!(Fingerprint.implies(&EdgeCount) && !Cores.implies(&EdgeCount));
    /// ```
    pub fn implies(&self, other: &Self) -> bool {
        use Invariant::*;
        match (self, other) {
            _ if self == other => true,
            (EdgeWeights, _) => true,
            (_, Other(_)) => false,
            (_, UnlabelledGraph | LabelsWithin(_)) => false,
            (LabelsWithin(own), Groups(name)) => own == name,
            (UnlabelledGraph, _) => {
                !matches!(other, Groups(_) | Within(_) | Lengths { .. } | WeightsByClass(_))
            }
            (Edges, _) => !other.is_about_edge_weights(),
            (SignedEdges, _) => Edges.implies(other) || SignedDegrees.implies(other),
            (Trees(deeper), Trees(shallower)) if deeper.implies(shallower) => true,
            (Trees(trees), _) if trees.tell_degrees_apart() => JointDegrees.implies(other),
            (Trees(trees), _) if trees.count_all_neighbors() => Degrees.implies(other),
            (JointDegrees | MutualDegrees | SignedDegrees, _) => Degrees.implies(other),
            (Degrees, Trees(trees)) => trees.are_just_degrees(),
            (Degrees, SideDegrees(_)) => true,
            (Degrees | SideDegrees(_) | Fingerprint | Trees(_) | WeightSet, EdgeCount) => true,
            (Fingerprint, Cores) => true,
            (Within(own), Groups(name)) => own == name,
            (Within(_), _) => Degrees.implies(other),
            (Groups(_) | Lengths { .. }, EdgeCount) => true,
            (WeightsByClass(finer), WeightsByClass(coarser)) => {
                coarser.iter().all(|one| finer.iter().any(|own| own.implies(one)))
            }
            (WeightsByClass(_), _) => WeightSet.implies(other),
            (Totals, Strengths { .. }) => true,
            _ => false,
        }
    }

    pub(crate) const fn is_about_edge_weights(&self) -> bool {
        use Invariant::*;
        matches!(
            self,
            SignedDegrees
                | SignedEdges
                | WeightSet
                | WeightsByClass(_)
                | Strengths { .. }
                | Totals
                | EdgeWeights
        )
    }

    /// Whether kgraph's chains can keep it only in an undirected graph without sides.
    pub(crate) const fn needs_plain_graph(&self) -> bool {
        use Invariant::*;
        matches!(self, JointDegrees | Cores | Fingerprint | Connectedness)
    }

    /// Whether its phrase is itself a list.
    pub(super) fn has_compound_phrase(&self) -> bool {
        use Invariant::*;
        match self {
            WeightsByClass(by) => by.len() > 1,
            EdgeCount | MutualDegrees | JointDegrees | Fingerprint | Totals | Other(_) => true,
            _ => false,
        }
    }

    /// The phrase without its parameters.
    pub(super) const fn noun(&self) -> &str {
        match self {
            Self::EdgeCount => "numbers of nodes and edges",
            Self::SideDegrees(Side::Rows) => "degrees of the rows",
            Self::SideDegrees(Side::Columns) => "degrees of the columns",
            Self::Degrees => "degrees",
            Self::SignedDegrees => "signed degrees",
            Self::MutualDegrees => "degrees in single arcs and in mutual pairs",
            Self::JointDegrees => "degrees and numbers of edges between each two degrees",
            Self::Cores => "core numbers",
            Self::Fingerprint => "core numbers and numbers of edges between each two shells",
            Self::Connectedness => "connectedness",
            Self::Sides => "sides",
            Self::Trees(_) => "neighbourhood trees",
            Self::Groups(_) => "numbers of edges between each two groups of",
            Self::Within(_) => "ties of each node to each group of",
            Self::Lengths { .. } => "edge lengths",
            Self::FixedPairs => "fixed pairs",
            Self::WeightsByClass(_) => "edge weights for each",
            Self::Edges => "edges",
            Self::SignedEdges => "signed edges",
            Self::WeightSet => "set of edge weights",
            Self::Strengths { .. } => "approximate strengths",
            Self::Totals => "totals of rows and columns",
            Self::EdgeWeights => "weighted edges",
            Self::UnlabelledGraph => "graph",
            Self::LabelsWithin(_) => "of each label's node",
            Self::Other(Cow::Borrowed(phrase)) => phrase,
            Self::Other(Cow::Owned(phrase)) => phrase.as_str(),
        }
    }
}

impl fmt::Display for Invariant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Trees(trees) => write!(f, "{} {trees}", self.noun()),
            Self::Strengths { ratio } => write!(f, "strengths to a ratio of {ratio}"),
            Self::Groups(name) | Self::Within(name) => write!(f, "{} {name}", self.noun()),
            Self::LabelsWithin(name) => write!(f, "{name} {}", self.noun()),
            Self::Lengths { ratio } => write!(f, "{} to a ratio of {ratio}", self.noun()),
            Self::WeightsByClass(by) => {
                let class = |invariant: &Self| match invariant {
                    Self::Groups(name) | Self::Within(name) => format!("two groups of {name}"),
                    Self::Lengths { ratio } => format!("bin of length (ratio {ratio})"),
                    _ => "fixed pair".into(),
                };
                let classes = Vec::from_iter(by.iter().map(class));
                write!(f, "{} {}", self.noun(), classes.join(" and each "))
            }
            _ => f.write_str(self.noun()),
        }
    }
}
