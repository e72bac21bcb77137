use std::collections::{BTreeMap, BTreeSet, HashSet};

use kgraph_core::{Direction, Graph, Stream};
use kgraph_decomp::{Components, Fingerprint, core_numbers};
use kgraph_realize::{FingerprintSampler, RefinementError};
use kgraph_testkit::{FALSE_ALARM, all_graphs, naive, random_graph, undirected, uniformity_p};

use crate::{RUN, graphs_by, mask};

/// The sorted sizes of the components of each shell.
fn components(graph: &Graph) -> Vec<Vec<u32>> {
    let cores = core_numbers(graph);
    let of_shell = |shell| {
        let inside = graph.induced(|node| cores[node as usize] == shell);
        let mut sizes = Components::of(&inside).sizes().to_vec();
        sizes.sort_unstable();
        sizes
    };
    (0..=cores.iter().copied().max().unwrap_or(0)).map(of_shell).collect()
}

fn with_components_of(graph: &Graph) -> FingerprintSampler {
    let add = |sampler: FingerprintSampler, (shell, sizes): (usize, Vec<u32>)| {
        sampler.with_components(shell, &sizes).unwrap_or_else(|error| panic!("{error}: {graph:?}"))
    };
    components(graph).into_iter().enumerate().fold(FingerprintSampler::like(graph), add)
}

fn assert_regenerates(sampler: &FingerprintSampler, graph: &Graph, stream: &mut Stream) -> Graph {
    let sample = sampler.sample(stream, &RUN).unwrap();
    assert_eq!(core_numbers(&sample), core_numbers(graph));
    assert_eq!(Fingerprint::of(&sample), Fingerprint::of(graph));
    sample
}

/// Each new node joins some earlier ones: its neighbours' neighbours or any, so that hubs form.
fn grown_graph(nodes: u32, most_edges: u32, stream: &mut Stream) -> Graph {
    let mut edges = vec![(0, 1)];
    for node in 2..nodes {
        for _ in 0..1 + stream.below(most_edges) * stream.below(2) {
            let (u, v) = edges[stream.below(edges.len() as u32) as usize];
            edges.push((node, [u, v, v, stream.below(node)][stream.below(4) as usize]));
        }
    }
    Graph::simplified(nodes as usize, Direction::Undirected, edges).unwrap().0
}

