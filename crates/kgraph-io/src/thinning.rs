//! Keeping only the closer ties of a dense network.

use kgraph_core::{Graph, Remark};
use kgraph_network::SIDES_ATTRIBUTE;
use kgraph_network::phrases::{counted, shown};
use kgraph_table::headings::is_length_name;

use crate::error::{ParseError, Parsed};
use crate::{ErrorKind, Network, ReadError, ReadOptions};

/// Applies the `threshold` and the `density` of `options` to a network with edge weights, and then
/// takes the weights off unless `options` keep them. Returns notes for the user.
///
/// Reading a file does this by itself.
///
/// ```
/// let mut options = kgraph_io::ReadOptions::default();
/// options.edge_weights = true;
/// let mut novel = kgraph_io::read_path("example:lesmis".as_ref(), &options)?.network;
/// options.threshold = Some(10.0);
/// kgraph_io::prepare::thin(&mut novel, &options)?;
/// assert_eq!(novel.graph.edge_count(), 13);
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn thin(network: &mut Network, options: &ReadOptions) -> Result<Vec<Remark>, ReadError> {
    let has_weights = network.graph.edge_weights().is_some();
    apply(network, has_weights, options).map_err(|error| error.in_file("the network"))
}

/// A note if weights under this name are probably lengths.
pub(crate) fn note_on_weights_name(name: &str) -> Option<Remark> {
    is_length_name(name).then(|| {
        let note = format!(
            "a large {} counts as a strong tie, and as a short step; if these are distances, say \
             ‹weights-are-lengths = true›",
            shown(name)
        );
        Remark::note("weights-may-be-lengths", note)
    })
}

/// What makes one edge a closer tie than another.
#[derive(Clone, Copy, PartialEq)]
enum Closeness {
    Weight,
    Size,
    Shortness,
}

impl Closeness {
    /// The more, the closer.
    fn of(self, weight: f64) -> f64 {
        match self {
            Self::Weight => weight,
            Self::Size => weight.abs(),
            Self::Shortness => -weight,
        }
    }

    fn at_least(self, least: f64) -> String {
        match self {
            Self::Weight => format!("a weight of at least {least}"),
            Self::Size => format!("a weight of at least {least} in size"),
            Self::Shortness => format!("a length of at most {}", -least),
        }
    }
}

fn refusal<T>(message: &str) -> Parsed<T> {
    Err(ParseError::new(ErrorKind::Mismatch, message))
}

/// `has_weights` says whether the input had any, be they read or not.
pub(crate) fn apply(
    network: &mut Network,
    has_weights: bool,
    options: &ReadOptions,
) -> Parsed<Vec<Remark>> {
    let closeness = closeness(network, options)?;
    let pairs = possible_pairs(network);
    let mut notes = Vec::new();
    let graph = &mut network.graph;
    if let Some(least) = least_closeness(graph, pairs, closeness, options, &mut notes)? {
        let is_kept = |&(_, weight): &(_, f64)| closeness.of(weight) >= least;
        let kept: Vec<_> = graph.weighted_edges().filter(is_kept).collect();
        let count = counted(kept.len(), "edge");
        let before = graph.edge_count();
        let note = format!("kept the {count} of {before} with {}", closeness.at_least(least));
        notes.insert(0, Remark::note("thinned", note));
        let thinned = Graph::weighted(graph.node_count(), graph.direction(), kept)?;
        if closeness == Closeness::Weight && graph.is_signed() && !thinned.is_signed() {
            notes.push(note_on_lost_signs(graph, least));
        }
        *graph = thinned;
    } else if has_weights && pairs > 3 && graph.edge_count() as u64 == pairs {
        let note = "the graph is complete, so only its weights can vary; ‹threshold› or \
                    ‹density› keeps the heavier edges alone";
        notes.push(Remark::note("complete-graph", note));
    }
    let negative = negative_count(graph);
    if !options.keeps_weights() && graph.edge_weights().is_some() {
        *graph = Graph::new(graph.node_count(), graph.direction(), graph.edges().to_vec())?;
        if negative > 0 {
            let count = counted(negative, "negative value");
            let note = format!("{count} read as plain edges; ‹edge-weights› keeps their signs");
            notes.push(Remark::note("ignored-signs", note));
        }
    } else if negative > 0 {
        let count = counted(negative, "negative weight");
        let note = format!(
            "the network is signed, with {count}; ‹threshold = 0› keeps the positive ones alone"
        );
        notes.push(Remark::note("signed-weights", note));
    }
    let are_lengths = closeness == Closeness::Shortness && graph.edge_weights().is_some();
    network.nodes.set_weights_are_lengths(are_lengths);
    Ok(notes)
}

