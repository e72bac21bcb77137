//! The run length of trades, from the rate at which their slowest pair of nodes forgets its state.
//!
//! Counting changes in a trial would miss the very pairs that matter, which may not change in it.
//! So at a few states of a trial, the chances of all changes are worked out.

use std::cmp::Reverse;

use kgraph_core::{Cancel, Cancelled};

use super::Matrix;
use crate::part::Walk;
use crate::run_length::{sweeps_at_rate, trial_stream};

/// The pairs of this many of the slowest nodes are watched, and of as many spread over all degrees.
const WATCHED_NODES: usize = 24;
/// The rate that is assumed of the other pairs, so that no run is very short.
const UNWATCHED_RATE: f64 = 0.6;
const TRIAL_STATES: u32 = 8;
const SWEEPS_BETWEEN_STATES: u32 = 2;
/// A lower rate is what rounding leaves of none.
const NO_RATE: f64 = 1e-10;

#[derive(Clone, Copy, Default)]
struct Pair {
    /// How often in a sweep the pair would change if it were joined, plus how often if it were not.
    rate: f64,
    /// Whether it could change in some state of the trial. The degrees may force it.
    is_free: bool,
}

pub(super) fn needed_sweeps(mut matrix: Matrix<'_>, cancel: &Cancel) -> Result<u32, Cancelled> {
    let watched = watched_nodes(matrix.part.partners.turns());
    let mut pairs = vec![vec![Pair::default(); matrix.part.block.node_count]; watched.len()];
    let mut stream = trial_stream();
    for _ in 0..TRIAL_STATES {
        matrix.run(SWEEPS_BETWEEN_STATES, &mut stream, cancel)?;
        for (&node, row) in watched.iter().zip(&mut pairs) {
            add_rates(&matrix, node, row);
        }
    }
    if matrix.is_undirected() {
        pairs = vec![from_both_ends(&watched, &pairs)];
    }
    let free = pairs.iter().flatten().filter(|pair| pair.is_free);
    Ok(sweeps_at_rate(free.map(|pair| pair.rate).fold(UNWATCHED_RATE, f64::min)))
}

fn watched_nodes(turns: &[u32]) -> Vec<usize> {
    let mut watched: Vec<usize> = (0..turns.len()).collect();
    watched.sort_by_key(|&node| Reverse(turns[node]));
    // Of many equally slow nodes at one end, a few are enough. That leaves room for the other end.
    watched.dedup_by_key(|node| turns[*node]);
    watched.truncate(WATCHED_NODES);
    watched.extend((0..=WATCHED_NODES).map(|step| step * (turns.len() - 1) / WATCHED_NODES));
    watched.sort_unstable();
    watched.dedup();
    watched
}

/// An undirected pair changes through the trades of either end, so both must have been watched.
fn from_both_ends(watched: &[usize], pairs: &[Vec<Pair>]) -> Vec<Pair> {
    let mut joined = Vec::new();
    for (first, &u) in watched.iter().enumerate() {
        for (second, &v) in watched[..first].iter().enumerate() {
            let by_u = pairs[first][v];
            let by_v = pairs[second][u];
            joined.push(Pair { rate: by_u.rate + by_v.rate, is_free: by_u.is_free | by_v.is_free });
        }
    }
    joined
}

/// How often in a sweep a node takes a certain neighbour from some partners, or gives them one.
#[derive(Clone, Copy, Default)]
struct Flow {
    take: f64,
    give: f64,
    /// The sum of `take · give` over the partners.
    there_and_back: f64,
}

impl Flow {
    fn add(&mut self, other: Self) {
        self.take += other.take;
        self.give += other.give;
        self.there_and_back += other.there_and_back;
    }
}

/// Adds this state's share of the rates at which the trades of `node` change each of its pairs.
fn add_rates(matrix: &Matrix<'_>, node: usize, pairs: &mut [Pair]) {
    let mut with_all = Flow::default();
    // For each neighbour, the flow with the partners that could not take it.
    let mut with_holders = vec![Flow::default(); pairs.len()];
    for (partner, row) in matrix.rows.iter().enumerate() {
        let own = matrix.spare_count(node, partner) as f64;
        let theirs = matrix.spare_count(partner, node) as f64;
        if partner == node || own + theirs == 0.0 {
            continue;
        }
        // A neighbour in the pool goes to each of the two in proportion to what that put in.
        let per_share = matrix.part.partners.meetings(node, partner) / (own + theirs);
        let take = own * per_share;
        let give = theirs * per_share;
        let flow = Flow { take, give, there_and_back: take * give };
        with_all.add(flow);
        for neighbor in row.ones() {
            with_holders[neighbor].add(flow);
        }
        // The partner cannot take itself, nor has it itself to give.
        with_holders[partner].give += give;
    }
    for (neighbor, (pair, holders)) in pairs.iter_mut().zip(with_holders).enumerate() {
        let take = holders.take;
        let give = with_all.give - holders.give;
        let (now, there_and_back) = if matrix.rows[node].contains(neighbor) {
            (give, with_all.there_and_back - holders.there_and_back)
        } else {
            (take, holders.there_and_back)
        };
        let can_change = now > NO_RATE && neighbor != node;
        // After a change, the partner that made it can also undo it.
        let undoing = if can_change { there_and_back / now } else { 0.0 };
        pair.rate += (take + give + undoing) / f64::from(TRIAL_STATES);
        pair.is_free |= can_change;
    }
}
