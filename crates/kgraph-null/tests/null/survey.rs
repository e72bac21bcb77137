//! Tests of each node and of each pair.

use std::collections::HashMap;

use kgraph_core::{Direction, Graph, Stream};
use kgraph_io::Network;
use kgraph_null::survey::{NODE_STATISTICS, Ranking, Row, Survey, Tally};
use kgraph_null::{Control, Model, ModelSpec, Side, Verdict};
use kgraph_testkit::{Moments, naive};

use crate::{draw, example, has_code, numbered, two_mode};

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

/// Each row against the same samples, kept whole, and the correction against its definition. Under
/// `config`, a class is the nodes of one degree and side.
fn assert_rows(survey: &Survey, network: &Network, measure: impl Fn(&Graph, &[u32]) -> f64) {
    let found = ranking(survey, 199);
    let control = Control::default();
    let mut samples = Vec::new();
    let keep = |graph| {
        samples.push(graph);
        Ok::<_, kgraph_null::Error>(())
    };
    survey.model().stream(1, 0..199, &control, |sample| Ok(sample.graph), keep).unwrap();
    let id = |name: &String| network.nodes.names().position(|known| known == name).unwrap() as u32;
    let tested = &found.results[..found.tested as usize];
    let degrees = network.graph.degrees();
    let sides = network.nodes.attribute("mode");
    let members_of =
        |row: &Row| Vec::from_iter(row.node.iter().chain(row.pair.iter().flatten()).map(id));
    let class_of = |members: &[u32]| {
        let key = |&node: &u32| (degrees[node as usize], sides.and_then(|sides| sides.text(node)));
        let mut class = Vec::from_iter(members.iter().map(key));
        class.sort_unstable();
        class
    };
    let mut pooled = HashMap::<_, [Vec<f64>; 2]>::new();
    for members in found.results.iter().map(members_of) {
        let [observed, sampled] = pooled.entry(class_of(&members)).or_default();
        observed.push(measure(&network.graph, &members));
        sampled.extend(samples.iter().map(|sample| measure(sample, &members)));
    }
    assert_eq!(found.results.len() as u64, found.total);
    for (position, row) in tested.iter().enumerate() {
        let observed = measure(&network.graph, &members_of(row));
        let [peers, values] = &pooled[&class_of(&members_of(row))];
        let tail = |sign: f64| {
            let all = peers.iter().chain(values);
            all.filter(|&&x| sign * (x - observed) >= 0.0).count() as f64
                / (200 * peers.len()) as f64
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
    for most in [0, 1, 7, 30] {
        assert_eq!(tally(survey, 199).assess(0.05, most).unwrap().results, found.results[..most]);
    }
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
    let mut stream = Stream::new(1, 0);
    let mut edges = Vec::new();
    for rows in [0..2, 2..4].into_iter().chain((4..20).map(|row| row..row + 1)) {
        for column in (20..420).filter(|_| stream.below(10) == 0) {
            edges.extend(rows.clone().map(|row| (row, column)));
        }
    }
    two_mode(&Graph::new(420, Direction::Undirected, edges).unwrap(), 20)
}

#[test]
fn planted_pairs_are_found_with_the_samples_that_a_short_run_asks_for() {
    let survey = pairs(&planted(), None);
    let short = ranking(&survey, 99);
    assert_eq!((short.higher, short.results[0].verdict), (0, Verdict::Inconclusive));
    let advice = short.warnings[0].split("‹samples = ").nth(1).unwrap();
    let long = tally(&survey, advice.split('›').next().unwrap().parse().unwrap());
    assert_eq!(long.backbone(0.05).unwrap().graph.edges(), [(0, 1), (2, 3)]);
    assert!(long.assess(0.05, 1).unwrap().warnings.is_empty());
}

fn cliques(count: u32, size: u32) -> Network {
    let edges = (0..count * size)
        .flat_map(|node| (node / size * size..node).map(move |other| (other, node)));
    numbered(&kgraph_testkit::undirected((count * size) as usize, &Vec::from_iter(edges)))
}

/// Each pair by itself would need over 2600 samples, even with all 300 found together.
#[test]
fn pairs_that_are_alike_help_each_other() {
    let found = ranking(&pairs(&cliques(50, 4), None), 100);
    assert_eq!((found.classes, found.higher, found.lower), (1, 300, 0));
}

#[test]
fn a_value_of_the_callers_own_is_never_pooled() {
    let network = example("karate");
    let ids = Vec::from_iter(network.graph.nodes().map(f64::from));
    let survey = Survey::of_values(&network, model(&network, "gnm"), "id", &ids).unwrap();
    let tally = survey.tally_values(1, 50, 0, &vec![ids; 50]).unwrap();
    assert_eq!(tally.assess(0.05, 1).unwrap().tested, 0);
}

#[test]
fn mixing_is_checked_unless_that_is_skipped() {
    // A lattice melts slowly where core numbers are kept too.
    let edges = (0..200).flat_map(|node| [1, 2, 3].map(|step| (node, (node + step) % 200)));
    let lattice = kgraph_testkit::undirected(200, &Vec::from_iter(edges));
    let network = numbered(&lattice);
    let control = Control::default();
    let survey =
        |name: &str| Survey::of_pairs(&network, model(&network, name), None, &control).unwrap();
    assert!(ranking(&survey("config"), 200).mixing_check.unwrap().passed);
    let hasty = ranking(&survey("core-degree+sweeps=1"), 200);
    assert!(has_code(&hasty.remarks, "mixing-check-failed"));
    assert_eq!(ranking(&survey("config").without_mixing_check(), 200).mixing_check, None);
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
fn the_limit_is_on_the_classes_and_not_on_the_nodes() {
    let large = numbered(&kgraph_testkit::slow::ring(30_000, 4, 10));
    let found = tally(&pairs(&large, None), 3).assess(0.05, 50).unwrap();
    assert_eq!((found.total, found.results.len()), (30_010 * 30_009 / 2, 50));
    let each_its_own = model(&large, "connected:heuristic");
    let refusal = Survey::of_pairs(&large, each_its_own, None, &Control::default());
    assert!(refusal.err().unwrap().to_string().contains("30010 classes"));
}
