//! What is written comes back, and formats that we only read agree with a plain rendering.

use std::collections::{BTreeMap, BTreeSet};

use kgraph_core::{Direction, Graph};
use kgraph_io::{Attribute, InputFormat, Network, Nodes, OutputFormat};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

const AWKWARD: [&str; 30] = [
    "",
    " ",
    "'",
    "''",
    "=1+1",
    "'=a",
    "-5",
    "-",
    "@x",
    "#",
    "# kgraph: directed",
    "%",
    "//",
    "source",
    "target",
    "from",
    "to",
    "Total",
    "NA",
    "dl",
    "graph",
    "*Vertices",
    "&amp;",
    "&#34;",
    "_x0041_",
    "n0",
    "n1",
    "01",
    "a:",
    "```",
];

fn name() -> impl Strategy<Value = String> {
    prop_oneof![
        proptest::sample::select(&AWKWARD[..]).prop_map(String::from),
        "[0-9]",
        "[a-c][1-2]?",
        "[ \t\r\n\",;|'=#<>&\\\\a\\x00\u{A0}\u{FEFF}\u{FFFF}_x]{1,4}",
        vec(any::<char>(), 1..4).prop_map(String::from_iter),
    ]
}

fn network(name: impl Strategy<Value = String>) -> impl Strategy<Value = Network> {
    let parts = (
        btree_set(name, 1..7).prop_map(Vec::from_iter).prop_shuffle(),
        vec((0..60u32, 0..60u32), 0..12),
        any::<bool>(),
    );
    parts.prop_map(|(names, pairs, directed)| {
        let count = names.len() as u32;
        let edges = pairs.iter().map(|(u, v)| (u % count, v % count)).collect();
        let direction = if directed { Direction::Directed } else { Direction::Undirected };
        let graph = Graph::simplified(names.len(), direction, edges).unwrap().0;
        Network { graph, nodes: Nodes::from_names(names).unwrap() }
    })
}

/// Each name with the names it points to, which is all that a format must keep.
fn by_name(Network { graph, nodes }: &Network) -> (bool, BTreeMap<&str, BTreeSet<&str>>) {
    let targets =
        |u| graph.nodes().filter(|&v| graph.has_edge(u, v)).map(|v| nodes.name(v)).collect();
    (graph.is_directed(), graph.nodes().map(|u| (nodes.name(u), targets(u))).collect())
}

fn assert_round_trips(network: &Network) {
    for &format in OutputFormat::ALL.iter().filter(|&&format| format != OutputFormat::Table) {
        let bytes = written(network, format);
        let back = load(&bytes);
        assert_eq!(
            by_name(&back.network),
            by_name(network),
            "{:?}",
            String::from_utf8_lossy(&bytes)
        );
        assert_eq!(back.dropped, Default::default());
    }
}

