use kgraph_core::{Direction, Stream};
use kgraph_decomp::core_numbers;
use kgraph_realize::{check_cores, core_edge_bounds, realize_cores};
use kgraph_testkit::naive;

use crate::{graphs_by, mask, sequences};

#[test]
fn every_sequence_of_up_to_7_nodes_agrees_with_brute_force() {
    for nodes in 0..=7 {
        let spaces = graphs_by(nodes, Direction::Undirected, core_numbers);
        for cores in sequences(nodes, nodes as u32 + 1) {
            let Some(space) = spaces.get(&cores) else {
                assert!(check_cores(&cores).unwrap_err().is_unrealizable());
                continue;
            };
            assert!(space.contains(&mask(&realize_cores(&cores).unwrap())));
            let sizes = || space.iter().map(|mask| u64::from(mask.count_ones()));
            assert_eq!(
                core_edge_bounds(&cores),
                Ok(sizes().min().unwrap()..=sizes().max().unwrap())
            );
        }
    }
}

#[test]
fn larger_sequences_get_a_uniform_top_core() {
    let mut stream = Stream::new(1, 0);
    for _ in 0..300 {
        let top = 1 + stream.below(12);
        let mut cores = vec![top; (top + 1 + stream.below(10)) as usize];
        cores.extend((0..30).map(|_| stream.below(top)));
        stream.shuffle(&mut cores);
        let graph = realize_cores(&cores).unwrap();
        assert_eq!(naive::core_numbers(&graph), cores);
        let degrees = graph.induced(|node| cores[node as usize] == top).degrees();
        assert!(degrees.iter().map(|degree| degree - top).sum::<u32>() <= 1);
    }
}
