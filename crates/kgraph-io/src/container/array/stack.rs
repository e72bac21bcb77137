//! A 3-D array, as a stack of matrices.

use super::numbers::Numbers;
use super::{Array, Cells};

#[derive(Clone)]
pub(super) struct Stack {
    count: usize,
    /// How far apart in the values two matrices begin.
    step: usize,
}

impl Array {
    /// The first matrix of a stack.
    ///
    /// The layers lie along the axis that is not as long as the other two. Where that does not tell,
    /// they lie one after another in the file: along NumPy's first axis, and MATLAB's last.
    pub(super) fn stacked(lengths: [usize; 3], values: Numbers, by_columns: bool) -> Self {
        let [first, second, third] = lengths;
        let steps =
            if by_columns { [1, first, first * second] } else { [second * third, third, 1] };
        let (rows, columns, layers) = match (first == second, second == third, first == third) {
            (true, false, _) => (0, 1, 2),
            (false, true, _) => (1, 2, 0),
            (false, false, true) => (0, 2, 1),
            _ if by_columns => (0, 1, 2),
            _ => (1, 2, 0),
        };
        let cells = Cells::Dense { values, steps: [steps[rows], steps[columns]] };
        let stack = Some(Stack { count: lengths[layers], step: steps[layers] });
        Self { rows: lengths[rows], columns: lengths[columns], cells, stack }
    }

    /// The number of matrices, if it is a stack.
    pub(crate) fn layer_count(&self) -> Option<usize> {
        self.stack.as_ref().map(|stack| stack.count)
    }

    /// Makes a stack its matrix at this position from 0.
    pub(crate) fn take_layer(&mut self, layer: usize) {
        if let (Some(stack), Cells::Dense { values, .. }) = (self.stack.take(), &mut self.cells) {
            values.range.start += layer * stack.step * values.number_type.size;
        }
    }
}
