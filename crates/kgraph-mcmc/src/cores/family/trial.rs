//! What a trial run of the core family watches.
//!
//! The slow changes are those of the peel: a large shell with few empty slots gets deeper for
//! hundreds of sweeps, and empty slots creep from shell to shell.

use crate::cores::table::Table;

/// The sums of the nodes' times, of their squared excesses, of their earlier neighbours, and of
/// their empty slots by core number. The table's lists must be complete.
pub(super) fn probes(table: &Table) -> [f64; 4] {
    let mut sums = [table.times.iter().sum(), 0.0, 0.0, 0.0];
    for (node, rows) in table.layout.nodes() {
        let node = table.nodes[node as usize];
        let empties = f64::from(node.len) - f64::from(node.excess);
        sums[1] += f64::from(node.excess).powi(2);
        sums[2] += f64::from(node.len);
        sums[3] += empties * f64::from(rows.core);
    }
    sums
}

/// The sweeps that a deep peel needs beyond a shallow one, even where no drift shows.
///
/// The mean time is below 3 in real networks, 30 under preferential attachment and 250 for a square
/// grid. The last two take about 60 and 200 sweeps longer.
pub(super) fn sweeps_for_depth(table: &Table) -> u32 {
    let mean_time = table.times.iter().sum::<f64>() / table.times.len() as f64;
    (15.0 * (mean_time.sqrt() - 1.5)).max(0.0) as u32
}
