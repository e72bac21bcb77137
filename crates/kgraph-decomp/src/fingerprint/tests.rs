use std::collections::HashSet;

use kgraph_core::{Direction, Stream};
use kgraph_testkit::{all_graphs, directed, naive, random_graph, undirected};

use super::*;

/// Every vector with `0 <= vector[i] <= limits[i]`.
fn vectors_within(limits: Vec<u64>) -> impl Iterator<Item = Vec<u64>> {
    (0..limits.iter().map(|limit| limit + 1).product()).map(move |mut code: u64| {
        let digit = |limit: &u64| {
            let digit = code % (limit + 1);
            code /= limit + 1;
            digit
        };
        limits.iter().map(digit).collect()
    })
}

#[test]
fn exactly_the_fingerprints_of_graphs_are_accepted() {
    for count in 1..=7 {
        let real: HashSet<_> =
            all_graphs(count, Direction::Undirected).map(|graph| Fingerprint::of(&graph)).collect();
        let mut accepted = HashSet::new();
        let sizes = vectors_within(vec![count as u64; count]);
        for nodes in sizes.filter(|nodes| nodes.iter().sum::<u64>() == count as u64) {
            let used: Vec<usize> = (0..count).filter(|&shell| nodes[shell] > 0).collect();
            let top = used[used.len() - 1];
            if nodes[top] <= top as u64 {
                continue;
            }
            let cells = used.iter().flat_map(|&i| used.iter().map(move |&j| (i, j)));
            let cells: Vec<_> = cells.filter(|(i, j)| i <= j).collect();
            let limits = cells.iter().map(|&(i, j)| nodes[i] * nodes[j] + 1);
            for values in vectors_within(limits.collect()) {
                let mut edges = vec![vec![0; count]; count];
                for (&(i, j), value) in cells.iter().zip(values) {
                    (edges[i][j], edges[j][i]) = (value, value);
                }
                match Fingerprint::new(nodes.clone(), edges) {
                    Ok(fingerprint) => assert!(accepted.insert(fingerprint)),
                    Err(error) => assert!(error.is_unrealizable()),
                }
            }
        }
        assert_eq!(accepted, real);
    }
}

#[test]
fn a_small_shell_above_limits_the_edges_of_a_dense_shell() {
    // A triangle in shell 2 has room for three edges upward if its last node takes two of them,
    // which it cannot when all three lead to the one node of shell 3.
    let with_upward = |to_3, to_4| {
        let mut edges = vec![vec![0; 5]; 5];
        for (i, j, value) in [(2, 2, 3), (2, 3, to_3), (2, 4, to_4), (3, 4, 3), (4, 4, 10)] {
            (edges[i][j], edges[j][i]) = (value, value);
        }
        Fingerprint::new(vec![0, 0, 3, 1, 5], edges)
    };
    assert!(with_upward(2, 1).is_ok());
    let too_dense = FingerprintError::TooDense { shell: 2, edges: 6, limit: 5, last: 1 };
    assert_eq!(with_upward(3, 0), Err(too_dense));
}

#[test]
fn extraction_matches_the_definition_and_passes_the_check() {
    let mut stream = Stream::new(1, 0);
    for round in 0..300 {
        let graph =
            random_graph(round % 60, stream.unit().powi(2), Direction::Undirected, &mut stream);
        let found = Fingerprint::of(&graph);
        let cores = naive::core_numbers(&graph);
        for (i, row) in (0..).zip(found.edges()) {
            let size = cores.iter().filter(|&&core| core == i).count();
            assert_eq!(found.nodes()[i as usize], size as u64);
            for (j, &count) in (0..).zip(row) {
                let shells =
                    graph.edges().iter().map(|&(u, v)| (cores[u as usize], cores[v as usize]));
                let joining = shells.filter(|&pair| pair == (i, j) || pair == (j, i));
                assert_eq!(count, joining.count() as u64);
            }
        }
        assert_eq!(Fingerprint::new(found.nodes.clone(), found.edges.clone()), Ok(found));
    }
    let arcs = directed(2, &[(0, 1), (1, 0)]);
    let edge = undirected(2, &[(0, 1)]);
    assert_eq!(Fingerprint::of(&arcs), Fingerprint::of(&edge));
}

#[test]
fn every_density_vector_gives_a_fingerprint_of_that_density() {
    let mut stream = Stream::new(2, 0);
    for _ in 0..5000 {
        let top = stream.below(9) as usize;
        let mut nodes: Vec<u64> = (0..=top).map(|_| stream.below_u64(12)).collect();
        nodes[top] += top as u64 + 1;
        let densities: Vec<f64> = (0..=top).map(|_| f64::from(stream.below(9)) / 8.0).collect();
        let fingerprint = Fingerprint::from_densities(nodes.clone(), &densities).unwrap();
        for shell in 0..=top {
            let bounds = shell_edge_bounds(shell as u32, nodes[shell] as u32, shell == top);
            let least = *bounds.start() as f64;
            let most = *bounds.end() as f64;
            let total = fingerprint.edges()[shell][shell..].iter().sum::<u64>() as f64;
            assert!((total - least - densities[shell] * (most - least)).abs() <= 0.5);
        }
    }
}

#[test]
fn bad_input_is_named() {
    use FingerprintError::*;
    let square = |entry| vec![vec![0, 0], vec![0, entry]];
    assert_eq!(Fingerprint::new(vec![1], square(0)), Err(NotSquare { shells: 1 }));
    let skew = vec![vec![0, 1], vec![0, 0]];
    assert_eq!(Fingerprint::new(vec![1, 2], skew), Err(NotSymmetric { lower: 0, upper: 1 }));
    assert_eq!(Fingerprint::new(vec![u64::MAX; 2], square(1)), Err(TooLarge));
    assert!(matches!(Fingerprint::new(vec![0, 2], square(u64::MAX)), Err(TooFewPairs { .. })));
    assert_eq!(Fingerprint::new(vec![0, 1], square(0)), Err(SmallTopShell { shell: 1, nodes: 1 }));
    assert!(matches!(Fingerprint::from_densities(vec![1], &[f64::NAN]), Err(DensityRange { .. })));
    assert!(matches!(Fingerprint::from_densities(vec![1], &[]), Err(DensityCount { .. })));
    let mut deep = vec![0; 200_000];
    deep[199_999] = 200_000;
    assert_eq!(Fingerprint::from_densities(deep, &vec![0.0; 200_000]), Err(TooLarge));
    assert_eq!(Fingerprint::try_from(FingerprintSpec::default()), Err(EdgesOrDensities));
}

#[cfg(feature = "serde")]
#[test]
fn json_is_written_as_a_matrix_and_read_in_both_forms() {
    let read = serde_json::from_str::<Fingerprint>;
    let text = r#"{"nodes":[1,3],"edges":[[0,0],[0,2]]}"#;
    let path = Fingerprint::of(&undirected(4, &[(0, 1), (1, 2)]));
    assert_eq!(serde_json::to_string(&path).unwrap(), text);
    assert_eq!(read(text).unwrap(), path);
    assert_eq!(read(r#"{"nodes":[1,3],"densities":[0,1]}"#).unwrap(), path);
    assert!(read(r#"{"nodes":[1,3],"edges":[[0,0],[0,3]]}"#).is_err());
    assert!(read(r#"{"nodes":[1],"edges":[[0]],"density":[1]}"#).is_err());
}
