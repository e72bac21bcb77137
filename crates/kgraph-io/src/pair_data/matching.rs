//! Which of the network's nodes the rows and columns of another table are.

use foldhash::HashMap;
use kgraph_core::{NodeId, Remark};
use kgraph_network::SIDES_ATTRIBUTE;
use kgraph_network::phrases::shown;

use super::mismatch;
use crate::error::Parsed;
use crate::{InputFormat, Loaded, Nodes};

const IF_ISOLATED: &str = "a node without edges can be added with a table of ‹attributes›";

/// What the order of a network's nodes means. A matrix without labels can follow only a stated one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeOrder {
    /// Its source lists the nodes, as a matrix or GraphML does.
    Stated,
    /// They are in the order in which its edges first mention them.
    Incidental,
}

impl NodeOrder {
    /// That of a network which was read from this format.
    pub fn of(format: InputFormat) -> Self {
        use InputFormat::*;
        match format {
            EdgeList | AdjacencyList | Sif | Lgl | Dot => Self::Incidental,
            _ => Self::Stated,
        }
    }
}

/// The rows and columns of a table of pairs, as nodes of their own.
pub(super) struct Headings {
    pub(super) nodes: Nodes,
    pub(super) order: NodeOrder,
    /// Whether the names were given. Otherwise they are numbers that a reader has made up.
    pub(super) are_labels: bool,
}

/// For a two-mode network, whether each node is a column.
pub(super) fn sides_of(nodes: &Nodes) -> Option<Vec<bool>> {
    let modes = nodes.attribute(SIDES_ATTRIBUTE)?;
    let side = |node| match modes.text(node) {
        Some("1") => Some(false),
        Some("2") => Some(true),
        _ => None,
    };
    (0..nodes.len() as NodeId).map(side).collect()
}

fn counts_up<'a>(names: impl Iterator<Item = &'a str> + Clone) -> bool {
    let counts_from =
        |first: u64| names.clone().zip(first..).all(|(name, n)| name.parse() == Ok(n));
    counts_from(0) || counts_from(1)
}

impl Headings {
    pub(super) fn of(loaded: &Loaded) -> Self {
        let are_labels = [loaded.account.header, loaded.account.row_labels].contains(&Some(true));
        Self {
            nodes: loaded.network.nodes.clone(),
            order: NodeOrder::of(loaded.format),
            are_labels,
        }
    }

    /// The network's node for each of these.
    pub(super) fn among(
        &self,
        network: &Nodes,
        order: NodeOrder,
        notes: &mut Vec<Remark>,
    ) -> Parsed<Vec<NodeId>> {
        let by_name = self.by_name(network);
        if !self.are_numbered() || (self.are_labels && by_name.is_ok()) {
            return by_name;
        }
        let in_order = self.in_order(network)?;
        let by_number =
            if sides_of(&self.nodes).is_some() { by_name.ok() } else { by_number(network) };
        let (nodes, how) = match (by_number, order) {
            (Some(nodes), _) if nodes == in_order => return Ok(nodes),
            (Some(nodes), NodeOrder::Incidental) => (nodes, "by the numbers that name the nodes"),
            (None, NodeOrder::Stated) if counts_up(names_of(network)) => return Ok(in_order),
            (None, NodeOrder::Stated) => (in_order, "in the order of the network's nodes"),
            (Some(_), _) => {
                return Err(mismatch(
                    "the matrix has no labels, and could follow either the order of the nodes or the \
                     numbers that name them; label its rows and columns",
                ));
            }
            (None, _) => {
                return Err(mismatch(
                    "the matrix has no names of nodes, and a list of edges gives the nodes no order \
                     that it could follow; label its rows and columns",
                ));
            }
        };
        let note = format!("the matrix of pairs has no names, so its rows were taken {how}");
        notes.push(Remark::note("joined-by-position", note));
        Ok(nodes)
    }

    /// Where the two sides share names, the network has them with an `L` or an `R` in front.
    fn by_name(&self, network: &Nodes) -> Parsed<Vec<NodeId>> {
        let ids: HashMap<&str, NodeId> = network.names().zip(0..).collect();
        let sides = sides_of(&self.nodes);
        let id_of = |(position, name): (usize, &str)| {
            let prefix = sides.as_ref().map(|sides| if sides[position] { 'R' } else { 'L' });
            let prefixed = || ids.get(format!("{}{name}", prefix?).as_str());
            let unknown = || format!("{} is no node of the network; {IF_ISOLATED}", shown(name));
            ids.get(name).or_else(prefixed).copied().ok_or_else(|| mismatch(unknown()))
        };
        self.nodes.names().enumerate().map(id_of).collect()
    }

    fn are_numbered(&self) -> bool {
        let counts = match sides_of(&self.nodes) {
            None => counts_up(names_of(&self.nodes)),
            Some(sides) => [(false, 'L'), (true, 'R')].into_iter().all(|(side, prefix)| {
                let names = names_of(&self.nodes).zip(&sides).filter(|(_, own)| **own == side);
                counts_up(names.map(|(name, _)| name.trim_start_matches(prefix)))
            }),
        };
        counts && self.order == NodeOrder::Stated
    }

    /// The network's nodes in their order, with the rows first if this table has two sides.
    fn in_order(&self, network: &Nodes) -> Parsed<Vec<NodeId>> {
        let mut nodes = Vec::from_iter(0..network.len() as NodeId);
        let shape = |sides: &[bool]| {
            let columns = sides.iter().filter(|&&is_column| is_column).count();
            format!("{} rows and {columns} columns", sides.len() - columns)
        };
        let (own, wanted) = match (sides_of(&self.nodes), sides_of(network)) {
            (Some(own), Some(sides)) => {
                nodes.sort_by_key(|&node| sides[node as usize]);
                (shape(&own), shape(&sides))
            }
            (Some(own), None) => (shape(&own), format!("{} nodes", nodes.len())),
            (None, _) if self.nodes.len() == nodes.len() => return Ok(nodes),
            (None, _) => (format!("{} rows", self.nodes.len()), format!("{} nodes", nodes.len())),
        };
        if own != wanted {
            let advice =
                if self.nodes.len() > nodes.len() { IF_ISOLATED } else { "check its size" };
            return Err(mismatch(format!(
                "the matrix has {own}, and the network {wanted}; {advice}"
            )));
        }
        Ok(nodes)
    }
}

fn names_of(nodes: &Nodes) -> impl Iterator<Item = &str> + Clone {
    (0..nodes.len() as NodeId).map(|node| nodes.name(node))
}

/// The nodes in the order of their names, if those are the numbers from 0 or from 1.
fn by_number(network: &Nodes) -> Option<Vec<NodeId>> {
    let mut nodes = Vec::from_iter(0..network.len() as NodeId);
    nodes.sort_by_cached_key(|&node| network.name(node).parse::<u64>().ok());
    counts_up(nodes.iter().map(|&node| network.name(node))).then_some(nodes)
}
