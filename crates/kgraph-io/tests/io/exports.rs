//! What other programs write, read as they mean it, and written so that they read it back.

use kgraph_io::OutputFormat;

use crate::answers::{assert_asks, given, read_with};
use crate::support::*;

const WEIGHTS: &str = "‹edge-weights›";

fn graphml(keys: &str, body: &str) -> String {
    format!(r#"<graphml>{keys}<graph edgedefault="undirected">{body}</graph></graphml>"#)
}

#[test]
fn cytoscapes_links_name_ids_and_never_positions() {
    let text = r#"{"elements": {"nodes": [{"data": {"id": "1"}}, {"data": {"id": "2"}}, {"data": {"id": "0"}}],
                   "edges": [{"data": {"source": 0, "target": 1}}]}}"#;
    assert_eq!(given(text, ""), "0-1, 2");
}

#[test]
fn graphology_has_its_direction_and_its_data_one_level_down() {
    let text = r#"{"options": {"type": "directed"}, "nodes": [{"key": "p", "attributes": {"age": 4}}, {"key": "q"}],
                   "edges": [{"source": "q", "target": "p", "attributes": {"weight": 7}}]}"#;
    assert_eq!(given(text, WEIGHTS), "q>p 7");
    assert_eq!(column(&load(text).network, "age"), "4 ?");
    let mixed = r#"{"options": {"type": "mixed"}, "edges": [{"source": "p", "target": "q"},
                    {"source": "q", "target": "r", "undirected": true}]}"#;
    assert_eq!(given(mixed, ""), "p>q, q>r, r>q");
}

#[test]
fn exports_that_are_not_read_say_what_to_export() {
    let table = "SUID,name,shared interaction,shared name\n7,p (pp) q,pp,p (pp) q\n";
    for text in
        [table, r#"{"network": {"items": [], "links": []}}"#, r#"[{"head": "p", "tail": "q"}]"#]
    {
        let error = refusal(text);
        assert_eq!(error.kind, kgraph_io::ErrorKind::Unsupported, "{error}");
        assert!(
            ["GraphML", "GML"].iter().any(|format| error.to_string().contains(format)),
            "{error}"
        );
        assert!(!error.to_string().contains("correct it"), "{error}");
    }
}

#[test]
fn a_subgraph_that_is_opened_again_keeps_its_nodes_and_defaults() {
    assert_eq!(given("digraph { subgraph k { p q } r -> subgraph k { s } }", ""), "r>p, r>q, r>s");
    let text = "digraph { subgraph k { edge [weight=6] } p -> q; subgraph k { q -> r } }";
    assert_eq!(given(text, WEIGHTS), "p>q 1, q>r 6");
}

#[test]
fn a_repeat_in_a_strict_graph_is_the_same_edge() {
    let text = "graph { edge [weight=3] p -- q; q -- p; q -- r [weight=8]; r -- q }";
    assert_eq!(given(text, WEIGHTS), "p-q 6, q-r 11");
    assert_eq!(given(format!("strict {text}"), WEIGHTS), "p-q 3, q-r 8");
}

#[test]
fn a_weight_that_is_left_out_is_1() {
    let key = r#"<key id="w" for="edge" attr.name="weight"><default>NaN</default></key>"#;
    let edges =
        r#"<edge source="p" target="q"/><edge source="q" target="r"><data key="w">5</data></edge>"#;
    let dot = r#"graph { edge [weight=5]; p -- q [weight=""]; q -- r }"#;
    for text in [&graphml(key, edges), dot, "q r 5\np q\n"] {
        assert_eq!(given(text, WEIGHTS), "p-q 1, q-r 5", "{text}");
    }
}

#[test]
fn parallel_edges_add_up_in_a_format_that_lists_each_once() {
    let edge =
        |u, v| format!(r#"<edge source="{u}" target="{v}"><data key="weight">3</data></edge>"#);
    let gml = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 1 ] \
               edge [ source 2 target 1 weight 5 ] ]";
    for text in
        [&graphml("", &(edge(1, 2) + &edge(2, 1))), gml, "*Vertices 2\n*Edges\n1 2 3\n2 1 3\n"]
    {
        assert_eq!(given(text, WEIGHTS), "1-2 6", "{text}");
    }
    assert_eq!(given(gml, "‹edge-weights› ‹direction = directed›"), "1>2 1, 2>1 5");
}

