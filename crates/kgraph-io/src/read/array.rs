//! The arrays of NumPy, SciPy and MATLAB as networks.

use kgraph_core::{NodeId, Remark};
use kgraph_table::Value;

use crate::builder::Builder;
use crate::builder::triangles::Triangles;
use crate::container::array::Array;
use crate::direction::PairOrder;
use crate::error::Parsed;
use crate::layers::Otherwise;
use crate::{InputFormat, ReadOptions};

/// An array with more columns than this is a matrix. A narrower one may be an edge list.
const WIDEST_EDGE_LIST: usize = 8;
/// An array with fewer rows than this, and more columns than rows, is no list of edges.
const LEAST_LISTED_EDGES: usize = 3;
/// Two rows are sources and targets from this many columns on, unless zeros are commoner than one
/// cell in this many.
const LEAST_EDGES_AS_COLUMNS: usize = 5;
const CELLS_PER_ZERO: usize = 4;

/// Whether the array may be an edge list, and is to be judged like any other table.
///
/// One that has an edge in each column is transposed.
pub(super) fn may_be_edges(
    array: &mut Array,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> bool {
    if !array.is_dense() || array.layer_count().is_some() {
        return false;
    }
    let is_free = options.format != Some(InputFormat::Matrix) && options.two_mode != Some(true);
    if is_free && has_edges_as_columns(array) {
        array.transpose();
        let note = "the two rows were read as sources and targets; ‹two-mode› makes them a side";
        notes.push(Remark::note("transposed-array", note));
    }
    let is_asked_for =
        options.format == Some(InputFormat::EdgeList) || options.source_column.is_some();
    let is_narrow =
        array.columns <= WIDEST_EDGE_LIST && array.rows >= array.columns.min(LEAST_LISTED_EDGES);
    is_asked_for || is_narrow || array.columns <= 2
}

/// PyTorch Geometric keeps the sources in one row and the targets in another.
fn has_edges_as_columns(array: &Array) -> bool {
    array.rows == 2
        && array.columns >= LEAST_EDGES_AS_COLUMNS
        && array.values().all(|value| value.fract() == 0.0)
        && CELLS_PER_ZERO * array.values().filter(|&value| value == 0.0).count()
            <= array.values().len()
}

/// Reads the array as an adjacency matrix if it is square, and else as a two-mode table.
pub(super) fn read(array: &mut Array, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    if let Some(count) = array.layer_count() {
        let names = (1..=count).map(|position| position.to_string()).collect();
        let layers = builder.pick_layer(names, options, Otherwise::Question)?;
        array.take_layer(layers.picked.unwrap_or(0));
    }
    let two_mode = array.rows != array.columns || options.two_mode == Some(true);
    let first_column = if two_mode { array.rows } else { 0 };
    builder.checked_count((first_column as u64).saturating_add(array.columns as u64))?;
    let link = |row: usize, column: usize| (row as NodeId, (first_column + column) as NodeId);
    let mut triangles = Triangles::default();
    array.visit(&mut |row, column, value| {
        let is_edge = builder.weigh_value(value);
        triangles.count(row, column, !value.is_nan(), is_edge);
        if is_edge {
            let (source, target) = link(row, column);
            builder.link(source, target)?;
        } else if value.is_nan() {
            builder.gaps.watch(link(row, column), Value::Missing);
        }
        Ok(())
    })?;
    if !array.is_dense() {
        builder.drop_cancelled(|| {
            let mut entries = Vec::new();
            // The same visit has just succeeded.
            let _ = array.visit(&mut |row, column, value| {
                entries.push((link(row, column), value));
                Ok(())
            });
            entries
        });
    }
    if two_mode {
        builder.number_sides(array.rows, array.columns);
    } else {
        builder.pair_order = PairOrder::Cells;
        builder.note_if_sides_may_differ();
        builder.number_nodes(array.rows);
        if array.is_dense() && options.direction.is_none() {
            triangles.settle(array.rows, builder)?;
        }
    }
    Ok(())
}
