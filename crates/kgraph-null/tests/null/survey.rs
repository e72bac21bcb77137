//! Tests of each node and of each pair.

use kgraph_core::{Direction, Graph, Stream};
use kgraph_io::{Attribute, Network};
use kgraph_null::survey::{NODE_STATISTICS, Ranking, Survey, Tally};
use kgraph_null::{Control, Model, ModelSpec, Side, Verdict};
use kgraph_testkit::{Moments, naive};

use crate::{draw, example, numbered};

fn model(network: &Network, name: &str) -> Model {
    Model::new(network, &ModelSpec::new(name)).unwrap()
}

fn pairs(network: &Network, side: Option<Side>) -> Survey {
    Survey::of_pairs(network, model(network, "config"), side, &Control::default()).unwrap()
}

fn nodes(network: &Network, statistic: &str) -> Survey {
    Survey::of_nodes(network, model(network, "config"), statistic, &Control::default()).unwrap()
}

fn tally(survey: &Survey, samples: u64) -> Tally {
    survey.tally(1, samples, 0..samples, &Control::default()).unwrap()
}

fn ranking(survey: &Survey, samples: u64) -> Ranking {
    tally(survey, samples).assess(0.05, usize::MAX).unwrap()
}

/// Each row against the same samples, kept whole, and the correction against its definition.
fn assert_rows(survey: &Survey, network: &Network, measure: impl Fn(&Graph, &[u32]) -> f64) {
    let (found, control) = (ranking(survey, 199), Control::default());
    let mut samples = Vec::new();
    let keep = |graph| {
        samples.push(graph);
        Ok::<_, kgraph_null::Error>(())
    };
    survey.model().stream(1, 0..199, &control, |sample| Ok(sample.graph), keep).unwrap();
    let id = |name: &String| network.nodes.names().position(|known| known == name).unwrap() as u32;
    let tested = &found.results[..found.tested as usize];
    for (position, row) in tested.iter().enumerate() {
        let members = Vec::from_iter(row.node.iter().chain(row.pair.iter().flatten()).map(id));
        let observed = measure(&network.graph, &members);
        let values = Vec::from_iter(samples.iter().map(|sample| measure(sample, &members)));
        let tail = |sign: f64| {
            (1 + values.iter().filter(|&&x| sign * (x - observed) >= 0.0).count()) as f64 / 200.0
        };
        assert_eq!(
            [row.observed, row.p_upper, row.p_lower],
            [observed, tail(1.0), tail(-1.0)].map(Some)
        );
        let Moments { mean, sd, .. } = Moments::of(values.iter().copied());
        assert!(
            (row.mean.unwrap() - mean).abs() < 1e-9 && (row.sd.unwrap() - sd).abs() < 1e-9,
            "{row:?}"
        );
        let scaled =
            |rank: usize| tested[rank].p.unwrap() * tested.len() as f64 / (rank + 1) as f64;
        let adjusted = (position..tested.len()).map(scaled).fold(1.0, f64::min);
        assert!((row.p_adjusted.unwrap() - adjusted).abs() < 1e-12, "{row:?}");
    }
    assert!(tested.len() > 10 && tested.is_sorted_by_key(|row| row.p));
}

#[test]
fn rows_are_those_of_the_samples_kept_whole() {
    let (karate, davis) = (example("karate"), example("davis"));
    let core =
        |graph: &Graph, node: &[u32]| f64::from(naive::core_numbers(graph)[node[0] as usize]);
    assert_rows(&nodes(&karate, "core-number"), &karate, core);
    let shared = |graph: &Graph, pair: &[u32]| {
        graph.nodes().filter(|&other| pair.iter().all(|&node| graph.has_edge(node, other))).count()
            as f64
    };
    assert_rows(&pairs(&karate, None), &karate, shared);
    for (side, total) in [(Side::Rows, 153), (Side::Columns, 91)] {
        assert_rows(&pairs(&davis, Some(side)), &davis, shared);
        assert_eq!(ranking(&pairs(&davis, Some(side)), 1).total, total);
    }
}

