//! Files that hold several networks.

use crate::answers::{assert_asks, given, note, read_with};
use crate::support::{column, with};

const PAJEK: &str = "*Vertices 3\n1 p\n2 q\n3 r\n*Arcs :1 \"asks\"\n1 2\n*Edges :2 \"meets\"\n2 3\n\
                     *Matrix :3 pays\n0 0 1\n0 0 0\n0 0 0\n";

#[test]
fn pajeks_relations_are_merged_unless_one_is_picked() {
    assert_eq!(given(PAJEK, ""), "p>q, p>r, q>r, r>q");
    assert!(note(PAJEK, "", "merged-graphs").contains("`asks`, `meets`, `pays`"));
    assert_eq!(given(PAJEK, "‹layer = asks›"), "p>q, r");
    assert_eq!(given(PAJEK, "‹layer = 2›"), "q-r, p");
    assert_eq!(given(PAJEK, "‹layer = PAYS›"), "p>r, q");
    assert_asks(PAJEK, "‹layer = 4›", &["no layer `4`", "`meets`"]);
    let by_line = "*Vertices 3\n*Arcs\n1: 1 2\n2: 2 3 5\n";
    assert_eq!(given(by_line, "‹layer = 2› ‹edge-weights›"), "2>3 5");
}

#[test]
fn each_network_of_a_project_is_a_layer_with_its_own_values() {
    let project = "*Partition role\n*Vertices 2\n4\n5\n*Network pond\n*Vertices 2\n*Arcs\n1 2\n\
                   *Network lake\n*Vertices 3\n*Edges\n2 3\n*Vector size\n*Vertices 3\n7\n8\n9\n";
    assert_eq!(given(project, ""), "1>2");
    assert!(note(project, "", "first-graph-only").contains("`pond`, `lake`"));
    assert_eq!(column(&read_with(project, "").unwrap().network, "role"), "4 5");
    let lake = read_with(project, "‹layer = lake›").unwrap().network;
    assert_eq!((column(&lake, "size"), lake.nodes.attribute("role")), ("7 8 9".into(), None));
}

#[test]
fn the_first_of_ucinets_matrices_is_read_unless_another_is_picked() {
    let full =
        "dl n=3 nm=2\nmatrix labels:\nkin work\ndata:\n0 1 0\n1 0 0\n0 0 0\n0 0 0\n0 0 1\n0 0 0\n";
    let listed = "dl n=3 nm=2 format=edgelist1\nlevel labels:\nkin,work\ndata:\n1 2\n2 1\n!\n2 3\n";
    for text in [full, listed] {
        assert_eq!(given(text, ""), "1-2, 3");
        assert!(note(text, "", "first-graph-only").contains("`kin`, `work`"));
        assert_eq!(given(text, "‹layer = work›"), "2>3, 1");
    }
}

#[test]
fn a_column_splits_an_edge_list() {
    let text = "wave,who,whom,n\n2,p,q,1\n1,q,r,5\n2,q,s,2\n1,p,q,3\n";
    assert_eq!(given(text, "‹layer-column = wave› ‹edge-weights›"), "p-q 4, q-r 5, q-s 2");
    assert!(note(text, "‹layer-column = wave›", "merged-graphs").contains("`2`, `1`"));
    // A name comes before a position.
    assert_eq!(given(text, "‹layer-column = 1› ‹layer = 1› ‹edge-weights›"), "p-q 3, q-r 5");
    assert_eq!(given(text.replace("wave", "layer"), "‹layer = 2›"), "p-q, q-s");
    assert_asks(text, "‹layer = 2›", &["‹layer-column›"]);
    assert_asks(PAJEK, "‹layer-column = 1›", &["edge list"]);
}

#[test]
fn the_types_of_sif_are_layers() {
    assert_eq!(given("p pp q\nq pd r s\n", "‹layer = pd›"), "q-r, q-s");
}

#[test]
fn an_open_file_gives_each_layer_as_a_fresh_reading_does() {
    let rows =
        "wave,who,whom,n\nb,p,q,1\n\na,q,r,5\n\"b\",\"q\",s,2\nwave,who,whom,n\nc,p,q,x\na,p,q,3\n";
    let stack = include_bytes!("saved/stack.npy");
    for (bytes, column) in
        [(rows.as_bytes(), Some("wave")), (PAJEK.as_bytes(), None), (stack, None)]
    {
        let mut options = with(|options| options.layer_column = column.map(String::from));
        options.edge_weights = column.is_some();
        let file = kgraph_io::OpenFile::new(bytes.to_vec(), "-", &options);
        let layers = file.layers(&options);
        assert!(layers.len() > 1, "{layers:?}");
        for layer in layers {
            options.layer = Some(layer);
            let outcome =
                |loaded: Result<kgraph_io::Loaded, _>| loaded.map(|it| (it.network, it.remarks));
            assert_eq!(
                outcome(file.read(&options)),
                outcome(kgraph_io::read(bytes, "-", &options))
            );
        }
    }
    assert_eq!(
        given(rows, "‹layer-column = wave› ‹layer = b› ‹weight-column = n›"),
        "p-q 1, q-s 2"
    );
}
