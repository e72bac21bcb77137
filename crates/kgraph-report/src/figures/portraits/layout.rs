//! Places for the nodes of a small graph (Fruchterman and Reingold 1991).

use kgraph_null::{Graph, NodeId, Stream};

const ROUNDS: u32 = 300;
/// The pull toward the middle, which keeps separate pieces close.
const GRAVITY: f64 = 0.35;

/// Nodes without edges stand in rows of this many, each of which takes this share of the height.
const ISOLATED_PER_ROW: usize = 40;
const ROW: f64 = 0.035;

/// Each node's place in the unit square.
///
/// Nothing would hold a node without edges, so it would fly far out and squeeze the others.
pub(super) fn places(graph: &Graph) -> Vec<[f64; 2]> {
    let (graph, degrees) = (graph.to_undirected(), graph.degrees());
    let (joined, isolated): (Vec<NodeId>, Vec<NodeId>) =
        graph.nodes().partition(|&node| degrees[node as usize] > 0);
    let position = |node: NodeId| joined.partition_point(|&other| other < node);
    let edges: Vec<[usize; 2]> = graph.edges().iter().map(|&(u, v)| [u, v].map(position)).collect();

    let rows = isolated.len().div_ceil(ISOLATED_PER_ROW);
    let height = if rows == 0 { 1.0 } else { 1.0 - ROW * (rows + 1) as f64 };
    let mut places = vec![[0.0; 2]; graph.node_count()];
    for (&node, [x, y]) in joined.iter().zip(by_forces(joined.len(), &edges)) {
        places[node as usize] = [x, y * height];
    }
    for (index, &node) in isolated.iter().enumerate() {
        let row = index / ISOLATED_PER_ROW;
        let column = index % ISOLATED_PER_ROW;
        places[node as usize] =
            [column as f64 / (ISOLATED_PER_ROW - 1) as f64, 1.0 - ROW * row as f64];
    }
    places
}

/// Edges are about 1 long until the end.
fn by_forces(node_count: usize, edges: &[[usize; 2]]) -> Vec<[f64; 2]> {
    let mut stream = Stream::new(0, 0);
    let side = (node_count as f64).sqrt();
    let mut places: Vec<[f64; 2]> =
        (0..node_count).map(|_| [0; 2].map(|_| side * (stream.unit() - 0.5))).collect();
    for round in 0..ROUNDS {
        let mut forces: Vec<[f64; 2]> =
            places.iter().map(|place| place.map(|x| -GRAVITY * x)).collect();
        let mut push_apart = |u: usize, v: usize, strength: fn(f64) -> f64| {
            let gap = [0, 1].map(|axis| places[u][axis] - places[v][axis]);
            let factor = strength(length(gap));
            for axis in [0, 1] {
                forces[u][axis] += factor * gap[axis];
                forces[v][axis] -= factor * gap[axis];
            }
        };
        for u in 0..node_count {
            for v in 0..u {
                push_apart(u, v, |distance| 1.0 / (distance * distance));
            }
        }
        for &[u, v] in edges {
            push_apart(u, v, |distance| -distance);
        }
        let longest_step = 0.2 * side * (f64::from(ROUNDS - round) / f64::from(ROUNDS)).powi(2);
        for (place, force) in places.iter_mut().zip(forces) {
            let factor = (longest_step / length(force)).min(0.2);
            *place = [0, 1].map(|axis| place[axis] + factor * force[axis]);
        }
    }
    fitted(places)
}

fn length([x, y]: [f64; 2]) -> f64 {
    (x * x + y * y).sqrt().max(1e-6)
}

fn fitted(mut places: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    for axis in [0, 1] {
        let least = places.iter().map(|place| place[axis]).fold(f64::INFINITY, f64::min);
        let most = places.iter().map(|place| place[axis]).fold(least, f64::max);
        for place in &mut places {
            place[axis] =
                0.5 + (place[axis] - f64::midpoint(least, most)) / (most - least).max(1.0);
        }
    }
    places
}

#[test]
fn isolated_nodes_leave_the_others_nearly_the_whole_square() {
    let ring = (0..10).map(|node| (node, (node + 1) % 10)).collect();
    let graph = Graph::new(40, kgraph_null::Direction::Undirected, ring).unwrap();
    let places = places(&graph);
    let (ring, isolated) = places.split_at(10);
    for axis in [0, 1] {
        let along = ring.iter().map(|place| place[axis]);
        assert!(along.clone().fold(0.0, f64::max) - along.fold(1.0, f64::min) > 0.9);
    }
    assert!(isolated.iter().all(|place| ring.iter().all(|other| other[1] < place[1])));
}
