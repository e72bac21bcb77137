use kgraph_core::{Cancel, Graph, NodeId};
use kgraph_decomp::Components;
use kgraph_io::Network;
use kgraph_stats::Distances;

use crate::edge_weights::has_counts;
use crate::labels::categories;
use crate::models::shuffle_labels;
use crate::sides::{SideChoice, Sides};
use crate::statistic::Reads;
use crate::statistics::{info_of, statistic_of_nodes_in};
use crate::{Model, ModelInfo, ModelSpec, Options, Scope, side_attribute};

/// Up to this many edges, a thousand samples take seconds.
const SMALL_GRAPH: usize = 10_000;
const USUAL_SAMPLES: u64 = 1000;
/// A report tests attributes with at most this many values, and at most this many attributes.
const MOST_CATEGORIES: u32 = 20;
const MOST_ATTRIBUTES: usize = 8;
const SQUARES: &str = "motifs.cycle4";

/// What the front ends run when the user does not choose.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preset {
    /// Names of models that suit the network.
    pub models: Vec<String>,
    /// Names of statistics.
    pub statistics: Vec<String>,
    /// The number of samples of each model.
    pub samples: u64,
}

impl Preset {
    /// For a quick test.
    ///
    /// ```
    /// let karate = kgraph_null::io::examples::load("karate")?.network;
    /// let preset = kgraph_null::Preset::for_test(&karate);
    /// assert_eq!(preset.models, ["core", "config", "core-degree"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn for_test(network: &Network) -> Self {
        Self::for_test_with(network, &Options::new())
    }

    /// For a full report. Connectedness is tested where it binds: in one sparse piece.
    pub fn for_report(network: &Network) -> Self {
        Self::for_report_with(network, &Options::new())
    }

    /// Like [`for_test`](Self::for_test), where `options` may give the network sides or ignore
    /// them.
    pub fn for_test_with(network: &Network, options: &Options) -> Self {
        let graph = &network.graph;
        let last = if graph.is_directed() { "reciprocity" } else { "edges" };
        let mut preset = Self {
            models: suited(&["core", "config", "core-degree"], network, options),
            statistics: owned(&["triangles", "transitivity", "assortativity", last]),
            samples: if graph.edge_count() <= SMALL_GRAPH { USUAL_SAMPLES } else { 200 },
        };
        if graph.edge_weights().is_some() {
            preset.suit_edge_weights(graph, is_two_mode(network, options));
        } else if is_two_mode(network, options) {
            // Where there can be no triangles, squares are the shortest cycles.
            preset.statistics.push(SQUARES.into());
            if has_few_overlaps(network, options) {
                preset.statistics.extend(owned(&["c-score", "nodf"]));
            }
        }
        let has_mutual_pairs = || graph.to_undirected().edge_count() < graph.edge_count();
        if graph.edge_weights().is_none() && has_mutual_pairs() {
            preset.models.push("reciprocal".into());
        }
        if has_counts(graph)
            && is_two_mode(network, options)
            && !network.nodes.weights_are_lengths()
        {
            preset.models.insert(0, "counts".into());
            preset.statistics.push("bipartite-modularity".into());
            if has_few_cells(network, options) {
                preset.statistics.push("h2-prime".into());
            }
            // The option would make the two one model.
            if !options.contains_key("links") {
                preset.models.insert(1, "counts+links".into());
            }
        }
        preset.use_pair_data(network, options);
        preset
    }

    /// Like [`for_report`](Self::for_report), where `options` may give the network sides or ignore
    /// them.
    pub fn for_report_with(network: &Network, options: &Options) -> Self {
        let graph = &network.graph;
        let mut preset = Self::for_test_with(network, options);
        let attributes = network.nodes.attribute_names();
        let attributes =
            attributes.filter(|name| has_few_values(network, name)).take(MOST_ATTRIBUTES);
        if graph.edge_weights().is_some() {
            let more = if graph.is_signed() || is_two_mode(network, options) {
                &["strengths"][..]
            } else {
                &["barrat-clustering", "weighted-efficiency", "modularity", "strengths"]
            };
            preset.statistics.extend(owned(more));
            preset.statistics.extend(attributes.map(|name| format!("modularity:{name}")));
            return preset;
        }
        let is_sparse = graph.edge_count() < 3 * graph.node_count();
        if is_sparse && Components::of(graph).count() == 1 {
            preset.models.extend(suited(&["connected"], network, options));
        }
        preset.models.push("nest".into());
        if preset.statistics.iter().any(|name| name == "c-score") {
            preset.models.insert(0, "gnm".into());
        }
        let path_length =
            if is_long_and_thin(graph) { "path-length:estimate" } else { "path-length" };
        preset.statistics.extend(owned(&["clustering", path_length, "max-degree", "max-core"]));
        preset.statistics.extend(attributes.map(|name| format!("assortativity:{name}")));
        let subgraphs = if graph.is_directed() { "triads" } else { "motifs" };
        let curves = ["degrees", "triangle-degrees", "rich-club", "percolation"];
        preset.statistics.push(subgraphs.into());
        preset.statistics.extend(owned(&curves));
        preset.statistics.push("degree-mixing:coarse".into());
        preset
    }

    /// Adds the shuffle of labels to the models if one of these `statistics` is about labels. For a
    /// set it matches degrees, since the members of real sets are often the best-studied nodes.
    ///
    /// ```
    /// let karate = kgraph_null::io::examples::load("karate")?.network;
    /// let preset = kgraph_null::Preset::for_test(&karate);
    /// let models = preset.suiting(&["mixing:club"], &Default::default()).models;
    /// assert_eq!(models.last().unwrap(), "shuffle-labels");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    #[doc(hidden)]
    pub fn suiting(mut self, statistics: &[impl AsRef<str>], options: &Options) -> Self {
        for wanted in [Reads::Labels, Reads::Set] {
            let is_about = |name: &str| {
                info_of(Scope::Network, name).is_ok_and(|info| info.reads_as(name) == wanted)
            };
            let model = Self::of_labels(wanted == Reads::Set, options);
            if statistics.iter().any(|name| is_about(name.as_ref()))
                && !self.models.contains(&model)
            {
                self.models.push(model);
            }
        }
        self
    }

    /// The number of samples for these models. Shuffles of the labels are quick on any graph.
    #[doc(hidden)]
    pub fn samples_for(&self, models: &[Model]) -> u64 {
        let are_shuffles = models.iter().all(|model| model.kept().moves_labels());
        if are_shuffles { self.samples.max(USUAL_SAMPLES) } else { self.samples }
    }

    /// The usual model for a test of many sets.
    #[doc(hidden)]
    pub fn model_for_sets(options: &Options) -> String {
        Self::of_labels(true, options)
    }

    fn of_labels(is_for_sets: bool, options: &Options) -> String {
        let name = shuffle_labels::MODEL.name;
        let bins = shuffle_labels::DEGREE_BINS.name;
        // The option would make the two one model.
        if is_for_sets && !options.contains_key(bins) {
            format!("{name}+{bins}")
        } else {
            name.into()
        }
    }

    /// Adds the model that keeps what is known about the pairs of nodes.
    fn use_pair_data(&mut self, network: &Network, options: &Options) {
        let has_config = self.models.iter().any(|name| name == "config");
        let mut model = String::from(if has_config { "config" } else { "shuffle-weights" });
        let is_wanted =
            |key: &str| !options.contains_key(key) && !options.contains_key("keep-side");
        if network.nodes.places().is_some() && is_wanted("lengths") {
            model += "+lengths";
        }
        if has_room_beside_fixed_pairs(network, options) && is_wanted("fixed") {
            model += "+fixed";
        }
        if model.contains('+') {
            self.models.push(model);
        }
    }

    fn suit_edge_weights(&mut self, graph: &Graph, is_two_mode: bool) {
        let nodes = graph.node_count();
        let is_complete = graph.to_undirected().edge_count() == nodes * nodes.saturating_sub(1) / 2;
        self.models = owned(&["shuffle-weights", "config", "strength"]);
        if is_complete && !graph.is_directed() && !graph.is_signed() {
            // With no edge to move, it would be the first model again.
            self.models.retain(|name| name != "config");
        }
        self.statistics = owned(match (is_two_mode, graph.is_signed()) {
            (true, true) => &["modularity"],
            (true, false) => &["weighted-nodf", "h2", "modularity"],
            (false, true) => &["weighted-clustering", "modularity"],
            (false, false) if is_complete => &["weighted-clustering", "weighted-path-length"],
            (false, false) => {
                &["weighted-clustering", "weighted-path-length", "weighted-rich-club"]
            }
        });
    }
}

