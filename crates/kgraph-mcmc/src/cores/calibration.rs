//! The measurements behind the default run lengths. They take minutes, so they run on request:
//! `cargo test --release -p kgraph-mcmc calibration -- --ignored --nocapture`

use kgraph_core::{Cancel, Graph, Stream};
use kgraph_testkit::{Moments, Z_LIMIT, undirected};
use rayon::prelude::*;

use super::parking::Parking;
use super::shape::Shape;
use super::shell::Shell;
use crate::part::{Part, Walk};

/// Nodes, core number, upper nodes and the number of chains.
const SHELLS: [(u32, u32, u32, u64); 17] = [
    (12, 4, 0, 4000),
    (1000, 1, 0, 2000),
    (1000, 4, 0, 1000),
    (50, 9, 0, 2000),
    (400, 30, 0, 400),
    (150, 60, 0, 400),
    (230, 96, 0, 300),
    (158, 115, 0, 400),
    (42, 40, 0, 1000),
    (50, 30, 40, 1000),
    (100, 100, 110, 400),
    (100, 10, 15, 2000),
    (50, 30, 200, 2000),
    (200, 20, 500, 4000),
    (1000, 1, 25, 4000),
    (3000, 3, 75, 1000),
    (300, 3, 300, 4000),
];

/// The number of rounds in which removing all nodes of degree at most `core` clears the shell.
fn peel_depth(shape: Shape, graph: &Graph) -> usize {
    let mut degrees = graph.degrees();
    let mut layer: Vec<u32> = (shape.upper..shape.upper + shape.nodes).collect();
    layer.retain(|&node| degrees[node as usize] == shape.core);
    let mut depth = 0;
    while !layer.is_empty() {
        let neighbors = layer.iter().flat_map(|&node| graph.adjacency().neighbors(node)).copied();
        let freed = neighbors.filter(|&node| {
            degrees[node as usize] -= 1;
            node >= shape.upper && degrees[node as usize] == shape.core
        });
        layer = freed.collect();
        depth += 1;
    }
    depth
}

/// Edges, edges inside the shell, tight nodes, squared degrees, triangles and peel depth.
fn measure(shape: Shape, walk: &dyn Walk, stream: &mut Stream) -> [f64; 6] {
    let mut edges = Vec::new();
    walk.emit(stream, &mut edges);
    let graph = undirected((shape.nodes + shape.upper) as usize, &edges);
    let inside = graph.induced(|node| node >= shape.upper);
    let degrees = graph.degrees().split_off(shape.upper as usize);
    [
        edges.len() as f64,
        inside.edge_count() as f64,
        degrees.iter().filter(|&&degree| degree == shape.core).count() as f64,
        degrees.iter().map(|&degree| f64::from(degree).powi(2)).sum(),
        kgraph_stats::triangles(&inside) as f64,
        peel_depth(shape, &graph) as f64,
    ]
}

#[test]
#[ignore = "takes minutes"]
fn shells_have_settled_by_the_default_length() {
    println!("| Shell | Default | Noise | At 1/4 | At 1/2 | At the default |");
    for (nodes, core, upper, chains) in SHELLS {
        let shape = Shape { nodes, core, upper };
        let shell = Shell::from_saturated(shape, (0..nodes + upper).collect());
        let default = shell.default_sweeps();
        let stops = [1, 2, 4, 16].map(|quarters| (default * quarters).div_ceil(4));
        let trace = |index| {
            let mut stream = Stream::new(1, index);
            let cancel = Cancel::new();
            let mut done = 0;
            let mut walk = shell.start(&mut stream, &cancel).unwrap();
            stops.map(|stop| {
                walk.run(stop - std::mem::replace(&mut done, stop), &mut stream, &cancel).unwrap();
                measure(shape, walk.as_ref(), &mut stream)
            })
        };
        let traces: Vec<_> = (0..chains).into_par_iter().map(trace).collect();
        let at = |stop: usize, stat: usize| Moments::of(traces.iter().map(|t| t[stop][stat]));
        let drift = |stop| {
            let in_sd = |stat| (at(stop, stat).mean - at(3, stat).mean).abs() / at(3, stat).sd;
            (0..6).filter(|&stat| at(3, stat).sd > 0.0).map(in_sd).fold(0.0, f64::max)
        };
        let noise = (2.0 / chains as f64).sqrt();
        let cells = [0, 1, 2].map(|stop| format!("{:.2}", drift(stop))).join(" | ");
        println!("| {nodes}, {core}, {upper} | {default} | {noise:.2} | {cells} |");
        assert!(drift(2) < Z_LIMIT * noise);
    }
}

#[test]
#[ignore = "takes minutes"]
fn parking_functions_have_settled_by_the_default_length() {
    for (len, base, core, draws) in [(1000, 2, 2, 3000), (1000, 300, 2, 3000), (20_000, 4, 4, 200)]
    {
        let parking = Parking::new(len, base, core);
        let value_sum = |passes: u32| {
            let draw = |index| {
                let mut stream = Stream::new(passes.into(), index);
                let values = parking.sample_with(passes, &mut stream, &Cancel::new()).unwrap();
                values.into_iter().map(f64::from).sum()
            };
            Moments::of((0..draws).into_par_iter().map(draw).collect::<Vec<f64>>())
        };
        let default = value_sum(parking.passes());
        let long = value_sum(16);
        println!("{len}, {base}, {core}: {:.3} sd", (default.mean - long.mean) / long.sd);
        assert!(default.z_between(&long).abs() < Z_LIMIT);
    }
}
