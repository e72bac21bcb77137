//! Tests whose samples share forks.

use kgraph_null::mcmc::{RunLength, TreeShape};
use kgraph_null::survey::Survey;
use kgraph_null::{Cancel, Control, Experiment, Measurements, Model, ModelSpec, Outcome, Verdict};
use kgraph_testkit::{FALSE_ALARM, chi_square_p, slow};
use rayon::prelude::*;

use crate::{example, numbered, outcome};

fn shape(trunk: u32, twig: u32, leaves: u32) -> TreeShape {
    TreeShape::new(RunLength::Sweeps(trunk), RunLength::Sweeps(twig), leaves)
}

fn of_karate(spec: ModelSpec, statistics: &[&str]) -> Experiment {
    Experiment::new(&example("karate"), &[spec], statistics, &Control::default()).unwrap()
}

fn whole(experiment: &Experiment, samples: u64) -> Measurements {
    experiment.measure(1, samples, 0..samples, &Control::default()).unwrap()
}

/// Six samples leave their last fork half empty, and with the extra leaves there are twelve graphs.
#[test]
fn p_values_are_uniform_on_true_nulls_only_with_the_extra_leaves() {
    let like = numbered(&slow::triangular_lattice(5));
    let source = ModelSpec::new("core-degree").with("sweeps", 300).with("hub", false);
    let source = Model::new(&like, &source).unwrap();
    let ranks = |index: u64| {
        let network = numbered(&source.sample(0, index, &Cancel::new()).unwrap().graph);
        let control = Control::default();
        // Nearly every graph has a value of its own.
        let uneven = |graph: &kgraph_null::Graph| {
            let degrees = graph.degrees();
            let of_edge = |&(u, v): &(u32, u32)| {
                f64::from(degrees[u as usize] * degrees[v as usize])
                    + 1e-3 * f64::from(u * v).sqrt()
            };
            graph.edges().iter().map(of_edge).sum::<f64>()
        };
        let experiment =
            Experiment::new(&network, &[ModelSpec::new("core-degree")], &["edges"], &control);
        let experiment = experiment.unwrap().with_statistic("uneven", uneven).unwrap();
        let measured =
            experiment.with_forks_of(shape(1, 1, 4)).measure(1 + index, 6, 0..6, &control);
        let findings = measured.unwrap().assess(0.05).unwrap();
        let Outcome { p_upper, observed, values, .. } = outcome(&findings, "uneven");
        let above = values.iter().filter(|&&value| Some(value) >= *observed).count();
        ((p_upper.unwrap() * 12.0).round() as usize - 1, above)
    };
    let (mut among_all, mut among_samples) = ([0; 12], [0; 7]);
    for (rank, above) in (0..1500u64).into_par_iter().map(ranks).collect::<Vec<_>>() {
        among_all[rank] += 1;
        among_samples[above] += 1;
    }
    assert!(chi_square_p(&among_all, &[1.0; 12]) > FALSE_ALARM, "{among_all:?}");
    assert!(chi_square_p(&among_samples, &[1.0; 7]) < FALSE_ALARM, "{among_samples:?}");
}

#[test]
fn extra_leaves_count_in_ranks_and_in_nothing_else() {
    // Without twigs, the network's own fork holds copies of it, and every other fork one graph.
    let experiment = of_karate(ModelSpec::new("config"), &["clustering", "triangle-degrees"]);
    let findings = whole(&experiment.with_forks_of(shape(50, 0, 10)), 200).assess(0.05).unwrap();
    let model = &findings.models[0];
    let clustering = outcome(&findings, "clustering");
    assert_eq!((model.samples, model.forks.unwrap().extra_leaves), (200, 9));
    assert_eq!((clustering.samples, clustering.values.len()), (200, 200));
    let mean = clustering.values.iter().sum::<f64>() / 200.0;
    assert!((clustering.mean.unwrap() - mean).abs() < 1e-12);
    assert_eq!(clustering.p_upper, Some(10.0 / 210.0));

    assert!((clustering.effective_samples - 20.0).abs() < 1e-6);
    assert_eq!(model.effective_samples, clustering.effective_samples);
    assert!((clustering.mean_error.unwrap() - clustering.sd.unwrap() / 20f64.sqrt()).abs() < 1e-9);

    // It lies beyond all samples, so more of them would show that.
    assert_eq!(clustering.verdict, Verdict::Inconclusive);
    assert!(model.samples_needed >= Some(390));
}

#[test]
fn only_slow_chains_at_their_default_length_get_forks() {
    let forks_of = |spec: ModelSpec, samples: u64| {
        let findings = whole(&of_karate(spec, &["edges"]).with_forks(), samples).assess(0.05);
        findings.unwrap().models[0].forks
    };
    let slow = ModelSpec::new("core-degree");
    assert!(forks_of(slow.clone(), 100).is_some());
    assert_eq!(forks_of(slow.clone(), 19), None);
    assert_eq!(forks_of(slow.clone().with("sweeps", 100), 100), None);
    assert_eq!(forks_of(slow.with("hub", false), 100), None);
    assert_eq!(forks_of(ModelSpec::new("gnm"), 100), None);
    assert_eq!(forks_of(ModelSpec::new("core"), 100), None);
}

