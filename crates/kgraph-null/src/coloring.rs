//! Colour refinement from options, as `kgraph colors` and NeSt both take them.

use std::fmt;

use kgraph_decomp::{Components, Neighbors, Refinement};
use kgraph_io::Network;
use serde::{Deserialize, Serialize};

use crate::labels::{categories, nodes_named, note_on_missing, numbered};
use crate::options::parsed;
use crate::sides::Sides;
use crate::{Error, OptionInfo, OptionKind, Options, Remark, Severity, streams};

/// The options of [`coloring`] and of the NeSt model.
pub const COLOR_OPTIONS: &[OptionInfo] = &[
    OptionInfo {
        name: "depth",
        kind: OptionKind::Text("D|stable"),
        help: "Depth of the neighbourhood trees; a fraction such as 2.5 lies between two depths \
               [default: 2 for nest, stable for colors]",
    },
    OptionInfo {
        name: "expand",
        kind: OptionKind::Text("NODE,…"),
        help: "After a whole ‹depth›, run one more round that counts only the colours of these \
               nodes; a fraction chooses such colours at random",
    },
    OptionInfo {
        name: "neighbors",
        kind: OptionKind::Text("in|out|both|cocited"),
        help: "Whose colours a node counts in a directed graph; cocited refines on AᵀA [default: \
               both]",
    },
    OptionInfo {
        name: "initial",
        kind: OptionKind::Text("COLOR,…"),
        help: "Initial colours: bipartite, components, out-degree or a node attribute, or several \
               with commas; attribute:NAME always means an attribute",
    },
    OptionInfo {
        name: "inject",
        kind: OptionKind::Text("COLOR,…"),
        help: "Outside colours that join in at a later round, named as for ‹initial›",
    },
    OptionInfo {
        name: "inject-round",
        kind: OptionKind::Text("R"),
        help: "The number of rounds after which ‹inject› applies [default: one less than the \
               depth]",
    },
    OptionInfo {
        name: "bin-ratio",
        kind: OptionKind::Text("RATIO"),
        help: "Treat counts of neighbours between the same two powers of RATIO as equal",
    },
];

/// The result of colour refinement.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Coloring {
    /// Each node's colour, numbered in the order of the colours' first nodes.
    pub colors: Vec<u32>,
    /// How many whole rounds split a colour.
    pub rounds: u32,
    /// What was assumed.
    pub notes: Vec<String>,
    /// The same, with their codes.
    #[cfg_attr(feature = "serde", serde(default))]
    pub remarks: Vec<Remark>,
}

/// Refines the colours of a network as [`COLOR_OPTIONS`] say.
///
/// ```
/// let karate = kgraph_null::io::examples::load("karate")?.network;
/// let options = kgraph_null::Options::from([("depth".into(), "1".into())]);
/// // After one round there is a colour for each of the 11 degrees.
/// assert_eq!(kgraph_null::coloring(&karate, &options)?.colors.iter().max(), Some(&10));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn coloring(network: &Network, options: &Options) -> Result<Coloring, Error> {
    let known = || COLOR_OPTIONS.iter().map(|option| option.name);
    if let Some(stray) = options.keys().find(|&name| !known().any(|option| option == name)) {
        return Err(Error::unknown("option", stray, known()));
    }
    let recipe = Recipe::parse(options, f64::INFINITY, 0.0)?;
    recipe.run(network, None, recipe.depth.floor(), recipe.has_partial_round())
}

/// Where colours come from, other than refinement.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Source {
    Components,
    OutDegree,
    Bipartite,
    Attribute(String),
}

impl Source {
    fn parse_all(list: Option<&String>) -> Vec<Self> {
        let parse = |word: &str| match word {
            "components" => Self::Components,
            "out-degree" => Self::OutDegree,
            "bipartite" => Self::Bipartite,
            name => Self::Attribute(name.strip_prefix("attribute:").unwrap_or(name).into()),
        };
        list.map_or_else(Vec::new, |list| list.split(',').map(parse).collect())
    }

    fn labels(&self, network: &Network, notes: &mut Vec<Remark>) -> Result<Vec<u32>, Error> {
        Ok(match self {
            Self::Components => Components::of(&network.graph).labels().to_vec(),
            Self::OutDegree => network.graph.out_degrees(),
            Self::Bipartite => {
                let sides = Sides::marked_or_found(network)?;
                notes.extend(sides.note.clone());
                sides.colors()
            }
            Self::Attribute(name) => {
                let labels = categories(network, name)?;
                notes.extend(note_on_missing(name, &labels, "they share one colour"));
                labels.into_iter().map(|label| label.unwrap_or(u32::MAX)).collect()
            }
        })
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Components => "component",
            Self::OutDegree => "out-degree",
            Self::Bipartite => "side",
            Self::Attribute(name) => name,
        })
    }
}

/// JSON has no infinity.
mod none_if_infinite {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub(super) fn serialize<S: Serializer>(number: &f64, to: S) -> Result<S::Ok, S::Error> {
        Some(number).filter(|number| number.is_finite()).serialize(to)
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<f64, D::Error> {
        Ok(Option::deserialize(from)?.unwrap_or(f64::INFINITY))
    }
}

/// [`COLOR_OPTIONS`] as values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Recipe {
    /// Infinite for stable colours.
    #[serde(with = "none_if_infinite")]
    pub(crate) depth: f64,
    /// The nodes whose colours a partial round counts, if the user chose them.
    pub(crate) expand: Vec<String>,
    pub(crate) neighbors: Neighbors,
    pub(crate) initial: Vec<Source>,
    pub(crate) inject: Vec<Source>,
    /// 0 if nothing is injected.
    #[serde(with = "none_if_infinite")]
    pub(crate) inject_round: f64,
    pub(crate) bin_ratio: Option<f64>,
}

