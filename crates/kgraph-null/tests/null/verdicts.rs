use kgraph_core::Cancel;
use kgraph_null::{Battery, Control, Experiment, Model, ModelSpec, STATISTICS, Verdict};
use kgraph_testkit::{FALSE_ALARM, Z_LIMIT, directed, graphs_with_degrees, naive, undirected};
use rayon::prelude::*;
use statrs::distribution::{Binomial, DiscreteCDF};

use crate::{example, numbered, outcome, test};

#[test]
fn p_is_never_zero_and_z_is_undefined_without_variance() {
    let findings = test(&example("lesmis"), ModelSpec::new("gnm"), &["triangles", "edges"], 99);
    let (triangles, edges) = (&findings.results[0], &findings.results[1]);
    assert_eq!(
        (triangles.p_upper, triangles.p_lower, triangles.p),
        (Some(0.01), Some(1.0), Some(0.02))
    );
    assert_eq!(triangles.verdict, Verdict::Higher);
    assert_eq!(
        (edges.sd, edges.z, edges.p, edges.verdict),
        (Some(0.0), None, Some(1.0), Verdict::Fixed)
    );
    let few = test(&example("lesmis"), ModelSpec::new("gnm"), &["triangles"], 10);
    assert_eq!(few.results[0].verdict, Verdict::Inconclusive);
}

#[test]
fn summaries_are_those_of_the_values() {
    let findings = test(&example("karate"), ModelSpec::new("config"), &["motifs"], 200);
    let triangles = outcome(&findings, "motifs.triangle");
    let expected = kgraph_testkit::Moments::of(triangles.values.iter().copied());
    let close = |found: Option<f64>, wanted: f64| (found.unwrap() - wanted).abs() < 1e-9;
    assert!(close(triangles.mean, expected.mean) && close(triangles.sd, expected.sd));
    assert!(
        close(triangles.mean_error, expected.error)
            && close(triangles.z, (45.0 - expected.mean) / expected.sd)
    );
    let mut sorted = triangles.values.clone();
    sorted.sort_by(f64::total_cmp);
    let quantiles = triangles.quantiles.unwrap();
    assert_eq!(
        [quantiles.low, quantiles.median, quantiles.high],
        [sorted[4], sorted[99], sorted[194]]
    );

    let excess = |o: &kgraph_null::Outcome| {
        (o.observed.unwrap() - o.mean.unwrap()) / (o.observed.unwrap() + o.mean.unwrap() + 4.0)
    };
    let length = findings.results.iter().map(|o| excess(o).powi(2)).sum::<f64>().sqrt();
    assert!(close(triangles.ratio_profile, excess(triangles) / length));
    assert!(close(
        Some(findings.results.iter().filter_map(|o| o.significance_profile).map(|x| x * x).sum()),
        1.0
    ));
    assert_eq!(outcome(&findings, "motifs.star4").verdict, Verdict::Fixed);
}

#[test]
fn the_rich_club_is_normalised_by_the_ensemble_mean() {
    let network = numbered(&undirected(6, &[(0, 1), (0, 2), (1, 3), (4, 5)]));
    let findings =
        test(&network, ModelSpec::new("config"), &["rich-club", "rich-club-normalized"], 20_000);
    let plain = outcome(&findings, "rich-club.1");
    assert!((plain.mean.unwrap() - 2.0 / 3.0).abs() < Z_LIMIT * plain.mean_error.unwrap());
    assert_eq!(outcome(&findings, "rich-club-normalized.1").observed, plain.ratio);

    let two_paths = numbered(&undirected(6, &[(0, 1), (0, 2), (3, 4), (3, 5)]));
    let findings = test(&two_paths, ModelSpec::new("joint-degree"), &["rich-club-normalized"], 50);
    let point = outcome(&findings, "rich-club-normalized.1");
    assert_eq!((point.observed, point.verdict), (None, Verdict::Undefined));
}

#[test]
fn derived_statistics_use_the_null_means() {
    let names = ["assortativity", "assortativity-corrected", "small-world"];
    let findings = test(&example("karate"), ModelSpec::new("connected"), &names, 100);
    let get = |key| outcome(&findings, key);
    let corrected = get("assortativity").observed.unwrap() - get("assortativity").mean.unwrap();
    assert!((get("assortativity-corrected").observed.unwrap() - corrected).abs() < 1e-12);
    let sigma = get("small-world.transitivity").ratio.unwrap()
        / get("small-world.path-length").ratio.unwrap();
    assert!((get("small-world.sigma").observed.unwrap() - sigma).abs() < 1e-12);
}

#[test]
fn weighted_results_match_the_enumerated_space_where_unweighted_ones_do_not() {
    let space = graphs_with_degrees(&[4, 3, 3, 2, 2, 1, 1]);
    let counts: Vec<f64> = space.iter().map(|graph| naive::triangles(graph) as f64).collect();
    let exact = counts.iter().sum::<f64>() / counts.len() as f64;
    let findings =
        test(&numbered(&space[0]), ModelSpec::new("config:weighted"), &["triangles"], 100_000);
    let (found, model) = (&findings.results[0], &findings.models[0]);
    assert!((found.mean.unwrap() - exact).abs() < Z_LIMIT * found.mean_error.unwrap());
    assert!(
        kgraph_testkit::Moments::of(found.values.iter().copied()).z_against(exact).abs() > Z_LIMIT
    );
    let upper =
        counts.iter().filter(|&&count| count >= counts[0]).count() as f64 / counts.len() as f64;
    assert!((found.p_upper.unwrap() - upper).abs() < 0.015);
    assert!((10f64.powf(model.log10_graphs.unwrap()) / space.len() as f64 - 1.0).abs() < 0.03);
    assert!(model.effective_samples < 100_000.0 && model.warnings.is_empty());

    let large = test(&example("lesmis"), ModelSpec::new("config:weighted"), &["triangles"], 200);
    assert!(large.models[0].warnings[0].contains("effective sample size"));
}

