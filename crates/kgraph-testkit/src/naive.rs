//! Definitions written as code, with direction ignored.

use kgraph_core::Graph;

/// Core numbers, by finding each `k`-core in turn.
pub fn core_numbers(graph: &Graph) -> Vec<u32> {
    let mut edges = graph.to_undirected().edges().to_vec();
    let mut cores = vec![0; graph.node_count()];
    let mut k = 1;
    while !edges.is_empty() {
        let mut degrees = vec![0; cores.len()];
        for &(u, v) in &edges {
            degrees[u as usize] += 1;
            degrees[v as usize] += 1;
        }
        let before = edges.len();
        edges.retain(|&(u, v)| degrees[u as usize] >= k && degrees[v as usize] >= k);
        if edges.len() == before {
            for node in (0..cores.len()).filter(|&node| degrees[node] > 0) {
                cores[node] = k;
            }
            k += 1;
        }
    }
    cores
}

/// Each node's component, numbered in the order of the components' smallest nodes.
pub fn component_labels(graph: &Graph) -> Vec<u32> {
    let mut least: Vec<u32> = graph.nodes().collect();
    while let Some(&(u, v)) =
        graph.edges().iter().find(|&&(u, v)| least[u as usize] != least[v as usize])
    {
        let lower = least[u as usize].min(least[v as usize]);
        (least[u as usize], least[v as usize]) = (lower, lower);
    }
    let rank = |root: u32| (0..root).filter(|&node| least[node as usize] == node).count() as u32;
    least.iter().map(|&root| rank(root)).collect()
}

/// The number of triangles, by trying every three nodes.
pub fn triangles(graph: &Graph) -> u64 {
    let graph = graph.to_undirected();
    let closing = |&(u, v): &(u32, u32)| {
        (0..u).filter(|&w| graph.has_edge(w, u) && graph.has_edge(w, v)).count() as u64
    };
    graph.edges().iter().map(closing).sum()
}
