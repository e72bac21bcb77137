//! Correction for multiple tests by the step-down min-P method (Westfall and Young 1993).
//!
//! The samples show how extreme the most extreme of a family of numbers gets by chance, so the
//! correction allows for their correlation. Numbers are compared by their tails, which mean the
//! same for all of them. Scores do not: a rare count has huge ones by chance. They only break ties,
//! which lets a number that is very far out pass with few samples.

use std::cmp::Ordering;

use super::column::Column;

/// Tails or scores this close, relative to their size, are equal but for rounding.
const ROUNDING: f64 = 1e-9;

/// How far out one graph lies in one number.
#[derive(Clone, Copy)]
struct Extremity {
    tail: f64,
    score: f64,
}

impl Extremity {
    const LEAST: Self = Self { tail: f64::INFINITY, score: 0.0 };

    fn in_each_graph(column: &Column<'_>) -> Vec<Self> {
        let both = column.tails().into_iter().zip(column.scores());
        both.map(|(tail, score)| Self { tail, score }).collect()
    }

    /// The more extreme is the greater.
    fn compare(self, other: Self) -> Ordering {
        other.tail.total_cmp(&self.tail).then(self.score.total_cmp(&other.score))
    }

    fn reaches(self, other: Self) -> bool {
        let ties = self.tail <= other.tail * (1.0 + ROUNDING);
        self.tail < other.tail * (1.0 - ROUNDING)
            || (ties && self.score >= other.score * (1.0 - ROUNDING))
    }
}

/// For each column, the chance under the null that any column no more extreme than it in the
/// observed graph is at least that extreme. `weights` begins with that of the observed graph.
pub(super) fn step_down(columns: &[Column<'_>], weights: &[f64]) -> Vec<f64> {
    let total: f64 = weights.iter().sum();
    let all: Vec<Vec<Extremity>> = columns.iter().map(Extremity::in_each_graph).collect();
    let observed = |column: usize| all[column][0];
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by(|&a, &b| observed(a).compare(observed(b)));

    let mut most_extreme = vec![Extremity::LEAST; weights.len()];
    let mut adjusted = vec![0.0; columns.len()];
    for &column in &order {
        let mut reaching = 0.0;
        for (graph, most) in most_extreme.iter_mut().enumerate() {
            if all[column][graph].compare(*most).is_gt() {
                *most = all[column][graph];
            }
            if most.reaches(observed(column)) {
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

    /// Every column holds -4, -3, …, 4 in some order, so tails rank like the sizes of the values.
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

    /// A number 9 standard deviations out, among 200 graphs.
    fn clear_deficit() -> Vec<f64> {
        let mut values: Vec<f64> = (0..200).map(|graph| f64::from(100 + graph % 7)).collect();
        values[0] = 85.0;
        values
    }

    #[test]
    fn samples_alone_in_rare_counts_do_not_hide_a_clear_finding() {
        let mut columns = vec![clear_deficit()];
        for lucky in 1..=100 {
            let count = |graph: u32| if graph == lucky { f64::from(1 + lucky % 3) } else { 0.0 };
            columns.push((0..200).map(count).collect());
        }
        assert_eq!(adjusted(&columns, &[1.0; 200])[0], 1.0 / 200.0);
    }

    #[test]
    fn no_magnitude_of_one_number_changes_the_others() {
        let beside = |unit: f64| {
            let other = (0..200).map(|graph| unit * (0.3 + f64::from((graph + 50) * 37 % 200)));
            adjusted(&[clear_deficit(), other.collect()], &[1.0; 200])
        };
        for unit in [1e-300, 1e-170, 1e170, 1e300] {
            assert_eq!(beside(unit), beside(1.0), "{unit}");
        }
    }
}
