//! Finding the edges that a degree sequence forces.
//!
//! Read a graph as a matrix with an unusable diagonal. A row that is empty or full is the same in
//! every realization, and so is such a column; striking them out may expose more. The realization
//! is unique exactly when nothing is left: these are the threshold graphs and digraphs.

/// Reduces the row and column sums to those of the edges that are left, and to 0 for a line that
/// is struck out. For an undirected graph, pass the degrees twice.
///
/// A line that survives a few rounds loses an edge in them, so the time is O(n + m).
pub(super) fn strike_forced_lines(row_sums: &mut [u32], column_sums: &mut [u32]) {
    let mut rows = Lines::new(row_sums);
    let mut columns = Lines::new(column_sums);
    // `|` and not `||`, so that both kinds are struck in every round.
    while rows.strike_full(&mut columns) | columns.strike_full(&mut rows) {}
}

/// Lines with a sum of 0 are struck out; `open` lists the others.
struct Lines<'a> {
    sums: &'a mut [u32],
    open: Vec<usize>,
}

impl<'a> Lines<'a> {
    fn new(sums: &'a mut [u32]) -> Self {
        let mut open: Vec<usize> = (0..sums.len()).collect();
        open.retain(|&line| sums[line] > 0);
        Self { sums, open }
    }

    fn strike_full(&mut self, crossing: &mut Self) -> bool {
        let cells = |line: usize| crossing.open.len() as u32 - u32::from(crossing.sums[line] > 0);
        let is_full = |line: &mut usize| self.sums[*line] == cells(*line);
        let full: Vec<usize> = self.open.extract_if(.., is_full).collect();
        if full.is_empty() {
            return false;
        }
        for &line in &full {
            self.sums[line] = 0;
            // A line does not cross its own namesake; this offsets the subtraction below.
            crossing.sums[line] += u32::from(crossing.sums[line] > 0);
        }
        crossing.open.retain(|&line| {
            crossing.sums[line] -= full.len() as u32;
            crossing.sums[line] > 0
        });
        true
    }
}
