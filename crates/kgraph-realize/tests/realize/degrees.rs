use kgraph_core::{Direction, Graph, Stream};
use kgraph_realize::*;
use kgraph_testkit::{all_graphs, graphs_with_degrees, random_graph};

use crate::{RUN, cancelled, graphs_by, is_connected, mask, sequences};

fn sorted_masks(graphs: Realizations) -> Vec<u64> {
    let mut masks: Vec<u64> = graphs.map(|graph| mask(&graph)).collect();
    masks.sort_unstable();
    masks
}

#[test]
fn every_sequence_of_up_to_7_nodes_agrees_with_brute_force() {
    for nodes in 0..=7 {
        let spaces = graphs_by(nodes, Direction::Undirected, Graph::degrees);
        for degrees in sequences(nodes, nodes as u32 + 1) {
            let Some(space) = spaces.get(&degrees) else {
                assert!(check_degrees(&degrees).unwrap_err().is_unrealizable());
                continue;
            };
            assert_eq!(realize_degrees(&degrees).unwrap().degrees(), degrees);
            assert_eq!(&sorted_masks(Realizations::undirected(&degrees).unwrap()), space);
            if degrees.is_sorted() {
                assert_eq!(count_undirected(&degrees, &RUN), Ok(space.len().into()));
            }
            match realize_connected(&degrees) {
                Ok(graph) => assert!(is_connected(&graph) && graph.degrees() == degrees),
                Err(_) => assert!(!graphs_with_degrees(&degrees).iter().any(is_connected)),
            }
        }
    }
}

#[test]
fn every_directed_sequence_of_up_to_4_nodes_agrees_with_brute_force() {
    for nodes in 0..=4 {
        let spaces = graphs_by(nodes, Direction::Directed, |g| [g.out_degrees(), g.in_degrees()]);
        for both in sequences(2 * nodes, nodes as u32 + 1) {
            let (outs, ins) = both.split_at(nodes);
            let Some(space) = spaces.get(&[outs.to_vec(), ins.to_vec()]) else {
                assert!(check_directed(outs, ins).unwrap_err().is_unrealizable());
                continue;
            };
            assert!(space.contains(&mask(&realize_directed(outs, ins).unwrap())));
            assert_eq!(&sorted_masks(Realizations::directed(outs, ins).unwrap()), space);
            assert_eq!(count_directed(outs, ins, &RUN), Ok(space.len().into()));
        }
    }
}

#[test]
fn star_constraints_agree_with_brute_force() {
    for nodes in 1..=6 {
        let around_0 = |graph: &Graph| mask(graph) & 0xff;
        let stars: std::collections::HashSet<_> =
            all_graphs(nodes, Direction::Undirected).map(|g| (g.degrees(), around_0(&g))).collect();
        for mut degrees in sequences(nodes, nodes as u32) {
            let all = (0..1 << nodes).step_by(2);
            let possible: Vec<u64> =
                all.clone().filter(|&star| stars.contains(&(degrees.clone(), star))).collect();
            // The centre is moved from the first place to the last.
            degrees.rotate_left(1);
            for set in all {
                let forbidden: Vec<u32> = (0..6).filter(|v| set >> (v + 1) & 1 == 1).collect();
                let verdict = check_star_constrained(&degrees, nodes as u32 - 1, &forbidden);
                assert_eq!(verdict.is_ok(), possible.iter().any(|star| star & set == 0));
                let built = realize_star_constrained(&degrees, nodes as u32 - 1, &forbidden);
                assert_eq!(built.is_ok(), verdict.is_ok());
                if let Ok(graph) = built {
                    assert_eq!(graph.degrees(), degrees);
                    assert!(forbidden.iter().all(|&node| !graph.has_edge(node, nodes as u32 - 1)));
                }
            }
        }
    }
}

#[test]
fn larger_random_sequences_are_realized() {
    let mut stream = Stream::new(1, 0);
    for round in 0..400 {
        let arcs =
            random_graph(round % 80, stream.unit().powi(2), Direction::Directed, &mut stream);
        let (outs, ins) = (arcs.out_degrees(), arcs.in_degrees());
        let found = realize_directed(&outs, &ins).unwrap();
        assert_eq!((found.out_degrees(), found.in_degrees()), (outs, ins));
        let degrees = arcs.to_undirected().degrees();
        let found = realize_degrees(&degrees).unwrap();
        assert_eq!(found.degrees(), degrees);
        assert_eq!(is_connected(&found), check_connected(&degrees).is_ok());
    }
}

#[test]
fn refusals_name_their_condition() {
    let message = |result: Result<(), SequenceError>| result.unwrap_err().to_string();
    assert!(
        message(check_degrees(&[3, 3, 1, 1])).contains("Erdős–Gallai inequality fails at k = 2")
    );
    for turn in 0..5 {
        let mut degrees = [1, 3, 0, 3, 1];
        degrees.rotate_left(turn);
        assert_eq!(
            check_degrees(&degrees),
            Err(SequenceError::ErdosGallai { k: 2, sum: 6, limit: 4 })
        );
    }
    assert_eq!(check_degrees(&[1, 1, 1]), Err(SequenceError::OddSum { sum: 3 }));
    assert!(message(check_connected(&[1, 1, 1, 1])).contains("graphical but never connected"));
    assert_eq!(check_connected(&[2, 0, 2, 2]), Err(SequenceError::IsolatedNode { node: 1 }));
    assert!(message(check_directed(&[0, 3, 0], &[1, 1, 1])).contains("node 1 has out-degree 3"));
    let failure = SequenceError::FulkersonRyser { k: 1, sum: 2, limit: 1 };
    assert_eq!(check_directed(&[2, 2, 0], &[2, 1, 1]), Err(failure));
    assert!(!check_directed(&[0], &[]).unwrap_err().is_unrealizable());
    assert!(!check_star_constrained(&[1, 1], 0, &[2]).unwrap_err().is_unrealizable());
}

