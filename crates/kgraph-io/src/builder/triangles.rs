//! A square matrix with one triangle filled, as tables of distances and correlations are printed.

use kgraph_core::{Direction, Remark};

use super::Builder;
use crate::error::{ParseError, Parsed};

/// In a smaller matrix, all pairs are joined one way by chance.
const TELLING_SIDE: usize = 4;

/// The cells on one side of the diagonal.
#[derive(Clone, Copy, Default)]
struct Triangle {
    /// Those that are not empty or missing.
    filled: usize,
    edges: usize,
}

/// The cells below the diagonal, and those above.
#[derive(Default)]
pub(crate) struct Triangles([Triangle; 2]);

impl Triangles {
    #[inline]
    pub(crate) fn count(&mut self, row: usize, column: usize, is_filled: bool, is_edge: bool) {
        if row != column {
            let triangle = &mut self.0[usize::from(column > row)];
            triangle.filled += usize::from(is_filled);
            triangle.edges += usize::from(is_edge);
        }
    }

    /// Two triangles of this many zeros each.
    pub(crate) fn filled(cells: usize) -> Self {
        Self([Triangle { filled: cells, edges: 0 }; 2])
    }

    /// Counts a cell that has been taken for a zero so far.
    pub(crate) fn recount(&mut self, row: usize, column: usize, is_filled: bool, is_edge: bool) {
        if row != column {
            let triangle = &mut self.0[usize::from(column > row)];
            triangle.filled = triangle.filled.saturating_sub(1);
        }
        self.count(row, column, is_filled, is_edge);
    }

    /// Makes the graph undirected if the other triangle is left out, and asks if it is all zeros.
    pub(crate) fn settle(self, side: usize, builder: &mut Builder) -> Parsed<()> {
        let [mut used, mut other] = self.0;
        if used.edges == 0 {
            std::mem::swap(&mut used, &mut other);
        }
        let pairs = side * side.saturating_sub(1) / 2;
        if used.edges == 0 || other.edges > 0 || pairs < 2 {
            return Ok(());
        }
        if other.filled == 0 && used.filled == pairs {
            builder.state(Direction::Undirected);
            let note = "one triangle of the matrix is blank, so the graph is undirected; \
                        ‹direction = directed› reads arcs from rows to columns";
            builder.notes.push(Remark::note("assumed-undirected", note));
        } else if used.edges == pairs && side >= TELLING_SIDE {
            return Err(ParseError::ambiguous(
                "one triangle of the matrix is full and the other is zero; give \
                 ‹direction = undirected› if it shows each edge once, or ‹direction = directed› for \
                 arcs from rows to columns",
            ));
        } else if used.edges >= side {
            let note = "all ties lie on one side of the diagonal; if the matrix shows each edge \
                        once, give ‹direction = undirected›";
            builder.notes.push(Remark::note("one-triangle", note));
        }
        Ok(())
    }
}
