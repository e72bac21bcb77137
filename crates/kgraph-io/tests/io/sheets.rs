//! A table is read alike from a CSV file, from a sheet, and from cells in memory.

use kgraph_io::table::{Cell, Choice, Hints, choose};
use kgraph_io::{ErrorKind, InputFormat, join_node_table, read, read_sequence};

use crate::answers::{assert_asks, given, note};
use crate::support::*;
use crate::xlsx::{with_sheets, workbook};

const TABLES: [&str; 7] = [
    "year,buyer,seller\n2001,Ann,Bo\n2002,Bo,Cy\n",
    "Friends,,\n,,\nfrom,to,weight\nAnn,Bo,0.5\nBo,Cy,2\nDi,,\n",
    "#gene1,gene2\na,b\nb,c\n",
    "1,2\n2,3\n3,1\n",
    ",bee,fly,moth\nrose,12,0,3\nlily,0,5,0\n",
    ",a,b,c\na,0,1,0\nb,0,0,1\nc,1,0,0\n",
    "0,1,1\n1,0,0\n1,0,0\n",
];

#[test]
fn a_sheet_and_its_csv_agree() {
    for csv in TABLES {
        let file = load(csv);
        let mut sheet = load(workbook(csv));
        sheet.account.containers.clear();
        assert_eq!((&sheet.network, &sheet.account), (&file.network, &file.account), "{csv}");
        let codes = [file, sheet]
            .map(|loaded| Vec::from_iter(loaded.remarks.into_iter().map(|remark| remark.code)));
        assert_eq!(codes[0], codes[1], "{csv}");
    }
}

#[test]
fn cells_in_memory_and_their_csv_agree() {
    for csv in TABLES {
        let account = load(csv).account;
        let rows = csv.lines().map(|line| line.split(',').map(Cell::text));
        let found = match choose(rows, &Hints::default()).unwrap() {
            Choice::EdgeList(list) => (list.header, None, Some([list.source + 1, list.target + 1])),
            Choice::Matrix(matrix) => (matrix.header, Some(matrix.row_labels), None),
            other => panic!("{other:?}"),
        };
        assert_eq!(
            found,
            (account.header.unwrap(), account.row_labels, account.node_positions),
            "{csv}"
        );
    }
}

#[test]
fn node_tables_and_sequences_come_from_sheets_too() {
    let csv = "id,degree\nAnn,1\nBo,2\nCy,1\n";
    let [from_file, from_sheet] = [csv.into(), workbook(csv)].map(|bytes: Vec<u8>| {
        let mut network = load("Ann Bo\nBo Cy\n").network;
        join_node_table(&mut network, &bytes[..], "-", &Default::default()).unwrap();
        (network, read_sequence(&bytes[..], "-", &Default::default()).unwrap())
    });
    assert_eq!(from_sheet.1.values, [1, 2, 1]);
    assert_eq!(from_file, from_sheet);
}

#[test]
fn an_error_names_the_row_of_the_sheet() {
    let bytes = workbook("from,to,weight\n,,\nAnn,Bo,1\nBo,Cy,much\n");
    let error = read(&bytes[..], "-", &with(|options| options.edge_weights = true)).unwrap_err();
    assert_error(&error, ErrorKind::Malformed, Some(4), "`much`");
}

#[test]
fn a_text_file_may_be_pasted_into_a_sheet() {
    let pajek = load(workbook("*Vertices,3\n*Edges\n1,2\n"));
    assert_eq!((pajek.format, &*sketch(&pajek.network)), (InputFormat::Pajek, "1-2, 3"));
    let options = with(|options| options.delimiter = "semicolon".parse().ok());
    assert_eq!(sketch(&load_with(workbook("1;2\n2;3\n"), &options).network), "1-2, 2-3");
}

#[test]
fn a_merged_cell_counts_in_each_of_its_rows() {
    let csv = "from,to,count\nOslo,Rome,4\n,Bern,2\n,Riga,1\nRome,Bern,3\n";
    let merged = with_sheets(&[("S", csv)], &["A2:A5"]);
    assert_eq!(given(merged, ""), "Bern-Oslo, Bern-Rome, Oslo-Riga, Oslo-Rome");
    // Saving it as CSV loses the ranges.
    assert_asks(csv, "", &["line 3", "fill it in"]);
}

#[test]
fn a_merged_cell_of_open_document_counts_in_each_of_its_rows() {
    let cell = |text: &str, more: &str| {
        format!(
            r#"<table:table-cell office:value-type="string"{more}><text:p>{text}</text:p></table:table-cell>"#
        )
    };
    let rows = [
        cell("from", "") + &cell("to", ""),
        cell("p", r#" table:number-rows-spanned="2""#) + &cell("q", ""),
        "<table:covered-table-cell/>".to_owned() + &cell("r", ""),
    ];
    let rows = rows.map(|row| format!("<table:table-row>{row}</table:table-row>")).concat();
    let content = format!(
        r#"<office:document-content><table:table table:name="S">{rows}</table:table></office:document-content>"#
    );
    let parts = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ];
    assert_eq!(given(zipped(&parts), ""), "p-q, p-r");
}

#[test]
fn formulas_need_their_values() {
    let matrix = |cell: &str| workbook(&format!(",p,q,r\np,0,4,0\nq,{cell},0,0\nr,0,0,0\n"));
    assert_eq!(given(matrix("=C2=4"), ""), "p-q, r");
    assert_asks(matrix("=C2"), "", &["line 3", "formulas"]);
    assert_asks(matrix("=C2=0"), "", &["formulas"]);
}

#[test]
fn a_failed_formula_is_no_node() {
    let book = workbook("from,to\np,q\nr,=X=#REF!\ns,=X=#REF!\n");
    assert_eq!(given(&book, ""), "p-q, r, s");
    assert!(note(&book, "", "missing-nodes").contains("#REF!"));
}

#[test]
fn a_sheet_of_notes_is_passed_over() {
    let data = ("Ties", "from,to\np,q\n");
    for cover in
        [("Read me", "Ties,2020\nBy,us\n"), ("First", "These ties were seen in May\nThank you\n")]
    {
        assert_eq!(given(with_sheets(&[cover, data], &[]), ""), "p-q");
    }
    assert_asks(with_sheets(&[("First", "Ties\n"), data], &[]), "", &["‹sheet›", "`Ties`"]);
}

#[test]
fn title_cells_are_skipped_on_request_and_totals_by_their_sums() {
    let book = workbook(
        "Arrivals,Departures,,MAY\n,p,q,7,Out\np,1,2,3,6\nq,4,1,0,5\n7,2,2,2,6\nIn,7,5,5,17\n",
    );
    let flows = "7>p, 7>q, p>7, p>q, q>p";
    assert_eq!(given(&book, "‹skip-rows = 1›"), flows);
    assert_asks(&book, "", &["‹skip-rows = 1›"]);
    let grouped =
        workbook("Moves\n\nNow,Before,,\n,p,,q\n,count,error,count,error\np,,,4,1\nq,3,1\n");
    assert_asks(grouped, "", &["‹skip-rows"]);
}