#[test]
fn shards_that_split_forks_give_the_same_bytes_on_any_threads() {
    let karate = example("karate");
    let control = &Control::default();
    let model = || Model::new(&karate, &ModelSpec::new("core-degree")).unwrap();
    let experiment = of_karate(ModelSpec::new("core-degree"), &["triangles"]).with_forks();
    let nodes = Survey::of_nodes(&karate, model(), "clustering", control).unwrap().with_forks();
    let pairs = Survey::of_pairs(&karate, model(), None, control).unwrap().with_forks();
    let measures: [&(dyn Fn(u64, u64) -> Measurements + Sync); 3] = [
        &|start, end| experiment.measure(1, 103, start..end, control).unwrap(),
        &|start, end| nodes.tally(1, 103, start..end, control).unwrap().into(),
        &|start, end| pairs.tally(1, 103, start..end, control).unwrap().into(),
    ];
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    for measure in measures {
        let stored = |(start, end)| {
            let json = serde_json::to_string(&measure(start, end)).unwrap();
            (format!("from {start}"), serde_json::from_str(&json).unwrap())
        };
        let parts = [(102, 103), (0, 1), (103, 103), (1, 3), (47, 102), (3, 47)].map(stored);
        let merged = serde_json::to_string(&Measurements::merge(parts.into()).unwrap()).unwrap();
        assert!(merged.contains("extra_leaves"));
        assert_eq!(merged, serde_json::to_string(&one_thread.install(|| measure(0, 103))).unwrap());
    }
}

#[test]
fn nodes_and_pairs_rank_among_the_extra_leaves_too() {
    let karate = example("karate");
    let control = &Control::default();
    let model = || Model::new(&karate, &ModelSpec::new("config")).unwrap();
    let nodes = Survey::of_nodes(&karate, model(), "triangles", control).unwrap();
    let pairs = Survey::of_pairs(&karate, model(), None, control).unwrap();
    for survey in [nodes, pairs] {
        // Without twigs, the own fork's leaves are the network with alike nodes exchanged.
        let tally = survey.with_forks_of(shape(50, 0, 10)).tally(1, 50, 0..50, control).unwrap();
        let rows = tally.assess(0.05, usize::MAX).unwrap().results;
        // Nodes 0 and 1 each have a degree of their own.
        let row = rows.iter().find(|row| {
            row.node.as_deref() == Some("0") || row.pair == Some(["0".into(), "1".into()])
        });
        let reaching = row.unwrap().p_upper.unwrap() * 60.0;
        assert!((reaching / 10.0 - (reaching / 10.0).round()).abs() < 1e-9, "{reaching}");
        assert!(reaching > 9.5);
    }
}

#[test]
fn values_of_your_own_give_what_the_same_built_in_test_would() {
    let karate = example("karate");
    let control = &Control::default();
    let triangles = |graph: &kgraph_null::Graph| {
        Vec::from_iter(kgraph_null::stats::triangle_degrees(graph).into_iter().map(|n| n as f64))
    };
    let model = Model::new(&karate, &ModelSpec::new("core-degree")).unwrap();
    let own = Survey::of_values(&karate, model.clone(), "own", &triangles(&karate.graph));
    let own = own.unwrap().with_forks();
    let samples = own.samples(1, 53, 0..53, control).unwrap();
    let values = Vec::from_iter(samples.iter().map(|sample| triangles(&sample.graph)));
    assert!(own.tally_values(1, 53, 0, &values[..53]).is_err());

    let built_in = Survey::of_nodes(&karate, model, "triangles", control).unwrap().with_forks();
    let tallies = [own.tally_values(1, 53, 0, &values), built_in.tally(1, 53, 0..53, control)];
    let [own, built_in] = tallies.map(|tally| {
        let rows = tally.unwrap().assess(0.05, usize::MAX).unwrap().results;
        rows.into_iter().find(|row| row.node.as_deref() == Some("0")).map(|row| (row.p, row.mean))
    });
    assert_eq!(own, built_in);
}

#[test]
fn the_work_that_is_reported_adds_up_to_the_expected_time() {
    let specs = ["core", "config", "core-degree", "gnm"].map(ModelSpec::new);
    let experiment =
        Experiment::new(&example("karate"), &specs, &["triangles"], &Control::default());
    let experiment = experiment.unwrap().with_forks();
    let (sender, reports) = std::sync::mpsc::channel();
    let control = Control::default().with_work_report(move |time| sender.send(time).unwrap());
    experiment.measure(1, 203, 0..203, &control).unwrap();
    let reported: std::time::Duration = reports.try_iter().sum();
    assert!((reported.div_duration_f64(experiment.expected_time(203, 0..203)) - 1.0).abs() < 0.001);
}

#[test]
fn a_dear_statistic_gets_fewer_samples_by_default() {
    let network = numbered(&slow::triangular_lattice(45));
    let control = &Control::default();
    let of_nodes = |name: &str| {
        let model = Model::new(&network, &ModelSpec::new("config")).unwrap();
        Survey::of_nodes(&network, model, name, control).unwrap().default_samples()
    };
    assert!(of_nodes("clustering") > 2000);
    assert_eq!(of_nodes("betweenness"), 200);
    let of_network = |name: &str| {
        let experiment = Experiment::new(&network, &[ModelSpec::new("config")], &[name], control);
        experiment.unwrap().default_samples(1000)
    };
    assert_eq!(of_network("percolation"), 1000);
    assert!((200..1000).contains(&of_network("percolation:1000")));
}
