//! Curves and tables, judged as a whole.

use kgraph_core::Cancel;
use kgraph_null::{Battery, ModelSpec, Verdict};
use kgraph_testkit::{power_law_graph, undirected};

use crate::{example, numbered, outcome, test};

#[test]
fn one_cell_far_out_makes_a_large_table_significant() {
    let typical = power_law_graph(3000);
    let source = kgraph_null::Model::new(&numbered(&typical), &ModelSpec::new("config")).unwrap();
    let mut edges = crate::draw(&source, 0).into_edges();
    let first = typical.node_count() as u32;
    // Isolated edges fill the cell of two leaves far beyond chance.
    edges.extend((0..30).map(|pair| (first + 2 * pair, first + 2 * pair + 1)));
    let network = numbered(&undirected(first as usize + 60, &edges));
    let findings = test(&network, ModelSpec::new("config"), &["degree-mixing"], 200);
    assert!(findings.series[0].points > 900 && findings.series[0].p < Some(0.011));
    let cell = outcome(&findings, "degree-mixing.1.1");
    assert_eq!(cell.verdict, Verdict::Higher);
    assert!(cell.observed.unwrap() > cell.band.unwrap().high);
}

#[test]
fn the_band_of_a_curve_is_wider_than_those_of_its_points() {
    let findings = test(&example("lesmis"), ModelSpec::new("gnm"), &["degrees"], 400);
    let widths = findings.results.iter().map(|point| {
        let (band, central) = (point.band.unwrap(), point.quantiles.unwrap());
        assert!(band.low <= central.median && central.median <= band.high);
        (band.high - band.low) - (central.high - central.low)
    });
    assert!(widths.sum::<f64>() > 20.0);
    let few = test(&example("lesmis"), ModelSpec::new("gnm"), &["degrees"], 30);
    assert_eq!(few.series[0].verdict, Verdict::Inconclusive);
}

#[test]
fn degrees_that_the_network_lacks_get_cells_of_their_own() {
    let star = numbered(&undirected(5, &[(0, 1), (0, 2), (0, 3), (0, 4)]));
    let path = undirected(5, &[(0, 1), (1, 2), (2, 3), (3, 4)]);
    let battery = Battery::new(&star, &["degree-mixing"], &Cancel::new()).unwrap();
    let cells = battery.values(&path, &Cancel::new()).unwrap();
    let cells: Vec<String> =
        cells.iter().map(|(key, value)| format!("{}={value}", &key[14..])).collect();
    assert_eq!(cells, ["1.1=0", "1.4=0", "4.4=0", "1.2=2", "2.2=2"]);

    let findings = test(&star, ModelSpec::new("gnm"), &["degree-mixing"], 100);
    assert_eq!(outcome(&findings, "degree-mixing.2.2").observed, Some(0.0));
    let edges: f64 = findings.results.iter().map(|cell| cell.mean.unwrap()).sum();
    assert!((edges - 4.0).abs() < 1e-9);
}
