//! Colour refinement against the definition, which recolours every node in every round.

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Graph, Stream};
use kgraph_decomp::{Neighbors, Quotient, Refinement};
use kgraph_testkit::{random_graph, undirected};

fn numbered<T: PartialEq>(keys: impl Iterator<Item = T>) -> Vec<u32> {
    let mut seen = Vec::new();
    let number = |key| {
        seen.iter().position(|known| *known == key).unwrap_or_else(|| {
            seen.push(key);
            seen.len() - 1
        }) as u32
    };
    keys.map(number).collect()
}

fn round(
    graph: &Graph,
    colors: &[u32],
    kind: Neighbors,
    binned: bool,
    counted: fn(u32) -> bool,
) -> Vec<u32> {
    let arc = |u, v| u32::from(graph.has_edge(u, v));
    let weights = |v, u| match kind {
        Neighbors::In => [arc(u, v), 0],
        Neighbors::Out => [0, arc(v, u)],
        Neighbors::Both => [arc(u, v), arc(v, u)],
        _ => [graph.nodes().map(|w| arc(w, u) * arc(w, v)).sum(), 0],
    };
    numbered(graph.nodes().map(|v| {
        let mut counts = vec![0u32; 2 * colors.len()];
        for u in graph.nodes().filter(|&u| counted(colors[u as usize])) {
            for side in 0..2 {
                counts[2 * colors[u as usize] as usize + side] += weights(v, u)[side]
            }
        }
        for c in counts.iter_mut().filter(|count| binned && **count > 0) {
            *c = 1 + c.ilog2();
        }
        (colors[v as usize], counts)
    }))
}

#[test]
fn every_round_matches_the_definition() {
    let mut stream = Stream::new(1, 0);
    for case in 0..1200 {
        let direction = [Undirected, Directed][stream.below(2) as usize];
        let graph = random_graph(case % 23, stream.unit().powi(3), direction, &mut stream);
        let kind = [Neighbors::In, Neighbors::Out, Neighbors::Both, Neighbors::CoCited][case % 4];
        let binned = case % 3 == 0;
        let injected_at = stream.below(6);
        let mut refinement =
            Refinement::new(&graph, kind).with_bins(if binned { 2.0 } else { 1.0 });
        let mut colors = vec![0; graph.node_count()];
        for depth in 0..5 {
            if depth == injected_at {
                refinement.split_by(|node| u64::from(node % 7 == 0));
                colors = numbered(graph.nodes().map(|node| (colors[node as usize], node % 7 == 0)));
            }
            let odd = |color| color % 2 == 1;
            let partial = refinement.clone().finish_with_partial_step(odd);
            assert_eq!(partial, round(&graph, &colors, kind, binned, odd));
            let next = round(&graph, &colors, kind, binned, |_| true);
            assert_eq!(refinement.step(), next != colors);
            assert_eq!(refinement.colors(), next, "{graph:?} {kind:?} {binned} {depth}");
            colors = next;
        }
    }
}

fn path(nodes: u32) -> Graph {
    undirected(nodes as usize, &(1..nodes).map(|node| (node - 1, node)).collect::<Vec<_>>())
}

#[test]
fn a_path_gains_one_colour_a_round() {
    for nodes in [5, 400_001] {
        let graph = path(nodes);
        let mut refinement = Refinement::new(&graph, Neighbors::Both);
        for colors in 1..=nodes as usize / 2 {
            assert_eq!(refinement.color_count(), colors);
            assert!(refinement.step());
        }
        assert!(!refinement.step());
    }
}

#[test]
fn the_quotient_of_a_path() {
    let graph = path(5);
    let mut refinement = Refinement::new(&graph, Neighbors::Both);
    while refinement.step() {}
    let colors = refinement.colors();
    let Quotient { sizes, arcs, .. } = Quotient::of(&graph, |node| colors[node as usize]);
    assert_eq!(sizes, [2, 2, 1]);
    assert_eq!(arcs, [(0, 1, 2), (1, 0, 2), (1, 2, 2), (2, 1, 2)]);
}

#[test]
fn bins_join_a_thousand_and_a_thousand_and_one() {
    let edges: Vec<_> = (2..2003).map(|leaf| (u32::from(leaf < 1002), leaf)).collect();
    let stars = undirected(2003, &edges);
    for (ratio, colors) in [(1.0, 4), (1.1, 2)] {
        let mut refinement = Refinement::new(&stars, Neighbors::Both).with_bins(ratio);
        while refinement.step() {}
        assert_eq!(refinement.color_count(), colors);
    }
}
