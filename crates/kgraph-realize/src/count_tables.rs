//! Tables of counts with given sums, by matching the units of the rows with those of the columns.

use kgraph_core::{Cancel, Cancelled, Stream};

use crate::{SequenceError, shift_along_cycle};

/// Units are matched one by one up to this many for each cell, and this many in all.
const UNITS_PER_CELL: u64 = 16;
const MOST_UNITS: u64 = 1 << 26;

/// A row, a column and their count.
type Cell = (u32, u32, u64);

/// Samples tables of counts with given sums, as a uniform matching of their units gives them
/// (Patefield 1981). Exact for that law, which favours even tables and so is not uniform on tables.
///
/// ```
/// use kgraph_realize::{Cancel, CountTableSampler, Stream};
///
/// let sampler = CountTableSampler::new(&[5, 2], &[3, 3, 1])?;
/// let cells = sampler.sample(&mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(cells.iter().filter(|cell| cell.0 == 0).map(|cell| cell.2).sum::<u64>(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct CountTableSampler {
    rows: Vec<u64>,
    columns: Vec<u64>,
    total: u64,
}

impl CountTableSampler {
    /// The two lists must have one sum, of at most 2⁵³.
    ///
    /// # Errors
    /// If the sums differ, or are too large.
    pub fn new(rows: &[u64], columns: &[u64]) -> Result<Self, SequenceError> {
        let sum = |sums: &[u64]| sums.iter().fold(0, |sum: u64, &next| sum.saturating_add(next));
        let total = sum(rows);
        if total != sum(columns) {
            return Err(SequenceError::UnequalMargins { rows: total, columns: sum(columns) });
        }
        if total > 1 << 53 {
            return Err(SequenceError::TooManyEdges { edges: total });
        }
        crate::output::node_limit(rows.len() as u64 + columns.len() as u64)?;
        Ok(Self { rows: rows.to_vec(), columns: columns.to_vec(), total })
    }

    /// The cells that are not 0, each as its row, its column and its count, row by row.
    ///
    /// # Errors
    /// Only if `cancel` is raised.
    pub fn sample(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Vec<Cell>, Cancelled> {
        let cells = self.rows.len() as u64 * self.columns.len() as u64;
        if self.total <= MOST_UNITS && self.total / UNITS_PER_CELL <= cells {
            self.by_units(stream, cancel)
        } else {
            self.by_cells(stream, cancel)
        }
    }

    fn by_units(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Vec<Cell>, Cancelled> {
        let mut units = Vec::with_capacity(self.total as usize);
        for (column, &sum) in (0u32..).zip(&self.columns) {
            units.extend(std::iter::repeat_n(column, sum as usize));
        }
        stream.shuffle(&mut units);
        let mut cells = Vec::new();
        let mut start = 0;
        for (row, &sum) in (0..).zip(&self.rows) {
            cancel.check()?;
            let own = &mut units[start..start + sum as usize];
            own.sort_unstable();
            cells.extend(own.chunk_by(|a, b| a == b).map(|run| (row, run[0], run.len() as u64)));
            start += own.len();
        }
        Ok(cells)
    }

    fn by_cells(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Vec<Cell>, Cancelled> {
        let mut cells = Vec::new();
        let mut columns = self.columns.clone();
        let mut total = self.total;
        for (row, &sum) in (0..).zip(&self.rows) {
            let mut wanted = sum;
            let mut others = total;
            for (column, left) in (0..).zip(&mut columns) {
                cancel.check()?;
                others -= *left;
                let count = hypergeometric(wanted, *left, others, stream);
                cells.extend((count > 0).then_some((row, column, count)));
                wanted -= count;
                *left -= count;
            }
            total -= sum;
        }
        Ok(cells)
    }
}

/// How many of `drawn` units are `marked` ones, if there are `others` too.
fn hypergeometric(drawn: u64, marked: u64, others: u64, stream: &mut Stream) -> u64 {
    // The 2 × 2 block of drawn or left, and marked or not, with the fewest marked units drawn.
    let least = drawn.saturating_sub(others);
    let rising = [least, others - (drawn - least)];
    let falling = [marked - least, drawn - least];
    least + shift_along_cycle(rising, falling, stream) as u64
}

#[cfg(test)]
mod tests {
    use kgraph_testkit::{FALSE_ALARM, chi_square_p};

    use super::*;

    /// A table has as many matchings as the sums' factorials over those of its cells.
    #[test]
    fn both_ways_give_each_table_in_proportion_to_its_matchings() {
        let rows = [4, 0, 3, 2];
        let columns = [5, 3, 1];
        let mut tables = Vec::new();
        for digits in 0..5u64.pow(6) {
            let free = |place: u32| digits / 5u64.pow(place) % 5;
            let mut table = [[0; 3]; 4];
            for (place, row) in [(0, 0), (2, 2), (4, 3)] {
                table[row] = [
                    free(place),
                    free(place + 1),
                    u64::wrapping_sub(rows[row], free(place) + free(place + 1)),
                ];
            }
            let fits =
                |column: usize| table.iter().map(|row| row[column]).sum::<u64>() == columns[column];
            if table.as_flattened().iter().all(|&count| count < 5) && (0..3).all(fits) {
                tables.push(table);
            }
        }
        let factorial = |&count: &u64| (1..=count).product::<u64>() as f64;
        let weight = |table: &[[u64; 3]; 4]| {
            1.0 / table.as_flattened().iter().map(factorial).product::<f64>()
        };
        let weights: Vec<f64> = tables.iter().map(weight).collect();
        let sampler = CountTableSampler::new(&rows, &columns).unwrap();
        for draw in [CountTableSampler::by_units, CountTableSampler::by_cells] {
            let mut counts = vec![0; tables.len()];
            for index in 0..40_000 {
                let mut table = [[0; 3]; 4];
                for (row, column, count) in
                    draw(&sampler, &mut Stream::new(1, index), &Cancel::new()).unwrap()
                {
                    table[row as usize][column as usize] = count;
                }
                counts[tables.iter().position(|known| *known == table).unwrap()] += 1;
            }
            assert!(chi_square_p(&counts, &weights) > FALSE_ALARM);
            let flatter: Vec<f64> = weights.iter().map(|weight| weight.powf(0.9)).collect();
            assert!(chi_square_p(&counts, &flatter) < FALSE_ALARM);
        }
    }
}
