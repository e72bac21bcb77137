//! The two sides of a two-mode network, and their names.

use foldhash::HashSet;
use kgraph_core::{Direction, Edge, NodeId, Remark};
use kgraph_network::SIDES_ATTRIBUTE;
use kgraph_network::strings::Strings;

use super::Builder;

/// A corner of this side shows whether a matrix is symmetric.
const STUDIED_SIDE: NodeId = 256;

impl Builder {
    /// Records a two-mode network. `is_first` tells the nodes of the first side.
    pub(crate) fn set_modes(&mut self, is_first: impl Fn(&Self, NodeId) -> bool) {
        for node in 0..self.node_count() as NodeId {
            self.set(node, SIDES_ATTRIBUTE, if is_first(self, node) { "1" } else { "2" });
        }
        self.state(Direction::Undirected);
        self.notes.push(Remark::note(
            "two-mode",
            format!(
                "this is a two-mode network: the attribute `{SIDES_ATTRIBUTE}` gives the sides"
            ),
        ));
    }

    /// Declares the rows and then the columns of a two-mode matrix, as `L1`.. and `R1`...
    pub(crate) fn number_sides(&mut self, rows: usize, columns: usize) {
        self.name_sides([rows, columns], [Vec::new(), Vec::new()]);
    }

    /// Declares the rows and then the columns of a two-mode matrix. A side without labels is
    /// numbered. Numbers get an `L` or `R` in front, and so do all names if the sides share any.
    pub(crate) fn name_sides(&mut self, sizes: [usize; 2], labels: [Vec<String>; 2]) {
        let names = |is_prefixed: bool| {
            let mut names = Strings::default();
            for ((labels, size), prefix) in labels.iter().zip(sizes).zip(["L", "R"]) {
                for position in 0..size {
                    match labels.get(position) {
                        Some(label) if is_prefixed => names.push(&format!("{prefix}{label}")),
                        Some(label) => names.push(label),
                        None => names.push(&format!("{prefix}{}", position + 1)),
                    }
                }
            }
            names
        };
        let plain = names(false);
        let is_distinct = labels.iter().all(Vec::is_empty) || plain.first_repeat().is_none();
        self.final_names = Some(if is_distinct { plain } else { names(true) });
        self.set_modes(|_, node| (node as usize) < sizes[0]);
    }

    /// Takes the `L` and `R` off the names of two sides, if they are distinct without.
    pub(crate) fn drop_needless_prefixes(&mut self) {
        let nodes = 0..self.names.len() as NodeId;
        let plain: Strings = nodes.map(|node| &self.names.name(node)[1..]).collect();
        if plain.first_repeat().is_none() {
            self.final_names = Some(plain);
        }
    }

    /// Says so if a square of cells, without labels to tell, looks like no adjacency matrix.
    pub(crate) fn note_if_sides_may_differ(&mut self) {
        if !self.links.iter().any(|(row, column)| row == column) {
            return;
        }
        let first: HashSet<Edge> = self
            .links
            .iter()
            .copied()
            .filter(|&(row, column)| row.max(column) < STUDIED_SIDE)
            .collect();
        if first.iter().any(|&(row, column)| !first.contains(&(column, row))) {
            self.note(
                "maybe-two-mode",
                "the matrix is square, so its rows and columns were read as the same nodes; \
                 ‹two-mode› makes them two sides",
            );
        }
    }
}
