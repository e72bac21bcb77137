//! Models, verdicts and diagnostics through the interface that the front ends use.

mod added;
mod caveats;
mod curves;
mod custom;
mod diagnostics;
mod doubts;
mod edge_weights;
mod forks;
mod kept;
mod labels;
mod many_tests;
mod models;
mod nest;
mod pinned;
mod shards;
mod sides;
mod survey;
mod verdicts;

use kgraph_core::{Cancel, Graph};
use kgraph_io::{Attribute, Network, Nodes};
use kgraph_null::{
    Control, Experiment, Findings, MODELS, Model, ModelInfo, ModelSpec, Outcome, Remark,
};
use kgraph_testkit::{FALSE_ALARM, uniformity_p};

fn numbered(graph: &Graph) -> Network {
    Network { graph: graph.clone(), nodes: Nodes::numbered(graph.node_count()) }
}

fn example(name: &str) -> Network {
    kgraph_io::examples::load(name).unwrap().network
}

/// The models that rewire a network without edge weights.
fn plain_models() -> impl Iterator<Item = &'static ModelInfo> {
    MODELS.iter().copied().filter(|info| !info.needs_edge_weights && !info.kept().moves_labels())
}

fn draw(model: &Model, index: u64) -> Graph {
    model.sample(1, index, &Cancel::new()).unwrap().graph
}

fn test(network: &Network, spec: ModelSpec, statistics: &[&str], samples: u64) -> Findings {
    let control = Control::default();
    let experiment = Experiment::new(network, &[spec], statistics, &control).unwrap();
    experiment.measure(1, samples, 0..samples, &control).unwrap().assess(0.05).unwrap()
}

fn outcome<'a>(findings: &'a Findings, key: &str) -> &'a Outcome {
    findings.results.iter().find(|outcome| outcome.statistic == key).unwrap()
}

fn has_code(remarks: &[Remark], code: &str) -> bool {
    remarks.iter().any(|remark| remark.code == code)
}

/// The first `rows` nodes on one side, and the others on the other.
fn two_mode(graph: &Graph, rows: u32) -> Network {
    let mut network = numbered(graph);
    let sides = graph.nodes().map(|node| Some(if node < rows { "1" } else { "2" }));
    network.nodes.set_attribute("mode", Attribute::from_values(sides)).unwrap();
    network
}

#[track_caller]
fn assert_uniform(network: &Network, spec: &ModelSpec, space: &[Graph]) {
    let model = Model::new(network, spec).unwrap();
    let p = uniformity_p(space, (20 * space.len() as u64).max(4000), |index| draw(&model, index));
    assert!(p > FALSE_ALARM, "{spec:?}: p = {p} on {} graphs", space.len());
}
