//! What a trial run of the core family watches.
//!
//! The slow changes are those of the peel: a large shell with few empty slots gets deeper for
//! hundreds of sweeps, and empty slots creep from shell to shell. In a lattice the few nodes of unusual
//! degree wander along the peel for longer still, and the degree mixing follows them.

use crate::cores::layout::Layout;
use crate::cores::rows::count;
use crate::cores::table::Table;
use crate::drift::Watch;

const DEGREE_MIXING: usize = 4;
const PLACES_IN_PEEL: usize = 5;

/// A trial may make this many proposals to see how long states are remembered, which takes a third
/// of a second.
const PROPOSALS: usize = 6_000_000;
/// A peel that needs this many sweeps for its depth is that of a lattice or the like.
const DEEP: u32 = 50;

/// Sums over the nodes: of their times, their squared excesses, their earlier neighbours, their empty
/// slots by core number, their degrees times their neighbours', and their places in the peel by how
/// unusual their degrees are. The table's lists must be complete.
pub(super) fn probes(table: &Table) -> [f64; 6] {
    let mut sums = [table.times.iter().sum(), 0.0, 0.0, 0.0, degree_products(table), 0.0];
    for (node, rows) in table.layout.nodes() {
        let place = f64::from(node - rows.first);
        let node = table.nodes[node as usize];
        let empties = f64::from(node.len) - f64::from(node.excess);
        sums[1] += f64::from(node.excess).powi(2);
        sums[2] += f64::from(node.len);
        sums[3] += empties * f64::from(rows.core);
        sums[PLACES_IN_PEEL] += (f64::from(node.excess) - f64::from(rows.core)).powi(2) * place;
    }
    sums
}

fn degree_products(table: &Table) -> f64 {
    let layout = &table.layout;
    let mut degrees = vec![0u32; layout.empty_slot as usize + 1];
    for &slot in &table.slots {
        degrees[slot as usize] += 1;
    }
    for (node, rows) in layout.nodes() {
        degrees[node as usize] +=
            count(&table.slots[rows.of(node)], |slot| slot != layout.empty_slot);
    }
    // Marks and the empty slot are no nodes.
    degrees[layout.node_count as usize..].fill(0);
    let mut sum = 0.0;
    for (node, rows) in layout.nodes() {
        let heads = table.slots[rows.of(node)].iter();
        let of_heads: u64 = heads.map(|&head| u64::from(degrees[head as usize])).sum();
        sum += f64::from(degrees[node as usize]) * of_heads as f64;
    }
    sum
}

pub(super) fn watch(layout: &Layout, sweeps_for_depth: u32) -> Watch {
    // A lattice's slow changes hardly show as a drift, so its trial must be longer.
    let (trial_over_run, proposals) =
        if sweeps_for_depth >= DEEP { (32, 10 * PROPOSALS) } else { (6, PROPOSALS) };
    let most_sweeps = (proposals / layout.slot_count.max(1)) as u32;
    Watch { run_over_memory: 1.5, trial_over_run, most_sweeps }
}

/// The correlation in the statistics that users measure, from that of each probe.
pub(super) fn seen_by_users(correlation: impl Fn(usize) -> f64) -> f64 {
    // One trial may miss the slow half of the degree mixing, which the places show in full.
    correlation(DEGREE_MIXING).max(correlation(PLACES_IN_PEEL) / 2.0)
}

/// The sweeps that a deep peel needs beyond a shallow one, even where no drift shows.
///
/// The mean time is below 3 in real networks, 30 under preferential attachment and 250 for a square
/// grid. The last two take about 60 and 200 sweeps longer.
pub(super) fn sweeps_for_depth(table: &Table) -> u32 {
    let mean_time = table.times.iter().sum::<f64>() / table.times.len() as f64;
    (15.0 * (mean_time.sqrt() - 1.5)).max(0.0) as u32
}
