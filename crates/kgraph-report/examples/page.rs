//! Tests the karate club, and prints the report as a web page.

use kgraph_report::null::{Control, Experiment, ModelSpec, io};
use kgraph_report::{Overview, Report};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let loaded = io::examples::load("karate")?;
    let network = &loaded.network;
    let control = Control::default();
    let statistics = ["clustering", "rich-club"];
    let experiment = Experiment::new(network, &[ModelSpec::new("config")], &statistics, &control)?;
    let findings = experiment.measure(1, 200, 0..200, &control)?.assess(0.05)?;
    let overview = Overview::of(&network.graph, loaded.dropped);
    println!("{}", Report::new("Karate club", &overview, &findings).html());
    Ok(())
}
