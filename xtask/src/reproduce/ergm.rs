//! The baseline of Stamm et al. (2023), section 8.2: graphs with weight `exp(-10 θ SAE)`, where SAE
//! is the error of their PageRank, sampled by flipping one pair of nodes at a time.

use anyhow::{Context, Result};
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_stats::centrality::{absolute_error, pagerank};

pub(super) fn ranks(graph: &Graph) -> Result<Vec<f64>> {
    pagerank(graph, 0.85, &Cancel::new())?.context("PageRank did not converge")
}

/// A Metropolis chain from the undirected graph `observed`.
pub(super) fn sample(
    observed: &Graph,
    theta: f64,
    steps: usize,
    stream: &mut Stream,
) -> Result<Graph> {
    let target = ranks(observed)?;
    let mut graph = observed.clone();
    let mut error = 0.0;
    for _ in 0..steps {
        let [u, v] = [(); 2].map(|()| stream.below(observed.node_count() as u32));
        if u == v {
            continue;
        }
        let mut edges = graph.edges().to_vec();
        match edges.binary_search(&(u.min(v), u.max(v))) {
            Ok(place) => drop(edges.remove(place)),
            Err(place) => edges.insert(place, (u.min(v), u.max(v))),
        }
        let proposal = Graph::new(observed.node_count(), observed.direction(), edges)?;
        let new_error = absolute_error(&ranks(&proposal)?, &target);
        if stream.unit() < (-10.0 * theta * (new_error - error)).exp() {
            (graph, error) = (proposal, new_error);
        }
    }
    Ok(graph)
}

#[cfg(test)]
mod tests {
    use kgraph_testkit::{FALSE_ALARM, all_graphs, chi_square_p, undirected};

    use super::*;

    #[test]
    fn the_chain_has_its_weights_and_not_those_of_another_theta() {
        let observed = undirected(3, &[(0, 1), (1, 2)]);
        let space: Vec<Graph> = all_graphs(3, observed.direction()).collect();
        let mut counts = vec![0; space.len()];
        for index in 0..1000 {
            let graph = sample(&observed, 0.3, 25, &mut Stream::new(1, index)).unwrap();
            counts[space.iter().position(|known| *known == graph).unwrap()] += 1;
        }
        let error = |graph| absolute_error(&ranks(graph).unwrap(), &ranks(&observed).unwrap());
        let p = |theta: f64| {
            chi_square_p(
                &counts,
                &Vec::from_iter(space.iter().map(|g| (-10.0 * theta * error(g)).exp())),
            )
        };
        assert!(p(0.3) > FALSE_ALARM && p(0.1) < FALSE_ALARM);
    }
}
