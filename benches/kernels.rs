//! Each model and each heavy statistic on a power-law graph, for following one change.

use std::time::Duration;

use criterion::{Criterion, Throughput};
use kgraph_core::Cancel;
use kgraph_decomp::{Neighbors, Refinement, core_numbers};
use kgraph_io::{Network, Nodes, OutputFormat, ReadOptions};
use kgraph_null::{LargestComponent, MODELS, Model, ModelSpec};
use kgraph_stats::{Motifs, triangles};

const EDGES: usize = 200_000;

fn main() {
    let whole = kgraph_testkit::power_law_graph(EDGES);
    let whole = Network { nodes: Nodes::numbered(whole.node_count()), graph: whole };
    let network = LargestComponent::of(&whole).network;
    let graph = &network.graph;

    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    let mut group = criterion.benchmark_group("power-law");
    group.throughput(Throughput::Elements(graph.edge_count() as u64));
    for name in MODELS.iter().map(|model| model.name).chain(["config:curveball", "config:weighted"])
    {
        let model =
            Model::new(&network, &ModelSpec::new(name)).expect("a connected graph suits all");
        group.bench_function(format!("sample {name}"), |b| {
            b.iter(|| model.sample(1, 0, &Cancel::new()))
        });
    }
    group.bench_function("core numbers", |b| b.iter(|| core_numbers(graph)));
    group.bench_function("stable colours", |b| {
        b.iter(|| {
            let mut refinement = Refinement::new(graph, Neighbors::Both);
            while refinement.step() {}
            refinement.color_count()
        })
    });
    group.bench_function("triangles", |b| b.iter(|| triangles(graph)));
    group.bench_function("motifs", |b| b.iter(|| Motifs::of(graph)));
    let degrees = graph.degrees();
    group.bench_function("Havel-Hakimi", |b| b.iter(|| kgraph_realize::realize_degrees(&degrees)));
    let mut text = Vec::new();
    kgraph_io::write_graph(&mut text, OutputFormat::EdgeList, graph, &network.nodes)
        .expect("memory");
    group.bench_function("read an edge list", |b| {
        b.iter(|| kgraph_io::read(text.as_slice(), "edges.txt", &ReadOptions::default()))
    });
    group.finish();
    criterion.final_summary();
}
