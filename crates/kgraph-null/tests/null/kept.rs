//! What models say that they keep, and their names.

use kgraph_core::Graph;
use kgraph_io::Network;
use kgraph_null::{Control, Error, Experiment, MODELS, Model, ModelSpec, Options, coloring};
use kgraph_testkit::naive;

use crate::{draw, example};

const NAMES: [&str; 17] = [
    "gnm",
    "core",
    "fingerprint",
    "config",
    "connected",
    "core-degree",
    "joint-degree",
    "nest+depth=1",
    "nest+depth=1+initial=club",
    "nest+depth=1.5",
    "nest+depth=2",
    "nest+depth=2+initial=club",
    "nest+depth=2+inject=club",
    "nest+depth=2+bin-ratio=3",
    "nest+depth=3+bin-ratio=3",
    "nest+depth=1+expand=0",
    "nest+depth=stable",
];

fn model(network: &Network, name: &str) -> Model {
    Model::new(network, &ModelSpec::new(name)).unwrap()
}

/// Membership by the model's definition, without asking what it says that it keeps.
fn belongs(name: &str, graph: &Graph, like: &Network) -> bool {
    let spec = ModelSpec::new(name);
    if spec.name != "nest" {
        return crate::models::belongs(name, graph, &like.graph);
    }
    let sample = Network { graph: graph.clone(), nodes: like.nodes.clone() };
    let colors = |network| coloring(network, &spec.options).unwrap().colors;
    graph.degrees() == like.graph.degrees() && colors(&sample) == colors(like)
}

#[test]
fn samples_of_a_model_belong_to_every_model_that_it_implies() {
    let karate = example("karate");
    let mut implications = 0;
    for tight in NAMES {
        let tight_model = model(&karate, tight);
        let samples: Vec<Graph> = (0..20).map(|index| draw(&tight_model, index)).collect();
        for loose in NAMES.into_iter().filter(|&loose| loose != tight) {
            if tight_model.kept().implies(model(&karate, loose).kept()) {
                implications += 1;
                let all_belong = samples.iter().all(|sample| belongs(loose, sample, &karate));
                assert!(all_belong, "{tight} does not imply {loose}");
            }
        }
    }
    assert!(implications > 50, "{implications}");
}

#[test]
fn models_that_are_not_nested_imply_neither_way() {
    let karate = example("karate");
    let implies = |a, b| model(&karate, a).kept().implies(model(&karate, b).kept());
    for (first, second) in [("core", "config"), ("core", "gnm"), ("nest", "core-degree")] {
        assert!(!implies(first, second) && !implies(second, first), "{first}, {second}");
    }
    assert!(implies("nest+depth=3", "nest") && !implies("nest", "nest+depth=3"));
    assert!(implies("config", "nest+depth=1") && !implies("config", "nest+depth=1+initial=club"));
    // The samples show that the first pair really is not nested.
    let sample = draw(&model(&karate, "config"), 0);
    assert_ne!(naive::core_numbers(&sample), naive::core_numbers(&karate.graph));
}

#[test]
fn the_phrase_follows_from_the_set_and_names_the_options() {
    for info in MODELS.iter().filter(|info| !["nest", "strength"].contains(&info.name)) {
        assert_eq!(info.keeps, info.kept().to_string());
    }
    let kept = model(&example("karate"), "nest+depth=1+initial=club").kept().to_string();
    assert_eq!(kept, "neighbourhood trees of depth 1 (coloured by club)");
}

#[test]
fn a_name_sets_options_for_its_model_alone() {
    let shared = Options::from([("depth".into(), "3".into())]);
    let list = "nest+depth=1+initial=a,b,nest,fingerprint+shell-components=2:5+3,3:4+hub=false";
    let expected = [
        ModelSpec::new("nest").with("depth", 1).with("initial", "a,b"),
        ModelSpec::new("nest").with("depth", 3),
        ModelSpec::new("fingerprint").with("shell-components", "2:5+3,3:4").with("hub", false),
    ];
    assert_eq!(ModelSpec::several(&[list], None, &shared).unwrap(), expected);
    assert_eq!(
        ModelSpec::new("config+mix-signs"),
        ModelSpec::new("config").with("mix-signs", true)
    );
    // A depth is no list, so this is a misspelt model.
    assert_eq!(ModelSpec::list("nest+depth=2,confg")[1].name, "confg");
}

#[test]
fn a_bad_key_is_refused() {
    let refusal = |name| Model::new(&example("karate"), &ModelSpec::new(name)).unwrap_err();
    assert!(matches!(refusal("nest+dept=2"), Error::Unknown { name, .. } if name == "dept"));
    assert!(matches!(refusal("nest+"), Error::Unknown { .. }));
    assert!(matches!(refusal("config+depth=2"), Error::MisplacedOption { .. }));
    assert!(matches!(refusal("nest+depth"), Error::InvalidOption { .. }));
    assert!(matches!(refusal("nest+depth=2+depth=3"), Error::ConflictingSettings { .. }));
}

#[test]
fn results_show_a_name_whole_and_a_plain_one_as_before() {
    let labels = |list: &str, options: &Options| {
        let specs = ModelSpec::several(&[list], None, options).unwrap();
        let control = Control::default();
        let experiment = Experiment::new(&example("karate"), &specs, &["edges"], &control).unwrap();
        let findings = experiment.measure(1, 2, 0..2, &control).unwrap().assess(0.05).unwrap();
        Vec::from_iter(findings.models.into_iter().map(|model| model.label))
    };
    let depth = Options::from([("depth".into(), "3".into())]);
    assert_eq!(labels("config:curveball,nest", &depth), ["config", "nest"]);
    assert_eq!(labels("nest:blocks+depth=2,nest", &depth), ["nest:blocks+depth=2", "nest+depth=3"]);
}
