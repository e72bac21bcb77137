//! A network, or one sample of an ensemble, from kgraph's binary format.

use std::io::Read;

use kgraph_core::{Dropped, Remark};

use super::unknown_sample;
use crate::binary::{Samples, read_header};
use crate::builder::FIRST_EDGES;
use crate::direction::{PairOrder, Pairs};
use crate::error::{ParseError, Parsed, messages};
use crate::foreign::unsupported;
use crate::{Account, ErrorKind, InputFormat, Loaded, Network, ReadOptions};

/// The file's network, or the sample that `options` ask for.
pub(super) fn load(input: impl Read, options: &ReadOptions) -> Parsed<Loaded> {
    let (mut records, mut network, run) = read_header(input)?;
    match (&run, options.sample) {
        (Some(run), Some(index)) => {
            network =
                sample_of(Samples { records, network, run: run.clone(), finished: 0 }, index)?;
        }
        (None, Some(index)) => return Err(unknown_sample(index)),
        (None, None) => records.expect_end()?,
        (Some(_), None) => {}
    }
    let parts =
        [(&options.sheet, "sheet"), (&options.variable, "variable"), (&options.member, "member")];
    if let Some((_, setting)) = parts.iter().find(|(choice, _)| choice.is_some()) {
        let message = format!("‹{setting}› does not apply to kgraph's own files; leave it out");
        return Err(ParseError::new(ErrorKind::Mismatch, message));
    }
    let has_edge_weights = network.graph.edge_weights().is_some();
    let is_ensemble = run.is_some() && options.sample.is_none();
    let mut notes = Vec::new();
    let mut dropped = Dropped::default();
    if options.reads_weights() && !has_edge_weights {
        let message = "the file has no edge weights; write it again with ‹edge-weights›";
        return Err(ParseError::new(ErrorKind::Mismatch, message));
    }
    if has_edge_weights && !options.reads_weights() && !is_ensemble {
        notes.push(Remark::note(
            "ignored-edge-data",
            "edge weights are ignored; ‹edge-weights› reads them",
        ));
        network.graph = network.graph.without_edge_weights();
    }
    let graph = &network.graph;
    let wanted = options.direction;
    if wanted.is_some_and(|wanted| wanted != graph.direction()) {
        let weights = graph.edge_weights().map(<[f64]>::to_vec);
        let pairs =
            Pairs::new(graph.edges().to_vec(), weights, PairOrder::Stated(graph.direction()));
        (network.graph, dropped) = pairs.into_graph(&network.nodes, wanted, &mut notes)?;
    }
    if is_ensemble {
        let note =
            "the file is an ensemble, and this is its observed network; ‹sample› picks a sample";
        notes.push(Remark::note("observed-network", note));
    }
    let name = |node| network.nodes.name(node).to_owned();
    let first_edges = network.graph.edges().iter().take(FIRST_EDGES);
    let first_edges = first_edges.map(|&(u, v)| [name(u), name(v)]).collect();
    let account = Account { has_edge_weights, first_edges, ..Account::default() };
    let format = InputFormat::Binary;
    let (notes, remarks) = (messages(&notes), notes);
    let cells = network.graph.weighted_edges().filter(|_| options.as_cells).collect();
    let direction_stated = true;
    Ok(Loaded { network, dropped, format, direction_stated, notes, remarks, account, run, cells })
}

/// [`load`] for what an archive held. An ensemble's samples are read as a stream, which that is
/// not.
pub(super) fn load_unpacked(bytes: &[u8], options: &ReadOptions) -> Parsed<Loaded> {
    let loaded = load(bytes, &ReadOptions { member: None, ..options.clone() })?;
    if loaded.run.is_some() && options.sample.is_none() {
        return Err(unsupported("a packed ensemble; unpack it, since only gzip can stay"));
    }
    Ok(loaded)
}

fn sample_of(mut samples: Samples<impl Read>, index: u64) -> Parsed<Network> {
    while let Some(sample) = samples.next_planned()? {
        if sample.index == index {
            return Ok(sample.network(&samples.network.nodes));
        }
    }
    Err(unknown_sample(index))
}
