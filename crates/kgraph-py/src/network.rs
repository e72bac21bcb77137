use std::path::PathBuf;
use std::sync::Arc;

use kgraph_core::{Direction, Dropped, Edge, Graph};
use kgraph_io::{
    Attribute, Delimiter, ErrorKind, NodeTableOptions, Nodes, OutputFormat, PairOrder, ReadError,
    ReadOptions, from_weighted_pairs,
};
use kgraph_null::{Battery, LargestComponent, Options, Overview, Preset};
use pyo3::prelude::*;
use rustc_hash::FxHashMap;

use crate::wording::{all_in_python_terms, in_python_terms, invalid, refused};
use crate::work::{run, to_json};

/// A network, with what was dropped from it and noted about it.
#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Network {
    pub(crate) inner: Arc<kgraph_io::Network>,
    pub(crate) dropped: Dropped,
    #[pyo3(get)]
    pub(crate) notes: Vec<String>,
}

/// The edges of a graph and any weights of theirs, as little-endian bytes.
pub(crate) type Raw = (Vec<u8>, Option<Vec<u8>>);

pub(crate) fn raw(graph: &Graph) -> Raw {
    let bytes = |weights: &[f64]| weights.iter().flat_map(|weight| weight.to_le_bytes()).collect();
    (edge_bytes(graph), graph.edge_weights().map(bytes))
}

/// Edges as pairs of little-endian 32-bit integers.
pub(crate) fn edge_bytes(graph: &Graph) -> Vec<u8> {
    let pairs: Vec<[u8; 8]> = graph
        .edges()
        .iter()
        .map(|&(u, v)| (u64::from(v) << 32 | u64::from(u)).to_le_bytes())
        .collect();
    pairs.into_flattened()
}

fn edges_from(bytes: &[u8]) -> Vec<Edge> {
    let ids = bytes.as_chunks().0.as_chunks().0;
    ids.iter().map(|&[u, v]| (u32::from_le_bytes(u), u32::from_le_bytes(v))).collect()
}

fn direction(directed: bool) -> Direction {
    if directed { Direction::Directed } else { Direction::Undirected }
}

pub(crate) fn read_error(error: ReadError) -> PyErr {
    match error.kind {
        ErrorKind::Io(kind) => {
            std::io::Error::new(kind, in_python_terms(&error.to_string())).into()
        }
        _ => invalid(error),
    }
}

/// The node columns of an edge list, whether a column labels the rows, and whether there are sides.
type Weighed = (Option<(usize, usize)>, bool, bool);

/// How the readers take a table that tabs separate.
#[pyfunction]
pub(crate) fn weigh_table(text: &str, header: bool) -> PyResult<Weighed> {
    let mut options = ReadOptions::default();
    (options.delimiter, options.header) = (Some(Delimiter::Byte(b'\t')), Some(header));
    let loaded = kgraph_io::read(text.as_bytes(), "", &options).map_err(read_error)?;
    let two_mode = loaded.network.nodes.attribute("mode").is_some();
    Ok(match loaded.account.row_labels {
        Some(has_row_labels) => (None, has_row_labels, two_mode),
        None => {
            let [source, target] = loaded.account.node_positions.unwrap_or([1, 2]);
            (Some((source - 1, target - 1)), false, two_mode)
        }
    })
}

impl Network {
    fn simplified(nodes: Nodes, directed: bool, edges: Vec<Edge>) -> PyResult<Self> {
        let (graph, dropped) =
            Graph::simplified(nodes.len(), direction(directed), edges).map_err(invalid)?;
        Ok(Self {
            inner: Arc::new(kgraph_io::Network { graph, nodes }),
            dropped,
            notes: Vec::from_iter(dropped.note()),
        })
    }

    pub(crate) fn of(network: kgraph_io::Network) -> Self {
        Self { inner: Arc::new(network), dropped: Dropped::default(), notes: Vec::new() }
    }

    pub(crate) fn numbered(graph: Graph) -> Self {
        Self::of(kgraph_io::Network { nodes: Nodes::numbered(graph.node_count()), graph })
    }

    fn changed(&self, network: kgraph_io::Network, notes: &[String]) -> Self {
        let notes = [self.notes.clone(), all_in_python_terms(notes)].concat();
        Self { inner: Arc::new(network), dropped: self.dropped, notes }
    }
}

#[pymethods]
impl Network {
    /// Names that are not distinct as text are replaced by numbers; they serve messages alone.
    #[staticmethod]
    fn from_ids(
        py: Python<'_>,
        names: Vec<String>,
        edges: &[u8],
        directed: bool,
    ) -> PyResult<Self> {
        let edges = edges_from(edges);
        run(py, 1, move |_| {
            Self::simplified(
                Nodes::from_names(&names).unwrap_or_else(|_| Nodes::numbered(names.len())),
                directed,
                edges,
            )
        })
    }

