//! The two sides of a two-mode network: whether there are any, and which node is on which.

use kgraph_core::{Direction, Graph, NodeId};
use kgraph_decomp::UnionFind;
use kgraph_io::{Attribute, Network, Nodes};

use crate::error::IF_IDS_ARE_SHARED;
use crate::labels::categories;
use crate::options::flag;
use crate::{Error, OptionInfo, OptionKind, Options, Remark};

/// The option that has every model ignore the sides.
pub(crate) const ONE_MODE: &str = "one-mode";

/// The options that say what a network's sides are. They apply to every model, as does `one-mode`.
pub const SIDE_OPTIONS: &[OptionInfo] = &[BIPARTITE, SIDES];

pub(crate) const BIPARTITE: OptionInfo = OptionInfo {
    name: "bipartite",
    kind: OptionKind::Flag,
    help: "Keep every edge between the two sides of a graph that is not marked as two-mode",
};

pub(crate) const SIDES: OptionInfo = OptionInfo {
    name: "sides",
    kind: OptionKind::Text("ATTR"),
    help: "The node attribute that gives the two sides; implies ‹bipartite›",
};

/// The attributes under which the readers, NetworkX and igraph store sides.
const SIDE_ATTRIBUTES: [&str; 3] = ["mode", "bipartite", "type"];

/// The node attribute that marks `network` as two-mode, if there is one.
///
/// That is `mode`, `bipartite` or a true-or-false `type`, if it has two values and every edge joins
/// them.
///
/// ```
/// let karate = kgraph_io::examples::load("karate")?.network;
/// assert_eq!(kgraph_null::side_attribute(&karate), None);
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn side_attribute(network: &Network) -> Option<&'static str> {
    Sides::marked(network).map(|(name, _)| name)
}

#[derive(Clone)]
pub(crate) struct Sides {
    /// 0 or 1 for each node. A node without edges may have neither.
    of_node: Vec<Option<u32>>,
    /// How they were found, if the user did not say.
    pub(crate) note: Option<Remark>,
}

impl Sides {
    /// The sides that samples should keep, if any.
    pub(crate) fn to_keep(network: &Network, choice: &SideChoice) -> Result<Option<Self>, Error> {
        match choice {
            SideChoice::Ignore => Ok(None),
            SideChoice::Attribute(name) => Self::from_attribute(network, name).map(Some),
            SideChoice::Any => Self::marked_or_found(network).map(Some),
            SideChoice::Unstated => Ok(Self::marked(network).map(|(_, sides)| sides)),
        }
    }

    pub(crate) fn marked_or_found(network: &Network) -> Result<Self, Error> {
        match Self::marked(network) {
            Some((name, sides)) => {
                let note = Remark::note(
                    "sides-found",
                    format!("the sides are taken from the attribute {name:?}"),
                );
                Ok(Self { note: Some(note), ..sides })
            }
            None => Self::by_search(network),
        }
    }

    pub(crate) fn marked(network: &Network) -> Option<(&'static str, Self)> {
        for name in SIDE_ATTRIBUTES {
            let Some(column) = network.nodes.attribute(name) else { continue };
            // `type` is a common name for other things, and igraph's is always a truth value.
            if name == "type" && !column.iter().all(|(_, text)| is_truth_value(text)) {
                continue;
            }
            let Ok(sides) = Self::from_attribute(network, name) else { continue };
            if sides.of_node.contains(&Some(1)) {
                return Some((name, sides));
            }
        }
        None
    }

    fn from_attribute(network: &Network, name: &str) -> Result<Self, Error> {
        let mut sides = Self { of_node: categories(network, name)?, note: None };
        if sides.of_node.contains(&Some(2)) {
            return Err(Error::TooManySides { attribute: name.into() });
        }
        // The rows of a table have the value that sorts first, whichever node comes first.
        let mut values = network.nodes.attribute(name).into_iter().flat_map(|column| column.iter());
        if values.next().is_some_and(|(_, first)| values.any(|(_, other)| other < first)) {
            for side in sides.of_node.iter_mut().flatten() {
                *side = 1 - *side;
            }
        }
        match sides.stray_edge(&network.graph) {
            None => Ok(sides),
            Some(edge) => {
                Err(Error::EdgeWithinSide { attribute: name.into(), edge: names(network, edge) })
            }
        }
    }

    fn by_search(network: &Network) -> Result<Self, Error> {
        let adjacency = network.graph.adjacency();
        let mut of_node = vec![None; network.graph.node_count()];
        let mut pieces = 0;
        for first in network.graph.nodes() {
            if of_node[first as usize].is_some() || adjacency.degree(first) == 0 {
                continue;
            }
            pieces += 1;
            of_node[first as usize] = Some(0);
            let mut waiting = vec![(first, 0)];
            while let Some((node, side)) = waiting.pop() {
                for &neighbor in adjacency.neighbors(node) {
                    match of_node[neighbor as usize] {
                        None => {
                            of_node[neighbor as usize] = Some(1 - side);
                            waiting.push((neighbor, 1 - side));
                        }
                        Some(other) if other != side => {}
                        Some(_) => {
                            return Err(Error::OddCycle { edge: names(network, (node, neighbor)) });
                        }
                    }
                }
            }
        }
        let note = if pieces > 1 {
            format!(
                "the graph has {pieces} pieces, so its sides are not unique; the first node of \
                 each piece was put on one side, which in an edge list is the first column. Use \
                 ‹sides› to name an attribute instead; {IF_IDS_ARE_SHARED}"
            )
        } else {
            format!("the sides were found from the edges; {IF_IDS_ARE_SHARED}")
        };
        Ok(Self { of_node, note: Some(Remark::note("sides-found", note)) })
    }