/// Whether any of these models or statistics needs edge weights, so that a front end can read them
/// unasked. Unknown names need none.
///
/// ```
/// use kgraph_null::needs_edge_weights;
///
/// assert!(needs_edge_weights(&["config"], &["weighted-path-length:log"]));
/// assert!(!needs_edge_weights(&["config"], &["pagerank"]));
/// ```
#[doc(hidden)]
pub fn needs_edge_weights(models: &[impl AsRef<str>], statistics: &[impl AsRef<str>]) -> bool {
    let of_model = |name: &str| {
        ModelSpec::list(name)
            .iter()
            .any(|spec| spec.info().is_ok_and(|info| info.needs_edge_weights))
    };
    let of_statistic = |name: &str| {
        let scopes = [Scope::Network, Scope::Nodes];
        scopes
            .into_iter()
            .any(|scope| info_of(scope, name).is_ok_and(|info| info.needs_edge_weights))
            || statistic_of_nodes_in(name).is_some_and(|info| info.needs_edge_weights)
    };
    models.iter().any(|name| of_model(name.as_ref()))
        || statistics.iter().any(|name| of_statistic(name.as_ref()))
}

/// Whether there are fixed pairs, and more than every pair without an edge. Some matrices mark all of
/// those as missing.
fn has_room_beside_fixed_pairs(network: &Network, options: &Options) -> bool {
    let graph = &network.graph;
    let fixed = network.nodes.fixed_pairs();
    if fixed.is_empty() {
        return false;
    }
    let cells = match sides_of(network, options).map(|sides| sides.members()) {
        Some([rows, columns]) => 2 * rows.len() * columns.len(),
        None => graph.node_count() * (graph.node_count() - 1),
    };
    let filled = graph.edge_count() * if graph.is_directed() { 1 } else { 2 };
    filled + fixed.iter().filter(|&&(u, v)| !graph.has_edge(u, v)).count() < cells
}

