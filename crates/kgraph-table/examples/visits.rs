//! Asks how to take a table of the visits of insects to flowers.

use kgraph_table::{Cell, Choice, Hints, choose};

fn main() {
    let mut rows = vec![["", "bee", "fly", "moth"].map(Cell::text).to_vec()];
    for (flower, visits) in [("rose", [12, 0, 3]), ("lily", [0, 5, 0])] {
        rows.push([Cell::text(flower)].into_iter().chain(visits.map(Cell::integer)).collect());
    }
    match choose(rows, &Hints::default()) {
        Ok(Choice::Matrix(matrix)) if matrix.two_mode => println!("a two-mode table"),
        Ok(Choice::Matrix(_)) => println!("an adjacency matrix"),
        Ok(other) => println!("{other:?}"),
        Err(undecided) => println!("cannot tell: {undecided}"),
    }
}
