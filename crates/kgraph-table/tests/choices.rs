//! Tables of typed cells, and the answer to each.

use kgraph_table::{Cause, Cell, Choice, Hints, Undecided, choose};
use proptest::prelude::*;

fn of_text(table: &str, header: Option<bool>) -> Result<Choice, Undecided> {
    let mut hints = Hints::default();
    hints.header = header;
    choose(table.lines().map(|line| line.split(',').map(Cell::text)), &hints)
}

fn node_columns(choice: &Choice) -> Option<(usize, usize)> {
    let Choice::EdgeList(list) = choice else { return None };
    Some((list.source, list.target))
}

#[test]
fn typed_cells_get_the_answer_of_their_spelling() {
    let row =
        |name, weight, is_set| [Cell::text(name), weight, Cell::truth(is_set), Cell::integer(0)];
    let header = [Cell::EMPTY, Cell::text("a"), Cell::text("b"), Cell::text("c")];
    let rows = [header, row("u", Cell::number(0.5), true), row("v", Cell::MISSING, false)];
    let typed = choose(rows, &Hints::default());
    assert_eq!(typed, of_text(",a,b,c\nu,0.5,TRUE,0\nv,NA,FALSE,0", None));
    let Ok(Choice::Matrix(matrix)) = typed else { panic!("{typed:?}") };
    assert!(matrix.header && matrix.row_labels && matrix.two_mode);
}

#[test]
fn a_known_header_settles_the_first_row() {
    let table = "Zoe Lee,Al\nAnn,Bo\nBo,Cy";
    assert_eq!(of_text(table, None).unwrap_err().cause, Cause::HeaderOrEdge);
    for header in [true, false] {
        let choice = of_text(table, Some(header));
        assert!(matches!(choice, Ok(Choice::EdgeList(list)) if list.header == header));
    }
}

#[test]
fn a_doubt_has_its_candidates() {
    let table = "who,whom,pet1,pet2\nAnn,Bo,cat,dog\nAnn,Cy,cat,eel\nBo,Cy,dog,eel";
    let undecided = of_text(table, Some(true)).unwrap_err();
    assert_eq!(undecided.cause, Cause::NodeColumns);
    assert!(undecided.candidates.iter().filter_map(node_columns).eq([(0, 1), (2, 3)]));
}

#[test]
fn a_table_needs_two_columns() {
    for table in ["", ",,\n,,", "a\nb"] {
        assert_eq!(of_text(table, None).unwrap_err().cause, Cause::TooSmall);
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(5000))]

    #[test]
    fn any_table_gets_an_answer(
        rows in prop::collection::vec(prop::collection::vec("(0|1|2|7|0\\.5|a|b|NA|id|from|to|Total|)", 0..6), 0..7),
        known: [Option<bool>; 3],
    ) {
        let mut hints = Hints::default();
        [hints.header, hints.row_labels, hints.two_mode] = known;
        let choice = choose(rows.iter().map(|row| row.iter().map(Cell::text)), &hints);
        if let Some((source, target)) = choice.as_ref().ok().and_then(node_columns) {
            prop_assert_ne!(source, target);
        }
    }
}
