//! Decompositions against their definitions.

use kgraph_core::{Direction, Graph, Stream};
use kgraph_decomp::{Components, Peeling};
use kgraph_testkit::{all_graphs, naive, random_graph, undirected};

fn small_and_random_graphs() -> impl Iterator<Item = Graph> {
    let mut stream = Stream::new(1, 0);
    let random = (0..300).map(move |round| {
        let direction = if round % 2 == 0 { Direction::Undirected } else { Direction::Directed };
        random_graph(1 + round % 50, stream.unit().powi(3), direction, &mut stream)
    });
    (0..=5).flat_map(|nodes| all_graphs(nodes, Direction::Undirected)).chain(random)
}

#[test]
fn core_numbers_match_and_the_order_certifies_them() {
    for graph in small_and_random_graphs() {
        let Peeling { cores, order, .. } = Peeling::of(&graph);
        assert_eq!(cores, naive::core_numbers(&graph));
        assert!(order.is_sorted_by_key(|&node| cores[node as usize]));
        let mut removed = vec![false; graph.node_count()];
        for node in order {
            removed[node as usize] = true;
            let later = graph.adjacency().neighbors(node).iter().filter(|&&v| !removed[v as usize]);
            assert!(later.count() as u32 <= cores[node as usize]);
        }
        assert!(removed.iter().all(|&gone| gone));
    }
}

#[test]
fn components_match() {
    for graph in small_and_random_graphs() {
        let components = Components::of(&graph);
        assert_eq!(components.labels(), naive::component_labels(&graph));
        for (label, &size) in (0..).zip(components.sizes()) {
            assert_eq!(components.labels().iter().filter(|&&l| l == label).count(), size as usize);
        }
    }
}

#[test]
fn the_first_largest_component_wins_a_tie() {
    assert_eq!(Components::of(&undirected(5, &[(1, 4), (2, 3)])).largest(), Some(1));
    assert_eq!(Components::of(&undirected(0, &[])).largest(), None);
}
