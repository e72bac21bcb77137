use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Graph, Stream};
use kgraph_io::binary::{EnsembleReader, EnsembleWriter, Run};
use kgraph_io::{Network, Nodes, OutputFormat, ReadOptions, read};

use crate::support::{assert_note, load, load_with, sketch, weights, with, written};

fn weighted() -> ReadOptions {
    with(|options| options.edge_weights = true)
}

#[track_caller]
fn assert_refused(text: &str, options: &ReadOptions, words: &str) {
    let error = read(text.as_bytes(), "-", options).map(|loaded| weights(&loaded)).unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
}

#[test]
fn every_format_that_holds_weights_gives_them() {
    let texts = [
        "1 2 2.5\n2 3 4\n3 4 1\n",
        "from;to;year;Weight\n1;2;2001;2,5\n2;3;2002;4\n3;4;2002;1\n",
        "source,target,year,flow\n1,2,2001,2.5\n2,3,2002,4\n3,4,2002,1\n",
        "source,target,type,weight\n1,2,Undirected,2.5\n2,3,Undirected,4\n3,4,Undirected,1\n",
        "1 2 {'kind': 'a, b', 'weight': 2.5}\n2 3 {'weight': np.int64(4)}\n3 4 {}\n",
        "% sym posweighted\n1 2 2.5 1999\n2 3 4 2000\n3 4 1 2001\n",
        "0 2.5 0 0\n2.5 0 4 0\n0 4 0 1\n0 0 1 0\n",
        "%%MatrixMarket matrix coordinate real symmetric\n4 4 3\n2 1 2.5\n3 2 4\n4 3 1\n",
        "*Vertices 4\n*Edges\n1 2 2.5 c Red\n2 3 4\n3 4\n",
        "*Vertices 4\n*Matrix\n0 2.5 0 0\n2.5 0 4 0\n0 4 0 1\n0 0 1 0\n",
        "dl n=4 format=lowerhalf\ndata:\n0\n2.5 0\n0 4 0\n0 0 1 0\n",
        "p edge 4 3\ne 1 2 2.5\ne 2 3 4\ne 3 4 1\n",
        "# 1\n2 2.5\n# 2\n3 4\n# 3\n4\n",
        "1 1\n2 {'weight': 2.5}\n2 1\n3 {'weight': 4}\n3 1\n4 {'weight': 1}\n4 0\n",
        "graph { {edge [weight=4]; 2 -- 3} 1 -- 2 [weight=2.5, color=red]; 3 -- 4 }",
        "graph [ edge [ source 1 target 2 value 9 weight 2.5 ] node [ id 1 ] node [ id 2 ] \
         node [ id 3 ] node [ id 4 ] edge [ value 7 source 3 target 4 ] \
         edge [ source 2 target 3 weight 4 ] ]",
        r#"<graphml><key id="k" for="edge" attr.name="weight"><default>4</default></key>
           <graph edgedefault="undirected"><edge source="1" target="2"><data key="k">2.5</data></edge>
           <edge source="2" target="3"/><edge source="3" target="4"><data key="k"> 1 </data></edge>
           </graph></graphml>"#,
        r#"<gexf><graph><edges><edge source="1" target="2" weight="2.5"/>
           <edge source="2" target="3" weight="4.0"/><edge source="3" target="4"/></edges></graph></gexf>"#,
        r#"{"links": [{"source": "1", "target": "2", "value": 2.5},
           {"source": "2", "target": "3", "value": "4"}, {"source": "3", "target": "4", "value": 1}]}"#,
        r#"[["1", "2", 2.5], ["2", "3", {"weight": 4}], ["3", "4"]]"#,
    ];
    let is_built_in = |text: &&str| {
        let is_xml = text.starts_with('<');
        let is_json = text.starts_with(['{', '[']);
        (cfg!(feature = "xml") || !is_xml) && (cfg!(feature = "json") || !is_json)
    };
    for text in texts.into_iter().filter(is_built_in) {
        assert_eq!(weights(&load_with(text, &weighted())), "1-2 2.5, 2-3 4, 3-4 1", "{text}");
        let plain = load(text);
        assert!(plain.account.has_edge_weights && plain.network.graph.edge_weights().is_none());
        assert_note(&plain.notes, "‹edge-weights›");
    }
    let mut metis = weighted();
    metis.format = "metis".parse().ok();
    assert_eq!(weights(&load_with("3 2 1\n2 5\n1 5 3 7\n2 7\n", &metis)), "1-2 5, 2-3 7");
    assert!(!load("a b\nb c\n").account.has_edge_weights);
}

