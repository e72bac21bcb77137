//! The payloads. This is the only module that knows bincode.
//!
//! Version 2 is version 1 with an optional list of edge weights after each payload. Version 3 also has
//! what is known about the pairs in its header. Version 4 has that header, and shuffles as
//! its samples.

use std::io;

use kgraph_core::{Direction, Edge, Graph, NodeId, Places};
use kgraph_network::Shuffle;
use serde::{Deserialize, Serialize};

use super::frame::{Version, damaged};
use super::{Run, Sample};
use crate::error::Parsed;
use crate::{Attribute, Network, Nodes};

// Strings are borrowed from the payload, so that a false length cannot allocate.
#[derive(Serialize, Deserialize)]
struct StoredHeader<'a> {
    #[serde(borrow)]
    names: Vec<&'a str>,
    attributes: Vec<(&'a str, Vec<(NodeId, &'a str)>)>,
    graph: StoredGraph,
    run: Option<StoredRun<'a>>,
}

#[derive(Serialize, Deserialize)]
struct StoredRun<'a> {
    version: &'a str,
    model: &'a str,
    method: &'a str,
    settings: Vec<(&'a str, &'a str)>,
    seed: u64,
    first_index: u64,
    sample_count: u64,
}

#[derive(Serialize, Deserialize)]
struct StoredSample {
    index: u64,
    log_weight: Option<f64>,
    graph: StoredGraph,
}

/// The sorted edges, grouped by their first node. Small gaps make short varints.
#[derive(Serialize, Deserialize)]
struct StoredGraph {
    directed: bool,
    /// For each node, the number of edges that begin with it.
    lengths: Vec<u32>,
    /// Each edge's second node, less that of the edge before it in its group.
    gaps: Vec<u32>,
}

type Weights = Option<Vec<f64>>;

/// Any places, the fixed pairs, any second network, and whether the weights are lengths.
type StoredPairs =
    (Option<(u8, Vec<u32>, Vec<f64>)>, Vec<Edge>, Option<(StoredGraph, Weights)>, bool);

/// An index, the destinations of the labels, and any that the set of distances has for itself.
type StoredShuffle = (u64, Vec<NodeId>, Option<Vec<NodeId>>);

impl StoredGraph {
    fn of(graph: &Graph) -> Self {
        let mut lengths = vec![0; graph.node_count()];
        let mut gaps = Vec::with_capacity(graph.edge_count());
        for group in graph.edges().chunk_by(|a, b| a.0 == b.0) {
            lengths[group[0].0 as usize] = group.len() as u32;
            let mut last = 0;
            gaps.extend(group.iter().map(|&(_, node)| node - std::mem::replace(&mut last, node)));
        }
        Self { directed: graph.is_directed(), lengths, gaps }
    }

    fn into_graph(self, node_count: usize, weights: Weights) -> Option<Graph> {
        let mut gaps = &self.gaps[..];
        let mut edges = Vec::with_capacity(gaps.len());
        for (source, &length) in (0..).zip(&self.lengths) {
            let mut target: NodeId = 0;
            for &gap in gaps.split_off(..length as usize)? {
                target = target.checked_add(gap)?;
                edges.push((source, target));
            }
        }
        let direction = if self.directed { Direction::Directed } else { Direction::Undirected };
        let fits = gaps.is_empty() && self.lengths.len() == node_count;
        let graph = Graph::new(node_count, direction, edges).ok().filter(|_| fits)?;
        match weights {
            Some(weights) => graph.with_edge_weights(weights).ok(),
            None => Some(graph),
        }
    }
}

