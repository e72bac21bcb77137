//! A matrix with a row for each cell, as R's `melt` and pandas' `stack` write it.
//!
//! It lists every pair, and a 0 says that the pair is no edge. As a plain edge list it would be a
//! complete graph.

use foldhash::HashMap;
use kgraph_core::NodeId;
use kgraph_table::Value;

use super::body::Body;
use super::columns::Columns;
use crate::builder::interner::Interner;
use crate::tabular::Table;

/// Fewer pairs than this are all listed by chance.
const TELLING_PAIRS: usize = 6;

/// Which pairs a list has all of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Melted {
    /// Each node with each other, in both orders.
    Square,
    /// Each node with each other, once.
    Triangle,
    /// Each of the sources with each of the targets, which are other nodes.
    Sides,
    /// Each of the sources with each of the targets, some of which are sources too.
    Rectangle,
}

/// The columns that would be the cells: those of the `numeric` ones that have zeros, or else those
/// of truth values.
pub(super) fn cell_columns(table: &Table, columns: &Columns, numeric: &[usize]) -> Vec<usize> {
    let body = &table.top[usize::from(columns.header.is_some())..];
    let has_zeros = |&column: &usize| body.iter().any(|row| row.cell(column).is_zero());
    if numeric.iter().any(has_zeros) {
        return numeric.to_vec();
    }
    let is_flags = |&column: &usize| {
        let mut cells = body.iter().map(|row| row.cell(column));
        cells.all(|cell| cell.is_missing() || matches!(cell.value(), Value::Flag(_)))
    };
    let has_edges = |&column: &usize| body.iter().any(|row| !row.cell(column).is_zero());
    let others = (0..table.view().width()).filter(|&column| !columns.is_taken(column));
    others.filter(is_flags).filter(has_zeros).filter(has_edges).collect()
}

impl Melted {
    /// `None` unless every pair is listed, and all equally often.
    pub(super) fn of(table: &Table, columns: &Columns, body: &Body) -> Option<Self> {
        let most_rows = table.source.most_rows(table.view().width());
        let mut sources = Interner::new(0);
        let mut targets = Interner::new(0);
        let mut listings: HashMap<(NodeId, NodeId), usize> = HashMap::default();
        let mut is_possible = true;
        body.visit(table, columns, |row| {
            let (source, target) = (row.text(columns.source), row.text(columns.target));
            *listings.entry((sources.intern(source), targets.intern(target))).or_default() += 1;
            // A long list of a sparse graph soon has too many names.
            is_possible = sources.len() * targets.len() <= 2 * most_rows;
            is_possible
        });
        let count = listings.len();
        let times = listings.values().min();
        let is_even = times == listings.values().max();
        if !is_possible || !is_even || count < TELLING_PAIRS || sources.len().min(targets.len()) < 2
        {
            return None;
        }

        let as_target = |source: NodeId| targets.find(sources.name(source));
        let as_source = |target: NodeId| sources.find(targets.name(target));
        let shared = (0..sources.len() as NodeId).filter_map(as_target).count();
        let nodes = sources.len() + targets.len() - shared;
        let loops =
            listings.keys().filter(|&&(source, target)| as_target(source) == Some(target)).count();
        let has_reverse = |&(source, target): &(NodeId, NodeId)| {
            let reverse = as_source(target).zip(as_target(source));
            reverse.is_some_and(|reverse| {
                reverse != (source, target) && listings.contains_key(&reverse)
            })
        };
        let listed = count - loops;
        let ordered_pairs = nodes * (nodes - 1);
        if listed == ordered_pairs {
            Some(Self::Square)
        } else if 2 * listed == ordered_pairs && !listings.keys().any(has_reverse) {
            Some(Self::Triangle)
        } else if listed == sources.len() * targets.len() - shared {
            Some(if shared == 0 { Self::Sides } else { Self::Rectangle })
        } else {
            None
        }
    }
}
