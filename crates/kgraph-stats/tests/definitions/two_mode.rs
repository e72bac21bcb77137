use kgraph_core::Direction::Undirected;
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_stats::two_mode::{Overlaps, h2, nodf, weighted_nodf};

use crate::assert_close;

type Table = Vec<Vec<f64>>;

/// From empty to full, and wide enough for rows of several words.
fn tables() -> impl Iterator<Item = Table> {
    let mut stream = Stream::new(1, 0);
    (0..150).map(move |round| {
        let columns = 1 + stream.below(if round % 3 == 0 { 200 } else { 9 });
        let fill = stream.unit().powi(2);
        let mut cell = || if stream.unit() < fill { f64::from(1 + stream.below(4)) } else { 0.0 };
        (0..=round % 13).map(|_| (0..columns).map(|_| cell()).collect()).collect()
    })
}

fn graph_of(table: &Table) -> Graph {
    let mut edges = Vec::new();
    for (row, cells) in (0..).zip(table) {
        let filled = (table.len() as u32..).zip(cells).filter(|(_, weight)| **weight > 0.0);
        edges.extend(filled.map(|(column, &weight)| ((row, column), weight)));
    }
    Graph::weighted(table.len() + table[0].len(), Undirected, edges).unwrap()
}

fn count(a: &[f64], b: &[f64], is_counted: fn(f64, f64) -> bool) -> f64 {
    a.iter().zip(b).filter(|(x, y)| is_counted(**x, **y)).count() as f64
}

fn shared(a: &[f64], b: &[f64]) -> f64 {
    count(a, b, |x, y| x * y > 0.0)
}

/// The mean over the pairs of rows of each table, with the row of lower degree first.
fn mean_over_pairs(tables: &[&Table], term: impl Fn(&[f64], &[f64]) -> f64) -> Option<f64> {
    let mut terms = Vec::new();
    for table in tables {
        for (position, a) in table.iter().enumerate() {
            let ordered =
                |b: &Vec<f64>| if shared(a, a) < shared(b, b) { term(a, b) } else { term(b, a) };
            terms.extend(table[..position].iter().map(ordered));
        }
    }
    (!terms.is_empty()).then(|| terms.iter().sum::<f64>() / terms.len() as f64)
}

#[test]
fn statistics_of_tables_follow_their_definitions() {
    let cancel = &Cancel::new();
    for table in tables() {
        let graph = graph_of(&table);
        let sizes = [table.len(), table[0].len()];
        let turned: Table =
            (0..sizes[1]).map(|column| table.iter().map(|row| row[column]).collect()).collect();
        let nodes = Vec::from_iter(graph.nodes());
        let [rows, columns] = [&nodes[..sizes[0]], &nodes[sizes[0]..]]
            .map(|side| Overlaps::of(&graph, side, cancel).unwrap());

        let units =
            |a: &[f64], b: &[f64]| (shared(a, a) - shared(a, b)) * (shared(b, b) - shared(a, b));
        assert_close(rows.c_score(), mean_over_pairs(&[&table], units));
        assert_close(columns.c_score(), mean_over_pairs(&[&turned], units));

        let nestedness = |is_counted| {
            mean_over_pairs(&[&table, &turned], |poor, rich| {
                let degree = shared(poor, poor);
                let is_poorer = degree > 0.0 && degree < shared(rich, rich);
                if is_poorer { 100.0 * count(poor, rich, is_counted) / degree } else { 0.0 }
            })
        };
        assert_close(nodf(&rows, &columns), nestedness(|x, y| x * y > 0.0));
        assert_close(
            weighted_nodf(&graph, sizes, cancel).unwrap(),
            nestedness(|x, y| x > 0.0 && x < y),
        );

        let squares = mean_over_pairs(&[&table], |a, b| shared(a, b) * (shared(a, b) - 1.0) / 2.0);
        let pairs = (sizes[0] * (sizes[0] - 1) / 2) as f64;
        assert_close(Some(rows.butterflies() as f64), Some(squares.unwrap_or(0.0) * pairs));
        assert_eq!(rows.butterflies(), columns.butterflies());

        let total: f64 = table.iter().flatten().sum();
        let logs: f64 = table.iter().flatten().filter(|&&x| x > 0.0).map(|x| x * x.ln()).sum();
        assert_close(h2(&graph), (total > 0.0).then(|| total.ln() - logs / total));
    }
}