fn closeness(network: &Network, options: &ReadOptions) -> Parsed<Closeness> {
    if options.absolute && !options.thins() {
        return refusal("‹absolute› only says how to thin; add ‹threshold› or ‹density›");
    }
    if !options.weights_are_lengths && !network.nodes.weights_are_lengths() {
        return Ok(if options.absolute { Closeness::Size } else { Closeness::Weight });
    }
    if network.graph.edge_weights().is_none() && options.weights_are_lengths {
        return refusal("‹weights-are-lengths› needs edge weights, and there are none");
    }
    if let Some(((u, v), length)) = network.graph.weighted_edges().find(|edge| edge.1 < 0.0) {
        let [u, v] = [u, v].map(|node| shown(network.nodes.name(node)));
        return refusal(&format!(
            "{u} to {v} has the length {length}; correct it, or leave out ‹weights-are-lengths›"
        ));
    }
    if options.absolute {
        return refusal("lengths have no signs; leave out ‹absolute›");
    }
    Ok(Closeness::Shortness)
}

fn negative_count(graph: &Graph) -> usize {
    graph.weighted_edges().filter(|&(_, weight)| weight < 0.0).count()
}

fn note_on_lost_signs(before: &Graph, least: f64) -> Remark {
    let count = counted(negative_count(before), "negative edge");
    let strong = before.weighted_edges().filter(|&(_, weight)| weight < 0.0 && -weight >= least);
    let note = format!(
        "thinning dropped all {count}, {} of them as strong as a positive one that stayed; \
         ‹absolute = true› thins by size",
        strong.count()
    );
    Remark::note("dropped-negative-edges", note)
}

fn possible_pairs(network: &Network) -> u64 {
    let graph = &network.graph;
    let nodes = graph.node_count() as u64;
    let ways = 1 + u64::from(graph.is_directed());
    if let Some(sides) = network.nodes.attribute(SIDES_ATTRIBUTE) {
        let is_first = |node| sides.text(node) == sides.text(0);
        if graph.edges().iter().all(|&(u, v)| is_first(u) != is_first(v)) {
            let first = graph.nodes().filter(|&node| is_first(node)).count() as u64;
            return first * (nodes - first) * ways;
        }
    }
    nodes * nodes.saturating_sub(1) / 2 * ways
}

/// The closeness below which edges are left out, if any are to be.
fn least_closeness(
    graph: &Graph,
    pairs: u64,
    closeness: Closeness,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Parsed<Option<f64>> {
    let share = match (options.threshold, options.density) {
        (None, None) => return Ok(None),
        _ if graph.edge_weights().is_none() => {
            return refusal("‹threshold› and ‹density› need edge weights, and there are none");
        }
        (Some(_), Some(_)) => return refusal("give ‹threshold› or ‹density›, not both"),
        (Some(least), None) if least < 0.0 && closeness != Closeness::Weight => {
            return refusal("a ‹threshold› for sizes or lengths cannot be negative");
        }
        (Some(least), None) if least.is_finite() => return Ok(Some(closeness.of(least))),
        (Some(_), None) => return refusal("‹threshold› must be a finite number"),
        (None, Some(share)) if share > 0.0 && share <= 1.0 => share,
        (None, Some(_)) => return refusal("‹density› must be above 0 and at most 1, such as 0.1"),
    };
    let mut weights = Vec::from_iter(graph.weighted_edges().map(|edge| closeness.of(edge.1)));
    weights.sort_unstable_by(|a, b| b.total_cmp(a));
    let wanted = ((share * pairs as f64).round() as usize).max(1);
    let Some(&least) = weights.get(wanted - 1) else {
        notes.push(Remark::note(
            "density-not-met",
            format!("the graph has fewer than the {wanted} edges that ‹density› asks for"),
        ));
        return Ok(weights.last().copied());
    };
    if weights.get(wanted) == Some(&least) {
        notes.push(Remark::note(
            "density-not-met",
            format!(
                "‹density› asks for {wanted} edges, but all that tie with the last of them stay"
            ),
        ));
    }
    Ok(Some(least))
}
