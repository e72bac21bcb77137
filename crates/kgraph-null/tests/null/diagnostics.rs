use kgraph_null::diagnostics::{PROBES, diagnose, effective_sample_size, r_hat};
use kgraph_null::{Control, Experiment, Measurements, Model, ModelSpec};

use crate::{example, numbered, test};

/// The expected values are those of ArviZ 0.23.4.
#[test]
fn r_hat_and_effective_size_on_fixed_traces() {
    let trace = |chain: i32, len: i32, drift: i32| {
        (0..len).map(|t| f64::from((t * t * 7 + chain * 13 * t) % 23 + drift * t / 10)).collect()
    };
    for (len, drift, expected) in CASES {
        let chains: Vec<Vec<f64>> = (0..4).map(|chain| trace(chain, len, drift)).collect();
        let found = [r_hat(&chains).unwrap(), effective_sample_size(&chains).unwrap()];
        assert!(found.iter().zip(expected).all(|(a, b)| (a / b - 1.0).abs() < 1e-9), "{found:?}");
    }
    let signed_zeros = vec![vec![0.0, -0.0, 0.0, 1.0], vec![-0.0, 0.0, 2.0, -0.0]];
    assert_eq!(r_hat(&signed_zeros), r_hat(&[vec![0.0, 0.0, 0.0, 1.0], vec![0.0, 0.0, 2.0, 0.0]]));
    assert_eq!(effective_sample_size(&[vec![1.0; 50], vec![1.0; 50]]), None);
    assert!(r_hat(&[vec![1.0; 50], vec![2.0; 50]]) > Some(10.0));
}

/// A ring lattice so dense that most switches are refused. One sweep does mix a sparse one.
fn lattice() -> kgraph_io::Network {
    let edges: Vec<_> =
        (0..120).flat_map(|u| (1..=25).map(move |step| (u, (u + step) % 120))).collect();
    numbered(&kgraph_testkit::undirected(120, &edges))
}

#[test]
fn a_short_run_raises_the_warning_and_a_default_run_does_not() {
    for name in ["config", "core", "connected", "config:curveball"] {
        let model = |spec| test(&lattice(), spec, &["edges"], 64).models.remove(0);
        // The sweep to a hub would be the second, and two mix this graph.
        let short = model(ModelSpec::new(name).with("sweeps", 1).with("hub", false));
        let default = model(ModelSpec::new(name));
        assert!(!short.mixing_check.unwrap().passed, "{name}");
        assert!(short.warnings.iter().filter(|text| text.contains("too short")).count() == 2);
        assert!(default.mixing_check.unwrap().passed && default.warnings.is_empty(), "{name}");
    }
}

#[test]
fn a_short_run_from_a_hub_raises_the_warning_too() {
    let network = numbered(&kgraph_testkit::slow::nested_table(40, 3.0));
    for name in ["config", "connected", "joint-degree"] {
        let network = kgraph_null::LargestComponent::of(&network).network;
        let short = test(&network, ModelSpec::new(name).with("sweeps", 1), &["edges"], 200);
        assert!(
            short.models[0].hub && !short.models[0].mixing_check.as_ref().unwrap().passed,
            "{name}"
        );
    }
}

#[test]
fn chains_from_different_starts_agree_and_their_advice_passes_the_check() {
    let network = example("lesmis");
    for name in ["core", "config", "connected", "nest", "joint-degree"] {
        let model = Model::new(&network, &ModelSpec::new(name)).unwrap();
        let diagnosis = diagnose(&network, &model, &PROBES, 1, 400, &Control::default()).unwrap();
        assert!(diagnosis.converged && diagnosis.acceptance > Some(0.05), "{name}");
        assert_ne!(diagnosis.starts[0], diagnosis.starts[3]);
        let advised = ModelSpec::new(name).with("sweeps", diagnosis.recommended_sweeps.unwrap());
        assert!(test(&network, advised, &["edges"], 64).models[0].warnings.is_empty(), "{name}");
    }
}

#[test]
fn chains_that_have_not_met_are_not_called_converged() {
    let network = lattice();
    let control = Control::default();
    let slow = Model::new(&network, &ModelSpec::new("core:paper").with("sweeps", 1)).unwrap();
    let diagnosis = diagnose(&network, &slow, &PROBES, 1, 20, &control).unwrap();
    assert_eq!((diagnosis.converged, diagnosis.recommended_sweeps), (false, None));
    let exact = Model::new(&network, &ModelSpec::new("gnm")).unwrap();
    assert!(diagnose(&network, &exact, &PROBES, 1, 20, &control).is_err());
}

const CASES: [(i32, i32, [f64; 2]); 3] = [
    (100, 0, [1.0214622546631824, 297.1676976873005]),
    (51, 3, [1.1793918426906544, 18.295367960740535]),
    (200, 1, [1.243350274401867, 12.971810458437641]),
];

/// The drift is put into stored numbers, so that its size is known exactly.
#[test]
fn the_check_notices_half_a_standard_deviation() {
    let network = example("lesmis");
    let control = Control::default();
    let experiment =
        Experiment::new(&network, &[ModelSpec::new("config")], &["triangles"], &control).unwrap();
    let mut noticed = [0, 0];
    for seed in 0..20 {
        let measured = experiment.measure(seed, 1000, 0..1000, &control).unwrap();
        let sd = measured.assess(0.05).unwrap().results[0].sd.unwrap();
        for (count, drift) in noticed.iter_mut().zip([0.0, 0.5]) {
            let mut stored = serde_json::to_value(&measured).unwrap();
            for probes in stored["runs"][0]["longer_runs"].as_array_mut().unwrap() {
                probes[0] = (probes[0].as_f64().unwrap() + drift * sd).into();
            }
            let drifted: Measurements = serde_json::from_value(stored).unwrap();
            let check = drifted.assess(0.05).unwrap().models.remove(0).mixing_check.unwrap();
            *count += u32::from(!check.passed);
        }
    }
    // The first is 2 or more, or the second 17 or less, about once in 10,000 choices of seeds.
    assert!(noticed[0] < 2 && noticed[1] > 17, "{noticed:?}");
}
