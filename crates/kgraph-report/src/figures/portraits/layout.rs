//! Places for the nodes of a small graph (Fruchterman and Reingold 1991).

use kgraph_null::{Graph, Stream};

const ROUNDS: u32 = 300;
/// The pull toward the middle, which keeps separate pieces close.
const GRAVITY: f64 = 0.35;

/// Each node's place in the unit square. Edges are about 1 long until the end.
pub(super) fn places(graph: &Graph) -> Vec<[f64; 2]> {
    let (graph, mut stream) = (graph.to_undirected(), Stream::new(0, 0));
    let side = (graph.node_count() as f64).sqrt();
    let mut places: Vec<[f64; 2]> =
        graph.nodes().map(|_| [0; 2].map(|_| side * (stream.unit() - 0.5))).collect();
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
        for u in 0..graph.node_count() {
            for v in 0..u {
                push_apart(u, v, |distance| 1.0 / (distance * distance));
            }
        }
        for &(u, v) in graph.edges() {
            push_apart(u as usize, v as usize, |distance| -distance);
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
