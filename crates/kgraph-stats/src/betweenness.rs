use kgraph_core::{Adjacency, Cancel, Cancelled, Graph};

const UNSEEN: u32 = u32::MAX;

/// For each node, the sum over the pairs of other nodes of the share of their shortest paths that
/// pass through it (Brandes 2001). O(nm).
///
/// It follows direction and ignores edge weights. In an undirected graph a pair counts once.
pub fn betweenness(graph: &Graph, cancel: &Cancel) -> Result<Vec<f64>, Cancelled> {
    let (successors, count) = (Adjacency::successors(graph), graph.node_count());
    let mut scores = vec![0.0; count];
    let (mut depths, mut paths, mut shares) =
        (vec![UNSEEN; count], vec![0.0; count], vec![0.0; count]);
    let (mut order, mut steps) = (Vec::new(), Vec::new());
    for source in graph.nodes() {
        cancel.check()?;
        (depths[source as usize], paths[source as usize]) = (0, 1.0);
        order.push(source);
        let mut done = 0;
        while let Some(&node) = order.get(done) {
            let (onward, arriving) = (depths[node as usize] + 1, paths[node as usize]);
            for &next in successors.neighbors(node) {
                if depths[next as usize] == UNSEEN {
                    depths[next as usize] = onward;
                    order.push(next);
                }
                if depths[next as usize] == onward {
                    paths[next as usize] += arriving;
                    steps.push((node as usize, next as usize));
                }
            }
            done += 1;
        }
        for (node, next) in steps.drain(..).rev() {
            shares[node] += paths[node] / paths[next] * (1.0 + shares[next]);
        }
        shares[source as usize] = 0.0;
        let listings = if graph.is_directed() { 1.0 } else { 2.0 };
        for node in order.drain(..).map(|node| node as usize) {
            scores[node] += shares[node] / listings;
            (depths[node], paths[node], shares[node]) = (UNSEEN, 0.0, 0.0);
        }
    }
    Ok(scores)
}
