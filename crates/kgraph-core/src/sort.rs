//! Sorting edges by radix, which every sample goes through once.

use crate::Edge;

const MAX_DIGIT_BITS: u32 = 11;
/// Below this many edges, clearing the digit counters costs more than comparing.
const RADIX_THRESHOLD: usize = 1024;

/// The bits needed for any id below `node_count`, and at least one.
pub(crate) fn id_bits(node_count: usize) -> u32 {
    node_count.max(2).next_power_of_two().trailing_zeros()
}

pub(crate) fn sort_edges(edges: &mut Vec<Edge>, node_count: usize) {
    let bits = id_bits(node_count);
    let key = |(u, v): Edge| u64::from(u) << bits | u64::from(v);
    if edges.len() < RADIX_THRESHOLD {
        return edges.sort_unstable_by_key(|&edge| key(edge));
    }
    // A sample often begins with the edges that its model fixes, which are in order already.
    let sorted = 1 + edges.windows(2).take_while(|pair| key(pair[0]) <= key(pair[1])).count();
    if sorted > edges.len() / 4 {
        let mut rest = edges[sorted..].to_vec();
        sort_edges(&mut rest, node_count);
        let mut kept = sorted;
        for (placed, &edge) in rest.iter().enumerate().rev() {
            while kept > 0 && key(edges[kept - 1]) > key(edge) {
                edges[kept + placed] = edges[kept - 1];
                kept -= 1;
            }
            edges[kept + placed] = edge;
        }
        return;
    }
    let passes = (2 * bits).div_ceil(MAX_DIGIT_BITS);
    let digit_bits = (2 * bits).div_ceil(passes);
    let mask = (1 << digit_bits) - 1;
    let mut spare = crate::memory::filled(edges.len(), (0, 0));
    for pass in 0..passes {
        let digit = |edge| (key(edge) >> (pass * digit_bits)) as usize & mask;
        let mut cursors = [0u32; 1 << MAX_DIGIT_BITS];
        for &edge in edges.iter() {
            cursors[digit(edge)] += 1;
        }
        let mut total = 0;
        for cursor in &mut cursors {
            total += std::mem::replace(cursor, total);
        }
        for &edge in edges.iter() {
            let cursor = &mut cursors[digit(edge)];
            spare[*cursor as usize] = edge;
            *cursor += 1;
        }
        std::mem::swap(edges, &mut spare);
    }
}
