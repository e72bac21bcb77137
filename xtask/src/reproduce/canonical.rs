//! The canonical connected model of Tishby, Biham, Katzav and Kühn (2019): the largest component of
//! a configuration model that is chosen so that this component has the wanted degrees on average.
//!
//! Let `u` be the chance that an edge leads away from the large component. A node of degree `k`
//! lies outside it with chance `uᵏ`, so the whole graph needs `1 / (1 − uᵏ)` for each one inside.

use anyhow::Result;
use kgraph_core::{Direction, Graph, NodeId};
use kgraph_decomp::Components;
use kgraph_io::Network;
use kgraph_mcmc::RunLength;
use kgraph_null::{Guarantee, Model};

use crate::data::numbered;

/// The model, and `graph` with the isolated nodes that give it as many nodes as the samples have.
pub(super) fn like(graph: &Graph) -> Result<(Network, Model)> {
    let degrees = whole_degrees(&kgraph_stats::degree_counts(graph));
    let padded = numbered(Graph::new(degrees.len(), Direction::Undirected, graph.edges().into())?);
    let sampler = kgraph_mcmc::keeping_degrees(&kgraph_realize::realize_degrees(&degrees)?);
    let keeps = "degrees on average";
    let model = Model::custom(&padded, "canonical", keeps, Guarantee::Heuristic, move |s, c| {
        let whole = sampler.sample(RunLength::Scaled(2.0), s, c)?;
        let components = Components::of(&whole);
        let label = |node: NodeId| components.labels()[node as usize];
        // The last node has the largest degree.
        let largest = label(whole.node_count() as NodeId - 1);
        let edges = whole.edges().iter().copied().filter(|&(u, _)| label(u) == largest);
        Ok(Graph::new(whole.node_count(), Direction::Undirected, edges.collect())?)
    })?;
    Ok((padded, model))
}

/// Ascending degrees of the whole graph, for a component with `counts[k]` nodes of degree `k`.
fn whole_degrees(counts: &[u64]) -> Vec<u32> {
    let whole = |u: f64| {
        let sizes = (0..).zip(counts).skip(1);
        sizes.map(move |(k, &count): (i32, _)| (k, count as f64 / (1.0 - u.powi(k))))
    };
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..50 {
        let u = f64::midpoint(low, high);
        let ends: f64 = whole(u).map(|(k, nodes)| f64::from(k) * nodes).sum();
        let leading_away: f64 = whole(u).map(|(k, n)| f64::from(k) * n * u.powi(k - 1)).sum();
        if leading_away / ends > u {
            low = u;
        } else {
            high = u;
        }
    }
    let mut degrees = Vec::new();
    for (k, nodes) in whole(low) {
        degrees.extend(std::iter::repeat_n(k as u32, nodes.round() as usize));
    }
    if degrees.iter().sum::<u32>() % 2 == 1 {
        degrees.insert(0, 1);
    }
    degrees
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_large_component_has_the_wanted_size() {
        let degrees: Vec<u32> = (0..2000).map(|node| if node < 800 { 1 } else { 3 }).collect();
        let graph = kgraph_realize::realize_connected(&degrees).unwrap();
        let (padded, model) = super::like(&graph).unwrap();
        assert!(padded.graph.node_count() > 2200);
        let edges = |index| model.sample(1, index, &Default::default()).unwrap().graph.edge_count();
        let mut sizes: Vec<usize> = (0..21).map(edges).collect();
        sizes.sort_unstable();
        assert!(sizes[10].abs_diff(graph.edge_count()) < 40, "{sizes:?}");
    }
}
