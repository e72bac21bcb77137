//! How slowly switching moves the slowest pair of nodes, from the degrees alone.
//!
//! Call the neighbours of `i` the set X, and those of `j` the set Y. A switch adds the edge `i`–`j`
//! by using a non-edge between X and Y, and removes it by using an edge that has no end in either.
//! So the number of both, the pair's *slack*, sets the rate at which it forgets its state. It
//! depends only on the degrees in X and Y, and is least when they are the largest nodes. That least
//! value is in essence Ryser's structure matrix (Ryser 1960).
//!
//! Slack is small where a hub is joined to nearly all nodes, and along the border of a nested
//! table, however many switches are accepted elsewhere.

use std::cmp::Reverse;

use kgraph_core::NodeId;

use crate::run_length::sweeps_at_rate;

/// The least slack among the pairs of each tail.
pub(crate) struct Slack {
    /// For each out-degree, in descending order, the slack of its slowest pair.
    by_degree: Vec<(u32, u64)>,
    /// The number of arcs, with an undirected edge as two.
    arcs: u64,
}

impl Slack {
    /// For an undirected graph, pass the degrees twice. It takes a step for each two different
    /// degrees, which is O(m).
    pub(crate) fn of(out: &[u32], into: &[u32]) -> Self {
        let lines = Lines::new(out, into);
        let heads: Vec<NodeId> =
            lines.heads.classes().map(|class| class[class.len() - 1]).collect();
        let mut by_degree = Vec::new();
        for class in lines.tails.classes() {
            let tail = class[0];
            let mut least = lines.arcs;
            for &head in heads.iter().filter(|&&head| head != tail) {
                // A pair is quick if it soon leaves either of its two states.
                let slack = lines.slack(tail, head, false).max(lines.slack(tail, head, true));
                least = least.min(slack.max(1));
            }
            by_degree.push((out[tail as usize], least as u64));
        }
        Self { by_degree, arcs: lines.arcs as u64 }
    }

    /// The slack of the slowest pair of a node with this out-degree.
    pub(super) fn at_degree(&self, degree: u32) -> u64 {
        self.by_degree[self.by_degree.partition_point(|&(known, _)| known > degree)].1
    }

    /// The sweeps of switching that the slowest pair needs.
    pub(crate) fn needed_sweeps(&self) -> u32 {
        let Some(least) = self.by_degree.iter().map(|&(_, slack)| slack).min() else { return 0 };
        // Either edge of a switch may propose it.
        sweeps_at_rate(2.0 * least as f64 / self.arcs as f64)
    }
}

/// The rows and columns of the adjacency matrix.
struct Lines<'a> {
    tails: Ranking<'a>,
    heads: Ranking<'a>,
    arcs: i64,
    /// How many nodes are both tails and heads. There are none in a bipartite block.
    both: i64,
}

impl<'a> Lines<'a> {
    fn new(out: &'a [u32], into: &'a [u32]) -> Self {
        let both = out.iter().zip(into).filter(|&(&out, &into)| out > 0 && into > 0).count();
        let arcs = out.iter().copied().map(i64::from).sum();
        Self { tails: Ranking::new(out), heads: Ranking::new(into), arcs, both: both as i64 }
    }

    /// The slack of a pair, if it is `joined` or not, when its neighbours are the largest nodes.
    fn slack(&self, tail: NodeId, head: NodeId, joined: bool) -> i64 {
        let own = i64::from(joined);
        let (x, y) = (self.tails.degree(tail) - own, self.heads.degree(head) - own);
        let arcs_into_x = self.heads.largest_sum(x, [tail, head]);
        let arcs_from_y = self.tails.largest_sum(y, [tail, head]);
        let (Some(arcs_into_x), Some(arcs_from_y)) = (arcs_into_x, arcs_from_y) else {
            return 0;
        };
        // The arcs from Y to X are missing from the non-edges and counted twice in these two sums,
        // so they cancel.
        let slack = x * y + self.arcs - arcs_into_x - arcs_from_y - own;
        // A switch cannot use a loop, an arc out of `head` or an arc into `tail`.
        let loops = x.min(y).min(self.both);
        let out_of_head = (self.tails.degree(head) - x).max(0);
        let into_tail = (self.heads.degree(tail) - y).max(0);
        slack - loops - out_of_head - into_tail
    }
}

/// The nodes with a positive degree, by descending degree.
struct Ranking<'a> {
    degrees: &'a [u32],
    nodes: Vec<NodeId>,
    /// Entry `k` is the sum of the `k` largest degrees.
    sums: Vec<i64>,
}

impl<'a> Ranking<'a> {
    fn new(degrees: &'a [u32]) -> Self {
        let mut nodes: Vec<NodeId> = (0..degrees.len() as NodeId).collect();
        nodes.retain(|&node| degrees[node as usize] > 0);
        nodes.sort_by_key(|&node| Reverse(degrees[node as usize]));
        let mut sums = Vec::with_capacity(nodes.len() + 1);
        let mut sum = 0;
        sums.push(sum);
        for &node in &nodes {
            sum += i64::from(degrees[node as usize]);
            sums.push(sum);
        }
        Self { degrees, nodes, sums }
    }

    fn degree(&self, node: NodeId) -> i64 {
        self.degrees[node as usize].into()
    }

    fn classes(&self) -> impl Iterator<Item = &[NodeId]> {
        self.nodes.chunk_by(|&u, &v| self.degree(u) == self.degree(v))
    }

    /// The sum of the `count` largest degrees without those of two nodes, if there are so many.
    fn largest_sum(&self, count: i64, without: [NodeId; 2]) -> Option<i64> {
        let [first, second] = without.map(|node| self.degree(node));
        let mut taken = count as usize;
        let mut skipped = 0;
        for degree in [first.max(second), first.min(second)] {
            if taken > 0 && degree >= self.degree(*self.nodes.get(taken - 1)?) {
                taken += 1;
                skipped += degree;
            }
        }
        Some(self.sums.get(taken)? - skipped)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In a staircase with the corner (1, 2) moved to (2, 1), a single switch is possible.
    #[test]
    fn a_nested_table_has_one_switch_and_a_regular_one_has_many() {
        let table = |rows: &[u32], columns: &[u32]| {
            let out = [rows, &vec![0; columns.len()]].concat();
            let into = [&vec![0; rows.len()], columns].concat();
            Slack::of(&out, &into)
        };
        assert_eq!(table(&[4, 2, 2, 1], &[4, 2, 2, 1]).at_degree(2), 1);
        // A non-edge has 2 · 2 cells between its neighbours, and 20 − 4 − 4 arcs away from them.
        assert_eq!(table(&[2; 10], &[2; 10]).at_degree(2), 16);
    }

    #[test]
    fn a_hub_that_misses_only_leaves_is_slow() {
        let degrees = |hub: u32| [&[hub][..], &[120; 400], &[1; 8]].concat();
        let needed = |hub| Slack::of(&degrees(hub), &degrees(hub)).needed_sweeps();
        assert!(needed(400) > 300 && needed(200) < 10, "{} {}", needed(400), needed(200));
    }
}