/// Networks drawn from the null itself: neither the raw nor the corrected p-values may be small
/// more often than their level says, and the raw ones of a continuous statistic not much less.
#[test]
fn p_values_are_calibrated() {
    const NETWORKS: u64 = 600;
    let tail = |count: usize, level: f64| Binomial::new(level, NETWORKS).unwrap().sf(count as u64);
    for name in ["config", "core", "connected"] {
        let source = Model::new(&example("florentine"), &ModelSpec::new(name)).unwrap();
        let run = |index| {
            let network = numbered(&crate::draw(&source, index));
            let control = Control::default();
            let names = ["assortativity", "motifs", "path-length", "rich-club"];
            let experiment =
                Experiment::new(&network, &[ModelSpec::new(name)], &names, &control).unwrap();
            experiment
                .without_mixing_check()
                .measure(2 + index, 39, 0..39, &control)
                .unwrap()
                .assess(0.1)
                .unwrap()
        };
        let runs: Vec<_> = (0..NETWORKS).into_par_iter().map(run).collect();
        for level in [0.05, 0.2, 0.5] {
            let small = |key| {
                runs.iter().filter(|run| outcome(run, key).p.unwrap() <= level + 1e-9).count()
            };
            assert!(tail(small("motifs.triangle"), level) > FALSE_ALARM, "{name}");
            assert!(tail(small("assortativity"), level) > FALSE_ALARM, "{name}");
            assert!(1.0 - tail(small("assortativity"), 0.7 * level) > FALSE_ALARM, "{name}");
        }
        let called = |o: &kgraph_null::Outcome| {
            o.series.is_none() && matches!(o.verdict, Verdict::Higher | Verdict::Lower)
        };
        assert!(
            tail(runs.iter().filter(|run| run.results.iter().any(called)).count(), 0.1)
                > FALSE_ALARM
        );
        assert!(
            tail(runs.iter().filter(|run| run.series[0].p.is_some_and(|p| p <= 0.1)).count(), 0.1)
                > FALSE_ALARM
        );
        let uncorrected =
            |o: &kgraph_null::Outcome| o.series.is_none() && o.p.is_some_and(|p| p <= 0.1);
        assert!(
            tail(runs.iter().filter(|run| run.results.iter().any(uncorrected)).count(), 0.1)
                < FALSE_ALARM
        );
    }
}

#[test]
fn every_statistic_works_against_every_model_that_suits_the_graph() {
    let names: Vec<&str> = STATISTICS
        .iter()
        .copied()
        .flatten()
        .filter(|info| !info.needs_edge_weights)
        .map(|info| info.name)
        // These need an attribute, a set, distances, direction or two sides.
        .filter(|name| {
            ![
                "assortativity-numeric",
                "mixing",
                "by-group",
                "node-correlation",
                "edge-correlation",
                "edges-within",
                "set-component",
                "proximity",
                "separation",
                "edge-length",
                "c-score",
                "nodf",
                "butterflies",
                "bipartite-modularity",
                "directed-modularity",
            ]
            .contains(name)
        })
        .collect();
    // Each graph comes with the models that must refuse it.
    let undirected_only = ["core", "core-degree", "connected", "fingerprint", "joint-degree"];
    let graphs: [(_, &[&str]); 5] = [
        (example("florentine").graph, &[]),
        (directed(5, &[(0, 1), (1, 2), (2, 0), (2, 3), (3, 2)]), &undirected_only),
        (undirected(4, &[(0, 1)]), &["connected"]),
        (undirected(1, &[]), &[]),
        (undirected(0, &[]), &[]),
    ];
    for (graph, refusing) in graphs {
        let network = numbered(&graph);
        let cancel = Cancel::new();
        let battery = Battery::new(&network, &names, &cancel).unwrap();
        for info in crate::plain_models() {
            let spec = ModelSpec::new(info.name);
            if refusing.contains(&info.name) {
                assert!(Model::new(&network, &spec).is_err(), "{} took {graph:?}", info.name);
                continue;
            }
            // The test must have measured the very graphs that the model draws.
            let model = Model::new(&network, &spec).unwrap();
            let findings = test(&network, spec, &names, 40);
            for (key, value) in battery.values(&crate::draw(&model, 7), &cancel).unwrap() {
                let found = outcome(&findings, &key);
                if let (Some(expected), None) = (value.to_f64(), &found.series) {
                    assert!((found.values[7] - expected).abs() < 1e-9, "{}: {key}", info.name);
                }
            }
        }
    }
}

#[test]
fn names_choose_keys_and_mistakes_list_the_choices() {
    let karate = example("karate");
    let cancel = Cancel::new();
    let keys = |names: &[&str]| {
        let values = Battery::new(&karate, names, &cancel)?.values(&karate.graph, &cancel)?;
        Ok::<_, kgraph_null::Error>(values.into_iter().map(|(key, _)| key).collect::<Vec<_>>())
    };
    assert_eq!(
        keys(&["motifs.paw", "randic:-0.5", "motifs.paw", "hops.2"]).unwrap(),
        ["motifs.paw", "randic:-0.5", "hops.2"]
    );
    assert_eq!(keys(&["motifs.paw", "motifs"]).unwrap().len(), 7);
    for (name, advice) in [
        ("motifs.pow", "motifs.paw"),
        ("edges:2", "no parameter"),
        ("assortativity:age", "club"),
        ("katz:x", "a number"),
    ] {
        assert!(keys(&[name]).unwrap_err().to_string().contains(advice), "{name}");
    }
}