    /// An edge that does not join the two sides, if the graph has one.
    pub(crate) fn stray_edge(&self, graph: &Graph) -> Option<(NodeId, NodeId)> {
        let crosses = |u: NodeId, v: NodeId| {
            let sides = (self.of_node[u as usize], self.of_node[v as usize]);
            matches!(sides, (Some(first), Some(second)) if first != second)
        };
        graph.edges().iter().copied().find(|&(u, v)| !crosses(u, v))
    }

    /// Each node's side as a colour. A node without a side has no edges, so either colour does.
    pub(crate) fn colors(&self) -> Vec<u32> {
        self.of_node.iter().map(|side| side.unwrap_or(0)).collect()
    }

    /// The nodes of each side.
    pub(crate) fn members(&self) -> [Vec<NodeId>; 2] {
        let mut members = [Vec::new(), Vec::new()];
        for (node, side) in (0..).zip(&self.of_node) {
            if let Some(side) = side {
                members[*side as usize].push(node);
            }
        }
        members
    }

    /// Without the note, for when a model has made it already.
    pub(crate) fn unremarked(self) -> Self {
        Self { note: None, ..self }
    }

    /// For each side, about twice the paths of two edges between its nodes.
    pub(crate) fn paths(&self, graph: &Graph) -> [u64; 2] {
        let mut paths = [0; 2];
        for (side, degree) in self.colors().into_iter().zip(graph.degrees()) {
            paths[1 - side as usize] += u64::from(degree).pow(2);
        }
        paths
    }

    /// Each node's side as a colour, with a third for those that have none.
    pub(crate) fn strict_colors(&self) -> Vec<u32> {
        self.of_node.iter().map(|side| side.unwrap_or(2)).collect()
    }

    /// The arcs that leave each side. Undirected edges all count as leaving the first.
    pub(crate) fn crossings(&self, graph: &Graph) -> [Graph; 2] {
        let mut arcs = [Vec::new(), Vec::new()];
        for &(u, v) in graph.edges() {
            if self.of_node[u as usize] == Some(0) {
                arcs[0].push((u, v));
            } else if graph.is_directed() {
                arcs[1].push((u, v));
            } else {
                arcs[0].push((v, u));
            }
        }
        arcs.map(|arcs| {
            Graph::new(graph.node_count(), Direction::Directed, arcs).expect("part of a graph")
        })
    }
}

/// One side of a two-mode network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Side {
    /// The rows of a table, or the first column of an edge list. Of an attribute that gives the
    /// sides, they have the value that sorts first.
    Rows,
    /// The others.
    Columns,
}

impl std::str::FromStr for Side {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        match word {
            "rows" => Ok(Self::Rows),
            "columns" => Ok(Self::Columns),
            other => Err(Error::unknown("side", other, ["rows", "columns"])),
        }
    }
}

/// The network's nodes with their sides as the attribute `mode`, which a table is written by.
/// `options` may give the sides or ignore them, as for a model.
#[doc(hidden)]
pub fn nodes_for_table(network: &Network, options: &Options) -> Result<Nodes, Error> {
    let sides = Sides::to_keep(network, &SideChoice::parse(options)?)?.map(|sides| sides.colors());
    let modes = sides.iter().flatten().map(|&side| Some(if side == 0 { "1" } else { "2" }));
    let mut nodes = network.nodes.clone();
    nodes.set_attribute("mode", Attribute::from_values(modes))?;
    Ok(nodes)
}

/// What the options say about sides.
#[derive(PartialEq)]
pub(crate) enum SideChoice {
    Unstated,
    Ignore,
    /// There are sides, marked or not.
    Any,
    Attribute(String),
}

impl SideChoice {
    pub(crate) fn parse(options: &Options) -> Result<Self, Error> {
        let one_mode = flag(options, ONE_MODE)? == Some(true);
        let bipartite = flag(options, "bipartite")?;
        let attribute = options.get("sides");
        if one_mode && (bipartite == Some(true) || attribute.is_some()) {
            let second = if attribute.is_some() { "sides" } else { "bipartite" };
            return Err(Error::ConflictingSettings {
                first: ONE_MODE.into(),
                second: second.into(),
            });
        }
        Ok(match (attribute, bipartite) {
            (Some(name), _) => Self::Attribute(name.clone()),
            (None, Some(true)) => Self::Any,
            (None, Some(false)) => Self::Ignore,
            (None, None) if one_mode => Self::Ignore,
            (None, None) => Self::Unstated,
        })
    }
}

fn is_truth_value(text: &str) -> bool {
    ["0", "1", "0.0", "1.0", "true", "false"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

fn names(network: &Network, (u, v): (NodeId, NodeId)) -> [String; 2] {
    [u, v].map(|node| network.nodes.name(node).to_owned())
}

/// Whether the graph has cycles, with direction ignored, and all of them are even.
pub(crate) fn has_only_even_cycles(graph: &Graph) -> bool {
    // Each node has a twin that stands for the side opposite to it.
    let twin = |node: NodeId| node + graph.node_count() as NodeId;
    let mut same_side = UnionFind::new(2 * graph.node_count());
    let mut has_cycle = false;
    for &(u, v) in graph.edges() {
        if same_side.find(u) == same_side.find(v) {
            return false;
        }
        let were_apart = same_side.union(u, twin(v));
        same_side.union(twin(u), v);
        // The second arc of a mutual pair closes no cycle.
        let is_second_arc = || graph.is_directed() && u > v && graph.has_edge(v, u);
        if !were_apart && !is_second_arc() {
            has_cycle = true;
        }
    }
    has_cycle
}
