//! A model and a statistic from outside kgraph, tested beside built-in ones.

use kgraph_null::{Control, Experiment, Graph, Guarantee, Model, ModelSpec, Verdict};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let karate = kgraph_null::io::examples::load("karate")?.network;

    // The model: the same shape, with the members placed on it at random.
    let shape = karate.graph.clone();
    let relabel =
        Model::custom(&karate, "relabel", "shape", Guarantee::Exact, move |stream, _| {
            let mut ids: Vec<u32> = shape.nodes().collect();
            stream.shuffle(&mut ids);
            let edges = shape.edges().iter().map(|&(u, v)| (ids[u as usize], ids[v as usize]));
            Ok(Graph::new(ids.len(), shape.direction(), edges.collect())?)
        })?;

    // The statistic: friendships between the two clubs.
    let clubs = kgraph_null::categories(&karate, "club")?;
    let across = move |graph: &Graph| {
        let crosses = |&&(u, v): &&(u32, u32)| clubs[u as usize] != clubs[v as usize];
        graph.edges().iter().filter(crosses).count() as f64
    };

    let models = vec![relabel, Model::new(&karate, &ModelSpec::new("config"))?];
    let control = Control::default();
    let experiment = Experiment::of_models(&karate, models, &["triangles"], &control)?
        .with_statistic("across", across)?;
    let findings = experiment.measure(1, 1000, 0..1000, &control)?.assess(0.05)?;
    for outcome in &findings.results {
        println!("{}", outcome.sentence);
    }
    assert_eq!(findings.results[1].verdict, Verdict::Lower);
    Ok(())
}