#[test]
fn repeats_add_up_but_a_pair_that_is_shown_from_both_ends_counts_once() {
    let loaded = load_with("a b 1\na b 2\nb c 5\nc b 5\nc c 9\n", &weighted());
    assert_eq!(weights(&loaded), "a-b 3, b-c 5");
    assert_note(&loaded.notes, "1 repeated edge were added up");
    assert_eq!((loaded.dropped.self_loops, loaded.dropped.duplicates), (1, 0));
    assert_eq!(weights(&load_with("a b\nb c\na b\n", &weighted())), "a-b 2, b-c 1");
}

#[test]
fn a_pair_with_two_weights_needs_a_direction() {
    let text = "a b 1\nb a 2\nb c 5\nc b 5\n";
    assert_refused(text, &weighted(), "‹direction = directed›");
    let read_as = |direction| {
        let mut options = weighted();
        options.direction = Some(direction);
        weights(&load_with(text, &options))
    };
    assert_eq!(read_as(Directed), "a>b 1, b>a 2, b>c 5, c>b 5");
    assert_eq!(read_as(Undirected), "a-b 3, b-c 10");

    let matrix = |corner| format!("0 0.3 0.5\n{corner} 0 0.7\n0.5 0.7 0\n");
    let is_directed = |corner| load_with(matrix(corner), &weighted()).network.graph.is_directed();
    assert!(is_directed(0.31) && !is_directed(0.30000000000000004));
}

#[test]
fn odd_weights_follow_a_rule_or_are_refused() {
    let loaded = load_with("a b 0\nb c -2\nc d 1\nd a 3\nd a -3\n", &weighted());
    assert_eq!(sketch(&loaded.network), "b-c, c-d, a");
    assert_note(&loaded.notes, "2 pairs of weight 0");
    assert_note(&loaded.notes, "signed");
    let table = |cell| format!("source\ttarget\tweight\na\tb\t1\nb\tc\t{cell}\nc\td\t2\n");
    for (cell, words) in [
        ("", "no weight"),
        ("NA", "no weight"),
        ("inf", "not a finite number"),
        ("heavy", "not a finite number"),
        ("1,500", "thousands"),
    ] {
        assert_refused(&table(cell), &weighted(), words);
    }
    assert_refused("from;to;weight\na;b;1,5\nb;c;1.200\n", &weighted(), "thousands");
    assert_refused("a b\nb c\n", &weighted(), "no edge weights");
}

#[test]
fn a_column_is_named_where_several_could_hold_the_weights() {
    let text = "from,to,seats,miles\na,b,100,7\nb,c,50,9\n";
    assert_refused(text, &weighted(), "‹weight-column›");
    let named = |name: &str| with(|options| options.weight_column = Some(name.into()));
    assert_eq!(weights(&load_with(text, &named("Miles"))), "a-b 7, b-c 9");
    assert_eq!(weights(&load_with(text, &named("3"))), "a-b 100, b-c 50");
    assert_refused(text, &named("to"), "column of nodes");
    let dot = "graph { a -- b [weight=1, len=3] }";
    assert_eq!(weights(&load_with(dot, &named("len"))), "a-b 3");
    assert_refused(dot, &named("cost"), "`len`");
}

