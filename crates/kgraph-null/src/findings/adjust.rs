//! Correction for multiple tests by the step-down max-T method (Westfall and Young 1993).
//!
//! The samples show how extreme the most extreme of a family of numbers gets by chance, so the
//! correction allows for their correlation. Unlike Bonferroni's it does not need many more samples
//! than numbers.

use super::column::Column;

/// Scores this close, relative to their size, are equal but for rounding.
const ROUNDING: f64 = 1e-9;

/// For each column, the chance under the null that any column no more extreme than it in the
/// observed graph is at least that extreme. `weights` begins with that of the observed graph.
pub(super) fn step_down(columns: &[Column<'_>], weights: &[f64]) -> Vec<f64> {
    let total: f64 = weights.iter().sum();
    // Where all other graphs agree, they vary as if one of them were a step away.
    let scores: Vec<Vec<f64>> = columns.iter().map(|column| column.scores(1.0 / total)).collect();
    let observed = |column: usize| scores[column][0];
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by(|&a, &b| observed(a).total_cmp(&observed(b)));

    let mut maxima = vec![0.0f64; weights.len()];
    let mut adjusted = vec![0.0; columns.len()];
    for &column in &order {
        let mut reaching = 0.0;
        for (graph, most) in maxima.iter_mut().enumerate() {
            *most = most.max(scores[column][graph]);
            if *most >= observed(column) * (1.0 - ROUNDING) {
                reaching += weights[graph];
            }
        }
        adjusted[column] = reaching / total;
    }
    // No number is more significant than one that is more extreme.
    let mut floor = 0.0f64;
    for &column in order.iter().rev() {
        floor = floor.max(adjusted[column]);
        adjusted[column] = floor;
    }
    adjusted
}

#[cfg(test)]
mod tests {
    use super::*;

    fn adjusted(columns: &[Vec<f64>], weights: &[f64]) -> Vec<f64> {
        let columns: Vec<_> =
            columns.iter().map(|all| Column::new(all[0], &all[1..], weights)).collect();
        step_down(&columns, weights)
    }

    /// Every column holds -4, -3, …, 4 in some order, so scores rank like the sizes of the values.
    /// The first value is the observed one.
    fn family() -> Vec<Vec<f64>> {
        let columns = [
            [3, 4, -4, -3, 2, -2, 1, -1, 0],
            [4, -4, 3, -3, 0, 1, -1, 2, -2],
            [1, -4, 4, 3, -3, 0, 2, -2, -1],
        ];
        columns.iter().map(|column| column.map(f64::from).to_vec()).collect()
    }

    #[test]
    fn a_family_worked_out_by_counting() {
        // A size of 4 in any column: graphs 0, 1 and 2. Of 3 in the first or the last: 0 to 4.
        // Of 1 in the last: all but graph 5. Without stepping down, that would be all nine.
        assert_eq!(adjusted(&family(), &[1.0; 9]), [5.0 / 9.0, 3.0 / 9.0, 8.0 / 9.0]);
    }

    #[test]
    fn a_copy_of_a_number_costs_nothing() {
        let first = family().remove(0);
        let scaled = first.iter().map(|value| 7.0 - value).collect();
        assert_eq!(adjusted(&[first, scaled], &[1.0; 9]), [4.0 / 9.0; 2]);
    }

    #[test]
    fn a_less_extreme_number_is_never_the_more_significant() {
        // Alone, the second number would get 4/9: a size of 3 in four graphs. The first gets 5/9.
        let mut columns = family();
        columns[0] = [4, -4, 3, -3, 0, 1, -1, 2, -2].map(f64::from).to_vec();
        columns[1] = [3, -3, 4, -4, 0, 1, -1, 2, -2].map(f64::from).to_vec();
        columns[2] = [4, 0, 1, -1, -4, 2, -2, 3, -3].map(f64::from).to_vec();
        assert_eq!(adjusted(&columns, &[1.0; 9]), [5.0 / 9.0; 3]);
    }

    #[test]
    fn samples_alone_in_rare_counts_do_not_hide_a_large_excess() {
        let mut columns: Vec<Vec<f64>> = vec![(0..200).map(|i| f64::from(i % 7)).collect()];
        columns[0][0] = 120.0;
        for graph in 1..=15 {
            columns.push((0..200).map(|i| f64::from(i == graph)).collect());
        }
        assert_eq!(adjusted(&columns, &[1.0; 200])[0], 1.0 / 200.0);
    }
}
