//! Single shells, which may have fewer upper nodes than any whole graph would.

use kgraph_core::{Cancel, Direction, Graph, Stream};
use kgraph_testkit::{
    FALSE_ALARM, Moments, Z_LIMIT, all_graphs, chi_square_p, naive, uniformity_p,
};

use super::parking::Parking;
use super::run_length::default_sweeps;
use super::shape::Shape;
use super::shell::Shell;
use crate::part::{Part, Walk};

/// Nodes, core number, upper nodes, mean deficit and mean number of nodes whose degree is the core
/// number. The deficit is the number of edges missing from a saturated shell. The means come from
/// a recurrence over the reversed peel, with no sampling.
const EXACT: [(u32, u32, u32, f64, f64); 9] = [
    (4, 2, 0, 0.33333, 2.66667),
    (5, 1, 0, 0.19355, 2.83871),
    (6, 2, 0, 0.69860, 2.59301),
    (7, 3, 0, 1.55144, 2.86595),
    (4, 2, 3, 0.50925, 2.09788),
    (12, 4, 0, 3.85416, 2.65317),
    (15, 3, 6, 0.95858, 3.64834),
    (40, 2, 0, 0.74815, 8.50943),
    (50, 1, 0, 0.16209, 19.12014),
];

fn deficit_and_tight(shape: Shape, sweeps: Option<u32>, draws: u64) -> (Moments, Moments) {
    let Shape { nodes, core, upper } = shape;
    let shell = Shell::from_saturated(shape, (0..nodes + upper).collect());
    let saturated: u32 = (0..nodes).map(|index| core.min(upper + index)).sum();
    let measure = |index| {
        let mut stream = Stream::new(1, index);
        let cancel = Cancel::new();
        let mut edges = Vec::new();
        let mut walk = shell.start(&mut stream, &cancel).unwrap();
        walk.run(sweeps.unwrap_or(shell.default_sweeps()), &mut stream, &cancel).unwrap();
        walk.emit(&mut stream, &mut edges);
        let degrees = kgraph_testkit::undirected((nodes + upper) as usize, &edges).degrees();
        let tight = degrees[upper as usize..].iter().filter(|&&degree| degree == core).count();
        (f64::from(saturated) - edges.len() as f64, tight as f64)
    };
    let (deficits, tight): (Vec<f64>, Vec<f64>) = (0..draws).map(measure).unzip();
    (Moments::of(deficits), Moments::of(tight))
}

#[test]
fn default_runs_match_the_exact_means() {
    for (nodes, core, upper, exact_deficit, exact_tight) in EXACT {
        let shape = Shape { nodes, core, upper };
        let (deficit, tight) = deficit_and_tight(shape, None, 20_000);
        println!("{shape:?}: deficit {deficit:.4?}, tight {tight:.4?}");
        assert!(deficit.z_against(exact_deficit).abs() < Z_LIMIT, "{shape:?}: {deficit:?}");
        assert!(tight.z_against(exact_tight).abs() < Z_LIMIT, "{shape:?}: {tight:?}");
    }
}

#[test]
fn the_exact_means_expose_a_run_of_one_sweep() {
    let (nodes, core, upper, exact_deficit, _) = EXACT[5];
    let (deficit, _) = deficit_and_tight(Shape { nodes, core, upper }, Some(1), 20_000);
    assert!(deficit.z_against(exact_deficit).abs() > Z_LIMIT);
}

#[test]
fn a_shell_is_uniform_only_with_the_weight_of_the_peel() {
    let mut graphs: Vec<Graph> = all_graphs(5, Direction::Undirected).collect();
    graphs.retain(|graph| naive::core_numbers(graph) == [2; 5]);
    let shell = Shell::from_saturated(Shape { nodes: 5, core: 2, upper: 0 }, (0..5).collect());
    let p_of = |is_weighted: bool| {
        uniformity_p(&graphs, 20_000, |index| {
            let mut stream = Stream::new(1, index);
            let cancel = Cancel::new();
            let mut edges = Vec::new();
            let mut walk = shell.walk(&mut stream, &cancel).unwrap();
            for _ in 0..shell.default_sweeps() {
                if is_weighted {
                    walk.run(1, &mut stream, &cancel).unwrap();
                } else {
                    walk.sweep_unweighted(&mut stream).unwrap();
                }
            }
            walk.emit(&mut stream, &mut edges);
            kgraph_testkit::undirected(5, &edges)
        })
    };
    assert!(p_of(true) > FALSE_ALARM);
    assert!(p_of(false) < FALSE_ALARM);
}

/// Shells that get the shortest run are too large to enumerate.
#[test]
fn the_shortest_default_run_agrees_with_a_long_one() {
    for (nodes, core, upper) in [(256, 1, 25), (128, 2, 50), (64, 4, 100)] {
        let shape = Shape { nodes, core, upper };
        assert_eq!(default_sweeps(shape), 2);
        let [short, long] = [None, Some(12)].map(|sweeps| deficit_and_tight(shape, sweeps, 3000));
        assert!(short.0.z_between(&long.0).abs() < Z_LIMIT, "{shape:?}: {short:?} {long:?}");
        assert!(short.1.z_between(&long.1).abs() < Z_LIMIT, "{shape:?}: {short:?} {long:?}");
    }
}

#[test]
fn parking_functions_follow_their_weights() {
    let binomial =
        |n: u32, k: u32| (0..k).fold(1.0, |c, i| c * f64::from(n - i) / f64::from(i + 1));
    for (len, base, core) in [(4, 1, 1), (4, 3, 1), (4, 2, 2), (4, 9, 3), (3, 4, 4)] {
        let weight = |value: u32| match value {
            0 => binomial(base, core),
            _ => binomial(base + value - 1, core - 1),
        };
        let mut weights = std::collections::BTreeMap::new();
        for code in 0..u32::pow(len, len) {
            let mut values: Vec<u32> = (0..len).map(|digit| code / len.pow(digit) % len).collect();
            values.sort_unstable();
            if (0..).zip(&values).all(|(index, &value)| value <= index) {
                let product: f64 = values.iter().copied().map(weight).product();
                *weights.entry(values).or_insert(0.0) += product;
            }
        }
        let parking = Parking::new(len, base, core);
        let mut stream = Stream::new(1, 0);
        let mut counts = vec![0; weights.len()];
        for _ in 0..50_000 {
            let values = parking.sample(&mut stream, &Cancel::new()).unwrap();
            counts[weights.keys().position(|valid| *valid == values).unwrap()] += 1;
        }
        let p = chi_square_p(&counts, &weights.into_values().collect::<Vec<_>>());
        assert!(p > FALSE_ALARM, "({len}, {base}, {core}): p = {p}");
    }
}
