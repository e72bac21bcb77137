//! Archives, workbooks and arrays. `saved/write.py` wrote the files with other programs.

use kgraph_io::ErrorKind::{Ambiguous, Limit, Malformed, Mismatch, Unsupported};
use kgraph_io::{Loaded, NodeTableOptions, ReadError, ReadOptions, join_node_table, read};

use crate::answers::{assert_asks, given};
use crate::support::*;

const PATH: &str = "1-2, 2-3, 3-4, 4-5, 6";
const ARCS: &str = "1>2, 1>3, 10, 4, 5, 6, 7, 8, 9";

fn saved(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/io/saved/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Every saved file, and an archive.
pub(crate) fn all() -> Vec<Vec<u8>> {
    let folder = std::fs::read_dir(format!("{}/tests/io/saved", env!("CARGO_MANIFEST_DIR")));
    let mut names: Vec<_> = folder.unwrap().map(|entry| entry.unwrap().file_name()).collect();
    names.sort();
    let names = names.iter().map(|name| name.to_str().unwrap()).filter(|&name| name != "write.py");
    names.map(saved).chain([zipped(&[("edges.csv", "a,b\nb,c\n")])]).collect()
}

fn open(name: &str, change: impl FnOnce(&mut ReadOptions)) -> Result<Loaded, ReadError> {
    read(saved(name).as_slice(), name, &with(change))
}

#[track_caller]
fn sketch_of(name: &str, change: impl FnOnce(&mut ReadOptions)) -> String {
    sketch(&open(name, change).unwrap().network)
}

#[test]
fn arrays_of_every_layout_keep_their_rows_and_columns() {
    for name in ["arcs.npy", "arcs-csr.npz", "arcs-csc.npz", "arcs-coo.npz", "arcs-7.mat"] {
        assert_eq!(sketch_of(name, |_| {}), ARCS, "{name}");
    }
    assert_eq!(sketch_of("path.npy", |_| {}), PATH);
    assert_eq!(sketch_of("edges.npy", |_| {}), "1-2, 2-3, 3-9007199254740993");
    let sides = open("arcs-csr.npz", |options| options.two_mode = Some(true)).unwrap().network;
    assert!(sketch(&sides).starts_with("L1-R2, L1-R3, L10"));
    assert_error(&open("stack.npy", |_| {}).unwrap_err(), Ambiguous, None, "‹layer = 1›");
}

#[test]
fn the_only_square_variable_is_read_and_otherwise_one_is_asked_for() {
    let loaded = open("path.mat", |_| {}).unwrap();
    assert_eq!(sketch(&loaded.network), PATH);
    assert_note(&loaded.notes, "`adj`");
    for (name, [arcs, path]) in [("several.npz", ["arcs", "path"]), ("several-4.mat", ["A", "B"])] {
        assert_error(&open(name, |_| {}).unwrap_err(), Ambiguous, None, "‹variable = ");
        assert_eq!(sketch_of(name, |options| options.variable = Some(arcs.into())), ARCS);
        assert_eq!(sketch_of(name, |options| options.variable = Some(path.into())), PATH);
    }
    let wrong = open("arcs-7.mat", |options| options.variable = Some("A".into())).unwrap_err();
    assert_error(&wrong, Mismatch, None, "`Problem.A`");
    let text = open("several.npz", |options| options.variable = Some("names".into())).unwrap_err();
    assert_error(&text, Unsupported, None, "holds text");
}

#[test]
fn each_sheet_is_a_table_like_any_other() {
    for name in ["book.xlsx", "book.xls", "book.ods"] {
        let Loaded { mut network, notes, .. } = open(name, |_| {}).unwrap();
        assert_eq!(sketch(&network), "7-Bo, 7-Zoë, Bo-Zoë", "{name}");
        assert_note(&notes, "‹sheet› picks another: `Visits`, `People`");
        for sheet in ["visits", "2"] {
            let visits = sketch_of(name, |options| options.sheet = Some(sheet.into()));
            assert_eq!(visits, "bee-iris, bee-rose, fly-iris, fly-lily");
        }
        let mut options = NodeTableOptions::default();
        options.sheet = Some("People".into());
        join_node_table(&mut network, saved(name).as_slice(), name, &options).unwrap();
        assert_eq!(column(&network, "age"), "31.5 ? 40");
        let wrong = open(name, |options| options.sheet = Some("4".into())).unwrap_err();
        assert_error(&wrong, Mismatch, None, "`Edges`, `Visits`, `People`");
    }
    let idle = open("path.npy", |options| options.sheet = Some("1".into())).unwrap_err();
    assert_error(&idle, Mismatch, None, "‹sheet› is for a workbook");
}

#[test]
fn compressed_files_are_read_to_their_last_part_and_checked() {
    for ending in ["bz2", "xz", "zst"] {
        let name = format!("lists.adjlist.{ending}");
        assert_eq!(sketch_of(&name, |_| {}), "1-2, 1-3, 4");
        let bytes = saved(&name);
        assert_error(&refusal(&bytes[..bytes.len() - 2]), Malformed, None, "cut short");
    }
    let mut changed = saved("lists.adjlist.zst");
    let digit = changed.iter().position(|&byte| byte == b'3').unwrap();
    changed[digit] = b'5';
    assert_error(&refusal(changed), Malformed, None, "checksum");
}

#[test]
fn an_archive_gives_its_network_and_the_node_table_beside_it() {
    let nodes = "# index, id, name\n0,2,Ann\n1,0,Bo\n2,1,Cy\n";
    let files =
        [("edges.csv", "# source, target\n0,1\n"), ("nodes.csv", nodes), ("gprops.csv", "a,b\n")];
    let network = load(zipped(&files)).network;
    assert_eq!((&*sketch(&network), &*column(&network, "name")), ("0-1, 2", "Ann Bo Cy"));
    let described = [("x/README", "Cite us"), ("x/x.txt", "Cite us"), ("x/x.net", "*Vertices 1\n")];
    assert_eq!(sketch(&load(zipped(&described)).network), "1");
    let two = zipped(&[("2019.txt", "1 2\n"), ("2020.txt", "2 3\n")]);
    assert_error(&refusal(&two), Ambiguous, None, "‹member = 2019.txt›");
    let chosen = load_with(&two, &with(|options| options.member = Some("2020.txt".into())));
    assert_eq!(sketch(&chosen.network), "2-3");
}

#[test]
fn a_few_bytes_cannot_declare_a_huge_shape() {
    let header = "{'descr': '<f8', 'fortran_order': False, 'shape': (2000000, 2000000), }\n";
    let array = [b"\x93NUMPY\x01\0", &[header.len() as u8, 0][..], header.as_bytes()].concat();
    assert_error(&refusal(array), Malformed, None, "fewer values than its shape");

    let mut sparse = saved("several-4.mat");
    let ten = 10f64.to_le_bytes();
    while let Some(at) = sparse.windows(8).position(|window| window == ten) {
        sparse[at..at + 8].copy_from_slice(&2e9f64.to_le_bytes());
    }
    let options = with(|options| options.variable = Some("A".into()));
    assert_error(&read(&sparse[..], "-", &options).unwrap_err(), Limit, None, "nodes are declared");

    let content = "<office:document-content><table:table><table:table-row \
                   table:number-rows-repeated='1000000'><table:table-cell office:value-type='float' \
                   table:number-columns-repeated='1000'/></table:table-row></table:table>\
                   </office:document-content>";
    assert_error(&refusal(zipped(&[("content.xml", content)])), Limit, None, "1000000000 cells");
}

#[test]
fn notices_and_stray_json_are_not_the_network() {
    let ties = ("ties.csv", "from,to\np,q\nq,r\n");
    for other in [("Acknowledgements.txt", "We thank\nour funders\n"), ("metadata.json", "{}")] {
        assert_eq!(given(zipped(&[other, ties]), ""), "p-q, q-r");
    }
    for other in [("knowledge.txt", "a b\n"), ("settings.json", "{}")] {
        assert_asks(zipped(&[other, ties]), "", &["ties.csv", "‹member"]);
    }
}

#[test]
fn gzip_may_lie_within_gzip() {
    assert_eq!(given(gzipped(&gzipped(b"p q\nq r\n")), ""), "p-q, q-r");
}

#[test]
fn sound_data_that_cannot_be_unpacked_is_not_called_damaged() {
    // The method is in the member's own header, and again in the directory. 12 is bzip2.
    let mut zip = zipped(&[("ties.csv", "p,q\n")]);
    let directory = zip.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    (zip[8], zip[directory + 10]) = (12, 12);
    // One raw block, in a frame that announces a window of 2 GiB.
    let zstd = b"\x28\xB5\x2F\xFD\x00\xA8\x21\x00\x00p q\n".to_vec();
    for bytes in [zip, zstd] {
        let message = refusal(bytes).to_string();
        assert!(message.contains("unpack it first") && !message.contains("damaged"), "{message}");
    }
}

/// NumPy's file for an array of this shape, with its cells in the order of C or of Fortran.
fn npy(shape: &str, is_fortran: bool, cells: &[i8]) -> Vec<u8> {
    let order = if is_fortran { "True" } else { "False" };
    let header = format!("{{'descr': '|i1', 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    let start = [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header.as_bytes()].concat();
    start.into_iter().chain(cells.iter().map(|&cell| cell as u8)).collect()
}

const FIRST_LAYER: [i8; 9] = [0, 1, 0, 0, 0, 0, 0, 0, 0];
const SECOND_LAYER: [i8; 9] = [0, 0, 0, 0, 0, 1, 1, 0, 0];

#[test]
fn a_layer_is_a_slice_along_the_axis_that_differs() {
    let apart = [FIRST_LAYER, SECOND_LAYER].concat();
    let interleaved = Vec::from_iter((0..18).map(|at| apart[at % 2 * 9 + at / 2]));
    for stack in [npy("2, 3, 3", false, &apart), npy("3, 3, 2", false, &interleaved)] {
        assert_asks(&stack, "", &["2 layers", "‹layer = 1›"]);
        assert_eq!(given(&stack, "‹layer = 1›"), "1>2, 3");
        assert_eq!(given(&stack, "‹layer = 2›"), "2>3, 3>1");
        assert_asks(&stack, "‹layer = 3›", &["no layer `3`"]);
    }
    assert_eq!(given(npy("3, 3, 2", true, &apart), "‹layer = 2›"), "1>3, 3>2");
}

#[test]
fn a_stack_is_a_candidate_like_any_matrix() {
    let stack = npy("2, 3, 3", false, &[FIRST_LAYER, SECOND_LAYER].concat());
    let file = zipped(&[("scans.npy", stack), ("apart.npy", npy("3, 3", false, &[1; 9]))]);
    assert_asks(&file, "", &["`scans`", "`apart`", "‹variable"]);
    assert_eq!(given(&file, "‹layer = 2›"), "2>3, 3>1");
}

#[test]
fn entries_of_a_sparse_matrix_that_cancel_are_no_edge() {
    let list = |cells: &[i8]| npy(&format!("{},", cells.len()), false, cells);
    let parts = [
        ("format.npy", list(&b"coo".map(|letter| letter as i8))),
        ("shape.npy", list(&[3, 3])),
        ("row.npy", list(&[0, 0, 1])),
        ("col.npy", list(&[1, 1, 2])),
        ("data.npy", list(&[4, -4, -1])),
    ];
    assert_eq!(given(zipped(&parts), ""), "2>3, 1");
}
