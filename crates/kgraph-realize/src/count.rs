//! Counting realizations without listing them.
//!
//! The number of ways to finish a graph depends only on how many nodes lack each number of edges.
//! So hubs are removed one at a time, and partial graphs with equal tallies are merged.

use std::collections::BTreeMap;

use kgraph_core::{Cancel, Direction};
use num_bigint::BigUint;

use crate::directed::Stubs;
use crate::enumerate::is_connected;
use crate::{CountError, Realizations, check_connected, check_degrees, check_directed};

/// Bounds time at some seconds, and memory at some hundred megabytes.
const WORK_LIMIT: u64 = 1 << 30;
/// The cost of storing one class of a tally, in the units of testing one node.
const CLASS_WORK: u64 = 32;

/// How many nodes have each kind of stubs, in ascending order, without finished nodes.
type Tally = Vec<(Stubs, u32)>;

/// The exact number of labelled graphs with these degrees, by dynamic programming.
///
/// The cost grows exponentially with the number of distinct degrees, and the count is given up
/// after a fixed amount of work.
///
/// # Errors
/// Where [`check_degrees`] fails, if the count is too much work, or if `cancel` is raised.
///
/// # Example
/// ```
/// let cubic = kgraph_realize::count_undirected(&[3; 12], &kgraph_core::Cancel::new())?;
/// assert_eq!(cubic.to_string(), "11555272575");
/// # Ok::<(), kgraph_realize::CountError>(())
/// ```
pub fn count_undirected(degrees: &[u32], cancel: &Cancel) -> Result<BigUint, CountError> {
    check_degrees(degrees)?;
    count(Direction::Undirected, Stubs::undirected(degrees), cancel)
}

/// Like [`count_undirected`], for directed graphs.
///
/// # Errors
/// Where [`check_directed`] fails, if the count is too much work, or if `cancel`
/// is raised.
///
/// # Example
/// ```
/// use kgraph_realize::{Cancel, count_directed};
///
/// // Three nodes with one arc in and one out are a cycle, one way round or the other.
/// assert_eq!(count_directed(&[1; 3], &[1; 3], &Cancel::new())?, 2u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count_directed(
    out_degrees: &[u32],
    in_degrees: &[u32],
    cancel: &Cancel,
) -> Result<BigUint, CountError> {
    check_directed(out_degrees, in_degrees)?;
    count(Direction::Directed, Stubs::directed(out_degrees, in_degrees), cancel)
}

/// The number of connected labelled graphs with these degrees. It goes through all graphs with
/// them, so it suits short sequences alone.
///
/// # Errors
/// Where [`check_connected`] fails, or if `cancel` is raised.
///
/// # Example
/// ```
/// // Of the 70 graphs, 10 are two triangles.
/// let cycles = kgraph_realize::count_connected(&[2; 6], &kgraph_realize::Cancel::new())?;
/// assert_eq!(cycles, 60u8.into());
/// # Ok::<(), kgraph_realize::CountError>(())
/// ```
pub fn count_connected(degrees: &[u32], cancel: &Cancel) -> Result<BigUint, CountError> {
    check_connected(degrees)?;
    let mut connected = 0u64;
    for graph in Realizations::undirected(degrees)? {
        cancel.check()?;
        connected += u64::from(is_connected(&graph));
    }
    Ok(connected.into())
}

fn count(direction: Direction, stubs: Vec<Stubs>, cancel: &Cancel) -> Result<BigUint, CountError> {
    // Fullest first, so that a tally has received all its ways before it passes them on.
    let keyed = |tally: Tally| {
        (tally.iter().map(|&(s, n)| u64::from(s.inward) * u64::from(n)).sum::<u64>(), tally)
    };
    let first = merged(stubs.into_iter().map(|stubs| (stubs, 1)).collect());
    let mut pending = BTreeMap::from([(keyed(first), BigUint::from(1u8))]);
    let mut work = 0;
    while let Some(((_, mut tally), ways)) = pending.pop_last() {
        let Some(hub) = tally.iter_mut().max_by_key(|(stubs, _)| stubs.outward) else {
            return Ok(ways);
        };
        hub.1 -= 1;
        let (sent, hub_after) = hub.0.sent(direction);
        let room: Vec<u32> = tally.iter().map(|&(s, n)| if s.inward > 0 { n } else { 0 }).collect();
        let nodes: u64 = tally.iter().map(|&(_, nodes)| u64::from(nodes)).sum();
        let mut taken = vec![0; room.len()];
        fill(&mut taken, &room, sent);
        loop {
            cancel.check()?;
            let factors = room.iter().zip(&taken).map(|(&n, &t)| u64::from(t.min(n - t)));
            let factors = factors.sum::<u64>() + 1;
            work +=
                nodes + CLASS_WORK * tally.len() as u64 + factors * (factors + ways.bits() / 16);
            if work > WORK_LIMIT {
                return Err(CountError::TooHard);
            }
            let next = keyed(after_turn(&tally, &taken, hub_after));
            let all = next.1.iter().flat_map(|&(s, n)| std::iter::repeat_n(s, n as usize));
            if pending.contains_key(&next) || Stubs::are_realizable(all, direction) {
                *pending.entry(next).or_default() += times_choices(&ways, &room, &taken, cancel)?;
            }
            if !advance(&mut taken, &room) {
                break;
            }
        }
    }
    Ok(BigUint::ZERO)
}

fn merged(mut tally: Tally) -> Tally {
    tally.retain(|&(stubs, nodes)| stubs != Stubs::NONE && nodes > 0);
    tally.sort_unstable();
    let classes = tally.chunk_by(|a, b| a.0 == b.0);
    classes.map(|class| (class[0].0, class.iter().map(|&(_, nodes)| nodes).sum())).collect()
}

fn after_turn(tally: &Tally, taken: &[u32], hub: Stubs) -> Tally {
    let mut next = Vec::with_capacity(2 * tally.len() + 1);
    for (&(stubs, nodes), &taken) in tally.iter().zip(taken) {
        next.extend((taken > 0).then(|| (stubs.lowered(), taken)));
        next.push((stubs, nodes - taken));
    }
    next.push((hub, 1));
    merged(next)
}

/// `ways` times the number of ways to take these many nodes from each class.
fn times_choices(
    ways: &BigUint,
    room: &[u32],
    taken: &[u32],
    cancel: &Cancel,
) -> Result<BigUint, CountError> {
    let mut product = ways.clone();
    for (&nodes, &taken) in room.iter().zip(taken) {
        for step in 0..taken.min(nodes - taken) {
            cancel.check()?;
            product = product * (nodes - step) / (step + 1);
        }
    }
    Ok(product)
}

/// Takes `amount` from the earliest classes.
fn fill(taken: &mut [u32], room: &[u32], mut amount: u32) {
    for (taken, &room) in taken.iter_mut().zip(room) {
        *taken = amount.min(room);
        amount -= *taken;
    }
}

/// Steps to the next way of taking the same amount, if there is one.
fn advance(taken: &mut [u32], room: &[u32]) -> bool {
    let mut later_taken = 0;
    let mut later_room = 0;
    for class in (0..taken.len()).rev() {
        if taken[class] > 0 && later_taken < later_room {
            taken[class] -= 1;
            fill(&mut taken[class + 1..], &room[class + 1..], later_taken + 1);
            return true;
        }
        later_taken += taken[class];
        later_room += room[class];
    }
    false
}