/// Whether exact distances would be slow. Searches that run together share their work only as
/// long as their paths are short.
fn is_long_and_thin(graph: &Graph) -> bool {
    const FEW_NODES: usize = 2048;
    const LONG_PATH: usize = 256;
    if graph.node_count() <= FEW_NODES {
        return false;
    }
    let spread_out = graph.edges().iter().step_by(graph.edge_count() / 8 + 1);
    let sources: Vec<NodeId> = spread_out.map(|&(source, _)| source).collect();
    let distances = Distances::from_sources(graph, &sources, &Cancel::new());
    distances.is_ok_and(|distances| distances.pairs_at().len() > LONG_PATH)
}

/// Whether the pairs of each side can be compared in about the time that a sample takes.
fn has_few_overlaps(network: &Network, options: &Options) -> bool {
    const FEW_PATHS: u64 = 1 << 25;
    sides_of(network, options)
        .is_some_and(|sides| sides.paths(&network.graph).iter().all(|&paths| paths <= FEW_PATHS))
}

/// Whether all cells of the table can be gone through in about the time that a sample takes.
fn has_few_cells(network: &Network, options: &Options) -> bool {
    const FEW_CELLS: usize = 250_000;
    let members = sides_of(network, options).map(|sides| sides.members());
    members.is_some_and(|[rows, columns]| rows.len() * columns.len() <= FEW_CELLS)
}

fn sides_of(network: &Network, options: &Options) -> Option<Sides> {
    SideChoice::parse(options).and_then(|choice| Sides::to_keep(network, &choice)).ok().flatten()
}

/// Options that contradict each other count as none here. The models will refuse them.
fn is_two_mode(network: &Network, options: &Options) -> bool {
    match SideChoice::parse(options).unwrap_or(SideChoice::Unstated) {
        SideChoice::Ignore => false,
        SideChoice::Any | SideChoice::Attribute(_) => true,
        SideChoice::Unstated => side_attribute(network).is_some(),
    }
}

/// Those of the models whose samples are of the same kind as the network.
fn suited(names: &[&str], network: &Network, options: &Options) -> Vec<String> {
    let directed = network.graph.is_directed();
    let two_mode = is_two_mode(network, options);
    let suits = |info: &ModelInfo| (info.directed || !directed) && (info.keeps_sides || !two_mode);
    let mut names = owned(names);
    names.retain(|name| ModelSpec::new(name).info().is_ok_and(suits));
    names
}

fn has_few_values(network: &Network, attribute: &str) -> bool {
    let Ok(labels) = categories(network, attribute) else { return false };
    let Some(last_label) = labels.into_iter().flatten().max() else { return false };
    (1..MOST_CATEGORIES.min(network.graph.node_count() as u32 / 2)).contains(&last_label)
}

fn owned(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}