#[test]
fn huge_values_are_refused_without_memory_for_them() {
    let huge = [u32::MAX, u32::MAX];
    assert!(realize_degrees(&huge).is_err() && realize_directed(&huge, &huge).is_err());
    assert!(realize_cores(&huge).is_err() && core_edge_bounds(&huge).is_err());
    assert!(WeightedSampler::undirected(&huge).is_err() && StubSampler::undirected(&huge).is_err());
    assert!(TreeSampler::new(&huge).is_err() && ForestSampler::new(&huge).is_err());
    assert!(matches!(HSequence::new(&huge), Err(SequenceError::TooManyNodes { .. })));
    let complete = vec![99_999; 100_000];
    let too_many = Err(SequenceError::TooManyEdges { edges: 4_999_950_000 });
    assert_eq!(check_degrees(&complete), Ok(()));
    assert_eq!(realize_degrees(&complete), too_many);
    assert_eq!(realize_cores(&complete), too_many);
}

#[test]
fn the_examples_of_toroczkai() {
    assert!(check_degrees(&[4, 3, 2, 2, 1]).is_ok());
    assert!(check_degrees(&[3, 2, 1]).is_err() && check_degrees(&[5, 4, 3, 2, 1, 1]).is_err());
    // Havel–Hakimi cannot reach every graph of this sequence; enumeration does.
    let degrees = [3, 3, 2, 2, 2, 2, 2, 2];
    let found = Realizations::undirected(&degrees).unwrap();
    assert_eq!(found.count(), graphs_with_degrees(&degrees).len());
    // From 6,5,5,3,3,2,1,1, the third node is joined to the first and the sixth, then the seventh.
    assert!(check_star_constrained(&[5, 5, 3, 3, 3, 1, 1, 1], 2, &[0, 5]).is_ok());
    let after = [5, 5, 2, 3, 3, 1, 0, 1];
    assert!(check_degrees(&after).is_ok());
    assert!(check_star_constrained(&after, 2, &[0, 5, 6]).is_err());
}

#[test]
fn small_cases_that_users_meet() {
    assert_eq!(realize_degrees(&[0, 1, 2, 1]).unwrap().edges(), [(1, 2), (2, 3)]);
    for only in [&[3, 1, 1, 1][..], &[4, 2, 2, 1, 1], &[0, 0], &[0], &[]] {
        assert_eq!(Realizations::undirected(only).unwrap().count(), 1);
    }
    assert_eq!(Realizations::directed(&[2, 1, 1, 0, 0], &[0, 0, 0, 2, 2]).unwrap().count(), 2);
    assert_eq!(realize_directed(&[1, 1, 1, 0], &[0, 0, 0, 3]).unwrap().edge_count(), 3);
    let cycle = realize_connected(&[2; 10_000]).unwrap();
    assert_eq!(kgraph_decomp::Components::of(&cycle).count(), 1);
}

#[test]
fn enumeration_is_lazy_and_needs_no_stack() {
    let degrees = vec![2; 100_000];
    let graphs: Vec<Graph> = Realizations::undirected(&degrees).unwrap().take(3).collect();
    assert!(graphs.iter().all(|graph| graph.degrees() == degrees));
    assert!(graphs[0] != graphs[1] && graphs[1] != graphs[2] && graphs[0] != graphs[2]);
}

#[test]
fn enumeration_resumes_after_a_cancel() {
    let mut graphs = Realizations::undirected(&[2; 6]).unwrap();
    for expected in graphs.clone() {
        assert!(graphs.try_next(&cancelled()).is_err());
        assert_eq!(graphs.next(), Some(expected));
    }
    assert_eq!((graphs.next(), graphs.next()), (None, None));
}

#[test]
fn counts_go_beyond_enumeration() {
    let matchings: BigUint = (1..100u32).step_by(2).product();
    assert_eq!(count_undirected(&[1; 100], &RUN), Ok(matchings));
    let derangements =
        (2..=30u32).fold(BigUint::ZERO, |d, n| if n % 2 == 0 { d * n + 1u8 } else { d * n - 1u8 });
    assert_eq!(count_directed(&[1; 30], &[1; 30], &RUN), Ok(derangements));
    assert!(matches!(count_undirected(&[1; 4], &cancelled()), Err(CountError::Cancelled(_))));
}

#[test]
fn h_sequences_have_one_graph_and_the_fewest_edges() {
    for tail in (0..=3).flat_map(|length| sequences(length, 7)) {
        let length = tail.len();
        let Ok(sequence) = HSequence::new(&tail) else {
            assert!(tail.iter().any(|&degree| degree as usize + 1 < length));
            continue;
        };
        let (degrees, graph) = (sequence.degrees(), sequence.graph());
        assert_eq!(degrees[..length], tail);
        assert!(!degrees[length..].contains(&0));
        let volume = 2 * tail.iter().sum::<u32>() as usize + length - length * length;
        assert_eq!((2 * graph.edge_count(), 2 * sequence.edge_count()), (volume, volume));
        assert_eq!(graphs_with_degrees(&degrees), [graph]);
    }
}
