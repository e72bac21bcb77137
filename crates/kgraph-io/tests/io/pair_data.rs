//! Distances, coordinates and fixed pairs.

use kgraph_io::prepare::{NodeOrder, join_distances, join_fixed_pairs, place_at_coordinates};
use kgraph_io::{Network, OutputFormat, ReadError};

fn read(text: &str) -> (Network, NodeOrder) {
    let loaded = kgraph_io::read(text.as_bytes(), "g.csv", &Default::default()).unwrap();
    (loaded.network, NodeOrder::of(loaded.format))
}

fn with_distances(graph: &str, distances: &str) -> Result<Network, ReadError> {
    let (mut network, order) = read(graph);
    join_distances(&mut network, distances.as_bytes(), "d.txt", order)?;
    Ok(network)
}

fn distance(network: &Network, pair: [&str; 2]) -> f64 {
    let id = |name| network.nodes.names().position(|known| known == name).unwrap() as u32;
    network.nodes.places().unwrap().distance(id(pair[0]), id(pair[1]))
}

fn fixed(network: &Network) -> Vec<String> {
    let name = |node| network.nodes.name(node);
    network.nodes.fixed_pairs().iter().map(|&(u, v)| format!("{}{}", name(u), name(v))).collect()
}

const PATH: &str = "source,target\nc,a\na,b\nb,d\n";
const TABLE: &str = ",x,y,z\np,1,0,1\nq,0,1,1\n";