fn partitions(total: u32, least: u32) -> Vec<Vec<u32>> {
    if total == 0 {
        return vec![Vec::new()];
    }
    let starting = |first| {
        partitions(total - first, first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (least..=total).flat_map(starting).collect()
}

#[test]
fn every_fingerprint_and_component_split_of_up_to_7_nodes_is_regenerated() {
    let mut stream = Stream::new(1, 0);
    let mut cases = HashSet::new();
    for graph in (0..=7).flat_map(|nodes| all_graphs(nodes, Direction::Undirected)) {
        // Every graph has a relabelling with sorted degrees.
        if !graph.degrees().is_sorted()
            || !cases.insert((Fingerprint::of(&graph), components(&graph)))
        {
            continue;
        }
        for sweeps in [0, 0, 0, 0, 0, 0, 0, 0, 1, 30] {
            let sampler = FingerprintSampler::like(&graph).with_sweeps(sweeps);
            assert_regenerates(&sampler, &graph, &mut stream);
            let sampler = with_components_of(&graph).with_sweeps(sweeps);
            let sample = assert_regenerates(&sampler, &graph, &mut stream);
            assert_eq!(components(&sample), components(&graph));
        }
    }
    for (fingerprint, _) in &cases {
        for (shell, &size) in fingerprint.nodes().iter().enumerate() {
            for sizes in partitions(size as u32, 1) {
                let exists =
                    cases.iter().any(|case| case.0 == *fingerprint && case.1[shell] == sizes);
                let sampler = FingerprintSampler::new(fingerprint).with_components(shell, &sizes);
                assert_eq!(sampler.is_ok(), exists);
            }
        }
    }
}

#[test]
fn larger_graphs_are_regenerated_under_every_refinement() {
    let mut stream = Stream::new(2, 0);
    for round in 0..400 {
        let graph = match round % 2 {
            0 => {
                random_graph(round % 70, stream.unit().powi(3), Direction::Undirected, &mut stream)
            }
            _ => grown_graph(2 + round as u32 % 150, 1 + stream.below(12), &mut stream),
        };
        let plain = FingerprintSampler::like(&graph);
        let split = with_components_of(&graph);
        assert_regenerates(&plain.with_sweeps(round as u32 % 3), &graph, &mut stream);
        let split = split.with_sweeps(2);
        for sampler in [
            split.clone().with_preferential_attachment(),
            split.clone().toward_degrees(&vec![u32::MAX; graph.node_count()]).unwrap(),
            split.toward_degree_distribution(&graph.degrees()).unwrap(),
        ] {
            let sample = assert_regenerates(&sampler, &graph, &mut stream);
            assert_eq!(components(&sample), components(&graph));
        }
    }
}

#[test]
fn every_accepted_matrix_is_generated() {
    // Random matrices under a clique, pushed to the edge of what the check accepts.
    let mut stream = Stream::new(3, 0);
    for _ in 0..500 {
        let mut nodes: Vec<u64> =
            (0..7).map(|_| stream.below_u64(3) * stream.below_u64(5)).collect();
        nodes[6] += 7;
        let mut fingerprint =
            Fingerprint::from_densities(nodes.clone(), &[stream.unit(); 7]).unwrap();
        let gain = stream.below(3);
        for _ in 0..600 {
            let mut edges = fingerprint.edges().to_vec();
            let shell = 1 + stream.below(6) as usize;
            for change in [-1, 1, gain as i64 - 1] {
                let upper = shell + stream.below(7 - shell as u32) as usize;
                let count =
                    edges[shell][upper].saturating_add_signed(change * i64::from(stream.below(2)));
                (edges[shell][upper], edges[upper][shell]) = (count, count);
            }
            fingerprint = Fingerprint::new(nodes.clone(), edges).unwrap_or(fingerprint);
        }
        let graph =
            FingerprintSampler::new(&fingerprint).with_sweeps(1).sample(&mut stream, &RUN).unwrap();
        assert!(naive::core_numbers(&graph).is_sorted());
        assert_eq!(Fingerprint::of(&graph), fingerprint);
    }
}

#[test]
fn every_graph_with_a_small_fingerprint_is_reached() {
    let key = |graph: &Graph| (core_numbers(graph), Fingerprint::of(graph).edges().to_vec());
    let spaces: BTreeMap<_, _> = graphs_by(5, Direction::Undirected, key);
    let mut stream = Stream::new(4, 0);
    for ((cores, edges), space) in spaces.into_iter().filter(|((cores, _), _)| cores.is_sorted()) {
        let size = |shell| cores.iter().filter(|&&core| core as usize == shell).count() as u64;
        let fingerprint = Fingerprint::new((0..edges.len()).map(size).collect(), edges).unwrap();
        let sampler = FingerprintSampler::onto(&fingerprint, &cores).unwrap().with_sweeps(5);
        let draws =
            (0..100 * space.len()).map(|_| mask(&sampler.sample(&mut stream, &RUN).unwrap()));
        assert!(draws.collect::<BTreeSet<_>>().iter().eq(&space));
    }
}

#[test]
fn the_nodes_of_a_shell_are_treated_alike() {
    // Without a node of degree 4, the graphs with this fingerprint are relabellings of one.
    let graph = undirected(6, &[(0, 2), (0, 3), (2, 3), (2, 5), (3, 5), (1, 4), (0, 4)]);
    let like = |other: &Graph| {
        core_numbers(other) == core_numbers(&graph)
            && Fingerprint::of(other) == Fingerprint::of(&graph)
    };
    let space: Vec<Graph> = all_graphs(6, Direction::Undirected).filter(like).collect();
    let class: Vec<Graph> =
        space.into_iter().filter(|other| !other.degrees().contains(&4)).collect();
    let sampler = FingerprintSampler::like(&graph).with_sweeps(1);
    let mut stream = Stream::new(5, 0);
    let mut draw = || loop {
        let sample = sampler.sample(&mut stream, &RUN).unwrap();
        if !sample.degrees().contains(&4) {
            return sample;
        }
    };
    assert!(uniformity_p(&class, 10_000, |_| draw()) > FALSE_ALARM);
    let favouring =
        |_| Some(draw()).filter(|sample| sample.has_edge(0, 2)).unwrap_or_else(&mut draw);
    assert!(uniformity_p(&class, 10_000, favouring) < FALSE_ALARM);
}

#[test]
fn the_example_of_baur_et_al() {
    let edges = [[0; 5], [0, 3, 1, 0, 0], [0, 1, 2, 2, 0], [0, 0, 2, 0, 6], [0, 0, 0, 6, 10]];
    let fingerprint = Fingerprint::new(vec![0, 4, 3, 2, 5], edges.map(Vec::from).into()).unwrap();
    let graph = FingerprintSampler::new(&fingerprint).sample(&mut Stream::new(6, 0), &RUN).unwrap();
    assert_eq!(Fingerprint::of(&graph), fingerprint);
}

#[test]
fn targets_and_preferential_attachment_shape_the_degrees() {
    let mut stream = Stream::new(7, 0);
    let graph = grown_graph(2000, 6, &mut stream);
    let plain = FingerprintSampler::like(&graph);
    let real = graph.degrees();
    let mut degrees =
        |sampler: FingerprintSampler| sampler.sample(&mut stream, &RUN).unwrap().degrees();
    let distance = |a: &[u32], b: &[u32]| a.iter().zip(b).map(|(a, b)| a.abs_diff(*b)).sum::<u32>();
    let sorted = |degrees: &[u32]| {
        let mut degrees = degrees.to_vec();
        degrees.sort_unstable();
        degrees
    };
    let free = degrees(plain.clone());
    let per_node = degrees(plain.clone().toward_degrees(&real).unwrap());
    assert!(10 * distance(&per_node, &real) < distance(&free, &real));
    let shaped = degrees(plain.clone().toward_degree_distribution(&real).unwrap());
    let gap = |degrees: &[u32]| distance(&sorted(degrees), &sorted(&real));
    assert!(4 * gap(&shaped) < gap(&free));
    let squares = |degrees: &[u32]| degrees.iter().map(|&d| f64::from(d * d)).sum::<f64>();
    assert!(squares(&degrees(plain.with_preferential_attachment())) > 1.05 * squares(&free));
}

#[test]
fn refinements_that_do_not_fit_are_named() {
    use RefinementError::*;
    let cycle = Fingerprint::from_densities(vec![0, 0, 6], &[0.0; 3]).unwrap();
    let split =
        |shell, sizes: &[u32]| FingerprintSampler::new(&cycle).with_components(shell, sizes).err();
    assert_eq!(split(2, &[3, 3]), None);
    assert_eq!(split(2, &[6, 0]), Some(EmptyComponent { shell: 2 }));
    assert_eq!(split(9, &[1]), Some(WrongShellSize { shell: 9, nodes: 0, given: 1 }));
    assert_eq!(
        split(2, &[2, 2, 2]),
        Some(ComponentEdges { shell: 2, edges: 6, least: 3, most: 3 })
    );
    assert_eq!(split(2, &[2, 4]), Some(ComponentsTooSparse { shell: 2, edges: 0, needed: 2 }));
    assert_eq!(
        FingerprintSampler::onto(&cycle, &[2]).err(),
        Some(WrongLength { nodes: 6, given: 1 })
    );
    let shifted = FingerprintSampler::onto(&cycle, &[2, 2, 2, 2, 2, u32::MAX]).err();
    assert_eq!(shifted, Some(WrongShellSize { shell: 2, nodes: 6, given: 5 }));
}
