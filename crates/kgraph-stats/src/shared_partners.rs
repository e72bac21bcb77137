//! How many neighbours each two of some nodes have in common.

use kgraph_core::{Adjacency, Cancel, Cancelled, Graph, NodeId};
use multiversion::multiversion;

const UNSHARED: u32 = u32::MAX;

/// For each of the `members` by its position, calls `visit` with the positions of the later members
/// that share a neighbour with it, in any order, and how many they share. Direction is ignored.
///
/// A dense table is compared as rows of bits. A sparse one is counted along its paths of two edges,
/// so that pairs with nothing in common cost nothing.
///
/// # Panics
/// If a member is not a node.
///
/// ```
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let square = Graph::new(4, Direction::Undirected, vec![(0, 2), (0, 3), (1, 2), (1, 3)])?;
/// let mut found = Vec::new();
/// let keep = |first, later: &[(u32, u32)]| found.push((first, later.to_vec()));
/// kgraph_stats::shared_partners(&square, &[0, 1], &Cancel::new(), keep)?;
/// assert_eq!(found, [(0, vec![(1, 2)]), (1, vec![])]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn shared_partners(
    graph: &Graph,
    members: &[NodeId],
    cancel: &Cancel,
    visit: impl FnMut(usize, &[(u32, u32)]),
) -> Result<(), Cancelled> {
    let columns = Columns::of(graph.adjacency(), graph.node_count(), members);
    let count = members.len() as u64;
    let words = columns.shared_count.div_ceil(64) as u64;
    // A word of two bit rows costs about as much as a path.
    if count * count.saturating_sub(1) / 2 * words.max(2) < columns.paths {
        by_bit_rows(graph.adjacency(), members, &columns, cancel, visit)
    } else {
        by_paths(graph.adjacency(), members, columns, cancel, visit)
    }
}

/// The nodes as partners of the members.
struct Columns {
    /// How many members each node is joined to.
    sizes: Vec<u32>,
    /// How many are joined to two or more.
    shared_count: usize,
    paths: u64,
}

impl Columns {
    fn of(adjacency: &Adjacency, node_count: usize, members: &[NodeId]) -> Self {
        let mut sizes = vec![0; node_count];
        for &partner in members.iter().flat_map(|&member| adjacency.neighbors(member)) {
            sizes[partner as usize] += 1;
        }
        let shared_count = sizes.iter().filter(|&&size| size > 1).count();
        let paths = sizes.iter().map(|&size: &u32| crate::degrees::pairs(size.into())).sum();
        Self { sizes, shared_count, paths }
    }
}

fn by_bit_rows(
    adjacency: &Adjacency,
    members: &[NodeId],
    columns: &Columns,
    cancel: &Cancel,
    mut visit: impl FnMut(usize, &[(u32, u32)]),
) -> Result<(), Cancelled> {
    let mut next = 0..;
    let bit = |&size: &u32| if size > 1 { next.next().unwrap_or(0) } else { UNSHARED };
    let bits: Vec<u32> = columns.sizes.iter().map(bit).collect();
    let words = columns.shared_count.div_ceil(64);
    let mut rows = vec![0u64; members.len() * words];
    for (row, &member) in rows.chunks_exact_mut(words).zip(members) {
        for &partner in adjacency.neighbors(member) {
            let bit = bits[partner as usize];
            if bit != UNSHARED {
                row[bit as usize / 64] |= 1 << (bit % 64);
            }
        }
    }
    let mut found = vec![(0, 0); members.len()];
    for (first, row) in rows.chunks_exact(words).enumerate() {
        cancel.check()?;
        let count = compare(row, &rows[(first + 1) * words..], first as u32 + 1, &mut found);
        visit(first, &found[..count]);
    }
    Ok(())
}

/// Fills the start of `found` with those of the `others` that share bits with `row`, numbered from
/// `next`, and returns how many they are.
#[multiversion(targets("x86_64+avx2+popcnt"))]
fn compare(row: &[u64], others: &[u64], next: u32, found: &mut [(u32, u32)]) -> usize {
    let mut count = 0;
    for (other, position) in others.chunks_exact(row.len()).zip(next..) {
        let shared: u64 = row.iter().zip(other).map(|(a, b)| u64::from((a & b).count_ones())).sum();
        found[count] = (position, shared as u32);
        count += usize::from(shared > 0);
    }
    count
}

fn by_paths(
    adjacency: &Adjacency,
    members: &[NodeId],
    columns: Columns,
    cancel: &Cancel,
    mut visit: impl FnMut(usize, &[(u32, u32)]),
) -> Result<(), Cancelled> {
    // Each node's members by position. Its range loses the first of them whenever that has its turn.
    let mut end = 0;
    let mut ranges = Vec::with_capacity(columns.sizes.len());
    for size in columns.sizes {
        end += size as usize;
        ranges.push((end, end));
    }
    let mut positions = vec![0; end];
    for (position, &member) in members.iter().enumerate().rev() {
        for &partner in adjacency.neighbors(member) {
            ranges[partner as usize].0 -= 1;
            positions[ranges[partner as usize].0] = position as u32;
        }
    }
    let mut counts = vec![0; members.len()];
    let mut found = Vec::new();
    for (first, &member) in members.iter().enumerate() {
        cancel.check()?;
        for &partner in adjacency.neighbors(member) {
            let (start, end) = &mut ranges[partner as usize];
            *start += 1;
            for &second in &positions[*start..*end] {
                if counts[second as usize] == 0 {
                    found.push((second, 0));
                }
                counts[second as usize] += 1;
            }
        }
        for (second, shared) in &mut found {
            *shared = std::mem::take(&mut counts[*second as usize]);
        }
        visit(first, &found);
        found.clear();
    }
    Ok(())
}