#[test]
fn distances_are_joined_by_name_in_any_layout() {
    for text in [
        ",a,b,c,d\na,0,1.5,0,4\nb,1.5,0,2,5\nc,0,2,0,6\nd,4,5,6,0\n",
        ",d,c,b,a\na,4,0,1.5,0\nb,5,2,0,1.5\nc,6,0,2,0\nd,0,6,5,4\n",
        ";a;b;c;d\na;;;;\nb;1,5;;;\nc;0;2;;\nd;4;5;6;\n",
        ",a,b,c,d\na,0,1.5,0,4\nb,0,0,2,5\nc,0,0,0,6\nd,0,0,0,0\n",
        "a,b,c,d\nNA,1.5,0,4\n1.5,NA,2,5\n0,2,NA,6\n4,5,6,NA\n",
        "from,to,distance\na,b,1.5\na,c,0\nd,a,4\nb,c,2\nb,d,5\nc,d,6\n",
        "a b 1.5\nb a 1.5\na c 0\nd a 4\nb c 2\nb d 5\nc d 6\n",
    ] {
        let network = with_distances(PATH, text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let found = [["a", "b"], ["c", "a"], ["d", "c"]].map(|pair| distance(&network, pair));
        assert_eq!(found, [1.5, 0.0, 6.0], "{text}");
    }
}

#[test]
fn a_matrix_without_labels_follows_numbers_or_a_stated_order() {
    let line = "0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0\n";
    assert_eq!(distance(&with_distances("3 1\n1 4\n4 2\n", line).unwrap(), ["1", "4"]), 3.0);
    assert_eq!(distance(&with_distances("2 0\n0 3\n3 1\n", line).unwrap(), ["0", "3"]), 3.0);
    let matrix = ",d,a,b,c\nd,0,1,0,0\na,1,0,1,0\nb,0,1,0,1\nc,0,0,1,0\n";
    assert_eq!(distance(&with_distances(matrix, line).unwrap(), ["d", "c"]), 3.0);
    assert!(with_distances(PATH, line).unwrap_err().to_string().contains("label its rows"));
}

#[test]
fn a_two_mode_network_takes_a_table_of_its_sides() {
    for text in [",z,x,y\nq,6,4,5\np,3,0,2\n", "0,2,3\n4,5,6\n", ",p,q\nx,0,4\ny,2,5\nz,3,6\n"] {
        let network = with_distances(TABLE, text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!([["p", "x"], ["y", "q"]].map(|pair| distance(&network, pair)), [0.0, 5.0]);
    }
}

#[test]
fn distances_that_do_not_fit_are_refused() {
    let whole = ",a,b,c,d\na,0,1,3,4\nb,1,0,2,5\nc,3,2,0,6\nd,4,5,6,0\n";
    for (text, words) in [
        (whole.replace('d', "e"), "`e` is no node"),
        (whole.replacen('d', "e", 1), "has no row; save it as a plain matrix"),
        (whole.replace('5', "NA"), "between `b` and `d` is missing"),
        (whole.replace('5', ""), "between `b` and `d` is missing"),
        (whole.replace('5', "inf"), "between `b` and `d` is missing"),
        (whole.replace('5', "-5"), "cannot be negative"),
        (whole.replacen('5', "7", 1), "is both 7 and 5"),
        (",a,b,c\na,0,1,3\nb,1,0,2\nc,3,2,0\n".into(), "`d` has no distances"),
        ("0,1.5,3\n1.5,0,2\n3,2,0\n".into(), "3 rows, and the network 4 nodes"),
    ] {
        let message = with_distances(PATH, &text).unwrap_err().to_string();
        assert!(message.starts_with("d.txt") && message.contains(words), "{text}: {message}");
    }
}

#[test]
fn coordinates_give_straight_lines_or_great_circles() {
    let (mut network, _) = read(PATH);
    let table = "id,x,y,Lat,lon,gap\na,0,0,0,0,1\nb,3,4,90,10,\nc,1,1,5,5,1\nd,1,1,5,170,1\n";
    kgraph_io::join_node_table(&mut network, table.as_bytes(), "n.csv", &Default::default())
        .unwrap();
    place_at_coordinates(&mut network, &["x", "y"]).unwrap();
    assert_eq!(distance(&network, ["a", "b"]), 5.0);
    place_at_coordinates(&mut network, &["Lat", "lon"]).unwrap();
    assert_eq!(distance(&network, ["a", "b"]).round(), 10_008.0);
    for (names, words) in
        [(["x", "gap"], "`b` has no `gap`"), (["x", "z"], "no `z`"), (["x", "x"], "twice")]
    {
        let message = place_at_coordinates(&mut network, &names).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn missing_cells_are_fixed_pairs() {
    for (text, pairs) in [
        (",x,y,z\np,1,NA,1\nq,0,1,1\n", &["py", "yp"][..]),
        (",x,y,z\np,1,,1\nq,0,1,1\n", &["py", "yp"]),
        (",x,y,z\np,1,,1\nq,,1,1\n", &[]),
        (",a,b,c\na,NA,1,NA\nb,1,NA,0\nc,NA,NA,NA\n", &["ac", "ca"]),
        (",c,b,a\na,NA,1,0\nb,1,0,0\nc,0,0,0\n", &["ac"]),
    ] {
        assert_eq!(fixed(&read(text).0), pairs, "{text}");
    }
}

#[test]
fn listed_pairs_are_fixed_by_name() {
    let join = |graph: &str, pairs: &str| {
        let (mut network, order) = read(graph);
        join_fixed_pairs(&mut network, pairs.as_bytes(), "f.txt", order).map(|_| fixed(&network))
    };
    assert_eq!(join(PATH, "a d\n").unwrap(), ["ad", "da"]);
    assert_eq!(join(PATH, "from,to\nd,a\na,d\n").unwrap(), ["ad", "da"]);
    assert_eq!(join(",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n", "c a\n").unwrap(), ["ca"]);
    assert_eq!(join(TABLE, ",x,y,z\np,0,1,0\nq,0,0,0\n").unwrap(), ["py", "yp"]);
    assert!(join(PATH, "a d\na e\n").unwrap_err().to_string().contains("`e` is no node"));
}

#[test]
fn the_binary_format_and_a_part_of_the_network_keep_both() {
    let mut network = with_distances(",x,y,z\np,1,NA,1\nq,0,1,1\n", "1,2,3\n4,5,6.5\n").unwrap();
    network = network.induced(|node| node != 2);
    assert_eq!((distance(&network, ["q", "y"]), fixed(&network).len()), (5.0, 2));
    let mut bytes = Vec::new();
    kgraph_io::write_graph(&mut bytes, OutputFormat::Binary, &network.graph, &network.nodes)
        .unwrap();
    assert_eq!(
        kgraph_io::read(&bytes[..], "g.kgraph", &Default::default()).unwrap().network,
        network
    );
}
