//! A table is read alike from a CSV file, from a sheet, and from cells in memory.

use std::io::{Cursor, Write};

use kgraph_io::table::{Cell, Choice, Hints, choose};
use kgraph_io::{ErrorKind, InputFormat, join_node_table, read, read_sequence};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::*;

const TABLES: [&str; 7] = [
    "year,buyer,seller\n2001,Ann,Bo\n2002,Bo,Cy\n",
    "Friends,,\n,,\nfrom,to,weight\nAnn,Bo,0.5\nBo,Cy,2\nDi,,\n",
    "#gene1,gene2\na,b\nb,c\n",
    "1,2\n2,3\n3,1\n",
    ",bee,fly,moth\nrose,12,0,3\nlily,0,5,0\n",
    ",a,b,c\na,0,1,0\nb,0,0,1\nc,1,0,0\n",
    "0,1,1\n1,0,0\n1,0,0\n",
];

/// An Excel workbook with the cells of a CSV text that has no quotes.
fn workbook(csv: &str) -> Vec<u8> {
    let cell = |(column, text): (char, &str), row: usize| match text.parse::<f64>() {
        Ok(number) => format!(r#"<c r="{column}{row}"><v>{number}</v></c>"#),
        Err(_) => format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let mut sheet = String::from("<worksheet><sheetData>");
    for (row, line) in (1..).zip(csv.lines()) {
        let cells: String = ('A'..).zip(line.split(',')).map(|placed| cell(placed, row)).collect();
        sheet += &format!(r#"<row r="{row}">{cells}</row>"#);
    }
    let link = |kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            r#"<Relationships><Relationship Id="r1" Type="{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let book = r#"<workbook><sheets><sheet name="S" r:id="r1"/></sheets></workbook>"#;
    let parts = [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", book.to_owned()),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
        ("xl/worksheets/sheet1.xml", sheet + "</sheetData></worksheet>"),
    ];
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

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