#[test]
fn a_complete_matrix_can_be_thinned() {
    let text = "1 0.9 0.2 -0.4\n0.9 1 0.5 0.1\n0.2 0.5 1 0.5\n-0.4 0.1 0.5 1\n";
    assert_note(&load(text).notes, "‹threshold› or ‹density›");
    let binary = load_with(text, &with(|options| options.threshold = Some(0.2)));
    assert_eq!(weights(&binary), "1-2 1, 1-3 1, 2-3 1, 3-4 1");
    assert!(binary.network.graph.edge_weights().is_none());
    let at_density = |share| {
        let mut options = weighted();
        options.density = Some(share);
        load_with(text, &options)
    };
    assert_eq!(weights(&at_density(0.5)), "1-2 0.9, 2-3 0.5, 3-4 0.5");
    assert_note(&at_density(0.33).notes, "tie");
    assert_refused(text, &with(|options| options.density = Some(10.0)), "at most 1");
}

fn odd_network(round: usize, stream: &mut Stream) -> Network {
    let direction = if round.is_multiple_of(2) { Directed } else { Undirected };
    let graph = kgraph_testkit::random_graph(2 + round % 9, 0.4, direction, stream);
    let mut weight = || match stream.below(4) {
        0 => f64::from(1 + stream.below(3)),
        1 => [1e-7, -1e22, 5e-324, f64::MAX, 3e9, 1.001][stream.below(6) as usize],
        _ => Some(f64::from_bits(stream.bits())).filter(|weight| weight.is_normal()).unwrap_or(1.0),
    };
    let weights = (0..graph.edge_count()).map(|_| weight()).collect();
    Network {
        nodes: Nodes::numbered(graph.node_count()),
        graph: graph.with_edge_weights(weights).unwrap(),
    }
}

#[test]
fn weights_survive_every_format_bit_for_bit() {
    let mut stream = Stream::new(1, 0);
    let needs_no_feature = [OutputFormat::EdgeList, OutputFormat::Csv, OutputFormat::Binary];
    for round in 0..300 {
        let network = odd_network(round, &mut stream);
        let expected = weights(&load_with(written(&network, OutputFormat::Binary), &weighted()));
        for &format in OutputFormat::ALL.iter().filter(|&&format| format != OutputFormat::Table) {
            if cfg!(feature = "all-formats") || needs_no_feature.contains(&format) {
                let loaded = load_with(written(&network, format), &weighted());
                assert_eq!(weights(&loaded), expected, "{format:?}");
                assert_eq!(sketch(&loaded.network), sketch(&network), "{format:?}");
                if format == OutputFormat::Binary {
                    assert_eq!(loaded.network, network);
                }
            }
        }
    }
}

#[test]
fn only_an_ensemble_with_weights_has_version_2() {
    let network = odd_network(7, &mut Stream::new(1, 0));
    let plain = Network { graph: network.graph.clone().without_edge_weights(), ..network.clone() };
    let stored = |network: &Network, samples: [&Graph; 2]| {
        let mut writer = EnsembleWriter::new(Vec::new(), network, &Run::new("m", "m", 1, 2))?;
        writer.write(0, samples[0], None)?;
        writer.write(1, samples[1], None)?;
        std::io::Result::Ok(writer.into_inner())
    };
    assert_eq!(stored(&plain, [&plain.graph; 2]).unwrap()[8], 1);
    assert!(stored(&plain, [&plain.graph, &network.graph]).is_err());
    let bytes = stored(&network, [&network.graph, &plain.graph]).unwrap();
    assert_eq!((bytes[8], &load(&bytes).network), (2, &network));
    let samples = EnsembleReader::new(&bytes[..], "-").unwrap().map(|sample| sample.unwrap().graph);
    assert_eq!(samples.collect::<Vec<_>>(), [network.graph, plain.graph]);
}
