//! Models and statistics from outside the crate, and the errors that a Rust caller gets.

use kgraph_core::{Cancel, Direction, Graph};
use kgraph_mcmc::keeping_degrees;
use kgraph_null::{Control, Error, Experiment, Findings, Guarantee, Model, ModelSpec};
use kgraph_realize::GnmSampler;
use kgraph_testkit::{directed, undirected};

use crate::{example, numbered, outcome, test};

const NONE: [&str; 0] = [];

fn judged(experiment: &Experiment) -> Findings {
    experiment.measure(1, 100, 0..100, &Control::default()).unwrap().assess(0.05).unwrap()
}

#[test]
fn copies_of_built_in_models_and_statistics_get_the_same_results() {
    let network = example("karate");
    let sampler = GnmSampler::new(34, 78, Direction::Undirected).unwrap();
    let direct =
        Model::custom(&network, "mine", "size", Guarantee::Exact, move |stream, cancel| {
            Ok(sampler.sample(stream, cancel)?)
        });
    let chain =
        Model::custom_chain(&network, "mine", "degrees", |graph| Ok(keeping_degrees(graph)));
    for (own, built_in) in [(direct, "gnm"), (chain, "config")] {
        let by_rank = |graph: &Graph| {
            let mut counts: Vec<f64> =
                kgraph_stats::triangle_degrees(graph).iter().map(|&c| c as f64).collect();
            counts.sort_by(|a, b| b.total_cmp(a));
            counts
        };
        let experiment =
            Experiment::of_models(&network, vec![own.unwrap()], &NONE, &Control::default())
                .and_then(|experiment| {
                    experiment.with_statistic("closed", kgraph_stats::transitivity)
                })
                .and_then(|experiment| experiment.with_curve("by-rank", "rank", by_rank));
        let found = judged(&experiment.unwrap());
        let expected =
            test(&network, ModelSpec::new(built_in), &["transitivity", "triangle-degrees"], 100);
        let closed = outcome(&found, "closed");
        let transitivity = outcome(&expected, "transitivity");
        assert_eq!((&closed.values, closed.verdict), (&transitivity.values, transitivity.verdict));
        assert_eq!(
            (found.series[0].p, found.series[0].higher),
            (expected.series[0].p, expected.series[0].higher)
        );
        // A chain is checked too, though its long runs have no greedy start of their own.
        let passed = |all: &Findings| all.models[0].mixing_check.as_ref().map(|check| check.passed);
        assert_eq!(passed(&found), passed(&expected));
    }
}

#[test]
fn a_sample_of_another_kind_and_a_borrowed_name_are_refused() {
    let network = example("karate");
    let small = |name| {
        Model::custom(&network, name, "nothing", Guarantee::Exact, |_, _| Ok(undirected(3, &[])))
    };
    assert!(matches!(
        small("mine").unwrap().sample(1, 0, &Cancel::new()),
        Err(Error::Unsuitable(_))
    ));
    assert!(small("config").is_err());
    let experiment =
        Experiment::new(&network, &[ModelSpec::new("gnm")], &NONE, &Control::default());
    assert!(experiment.unwrap().with_statistic("triangles", |_| 0.0).is_err());
}

#[test]
fn errors_carry_their_facts_and_name_no_flag() {
    let refusal = |graph: Graph, spec: ModelSpec| Model::new(&numbered(&graph), &spec).unwrap_err();
    let pairs = undirected(4, &[(0, 1), (2, 3)]);
    let errors = [
        refusal(directed(2, &[(0, 1)]), ModelSpec::new("core")),
        refusal(pairs.clone(), ModelSpec::new("connected")),
        refusal(pairs.clone(), ModelSpec::new("config").with("sides", "kind")),
        refusal(pairs, ModelSpec::new("config").with("sweeps", 0)),
    ];
    assert_eq!(errors[0], Error::NeedsUndirected { model: "core".into() });
    assert_eq!(errors[1], Error::Disconnected { components: 2 });
    assert_eq!(errors[2], Error::NoAttributes { wanted: "kind".into() });
    assert!(
        matches!(&errors[3], Error::InvalidOption { option, given, .. } if option == "sweeps" && given == "0")
    );
    assert!(errors.iter().all(|error| !error.to_string().contains("--")));
}
