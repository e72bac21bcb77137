//! The directed graphs on four nodes.
//!
//! The *tie* from one node to another has bit 0 for an arc that way, and bit 1 for one back. A
//! *code* holds the ties of the six pairs, two bits each.

use std::sync::LazyLock;

pub(super) const CODES: usize = 1 << 12;
const PAIRS: [(usize, usize); 6] = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];

#[inline(always)]
pub(super) fn reversed(tie: usize) -> usize {
    (tie & 1) << 1 | tie >> 1
}

/// The code of the ties from the earlier to the later node of each pair: 01, 02, 03, 12, 13, 23.
#[inline(always)]
pub(super) fn code(ties: [usize; 6]) -> usize {
    ties.iter().rev().fold(0, |code, tie| code << 2 | tie)
}

fn arcs(code: usize) -> impl Iterator<Item = (usize, usize)> {
    let both_ways = PAIRS.into_iter().flat_map(|(u, v)| [(u, v), (v, u)]);
    both_ways.enumerate().filter(move |(bit, _)| code >> bit & 1 == 1).map(|(_, arc)| arc)
}

/// mfinder's id: the least, over the orders of the nodes, of the adjacency matrix read as bits.
fn id(code: usize) -> u16 {
    let orders = (0..256usize).map(|digits| [0, 2, 4, 6].map(|shift| digits >> shift & 3));
    let orders = orders.filter(|order| order.iter().fold(0, |seen, node| seen | 1 << node) == 15);
    let matrix = |order: [usize; 4]| arcs(code).map(|(u, v)| 1 << (4 * order[u] + order[v])).sum();
    orders.map(matrix).min().unwrap_or(0)
}

fn is_connected(code: usize) -> bool {
    let mut reached = 1;
    for _ in 0..3 {
        for ends in arcs(code).map(|(u, v)| 1 << u | 1 << v) {
            reached |= if reached & ends == 0 { 0 } else { ends };
        }
    }
    reached == 15
}

pub(super) struct Classes {
    /// The ids of the connected classes, in ascending order.
    pub(super) ids: Vec<u16>,
    /// For each code of a connected graph, the position of its class.
    pub(super) of_code: Vec<Option<usize>>,
    /// One code of each class, from those with the most ties to those with the fewest.
    pub(super) densest_first: Vec<usize>,
}

pub(super) static CLASSES: LazyLock<Classes> = LazyLock::new(|| {
    let of_code: Vec<Option<u16>> = (0..CODES).map(|c| is_connected(c).then(|| id(c))).collect();
    let mut ids: Vec<u16> = of_code.iter().flatten().copied().collect();
    ids.sort_unstable();
    ids.dedup();
    let example = |&id: &u16| of_code.iter().position(|&known| known == Some(id));
    let mut densest_first: Vec<usize> = ids.iter().filter_map(example).collect();
    densest_first.sort_by_key(|code| ((code | code >> 1) & 0x555).count_zeros());
    let of_code = of_code.iter().map(|id| ids.binary_search(id.as_ref()?).ok()).collect();
    Classes { ids, of_code, densest_first }
});

/// The code with each set of its ties left out, but for none.
pub(super) fn thinned(code: usize) -> impl Iterator<Item = usize> {
    let tied = (code | code >> 1) & 0x555;
    let subsets = std::iter::successors(Some(tied), move |&set| Some(set.checked_sub(1)? & tied));
    subsets.skip(1).map(move |kept| code & (3 * kept))
}