/// The graph in each format that has no writer, with nodes named from 1.
fn renderings(graph: &Graph) -> Vec<(InputFormat, String)> {
    let (n, m) = (graph.node_count(), graph.edge_count());
    let rows =
        |row: &dyn Fn(u32) -> String| graph.nodes().map(|u| row(u) + "\n").collect::<String>();
    let cells = |u| graph.nodes().map(|v| if graph.has_edge(u, v) { "1 " } else { "0 " }).collect();
    let targets = |u| graph.nodes().filter(move |&v| graph.has_edge(u, v)).map(|v| v + 1);
    let list = |u| targets(u).map(|v| format!(" {v}")).collect::<String>();
    let lists = rows(&|u| format!("{}{}", u + 1, list(u)));
    let sif = |u| {
        if list(u).is_empty() { format!("{}", u + 1) } else { format!("{} pp{}", u + 1, list(u)) }
    };
    let pairs = || graph.edges().iter().map(|(u, v)| (u + 1, v + 1));
    let nodes = rows(&|u| format!("<node id='{}'/>", u + 1));
    let edges: String =
        pairs().map(|(u, v)| format!("<edge source='{u}' target='{v}'/>")).collect();
    let json = serde_json::json!({
        "nodes": (1..=n).map(|id| serde_json::json!({"id": id})).collect::<Vec<_>>(),
        "links": pairs().map(|(u, v)| serde_json::json!({"source": u, "target": v})).collect::<Vec<_>>(),
    });
    let mut files = vec![
        (InputFormat::Matrix, rows(&cells)),
        (InputFormat::AdjacencyList, lists.clone()),
        (InputFormat::Sif, rows(&sif)),
        (InputFormat::Dl, format!("dl n={n}\ndata:\n{}", rows(&cells))),
        (InputFormat::Dl, format!("dl n={n} format=nodelist1 data:\n{lists}")),
        (
            InputFormat::Gexf,
            format!("<gexf><graph><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"),
        ),
        (InputFormat::Json, json.to_string()),
    ];
    if !graph.is_directed() {
        files.push((InputFormat::Metis, format!("{n} {m}\n{}", rows(&list))));
    }
    files
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_names_survive_every_format(network in network(name())) {
        assert_round_trips(&network);
    }

    /// Lists of such names have no comment to protect them from being taken for something else.
    #[test]
    fn plain_names_survive_every_format(network in prop_oneof![network("[0-6]"), network("[a-cn][12]?:?")]) {
        assert_round_trips(&network);
    }

    #[test]
    fn attributes_survive_where_the_format_has_them(
        mut network in network(name()),
        values in vec(proptest::option::of(prop_oneof![name(), "-?[0-9]{1,12}(\\.[0-9])?"]), 6),
    ) {
        let column = Attribute::from_values(values.into_iter().take(network.nodes.len()));
        prop_assume!(column.iter().len() > 0);
        network.nodes.set_attribute("name", column).unwrap();
        for &format in OutputFormat::ALL.iter().filter(|format| format.keeps_attributes()) {
            prop_assert_eq!(&load(written(&network, format)).network, &network, "{}", format);
        }
    }

    #[test]
    fn formats_without_a_writer_are_read_exactly(mut network in network("[a-z]")) {
        let numbers = (1..=network.nodes.len()).map(|number| number.to_string());
        network.nodes = Nodes::from_names(numbers).unwrap();
        for (format, text) in renderings(&network.graph) {
            let direction = Some(network.graph.direction());
            let back = load_with(&text, &with(|options| (options.format, options.direction) = (Some(format), direction)));
            prop_assert_eq!(by_name(&back.network), by_name(&network), "{}", text);
        }
    }
}

#[test]
fn no_name_becomes_a_formula_or_markup() {
    let nodes = Nodes::from_names(["=1+1", "+a", "-a", "@a", "\t=a", "<b>"]).unwrap();
    let network =
        Network { graph: kgraph_testkit::undirected(6, &[(0, 1), (2, 3), (4, 5)]), nodes };
    let csv = "source,target\n\"'=1+1\",\"'+a\"\n\"'-a\",\"'@a\"\n\"'\t=a\",\"<b>\"\n";
    assert_eq!(written(&network, OutputFormat::Csv), csv.as_bytes());
    assert!(!String::from_utf8(written(&network, OutputFormat::GraphMl)).unwrap().contains("<b>"));
}

#[test]
fn a_plain_graph_is_written_as_bare_pairs() {
    assert_eq!(written(&load("7 900\n8 7\n").network, OutputFormat::EdgeList), b"7 900\n7 8\n");
}

#[test]
fn names_must_fit_the_graph() {
    let graph = kgraph_testkit::undirected(3, &[(0, 2)]);
    assert!(
        kgraph_io::write_graph(Vec::new(), OutputFormat::Csv, &graph, &Nodes::numbered(2)).is_err()
    );
    assert!(Nodes::from_names(["a", "a"]).is_err());
    assert!(Nodes::numbered(1).set_attribute("x", Attribute::from_values([Some("1"); 2])).is_err());
}