#[test]
fn a_flow_with_costs_weighs_its_capacity() {
    let text = "p min 3 2\nn 1 5\na 1 2 0 6 4\na 2 3 0 7 9\n";
    assert_eq!(given(text, WEIGHTS), "1>2 6, 2>3 7");
    assert_eq!(given(text, "‹weight-column = cost›"), "1>2 4, 2>3 9");
}

#[test]
fn gexf_keeps_a_fixed_weight_beside_changing_ones() {
    let text = r#"<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="w" title="Weight"/></attributes>
        <edges><edge source="p" target="q"><attvalues><attvalue for="w" value="4"/></attvalues></edge>
        <edge source="q" target="r" weight="9"/></edges></graph></gexf>"#;
    assert_eq!(given(text, WEIGHTS), "p>q 4, q>r 9");
}

#[test]
fn matrix_market_is_read_as_scipy_reads_it() {
    let banner = "%%MatrixMarket matrix coordinate integer general\n";
    assert_eq!(given(format!("{banner}% 24 12 2\n2 2 1\n2 1 4\n"), ""), "2>1");
    assert_eq!(given(format!("{banner}3 3 3\n1 2 2\n2 3 -1\n1 2 -2\n"), ""), "2>3, 1");
}

#[test]
fn types_survive_a_conversion() {
    let columns = [
        ("boolean", "True", "False"),
        ("double", "2e-09", "4"),
        ("long", "5000000000", "1"),
        ("string", "1", "2"),
    ];
    let key = |(kind, ..): (&str, _, _)| {
        format!(r#"<key id="{kind}" for="node" attr.name="{kind}" attr.type="{kind}"/>"#)
    };
    let data = |kind, value| format!(r#"<data key="{kind}">{value}</data>"#);
    let first = columns.map(|(kind, value, _)| data(kind, value)).concat();
    let second = columns.map(|(kind, _, value)| data(kind, value)).concat();
    let nodes = format!(r#"<node id="p">{first}</node><node id="q">{second}</node>"#);
    let network = load(graphml(&columns.map(key).concat(), &nodes)).network;

    let again = String::from_utf8(written(&network, OutputFormat::GraphMl)).unwrap();
    for (kind, ..) in columns {
        assert!(again.contains(&format!(r#"attr.name="{kind}" attr.type="{kind}""#)), "{again}");
    }
    let gml = String::from_utf8(written(&network, OutputFormat::Gml)).unwrap();
    for line in
        ["boolean 1\n", "boolean 0\n", "double 2.0e-09\n", "long 5000000000\n", "string \"1\"\n"]
    {
        assert!(gml.contains(line), "{gml}");
    }
}

#[test]
fn names_that_r_would_misread_are_quoted() {
    let network = read_with("from,to\nd'Arc,\"NA\"\n", "").unwrap().network;
    assert_eq!(written(&network, OutputFormat::Csv), b"source,target\n\"d'Arc\",\"NA\"\n");
}

#[test]
fn rows_are_skipped_in_any_text_and_keep_their_numbers() {
    assert_eq!(given("p q\r\n\r\n*Vertices 2\r\n*Edges\r\n1 2\r\n", "‹skip-rows = 1›"), "1-2");
    assert_asks("x,y\nfrom,to,weight\np,q,much\n", "‹skip-rows = 1› ‹edge-weights›", &["line 3"]);
    assert_asks("p q\nq é", "‹skip-rows = 9›", &["no rows"]);
}
