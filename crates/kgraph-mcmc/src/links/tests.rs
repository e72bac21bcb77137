//! Pearson's test against enumerated tables, at the false-alarm rate of the test kit.

use std::collections::HashMap;

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_testkit::{FALSE_ALARM, chi_square_p, weighted};
use rayon::prelude::*;

use super::*;
use crate::RunLength;

type Law = HashMap<Graph, f64>;

/// Every matching of the units that has as many links.
fn law_by_matchings(like: &Graph) -> Law {
    let mut law = Law::new();
    for table in weighted::matchings(like) {
        if table.edge_count() == like.edge_count() {
            *law.entry(table).or_default() += 1.0;
        }
    }
    law
}

fn p_of(law: &Law, count: u64, draw: impl Fn(&mut Stream) -> Graph + Sync) -> f64 {
    let tables: Vec<Graph> =
        (0..count).into_par_iter().map(|i| draw(&mut Stream::new(1, i))).collect();
    let mut counts: HashMap<&Graph, u64> = law.keys().map(|table| (table, 0)).collect();
    for table in &tables {
        *counts.get_mut(table).expect("a table of the space") += 1;
    }
    // Rare tables are pooled with the commonest.
    let least = 10.0 * law.values().sum::<f64>() / count as f64;
    let mut cells = Vec::from_iter(law.iter().map(|(table, &weight)| (weight, counts[table])));
    cells.sort_by(|a, b| b.partial_cmp(a).unwrap());
    while let Some((weight, count)) = cells.pop_if(|cell| cell.0 < least) {
        cells[0] = (cells[0].0 + weight, cells[0].1 + count);
    }
    assert!(cells.len() > 3, "{cells:?}");
    let (weights, counts): (Vec<f64>, Vec<u64>) = cells.into_iter().unzip();
    chi_square_p(&counts, &weights)
}

fn p_at_default(law: &Law, like: &Graph, sides: Option<&[u32]>) -> f64 {
    let sampler = keeping_totals_and_links(like, sides).unwrap();
    p_of(law, 6000, |stream| sampler.sample(RunLength::Default, stream, &Cancel::new()).unwrap())
}

const SIDES: Option<&[u32]> = Some(&[0, 0, 0, 1, 1, 1]);

fn web(cells: &[(Edge, f64)]) -> Graph {
    Graph::weighted(6, Undirected, cells.to_vec()).unwrap()
}

fn small_web() -> Graph {
    web(&[((0, 3), 3.0), ((0, 4), 1.0), ((1, 4), 2.0), ((1, 5), 1.0), ((2, 5), 1.0)])
}

#[test]
fn small_tables_have_the_law_of_matchings_with_that_many_links() {
    assert!(p_at_default(&law_by_matchings(&small_web()), &small_web(), SIDES) > FALSE_ALARM);
    let arcs = vec![((0, 1), 2.0), ((1, 2), 2.0), ((2, 0), 1.0), ((2, 3), 1.0), ((3, 0), 1.0)];
    let flows = Graph::weighted(4, Directed, arcs).unwrap();
    assert!(p_at_default(&law_by_matchings(&flows), &flows, None) > FALSE_ALARM);
}

#[test]
fn large_counts_weigh_one_over_their_factorials() {
    let row_total = 40;
    let column_totals = [60, 30, 4];
    let table = |first: [u32; 3]| {
        let cell = |row: u32, column: usize| {
            let count =
                if row == 0 { first[column] } else { column_totals[column] - first[column] };
            ((row, 3 + column as u32), f64::from(count))
        };
        let cells = (0..2).flat_map(|row| (0..3).map(move |column| cell(row, column)));
        web(&Vec::from_iter(cells.filter(|cell| cell.1 > 0.0)))
    };
    let mut law = Law::new();
    for (second, third) in (0..=30).flat_map(|second| (0..=4).map(move |third| (second, third))) {
        let one = table([row_total - second - third, second, third]);
        let logs: f64 = one.weighted_edges().map(|(_, count)| libm::lgamma(count + 1.0)).sum();
        law.extend((one.edge_count() == 5).then(|| (one, (200.0 - logs).exp())));
    }
    assert!(p_at_default(&law, &table([38, 0, 2]), SIDES) > FALSE_ALARM);
}

/// That favours the tables from which excursions are long.
#[test]
fn moving_freely_and_then_waiting_for_the_right_number_fails_the_test() {
    let part = Started::new(&small_web(), SIDES).unwrap();
    let draw = |stream: &mut Stream| {
        let mut walk = part.walk();
        let quick = &mut Quick::from(stream);
        for moves in 0.. {
            walk.table.try_move(walk.price, quick);
            if moves > 100 && walk.table.links().len() == walk.price.links {
                break;
            }
        }
        web(&Vec::from_iter(walk.table.links().iter().map(|link| (link.cell, link.count as f64))))
    };
    assert!(p_of(&law_by_matchings(&small_web()), 60_000, draw) < FALSE_ALARM);
}

/// No other table has so few links, and nearly every move leads away from it for good.
#[test]
fn a_table_that_is_hard_to_return_to_is_sampled_all_the_same() {
    let like = web(&[((0, 3), 1e12), ((1, 4), 2e6 + 1.0), ((2, 5), 300.0)]);
    let sampler = keeping_totals_and_links(&like, SIDES).unwrap();
    let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new());
    assert_eq!(sample.unwrap(), like);
}