    /// The same nodes with other edges, which have weights. `order` says what a pair's order means.
    fn with_weighted_edges(
        &self,
        py: Python<'_>,
        edges: &[u8],
        weights: &[u8],
        order: &str,
        directed: Option<bool>,
    ) -> PyResult<Self> {
        let order = match order {
            "cells" => PairOrder::Cells,
            "unstated" => PairOrder::Unstated,
            stated => PairOrder::Stated(direction(stated == "directed")),
        };
        let weights = weights.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes));
        let pairs = edges_from(edges).into_iter().zip(weights).collect();
        let nodes = self.inner.nodes.clone();
        let built =
            py.detach(|| from_weighted_pairs(&nodes, pairs, order, directed.map(direction)));
        let (graph, dropped, notes) = built.map_err(read_error)?;
        let notes = all_in_python_terms(notes.iter().chain(&dropped.note()));
        Ok(Self { inner: Arc::new(kgraph_io::Network { graph, nodes }), dropped, notes })
    }

    fn thinned(&self, threshold: Option<f64>, density: Option<f64>, keep: bool) -> PyResult<Self> {
        let (mut network, mut options) = ((*self.inner).clone(), ReadOptions::default());
        (options.threshold, options.density, options.edge_weights) = (threshold, density, keep);
        let notes = kgraph_io::thin(&mut network, &options).map_err(read_error)?;
        Ok(self.changed(network, &notes))
    }

    /// From pairs of 64-bit labels. Also returns the labels, in the order of first appearance.
    #[staticmethod]
    fn from_labels(py: Python<'_>, edges: &[u8], directed: bool) -> PyResult<(Self, Vec<u8>)> {
        let edges = edges.to_vec();
        run(py, 1, move |_| {
            let (mut ids, mut labels) = (FxHashMap::default(), Vec::new());
            let mut id = |label: [u8; 8]| {
                *ids.entry(i64::from_le_bytes(label)).or_insert_with(|| {
                    labels.push(label);
                    labels.len() as u32 - 1
                })
            };
            let edges =
                edges.as_chunks().0.as_chunks().0.iter().map(|&[u, v]| (id(u), id(v))).collect();
            let nodes = Nodes::from_names(
                labels.iter().map(|&label| i64::from_le_bytes(label).to_string()),
            );
            Ok((
                Self::simplified(nodes.map_err(invalid)?, directed, edges)?,
                labels.into_flattened(),
            ))
        })
    }

    #[staticmethod]
    fn read(py: Python<'_>, path: PathBuf, given: Options) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        for (name, value) in given {
            match name.as_str() {
                "directed" => options.direction = Some(direction(value == "true")),
                "input-format" => options.format = Some(value.parse().map_err(invalid)?),
                "delimiter" => options.delimiter = Some(value.parse().map_err(invalid)?),
                "encoding" => options.encoding = Some(value),
                "header" => options.header = Some(value == "true"),
                "source-column" => options.source_column = Some(value),
                "target-column" => options.target_column = Some(value),
                "sample" => options.sample = Some(value.parse().map_err(invalid)?),
                "row-labels" => options.row_labels = Some(value == "true"),
                "two-mode" => options.two_mode = Some(value == "true"),
                "sheet" => options.sheet = Some(value),
                "variable" => options.variable = Some(value),
                "edge-weights" => options.edge_weights = value == "true",
                "weight-column" => options.weight_column = Some(value),
                "threshold" => options.threshold = Some(value.parse().map_err(invalid)?),
                "density" => options.density = Some(value.parse().map_err(invalid)?),
                "member" => options.member = Some(value),
                _ => return Err(invalid(format!("there is no option {name:?}"))),
            }
        }
        let loaded =
            run(py, 1, move |_| kgraph_io::read_path(&path, &options).map_err(read_error))?;
        let notes = all_in_python_terms(loaded.notes.iter().chain(&loaded.dropped.note()));
        Ok(Self { inner: Arc::new(loaded.network), dropped: loaded.dropped, notes })
    }

    fn with_table(&self, py: Python<'_>, path: PathBuf, given: Options) -> PyResult<Self> {
        let mut options = NodeTableOptions::default();
        options.node_column = given.get("node-column").cloned();
        options.encoding = given.get("nodes-encoding").cloned();
        options.sheet = given.get("nodes-sheet").cloned();
        options.header = given.get("nodes-header").map(|value| value == "true");
        options.delimiter =
            given.get("nodes-delimiter").map(|value| value.parse()).transpose().map_err(invalid)?;
        let mut network = (*self.inner).clone();
        let (network, notes) = run(py, 1, move |_| {
            let notes = kgraph_io::join_node_table_path(&mut network, &path, &options)
                .map_err(read_error)?;
            Ok((network, notes))
        })?;
        Ok(self.changed(network, &notes))
    }

    fn with_attributes(&self, columns: Vec<(String, Vec<Option<String>>)>) -> PyResult<Self> {
        let mut network = (*self.inner).clone();
        for (name, values) in columns {
            network.nodes.set_attribute(&name, Attribute::from_values(values)).map_err(invalid)?;
        }
        Ok(self.changed(network, &[]))
    }

    /// The same nodes with other edges.
    fn with_edges(&self, py: Python<'_>, edges: &[u8], directed: bool) -> PyResult<Self> {
        let network =
            py.detach(|| Self::simplified(self.inner.nodes.clone(), directed, edges_from(edges)))?;
        Ok(Self { dropped: Dropped::default(), notes: Vec::new(), ..network })
    }

    fn largest_component(&self, py: Python<'_>) -> PyResult<(Self, Vec<u32>)> {
        let whole = self.inner.clone();
        let largest = run(py, 1, move |_| Ok(LargestComponent::of(&whole)))?;
        Ok((self.changed(largest.network, &[largest.note]), largest.old_ids))
    }

    fn to_bytes(&self) -> PyResult<Vec<u8>> {
        let mut bytes = Vec::new();
        kgraph_io::write_graph(
            &mut bytes,
            OutputFormat::Binary,
            &self.inner.graph,
            &self.inner.nodes,
        )?;
        Ok(bytes)
    }

    #[staticmethod]
    fn from_bytes(bytes: &[u8], has_weights: bool) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        options.edge_weights = has_weights;
        let loaded = kgraph_io::read(bytes, "network.kgraph", &options).map_err(read_error)?;
        Ok(Self { inner: Arc::new(loaded.network), dropped: loaded.dropped, notes: Vec::new() })
    }

    fn is_directed(&self) -> bool {
        self.inner.graph.is_directed()
    }

    fn is_two_mode(&self) -> bool {
        kgraph_null::side_attribute(&self.inner).is_some()
    }

    fn node_count(&self) -> usize {
        self.inner.graph.node_count()
    }

    fn edge_count(&self) -> usize {
        self.inner.graph.edge_count()
    }

    fn has_weights(&self) -> bool {
        self.inner.graph.edge_weights().is_some()
    }

    fn raw(&self) -> Raw {
        raw(&self.inner.graph)
    }

    fn names(&self) -> Vec<String> {
        self.inner.nodes.names().map(str::to_owned).collect()
    }

    fn attributes(&self) -> Vec<(String, Vec<Option<String>>)> {
        let (nodes, ids) = (&self.inner.nodes, self.inner.graph.nodes());
        let column = |name| {
            ids.clone().map(|id| nodes.attribute(name)?.text(id).map(str::to_owned)).collect()
        };
        nodes.attribute_names().map(|name| (name.to_owned(), column(name))).collect()
    }

    fn preset(&self, for_report: bool, options: Options) -> (Vec<String>, Vec<String>, u64) {
        let preset = if for_report {
            Preset::for_report_with(&self.inner, &options)
        } else {
            Preset::for_test_with(&self.inner, &options)
        };
        (preset.models, preset.statistics, preset.samples)
    }

    fn overview(&self, py: Python<'_>) -> PyResult<String> {
        let (network, dropped) = (self.inner.clone(), self.dropped);
        run(py, 1, move |_| to_json(&Overview::of(&network.graph, dropped)))
    }

    fn statistics(&self, py: Python<'_>, names: Vec<String>) -> PyResult<(String, Vec<String>)> {
        let network = self.inner.clone();
        run(py, 1, move |control| {
            let battery = Battery::new(&network, &names, control.cancel()).map_err(refused)?;
            Ok((
                to_json(&battery.values(&network.graph, control.cancel()).map_err(refused)?)?,
                battery.notes(),
            ))
        })
    }

    fn core_numbers(&self, py: Python<'_>) -> PyResult<Vec<u32>> {
        let network = self.inner.clone();
        run(py, 1, move |_| Ok(kgraph_decomp::core_numbers(&network.graph)))
    }

    fn colors(&self, py: Python<'_>, options: Options) -> PyResult<(Vec<u32>, Vec<String>)> {
        let network = self.inner.clone();
        let coloring =
            run(py, 1, move |_| kgraph_null::coloring(&network, &options).map_err(refused))?;
        Ok((coloring.colors, all_in_python_terms(&coloring.notes)))
    }

    fn fingerprint(&self, py: Python<'_>) -> PyResult<String> {
        let network = self.inner.clone();
        run(py, 1, move |_| to_json(&kgraph_decomp::Fingerprint::of(&network.graph)))
    }
}
