use kgraph_core::Graph;

use crate::oriented::Oriented;

/// The number of triangles. O(m√m) at worst, and near-linear on sparse networks.
pub fn triangles(graph: &Graph) -> u64 {
    let oriented = Oriented::of(graph);
    let mut marked = vec![0u8; oriented.ranks.len()];
    let mut total = 0;
    for u in oriented.nodes() {
        let heads = oriented.heads_of(u);
        // The highest head has no higher one to close a triangle with.
        let Some((_, middles)) = heads.split_last() else { continue };
        heads.iter().for_each(|&v| marked[v as usize] = 1);
        for (edge, &v) in oriented.edges_from(u).zip(middles) {
            oriented.prefetch_after(edge);
            let closing = oriented.heads_of(v).iter().map(|&w| u64::from(marked[w as usize]));
            total += closing.sum::<u64>();
        }
        heads.iter().for_each(|&v| marked[v as usize] = 0);
    }
    total
}
