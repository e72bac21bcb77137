use super::{CommunityError, renumbered, require_nodes};

/// How much two partitions of the same nodes agree: 1 if they are equal, and about 0 or below if
/// they are unrelated (Newman, Cantwell and Young 2020). `None` if neither holds any information.
///
/// The number of contingency tables is the estimate of Jerdee, Kirkley and Newman (2024), averaged
/// over its two orientations.
///
/// # Errors
/// If the two lists differ in length.
///
/// # Example
/// ```
/// use kgraph_stats::communities::normalized_reduced_mutual_information;
///
/// let halves = [0, 0, 0, 0, 1, 1, 1, 1];
/// let agreement = normalized_reduced_mutual_information(&halves, &halves)?.unwrap();
/// assert!((agreement - 1.0).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn normalized_reduced_mutual_information(
    first: &[u32],
    second: &[u32],
) -> Result<Option<f64>, CommunityError> {
    require_nodes(second.len(), first.len())?;
    let (first, second) = (renumbered(first).0, renumbered(second).0);
    let own = reduced(&first, &first) + reduced(&second, &second);
    Ok((own > 1e-9 * first.len() as f64).then(|| 2.0 * reduced(&first, &second) / own))
}

fn group_sizes<T: Ord>(labels: impl Iterator<Item = T>) -> Vec<f64> {
    let mut labels: Vec<T> = labels.collect();
    labels.sort_unstable();
    labels.chunk_by(|a, b| a == b).map(|run| run.len() as f64).collect()
}

fn ln_factorials(counts: &[f64]) -> f64 {
    counts.iter().map(|count| libm::lgamma(count + 1.0)).sum()
}

/// The logarithm of the number of ways to put `items` into `bins`.
fn ln_multiset(items: f64, bins: f64) -> f64 {
    libm::lgamma(items + bins) - libm::lgamma(bins) - libm::lgamma(items + 1.0)
}

fn reduced(first: &[u32], second: &[u32]) -> f64 {
    let rows = group_sizes(first.iter());
    let columns = group_sizes(second.iter());
    let cells = group_sizes(first.iter().zip(second));
    let information = ln_factorials(&[first.len() as f64]) + ln_factorials(&cells)
        - ln_factorials(&rows)
        - ln_factorials(&columns);
    information - (ln_tables(&rows, &columns) + ln_tables(&columns, &rows)) / 2.0
}

/// The "effective columns" estimate of the logarithm of the number of tables with these sums.
fn ln_tables(rows: &[f64], columns: &[f64]) -> f64 {
    let total = rows.iter().sum::<f64>();
    let row_count = rows.len() as f64;
    for (ones, others) in [(columns, rows), (rows, columns)] {
        if ones.len() as f64 == total {
            return ln_factorials(&[total]) - ln_factorials(others);
        }
    }
    let squares: f64 = columns.iter().map(|sum| sum * sum).sum();
    let effective =
        (total * total - total + (total * total - squares) / row_count) / (squares - total);
    rows.iter().map(|&sum| ln_multiset(sum, effective)).sum::<f64>()
        + columns.iter().map(|&sum| ln_multiset(sum, row_count)).sum::<f64>()
        - ln_multiset(total, row_count * effective)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Fills the table one cell at a time; `column` is the next cell of the first row.
    fn tables(rows: &mut [u32], columns: &mut [u32], column: usize) -> u64 {
        match rows {
            [] => 1,
            [0, rest @ ..] => tables(rest, columns, 0),
            _ if column == columns.len() => 0,
            _ => (0..=rows[0].min(columns[column]))
                .map(|entry| {
                    (rows[0], columns[column]) = (rows[0] - entry, columns[column] - entry);
                    let count = tables(rows, columns, column + 1);
                    (rows[0], columns[column]) = (rows[0] + entry, columns[column] + entry);
                    count
                })
                .sum(),
        }
    }

    #[test]
    fn the_estimate_is_near_the_true_number_of_tables() {
        let cases: [(&[u32], &[u32]); 4] = [
            (&[8, 7, 5], &[6, 6, 4, 4]),
            (&[2; 5], &[3, 3, 2, 1, 1]),
            (&[9], &[4, 5]),
            (&[3, 2], &[1; 5]),
        ];
        for (rows, columns) in cases {
            let exact = (tables(&mut rows.to_vec(), &mut columns.to_vec(), 0) as f64).ln();
            let floats = |sums: &[u32]| sums.iter().map(|&sum| f64::from(sum)).collect::<Vec<_>>();
            let estimate = ln_tables(&floats(rows), &floats(columns));
            assert!((estimate - exact).abs() <= 0.02 * exact + 1e-9, "{estimate} {exact}");
        }
    }
}
