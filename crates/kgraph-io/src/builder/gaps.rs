//! The cells of a matrix that say nothing about their pair.

use kgraph_core::Edge;
use kgraph_table::Value;

#[derive(Default)]
pub(crate) struct Gaps {
    missing: Vec<Edge>,
    /// Beside zeros, a blank is a missing value, as pandas writes one. Alone it means no edge.
    blank: Vec<Edge>,
    has_zeros: bool,
}

impl Gaps {
    /// Takes a cell that is no edge. One on the diagonal says nothing of how the others are written.
    #[inline]
    pub(crate) fn watch(&mut self, cell: Edge, value: Value) {
        match value {
            Value::Missing => self.missing.push(cell),
            Value::Number(number) if number.is_nan() => self.missing.push(cell),
            Value::Empty => self.blank.push(cell),
            _ => self.has_zeros |= cell.0 != cell.1,
        }
    }

    pub(crate) fn cells_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        self.missing.iter_mut().chain(&mut self.blank)
    }

    pub(super) fn into_missing(mut self) -> Vec<Edge> {
        if self.has_zeros {
            self.missing.append(&mut self.blank);
        }
        self.missing
    }
}