/// `value` holds the edges of `graph`.
fn encode(value: impl Serialize, graph: &Graph, version: Version) -> io::Result<Vec<u8>> {
    let config = bincode::config::standard();
    let encoded = match (version, graph.edge_weights()) {
        (Version::WithEdgeWeights | Version::WithPairs | Version::OfShuffles, weights) => {
            bincode::serde::encode_to_vec((value, weights), config)
        }
        (Version::Plain, None) => bincode::serde::encode_to_vec(value, config),
        (Version::Plain, Some(_)) => {
            let message = "a sample has edge weights, and the ensemble's network has none";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
    };
    encoded.map_err(io::Error::other)
}

fn decode<'a, T: Deserialize<'a>>(payload: &'a [u8], version: Version) -> Parsed<(T, Weights)> {
    match version {
        Version::Plain => Ok((decode_whole(payload)?, None)),
        Version::WithEdgeWeights | Version::WithPairs | Version::OfShuffles => {
            decode_whole(payload)
        }
    }
}

fn decode_whole<'a, T: Deserialize<'a>>(payload: &'a [u8]) -> Parsed<T> {
    match bincode::serde::borrow_decode_from_slice(payload, bincode::config::standard()) {
        Ok((value, length)) if length == payload.len() => Ok(value),
        _ => Err(damaged()),
    }
}

pub(super) fn encode_header(
    graph: &Graph,
    nodes: &Nodes,
    run: Option<&Run>,
) -> io::Result<Vec<u8>> {
    let attributes = nodes.attributes().map(|(name, column)| (name, column.iter().collect()));
    let header = StoredHeader {
        names: nodes.names().collect(),
        attributes: attributes.collect(),
        graph: StoredGraph::of(graph),
        run: run.map(|run| StoredRun {
            version: &run.version,
            model: &run.model,
            method: &run.method,
            settings: run.settings.iter().map(|(key, value)| (&**key, &**value)).collect(),
            seed: run.seed,
            first_index: run.first_index,
            sample_count: run.sample_count,
        }),
    };
    match Version::of(graph, nodes, run) {
        version @ (Version::WithPairs | Version::OfShuffles) => {
            let second = nodes.second().map(|graph| (StoredGraph::of(graph), graph.edge_weights()));
            let places = nodes.places().map(Places::parts);
            let pairs = (places, nodes.fixed_pairs(), second, nodes.weights_are_lengths());
            encode((header, pairs), graph, version)
        }
        version => encode(header, graph, version),
    }
}

pub(super) fn decode_header(payload: &[u8], version: Version) -> Parsed<(Network, Option<Run>)> {
    let ((header, pairs), weights): ((StoredHeader, StoredPairs), _) =
        if matches!(version, Version::WithPairs | Version::OfShuffles) {
            decode(payload, version)?
        } else {
            let (header, weights) = decode(payload, version)?;
            ((header, StoredPairs::default()), weights)
        };
    let (places, fixed_pairs, second, weights_are_lengths) = pairs;
    let mut nodes = Nodes::from_names(header.names).map_err(|_| damaged())?;
    nodes.set_weights_are_lengths(weights_are_lengths);
    if let Some(parts) = places {
        nodes.set_places(Places::from_parts(parts).ok_or_else(damaged)?).map_err(|_| damaged())?;
    }
    nodes.set_fixed_pairs(fixed_pairs).map_err(|_| damaged())?;
    if let Some((second, weights)) = second {
        let second = second.into_graph(nodes.len(), weights).ok_or_else(damaged)?;
        nodes.set_second(second).map_err(|_| damaged())?;
    }
    for (name, entries) in header.attributes {
        nodes
            .set_attribute(name, Attribute::from_entries(entries).sorted())
            .map_err(|_| damaged())?;
    }
    let graph = header.graph.into_graph(nodes.len(), weights).ok_or_else(damaged)?;
    let run = header.run.map(|run| Run {
        model: run.model.to_owned(),
        method: run.method.to_owned(),
        settings: run.settings.iter().map(|&(key, value)| (key.into(), value.into())).collect(),
        seed: run.seed,
        first_index: run.first_index,
        sample_count: run.sample_count,
        version: run.version.to_owned(),
        shuffles_labels: version == Version::OfShuffles,
    });
    Ok((Network { graph, nodes }, run))
}

pub(super) fn encode_sample(sample: &Sample, version: Version) -> io::Result<Vec<u8>> {
    let Sample { index, ref graph, log_weight, ref shuffle } = *sample;
    match (shuffle, version == Version::OfShuffles) {
        (None, false) => encode(
            StoredSample { index, log_weight, graph: StoredGraph::of(graph) },
            graph,
            version,
        ),
        (Some(shuffle), true) => {
            let of_to_set = shuffle.of_to_set().map(Shuffle::destinations);
            let stored = (index, shuffle.destinations(), of_to_set);
            bincode::serde::encode_to_vec(stored, bincode::config::standard())
                .map_err(io::Error::other)
        }
        _ => {
            let message = "the sample and its run disagree on whether labels are shuffled";
            Err(io::Error::new(io::ErrorKind::InvalidInput, message))
        }
    }
}

pub(super) fn decode_sample(payload: &[u8], observed: &Graph, version: Version) -> Parsed<Sample> {
    if version == Version::OfShuffles {
        return shuffle_of(decode_whole(payload)?, observed).ok_or_else(damaged);
    }
    let (StoredSample { index, log_weight, graph }, weights) = decode(payload, version)?;
    let graph = graph.into_graph(observed.node_count(), weights).ok_or_else(damaged)?;
    Ok(Sample::new(index, graph, log_weight))
}

fn shuffle_of((index, destinations, of_to_set): StoredShuffle, observed: &Graph) -> Option<Sample> {
    let fits = destinations.len() == observed.node_count();
    let mut shuffle = Shuffle::new(destinations).filter(|_| fits)?;
    if let Some(destinations) = of_to_set {
        shuffle = shuffle.with_to_set(Shuffle::new(destinations)?)?;
    }
    Some(Sample::of_labels(index, observed.clone(), shuffle))
}
