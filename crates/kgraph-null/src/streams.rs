//! Which random stream serves which purpose, so that no two purposes share one by accident.
//!
//! Samples count up from 0, the hub and its forks count up from the middle, and the checks count down from the top.

use kgraph_core::Stream;
use kgraph_io::Network;

use crate::shard::checksum;

/// The seed of one of many networks in a run with this `seed`. It depends on that network and its
/// `key` alone, so other networks neither change it nor share it.
///
/// ```
/// let karate = kgraph_null::io::examples::load("karate")?.network;
/// let seed = |key| kgraph_null::seed_for_network(1, &karate, key);
/// assert_ne!(seed("spring"), seed("autumn"));
/// # Ok::<(), kgraph_null::io::ReadError>(())
/// ```
pub fn seed_for_network(seed: u64, network: &Network, key: &str) -> u64 {
    let mut mixed = seed;
    for byte in checksum(network).bytes().chain(key.bytes()) {
        mixed = Stream::new(mixed, byte.into()).bits();
    }
    // A reader of JSON may keep no more than 53 bits.
    mixed >> 11
}

pub(crate) fn of_sample(seed: u64, index: u64) -> Stream {
    Stream::new(seed, index)
}

pub(crate) fn of_hub(seed: u64) -> Stream {
    Stream::new(seed, 1 << 63)
}

pub(crate) fn of_fork(seed: u64, fork: u64) -> Stream {
    Stream::new(seed, (1 << 63) + 1 + fork)
}

/// For a long run of the mixing check, or the far start of a diagnosis.
pub(crate) fn of_long_run(seed: u64, run: u64) -> Stream {
    Stream::new(seed, !run)
}

/// For the search for communities, which makes no long runs.
pub(crate) fn of_search(seed: u64) -> Stream {
    Stream::new(seed, u64::MAX)
}

/// For the edge weights that are dealt over the states of a traced chain.
pub(crate) fn of_traced_weights(seed: u64, chain: u64) -> Stream {
    Stream::new(!seed, chain)
}

/// For a trial that sets a model up. No seed enters, so the model is the same under every seed.
pub(crate) fn of_trial(trial: u64) -> Stream {
    Stream::new(0, !trial)
}

/// For a choice that defines a statistic or a model, and so must be the same in every run.
pub(crate) fn of_definition() -> Stream {
    Stream::new(0, 0)
}