#[test]
fn parts_merge_to_the_same_tally_and_wrong_parts_are_refused() {
    let mut options = kgraph_io::ReadOptions::default();
    options.edge_weights = true;
    let novel = kgraph_io::read_path("example:lesmis".as_ref(), &options).unwrap().network;
    let surveys = NODE_STATISTICS.iter().map(|name| nodes(&novel, name));
    for survey in surveys.chain([pairs(&novel, None)]) {
        let part = |seed, range| {
            let text =
                serde_json::to_string(&survey.tally(seed, 12, range, &Control::default()).unwrap());
            ("part".to_owned(), serde_json::from_str::<Tally>(&text.unwrap()).unwrap())
        };
        let whole = Tally::merge(vec![part(1, 5..12), part(1, 0..0), part(1, 0..5)]).unwrap();
        assert_eq!(whole, tally(&survey, 12));
        for wrong in [part(2, 5..12), part(1, 4..12), part(1, 6..12), part(1, 5..11)] {
            let merged = Tally::merge(vec![part(1, 0..5), wrong]);
            assert!(merged.and_then(|tally| tally.assess(0.05, 1)).is_err());
        }
    }
}

/// Twenty rows with a tenth of 400 columns each. Rows 0 and 1 have the same, and so have 2 and 3.
fn planted() -> Network {
    let (mut stream, mut edges) = (Stream::new(1, 0), Vec::new());
    for rows in [0..2, 2..4].into_iter().chain((4..20).map(|row| row..row + 1)) {
        for column in (20..420).filter(|_| stream.below(10) == 0) {
            edges.extend(rows.clone().map(|row| (row, column)));
        }
    }
    let mut network = numbered(&Graph::new(420, Direction::Undirected, edges).unwrap());
    let sides = (0..420).map(|node| Some(if node < 20 { "1" } else { "2" }));
    network.nodes.set_attribute("mode", Attribute::from_values(sides)).unwrap();
    network
}

#[test]
fn planted_pairs_are_found_with_the_samples_that_a_short_run_asks_for() {
    let survey = pairs(&planted(), None);
    let short = ranking(&survey, 999);
    assert_eq!((short.higher, short.results[0].verdict), (0, Verdict::Inconclusive));
    assert!(short.samples_needed == 7599 && short.warnings[0].contains("3799 samples"));
    let backbone = tally(&survey, 3799).backbone(0.05).unwrap();
    assert_eq!(backbone.graph.edges(), [(0, 1), (2, 3)]);
}

/// Under a true null every discovery is false, so the rate is the share of runs with any. At a level
/// of 0.2, chance takes that past 45 of 100 less than once in a million times.
#[test]
fn true_nulls_keep_the_false_discovery_rate() {
    let families = example("florentine");
    let source = model(&families, "config");
    let surveys: [fn(&Network) -> Survey; 2] =
        [|network| nodes(network, "betweenness"), |network| pairs(network, None)];
    for survey in surveys {
        let (mut corrected, mut uncorrected) = (0, 0);
        for index in 0..100 {
            let survey = survey(&numbered(&draw(&source, index)));
            let found = survey
                .tally(2 + index, 999, 0..999, &Control::default())
                .unwrap()
                .assess(0.2, 1)
                .unwrap();
            corrected += usize::from(found.higher + found.lower > 0);
            uncorrected += usize::from(found.results[0].p <= Some(0.2));
        }
        assert!(corrected <= 45 && uncorrected > 45, "{corrected} and {uncorrected}");
    }
}

#[test]
fn too_many_pairs_are_refused() {
    let large = numbered(&kgraph_testkit::undirected(12_000, &[(0, 1), (2, 3)]));
    let refusal = Survey::of_pairs(&large, model(&large, "gnm"), None, &Control::default());
    assert!(refusal.err().unwrap().to_string().contains("71994000 pairs"));
}
