use kgraph_core::Direction::Undirected;
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_stats::communities::{
    ClassMixing, CommunityError, Modularity, louvain, normalized_reduced_mutual_information,
    spectral_search,
};
use kgraph_testkit::{graphs_with_degrees, undirected};

use crate::{assert_close, random_graphs};

fn by_pairs(graph: &Graph, labels: &[u32], expected: impl Fn(u32, u32) -> f64) -> Option<f64> {
    let pairs = graph.nodes().flat_map(|u| graph.nodes().map(move |v| (u, v)));
    let inside = pairs.filter(|&(u, v)| labels[u as usize] == labels[v as usize]);
    let sum: f64 = inside.map(|(u, v)| f64::from(graph.has_edge(u, v)) - expected(u, v)).sum();
    Some(sum / (2 * graph.edge_count()) as f64)
}

#[test]
fn standard_modularity_matches() {
    for graph in random_graphs(20, Undirected).filter(|graph| graph.edge_count() > 0) {
        let degrees = graph.degrees();
        let labels = Vec::from_iter(graph.nodes().map(|v| v % 3 * 5));
        let ends = 2.0 * graph.edge_count() as f64;
        let expected = |u, v| f64::from(degrees[u as usize] * degrees[v as usize]) / ends;
        let found = Modularity::standard(&graph).unwrap().of(&labels).unwrap().modularity;
        assert_close(Some(found), by_pairs(&graph, &labels, expected));
    }
    assert_eq!(Modularity::standard(&undirected(2, &[])).unwrap_err(), CommunityError::NoEdges);
}

#[test]
fn classes_give_the_exact_chance_of_each_edge_in_a_whole_ensemble() {
    let degrees = [3, 3, 2, 2, 2, 1, 1];
    let space = graphs_with_degrees(&degrees);
    let mut mixing = ClassMixing::new(&degrees);
    for graph in space.iter() {
        mixing.add(graph, 1.0).unwrap();
    }
    let chance = |u, v| {
        space.iter().filter(|graph| graph.has_edge(u, v)).count() as f64 / space.len() as f64
    };
    let labels = [0, 1, 0, 0, 1, 2, 2];
    let found = Modularity::against(&space[5], mixing).unwrap().of(&labels).unwrap().modularity;
    assert_close(Some(found), by_pairs(&space[5], &labels, chance));
}

#[test]
fn both_searches_recover_planted_communities() {
    let mut stream = Stream::new(1, 0);
    let cancel = Cancel::new();
    let pairs = (0..120).flat_map(|u| (0..u).map(move |v| (u, v)));
    let edges: Vec<_> =
        pairs.filter(|(u, v)| stream.unit() < if u / 30 == v / 30 { 0.5 } else { 0.02 }).collect();
    let graph = undirected(120, &edges);
    let planted = Vec::from_iter((0..120).map(|v| v / 30));
    let mut mixing = ClassMixing::new(&[0; 120]);
    mixing.add(&graph, 1.0).unwrap();
    for modularity in [Modularity::standard(&graph), Modularity::against(&graph, mixing)] {
        let modularity = modularity.unwrap();
        assert_eq!(louvain(&modularity, &mut stream, &cancel).unwrap().labels, planted);
        let found =
            spectral_search(&modularity, &[6, 1, 4, 2, 0, 121], &mut stream, &cancel).unwrap();
        assert!(found.iter().map(|partition| partition.count).eq([1, 2, 4, 6]));
        assert_eq!(found[2].labels, planted);
        assert!(found.iter().all(|partition| partition.modularity <= found[2].modularity));
    }
}

#[test]
fn searches_cope_with_any_small_graph() {
    let mut stream = Stream::new(1, 0);
    let cancel = Cancel::new();
    for graph in random_graphs(12, Undirected).filter(|graph| graph.edge_count() > 0) {
        let modularity = Modularity::standard(&graph).unwrap();
        assert!(louvain(&modularity, &mut stream, &cancel).unwrap().modularity > -1e-9);
        let counts: Vec<usize> = (1..=graph.node_count()).collect();
        let found = spectral_search(&modularity, &counts, &mut stream, &cancel).unwrap();
        assert!(found.iter().map(|partition| partition.count).eq(counts));
    }
}

#[test]
fn reduced_information_is_one_for_equal_partitions_and_not_fooled_by_singletons() {
    let compare = |a: &[u32], b: &[u32]| normalized_reduced_mutual_information(a, b).unwrap();
    let thirds: Vec<u32> = (0..300).map(|v| v / 100).collect();
    assert_close(
        compare(&thirds, &Vec::from_iter(thirds.iter().map(|label| 9 - label))),
        Some(1.0),
    );
    assert_close(compare(&thirds, &Vec::from_iter(0..300)), Some(0.0));
    assert!(compare(&thirds, &Vec::from_iter((0..300).map(|v| v % 3))).unwrap() < 0.0);
    assert_eq!(compare(&[0; 5], &[1; 5]), None);
}