impl Recipe {
    pub(crate) const fn of_depth(depth: f64) -> Self {
        Self {
            depth,
            expand: Vec::new(),
            neighbors: Neighbors::Both,
            initial: Vec::new(),
            inject: Vec::new(),
            inject_round: 0.0,
            bin_ratio: None,
        }
    }

    pub(crate) fn parse(
        options: &Options,
        default_depth: f64,
        least_depth: f64,
    ) -> Result<Self, Error> {
        let text = |name: &str| options.get(name).map(String::as_str);
        let wanted = format!("stable or a number of at least {least_depth}");
        let depth = match text("depth") {
            Some("stable") => f64::INFINITY,
            _ => parsed(options, "depth", &wanted, |&d| d >= least_depth)?.unwrap_or(default_depth),
        };
        let expand: Vec<String> =
            text("expand").iter().flat_map(|list| list.split(',')).map(str::to_owned).collect();
        if !expand.is_empty() && depth.fract() != 0.0 {
            return Err(Error::needs_setting("‹expand›", "a whole number as ‹depth›"));
        }
        let neighbors = match text("neighbors").unwrap_or("both") {
            "in" => Neighbors::In,
            "out" => Neighbors::Out,
            "both" => Neighbors::Both,
            "cocited" => Neighbors::CoCited,
            other => {
                let choices = ["in", "out", "both", "cocited"];
                return Err(Error::unknown("kind of neighbours", other, choices));
            }
        };
        let injects = text("inject").is_some();
        let last_round = if injects { (depth.floor() - 1.0).max(0.0) } else { 0.0 };
        let in_range = |&round: &u32| f64::from(round) <= depth - least_depth;
        let inject_round =
            parsed(options, "inject-round", "a whole number below the depth", in_range)?;
        if inject_round.is_some() && !injects {
            return Err(Error::needs_setting("‹inject-round›", "‹inject›"));
        }
        Ok(Self {
            depth,
            expand,
            neighbors,
            initial: Source::parse_all(options.get("initial")),
            inject: Source::parse_all(options.get("inject")),
            inject_round: inject_round.map_or(last_round, f64::from),
            bin_ratio: parsed(options, "bin-ratio", "a number above 1", |&r: &f64| r > 1.0)?,
        })
    }

    /// The colours of which each node must keep its number of neighbours, so that the colours at
    /// this depth stay the same: those one round back. At a depth between two, the nodes that the
    /// partial round counts are told apart by their colour of the last whole round.
    pub(crate) fn counted_colors(
        &self,
        network: &Network,
        sides: Option<&Sides>,
    ) -> Result<Coloring, Error> {
        let mut coloring = self.run(network, sides, self.depth.floor() - 1.0, false)?;
        if self.has_partial_round() {
            let finer = self.run(network, sides, self.depth.floor(), false)?.colors;
            let is_counted = self.chosen_colors(network, &finer)?;
            let counted = finer.into_iter().map(|fine| is_counted[fine as usize].then_some(fine));
            coloring.colors = numbered(coloring.colors.iter().zip(counted));
        }
        Ok(coloring)
    }

    pub(crate) fn has_partial_round(&self) -> bool {
        self.depth.fract() > 0.0 || !self.expand.is_empty()
    }

    /// Which of the nodes' `colors` the partial round counts. For a fraction the shuffle is fixed, so
    /// that the model does not depend on the seed, and a larger share includes a smaller.
    fn chosen_colors(&self, network: &Network, colors: &[u32]) -> Result<Vec<bool>, Error> {
        let count = colors.iter().max().map_or(0, |&top| top as usize + 1);
        let mut ranks: Vec<usize> = (0..count).collect();
        streams::of_definition().shuffle(&mut ranks);
        let wanted = (self.depth.fract() * count as f64).round();
        let mut chosen: Vec<bool> = ranks.into_iter().map(|rank| (rank as f64) < wanted).collect();
        for node in nodes_named(network, &self.expand, "expand")? {
            chosen[colors[node as usize] as usize] = true;
        }
        Ok(chosen)
    }

    fn run(
        &self,
        network: &Network,
        sides: Option<&Sides>,
        rounds: f64,
        then_partial: bool,
    ) -> Result<Coloring, Error> {
        let mut notes = Vec::new();
        let mut refinement = Refinement::new(&network.graph, self.neighbors)
            .with_bins(self.bin_ratio.unwrap_or(1.0));
        if let Some(sides) = sides {
            split_by(&mut refinement, &sides.colors());
        }
        for source in &self.initial {
            split_by(&mut refinement, &source.labels(network, &mut notes)?);
        }
        let mut splitting_rounds = run_rounds(&mut refinement, self.inject_round.min(rounds));
        for source in &self.inject {
            split_by(&mut refinement, &source.labels(network, &mut notes)?);
        }
        splitting_rounds += run_rounds(&mut refinement, rounds - self.inject_round);
        let colors = if then_partial {
            let chosen = self.chosen_colors(network, &refinement.colors())?;
            refinement.finish_with_partial_step(|color| chosen[color as usize])
        } else {
            refinement.colors()
        };
        let messages = Remark::messages(&notes, Severity::Note);
        Ok(Coloring { colors, rounds: splitting_rounds, notes: messages, remarks: notes })
    }
}

/// Runs the whole rounds of `rounds`, and counts those that split a colour.
fn run_rounds(refinement: &mut Refinement<'_>, rounds: f64) -> u32 {
    (0..rounds as u32).take_while(|_| refinement.step()).count() as u32
}

fn split_by(refinement: &mut Refinement<'_>, labels: &[u32]) {
    refinement.split_by(|node| labels[node as usize].into());
}
