//! The correction for many tests, and the samples that it needs.

use kgraph_core::{Graph, Stream};
use kgraph_null::{Control, Experiment, Findings, ModelSpec, Verdict};

use crate::{example, has_code, outcome};

/// `numbers(stream, is_observed)` gives one graph's numbers, as the caller's own statistics.
fn judged(samples: u64, numbers: impl Fn(&mut Stream, bool) -> Vec<f64>) -> Findings {
    let network = example("florentine");
    let control = Control::default();
    let experiment =
        Experiment::new(&network, &[ModelSpec::new("gnm")], &[""; 0], &control).unwrap();
    let mut measured = experiment.measure(1, samples, 0..samples, &control).unwrap();
    let graphs =
        Vec::from_iter((0..=samples).map(|index| numbers(&mut Stream::new(1, index), index == 0)));
    for (index, &observed) in graphs[0].iter().enumerate() {
        let values = graphs[1..].iter().map(|numbers| Some(numbers[index])).collect();
        measured.add_statistic(&index.to_string(), Some(observed), &[values]).unwrap();
    }
    measured.assess(0.05).unwrap()
}

/// A count that is nearly always 0, and otherwise large, as those of rare motifs are.
fn rare(stream: &mut Stream) -> f64 {
    if stream.below(400) == 0 { f64::from(5 + stream.below(20)) } else { 0.0 }
}

#[test]
fn what_only_lacks_samples_is_inconclusive_and_the_advice_is_enough() {
    let numbers = |stream: &mut Stream, is_observed: bool| {
        let first = if is_observed { -1.0 } else { stream.unit() };
        [first].into_iter().chain((0..60).map(|_| rare(stream))).collect()
    };
    let short = judged(100, numbers);
    let needed = short.models[0].samples_needed.unwrap();
    assert_eq!(short.results[0].verdict, Verdict::Inconclusive);
    assert!(has_code(&short.models[0].remarks, "too-few-samples"));
    assert!(short.results[0].sentence.contains(&needed.to_string()));
    let long = judged(needed, numbers);
    assert_eq!((long.results[0].verdict, long.models[0].samples_needed), (Verdict::Lower, None));
}

#[test]
fn an_overflowing_number_keeps_its_own_verdict_and_leaves_the_others_theirs() {
    for unit in [1.0, 1e-200, 1e200, 1e307] {
        let findings = judged(200, |stream, is_observed| {
            let excess = if is_observed { 3.0 } else { 0.0 };
            vec![stream.unit() + excess, unit * (stream.unit() - excess)]
        });
        let [plain, scaled] = ["0", "1"].map(|key| outcome(&findings, key));
        assert_eq!([plain.verdict, scaled.verdict], [Verdict::Higher, Verdict::Lower], "{unit}");
        assert!((0.25..0.33).contains(&(scaled.sd.unwrap() / unit)), "{scaled:?}");
    }
}

#[test]
fn default_samples_grow_with_the_tests_where_they_are_cheap() {
    let default = |graph: Graph, statistic: &str| {
        let network = crate::numbered(&graph);
        let models = [ModelSpec::new("config")];
        let experiment = Experiment::new(&network, &models, &[statistic], &Control::default());
        experiment.unwrap().default_samples(1000)
    };
    assert_eq!(default(example("karate").graph, "motifs"), 1000);
    assert_eq!(default(example("karate").graph, "motifs-directed"), 8000);
    let ring = kgraph_testkit::slow::ring(100_000, 1, 1);
    assert_eq!(default(ring, "motifs-directed"), 1000);
}
