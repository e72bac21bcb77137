use std::path::PathBuf;
use std::sync::Arc;

use kgraph::io::prepare::fix_missing_cells;
use kgraph::io::{OutputFormat, PairOrder, ReadOptions};
use kgraph::{Direction, Distances, Graph, Input, Location, Nodes, Observed, Shuffle, Source};
use pyo3::prelude::*;
use rustc_hash::FxHashMap;

use crate::bytes::{Raw, edges_from, raw, shuffle_from, weights_from};
use crate::frames::{RawColumn, frame_of};
use crate::host::{Caller, hosted, invalid, parsed, raised};

#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Network(pub(crate) Observed);

/// A format, the positions of any node columns from 1, the heading of any weights, and whether a
/// column labels the rows.
type Places = (&'static str, Option<[usize; 2]>, Option<String>, bool);

fn direction(directed: bool) -> Direction {
    if directed { Direction::Directed } else { Direction::Undirected }
}

impl Network {
    pub(crate) fn input(&self) -> Input {
        Input::network(self.0.clone())
    }

    fn shuffle(&self, raw: (&[u8], Option<&[u8]>)) -> PyResult<Shuffle> {
        let fits = |one: &Shuffle| one.destinations().len() == self.0.network.nodes.len();
        shuffle_from(raw).filter(fits).ok_or_else(|| invalid("that is no shuffle of these nodes"))
    }
}

#[pymethods]
impl Network {
    /// `order` says what a pair's order means. Names that are not distinct become numbers.
    #[staticmethod]
    fn from_pairs(
        names: Vec<String>,
        raw: (&[u8], Option<&[u8]>),
        order: &str,
        asked: (Option<bool>, bool),
        caller: &Caller<'_>,
    ) -> PyResult<Self> {
        let (directed, are_lengths) = asked;
        let order = match order {
            "cells" => PairOrder::Cells,
            "unstated" => PairOrder::Unstated,
            stated => PairOrder::Stated(direction(stated == "directed")),
        };
        hosted(caller, |host| {
            let mut nodes =
                Nodes::from_names(&names).unwrap_or_else(|_| Nodes::numbered(names.len()));
            nodes.set_weights_are_lengths(are_lengths);
            let pairs = edges_from(raw.0);
            let weights = raw.1.map(weights_from);
            Observed::from_pairs(nodes, pairs, weights, order, directed.map(direction), host)
                .map(Self)
        })
    }

    /// From pairs of 64-bit labels. Also returns the labels, in the order of first appearance.
    #[staticmethod]
    fn from_labels(
        edges: &[u8],
        directed: Option<bool>,
        caller: &Caller<'_>,
    ) -> PyResult<(Self, Vec<u8>)> {
        hosted(caller, |host| {
            let mut ids = FxHashMap::default();
            let mut labels = Vec::new();
            let mut id = |label: [u8; 8]| {
                *ids.entry(i64::from_le_bytes(label)).or_insert_with(|| {
                    labels.push(label);
                    labels.len() as u32 - 1
                })
            };
            let pairs =
                edges.as_chunks().0.as_chunks().0.iter().map(|&[u, v]| (id(u), id(v))).collect();
            let nodes = Nodes::from_names(
                labels.iter().map(|&label| i64::from_le_bytes(label).to_string()),
            )?;
            let wanted = directed.map(direction);
            let observed =
                Observed::from_pairs(nodes, pairs, None, PairOrder::Unstated, wanted, host)?;
            Ok((Self(observed), labels.into_flattened()))
        })
    }

    /// `reading` is a `ReadOptions` as JSON.
    #[staticmethod]
    fn from_frame(
        headings: Vec<String>,
        columns: Vec<RawColumn>,
        reading: &str,
        caller: &Caller<'_>,
    ) -> PyResult<Self> {
        let reading = parsed(reading)?;
        hosted(caller, |host| {
            Observed::from_frame(frame_of(headings, columns), reading, host).map(Self)
        })
    }

    /// Where its table had what.
    fn account(&self) -> Option<Places> {
        let (format, account) = self.0.account()?;
        let has_row_labels = account.row_labels == Some(true);
        Some((format.name(), account.node_positions, account.weight_column.clone(), has_row_labels))
    }

    /// The same network with other names. Names that are not distinct change nothing.
    fn renamed(&self, names: Vec<String>) -> Self {
        let mut observed = self.0.clone();
        if let Ok(named) = Nodes::from_names(&names) {
            let nodes = &mut Arc::make_mut(&mut observed.network).nodes;
            *nodes = std::mem::take(nodes).renamed(named.name_storage().clone());
        }
        Self(observed)
    }

    /// The same network with these missing cells of its matrix as its fixed pairs.
    fn with_missing_cells(&self, cells: &[u8], two_mode: bool) -> Self {
        let mut observed = self.0.clone();
        let order = if two_mode { PairOrder::Unstated } else { PairOrder::Cells };
        fix_missing_cells(Arc::make_mut(&mut observed.network), edges_from(cells), order);
        Self(observed)
    }

    /// `input` is an `Input` as JSON, but for its paths, which need not be valid text.
    #[staticmethod]
    fn read(
        path: PathBuf,
        table: Option<PathBuf>,
        input: &str,
        caller: &Caller<'_>,
    ) -> PyResult<Self> {
        let mut input: Input = parsed(input)?;
        input.source = Source::File(Location::Path(path));
        input.node_table = table.map(Location::Path);
        hosted(caller, |host| Ok(Self(input.load(host)?.detached())))
    }

    /// The network after the further steps of an `Input`, and the ids of the nodes if some are gone.
    /// `distances` are the cells of its matrix of distances.
    #[pyo3(signature = (input, caller, table = None, distances = None, second = None))]
    fn prepared(
        &self,
        input: &str,
        caller: &Caller<'_>,
        table: Option<PathBuf>,
        distances: Option<&[u8]>,
        second: Option<&Self>,
    ) -> PyResult<(Self, Option<Vec<u32>>)> {
        let mut input: Input = parsed(input)?;
        if let (Some(Distances::Matrix(matrix)), Some(cells)) = (&mut input.distances, distances) {
            matrix.cells = weights_from(cells);
        }
        input.node_table = table.map(Location::Path);
        if let Some(Self(second)) = second {
            input.second = Some(Source::Memory(Box::new(second.clone())));
        }
        input.source = Source::Memory(Box::new(self.0.clone().detached()));
        let mut observed = hosted(caller, |host| input.load(host))?;
        let old_ids = observed.old_ids.take();
        Ok((Self(observed), old_ids))
    }

    fn with_stored_samples(&self, path: PathBuf) -> PyResult<Self> {
        self.0.clone().with_stored_samples(path).map(Self).map_err(raised)
    }

    /// The same nodes with the edges of a sample.
    fn with_edges(&self, raw: (&[u8], Option<&[u8]>)) -> PyResult<Self> {
        let kgraph::Network { graph: like, nodes } = &*self.0.network;
        let mut graph =
            Graph::new(nodes.len(), like.direction(), edges_from(raw.0)).map_err(invalid)?;
        if let Some(weights) = raw.1 {
            graph = graph.with_edge_weights(weights_from(weights)).map_err(invalid)?;
        }
        Ok(Self(kgraph::Network { graph, nodes: nodes.clone() }.into()))
    }

    /// The same graph, with its labels where a shuffle has put them.
    fn shuffled(&self, raw: (&[u8], Option<&[u8]>)) -> PyResult<Self> {
        let kgraph::Network { graph, nodes } = &*self.0.network;
        let nodes = self.shuffle(raw)?.applied_to(nodes);
        Ok(Self(kgraph::Network { graph: graph.clone(), nodes }.into()))
    }

    /// Its edges, after the nodes have moved with their labels.
    fn relabelled(&self, raw: (&[u8], Option<&[u8]>)) -> PyResult<Raw> {
        Ok(crate::bytes::raw(&self.shuffle(raw)?.relabelled(&self.0.network.graph)))
    }

    fn to_bytes(&self) -> PyResult<Vec<u8>> {
        let kgraph::Network { graph, nodes } = &*self.0.network;
        let mut bytes = Vec::new();
        kgraph::io::write_graph(&mut bytes, OutputFormat::Binary, graph, nodes)?;
        Ok(bytes)
    }

    #[staticmethod]
    fn from_bytes(bytes: &[u8], has_weights: bool) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        options.edge_weights = has_weights;
        Ok(Self(
            kgraph::io::read(bytes, "network.kgraph", &options).map_err(raised)?.network.into(),
        ))
    }

    fn is_directed(&self) -> bool {
        self.0.network.graph.is_directed()
    }

    fn has_weights(&self) -> bool {
        self.0.network.graph.edge_weights().is_some()
    }

    /// The numbers of nodes and of edges.
    fn size(&self) -> (usize, usize) {
        (self.0.network.graph.node_count(), self.0.network.graph.edge_count())
    }

    fn raw(&self) -> Raw {
        raw(&self.0.network.graph)
    }

    fn names(&self) -> Vec<&str> {
        self.0.network.nodes.names().collect()
    }

    fn attributes(&self) -> Vec<(&str, Vec<Option<&str>>)> {
        let kgraph::Network { graph, nodes } = &*self.0.network;
        let column = |name| graph.nodes().map(|id| nodes.attribute(name)?.text(id)).collect();
        nodes.attribute_names().map(|name| (name, column(name))).collect()
    }
}
