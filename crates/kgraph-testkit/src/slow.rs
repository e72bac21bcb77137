//! Graphs in which most switches are easy and a few that matter are not.

use kgraph_core::{Direction, Edge, Graph, Stream};

use crate::{random_graph, undirected};

/// G(`nodes`, 0.3), a hub joined to all of it, and `leaves` leaves that the hub could take over.
pub fn hub_missing_leaves(nodes: u32, leaves: u32) -> Graph {
    let mut stream = Stream::new(1, 0);
    let mut edges =
        random_graph(nodes as usize, 0.3, Direction::Undirected, &mut stream).into_edges();
    edges.extend((0..nodes).map(|node| (node, nodes)));
    edges.extend((0..leaves).map(|leaf| (leaf, nodes + 1 + leaf)));
    undirected((nodes + 1 + leaves) as usize, &edges)
}

/// Two cliques that share all but 6 of their nodes, beside a random graph of mean degree 2.5.
pub fn overlapping_cliques(shared: u32, other_nodes: u32) -> Graph {
    let mut edges = Vec::new();
    for v in 0..shared + 12 {
        let same_clique = |&u: &u32| u < shared || (u - shared) / 6 == (v - shared) / 6;
        edges.extend((0..v).filter(same_clique).map(|u| (u, v)));
    }
    let first = shared + 12;
    let mut stream = Stream::new(1, 0);
    for _ in 0..other_nodes * 5 / 4 {
        edges.push((first + stream.below(other_nodes), first + stream.below(other_nodes)));
    }
    Graph::simplified((first + other_nodes) as usize, Direction::Undirected, edges).unwrap().0
}

/// `size` rows and then as many columns, joined where row + column + N(0, `blur`) < `size`.
pub fn nested_table(size: u32, blur: f64) -> Graph {
    let mut stream = Stream::new(1, 0);
    let mut edges = Vec::new();
    for row in 0..size {
        for column in 0..size {
            // The method of Box and Muller (1958).
            let radius = (2.0 * stream.exponential()).sqrt();
            let noise = blur * radius * (std::f64::consts::TAU * stream.unit()).cos();
            if f64::from(row + column) + noise < f64::from(size) {
                edges.push((row, size + column));
            }
        }
    }
    undirected(2 * size as usize, &edges)
}

/// Mutual pairs among `nested` nodes that form a staircase with every fourth step out of place,
/// beside sparse random arcs among `other_nodes` more.
pub fn nested_mutual_pairs(nested: u32, other_nodes: u32) -> Graph {
    let mut arcs = Vec::new();
    for u in 0..nested {
        for v in u + 1..nested {
            // The border has u + v = nested - 1. Two of its cells give way to one beyond it.
            let is_joined = match u % 4 {
                1 if v > u + 1 => u + v < nested - 1,
                2 => u + v < nested - 1 || u + v == nested,
                _ => u + v < nested,
            };
            if is_joined {
                arcs.extend([(u, v), (v, u)]);
            }
        }
    }
    let mut stream = Stream::new(1, 0);
    let others = random_graph(other_nodes as usize, 0.02, Direction::Undirected, &mut stream);
    for &(u, v) in others.edges() {
        let (tail, head) = if stream.below(2) == 0 { (u, v) } else { (v, u) };
        arcs.push((nested + tail, nested + head));
    }
    Graph::new((nested + other_nodes) as usize, Direction::Directed, arcs).unwrap()
}

/// A directed table of counts in which the first node is an end of over half the units, so that
/// many exchanges would make a loop.
pub fn flows_between_hubs(nodes: u32) -> Graph {
    let mut stream = Stream::new(1, 0);
    let arcs = random_graph(nodes as usize, 0.12, Direction::Directed, &mut stream);
    let count = |&(u, v): &Edge| f64::from(1 + 300 / (1 + u.min(v)).pow(3) + stream.below(5));
    let counts = arcs.edges().iter().map(count).collect();
    arcs.with_edge_weights(counts).unwrap()
}

/// A square of `side` by `side` nodes, each joined to its neighbours and along one diagonal.
pub fn triangular_lattice(side: u32) -> Graph {
    let mut edges = Vec::new();
    for row in 0..side {
        for column in 0..side {
            for (down, right) in [(0, 1), (1, 0), (1, 1)] {
                if row + down < side && column + right < side {
                    edges.push((row * side + column, (row + down) * side + column + right));
                }
            }
        }
    }
    undirected((side * side) as usize, &edges)
}

/// A ring with chords across it and leaves on it, each evenly spaced.
pub fn ring(nodes: u32, chords: u32, leaves: u32) -> Graph {
    let mut edges: Vec<Edge> = (0..nodes).map(|node| (node, (node + 1) % nodes)).collect();
    for chord in 0..chords {
        let start = nodes / 2 / chords * chord;
        edges.push((start, start + nodes / 2));
    }
    edges.extend((0..leaves).map(|leaf| (nodes / leaves * leaf + 1, nodes + leaf)));
    undirected((nodes + leaves) as usize, &edges)
}
