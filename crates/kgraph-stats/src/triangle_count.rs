//! Counting triangles without listing them, which every sample of a default test goes through.
//!
//! As in `oriented`, edges point to the end of higher degree, but lists need no sorting. Most paths
//! of two edges run through the nodes of highest degree, the *hubs*, so the edges among those are
//! kept as a bit matrix too.

use kgraph_core::{Graph, NodeId, memory};
use multiversion::multiversion;

use crate::oriented::{counts_to_starts, ranks_by_degree};

/// The rows of the matrix consist of blocks, each as wide as the widest vector instruction.
type Block = [u64; 8];
const BLOCK_BITS: usize = 512;
/// The matrix has about this many bits for each edge of the graph.
const BITS_PER_EDGE: usize = 32;
/// How many edges ahead of its use a list is requested.
const AHEAD: usize = 16;

pub(crate) fn count(graph: &Graph) -> u64 {
    let lists = Lists::of(graph);
    let hub_count = (BITS_PER_EDGE * graph.edge_count()).isqrt().next_multiple_of(BLOCK_BITS);
    count_with(&lists, &Hubs::of(&lists, hub_count))
}

/// The heads of each node's edges, with nodes numbered by ascending degree.
struct Lists {
    offsets: Vec<u32>,
    heads: Vec<NodeId>,
}

impl Lists {
    fn of(graph: &Graph) -> Self {
        let (ranks, _) = ranks_by_degree(graph);
        let mut edges = memory::with_capacity(graph.edge_count());
        edges.extend(graph.edges().iter().map(|&(u, v)| {
            let (u, v) = (ranks[u as usize], ranks[v as usize]);
            (u.min(v), u.max(v))
        }));
        // Entry `v + 1` starts as the beginning of list `v` and advances to its end.
        let mut offsets = memory::filled(ranks.len() + 1, 0);
        for &(tail, _) in &edges {
            offsets[tail as usize + 1] += 1;
        }
        counts_to_starts(&mut offsets[1..]);
        let mut heads = memory::filled(edges.len(), 0);
        for (index, &(tail, head)) in edges.iter().enumerate() {
            if let Some(&[(near, _), .., (far, _)]) = edges.get(index + AHEAD..index + 2 * AHEAD) {
                memory::prefetch(&offsets, far as usize + 1);
                memory::prefetch(&heads, offsets[near as usize + 1] as usize);
            }
            let cursor = &mut offsets[tail as usize + 1];
            heads[*cursor as usize] = head;
            *cursor += 1;
        }
        Self { offsets, heads }
    }

    fn node_count(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline(always)]
    fn of_node(&self, node: usize) -> &[NodeId] {
        &self.heads[self.offsets[node] as usize..self.offsets[node + 1] as usize]
    }
}

/// The edges from each hub. They all lead to later hubs.
struct Hubs {
    /// The number of the first hub among all nodes.
    first: usize,
    blocks_per_row: usize,
    blocks: Vec<Block>,
}

impl Hubs {
    fn of(lists: &Lists, most: usize) -> Self {
        let count = most.min(lists.node_count());
        let first = lists.node_count() - count;
        let blocks_per_row = count.div_ceil(BLOCK_BITS);
        let mut blocks = memory::filled(count * blocks_per_row, Block::default());
        for hub in 0..count {
            let row = &mut blocks[hub * blocks_per_row..][..blocks_per_row];
            for &head in lists.of_node(first + hub) {
                toggle(row, head as usize - first);
            }
        }
        Self { first, blocks_per_row, blocks }
    }

    /// The edges among `hubs`, pair by pair, which suits a few.
    #[inline(always)]
    fn edges_by_pairs(&self, hubs: &[usize]) -> u64 {
        let words = self.blocks.as_flattened();
        let row_bits = self.blocks_per_row * BLOCK_BITS;
        let mut edges = 0;
        for (index, &u) in hubs.iter().enumerate() {
            for &v in &hubs[..index] {
                let bit = u.min(v) * row_bits + u.max(v);
                edges += words[bit / 64] >> (bit % 64) & 1;
            }
        }
        edges
    }

    /// The same, row by row. `members` is an empty row, and is left so.
    #[inline(always)]
    fn edges_by_rows(&self, hubs: &[usize], members: &mut [Block]) -> u64 {
        for &hub in hubs {
            toggle(members, hub);
        }
        let mut edges = [0; 8];
        for &hub in hubs {
            let row = &self.blocks[hub * self.blocks_per_row..][..self.blocks_per_row];
            let later = hub / BLOCK_BITS;
            for (heads, members) in row[later..].iter().zip(&members[later..]) {
                for (edges, (heads, members)) in edges.iter_mut().zip(heads.iter().zip(members)) {
                    *edges += u64::from((heads & members).count_ones());
                }
            }
        }
        members.fill(Block::default());
        edges.iter().sum()
    }
}

#[inline(always)]
fn toggle(row: &mut [Block], bit: usize) {
    row.as_flattened_mut()[bit / 64] ^= 1 << (bit % 64);
}

/// Counts the edges among the heads of each node.
#[multiversion(targets("x86_64+avx512f+avx512vpopcntdq+bmi2", "x86_64+avx2+bmi2+popcnt"))]
fn count_with(lists: &Lists, hubs: &Hubs) -> u64 {
    let mut is_head = vec![0u8; lists.node_count()];
    let mut members = vec![Block::default(); hubs.blocks_per_row];
    let longest = lists.offsets.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0);
    let (mut high, mut low) = (vec![0; longest as usize], vec![0; longest as usize]);
    let mut total = 0;
    for node in 0..lists.node_count() {
        let heads = lists.of_node(node);
        if heads.len() < 2 {
            continue;
        }
        // Each head is written to both lists and counted in one, which spares a branch.
        let mut high_count = 0;
        let mut low_count = 0;
        for (edge, &head) in (lists.offsets[node] as usize..).zip(heads) {
            if let Some(&[near, .., far]) = lists.heads.get(edge + AHEAD..edge + 2 * AHEAD) {
                memory::prefetch(&lists.offsets, far as usize);
                memory::prefetch(&lists.heads, lists.offsets[near as usize] as usize);
            }
            let head = head as usize;
            (high[high_count], low[low_count]) = (head.wrapping_sub(hubs.first), head);
            high_count += usize::from(head >= hubs.first);
            low_count += usize::from(head < hubs.first);
            is_head[head] = 1;
        }
        for &middle in &low[..low_count] {
            let closing = lists.of_node(middle).iter().map(|&w| u64::from(is_head[w as usize]));
            total += closing.sum::<u64>();
        }
        total += if high_count <= 6 + hubs.blocks_per_row / 2 {
            hubs.edges_by_pairs(&high[..high_count])
        } else {
            hubs.edges_by_rows(&high[..high_count], &mut members)
        };
        for &head in heads {
            is_head[head as usize] = 0;
        }
    }
    total
}

/// Small graphs consist of hubs alone, so the tests of the definition leave the lists untried.
#[test]
fn the_count_is_the_same_wherever_the_hubs_begin() {
    let graph = kgraph_testkit::power_law_graph(20_000);
    let listed = crate::triangle_degrees(&graph).iter().sum::<u64>() / 3;
    let lists = Lists::of(&graph);
    for hub_count in [0, 1, 65, 512, 513, 2000, usize::MAX] {
        assert_eq!(count_with(&lists, &Hubs::of(&lists, hub_count)), listed, "{hub_count}");
    }
}
