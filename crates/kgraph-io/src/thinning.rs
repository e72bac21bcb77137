//! Keeping only the heavier edges of a dense network.

use kgraph_core::{Graph, Remark};
use kgraph_network::SIDES_ATTRIBUTE;
use kgraph_network::phrases::counted;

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

/// `has_weights` says whether the input had any, be they read or not.
pub(crate) fn apply(
    network: &mut Network,
    has_weights: bool,
    options: &ReadOptions,
) -> Parsed<Vec<Remark>> {
    let (pairs, mut notes) = (possible_pairs(network), Vec::new());
    let graph = &mut network.graph;
    if let Some(least) = least_weight(graph, pairs, options, &mut notes)? {
        let kept: Vec<_> = graph.weighted_edges().filter(|&(_, weight)| weight >= least).collect();
        let (count, before) = (counted(kept.len(), "edge"), graph.edge_count());
        let note = format!("kept the {count} of {before} with a weight of at least {least}");
        notes.insert(0, Remark::note("thinned", note));
        *graph = Graph::weighted(graph.node_count(), graph.direction(), kept)?;
    } else if has_weights && pairs > 3 && graph.edge_count() as u64 == pairs {
        let note = "the graph is complete, so only its weights can vary; ‹threshold› or \
                    ‹density› keeps the heavier edges alone";
        notes.push(Remark::note("complete-graph", note));
    }
    if !options.keeps_weights() && graph.edge_weights().is_some() {
        *graph = Graph::new(graph.node_count(), graph.direction(), graph.edges().to_vec())?;
    }
    let negative = graph.weighted_edges().filter(|&(_, weight)| weight < 0.0).count();
    if negative > 0 {
        notes.push(Remark::note(
            "signed-weights",
            format!(
                "the network is signed, with {}; ‹threshold = 0› keeps the positive ones alone",
                counted(negative, "negative weight")
            ),
        ));
    }
    Ok(notes)
}

fn possible_pairs(network: &Network) -> u64 {
    let graph = &network.graph;
    let (nodes, ways) = (graph.node_count() as u64, 1 + u64::from(graph.is_directed()));
    if let Some(sides) = network.nodes.attribute(SIDES_ATTRIBUTE) {
        let is_first = |node| sides.text(node) == sides.text(0);
        if graph.edges().iter().all(|&(u, v)| is_first(u) != is_first(v)) {
            let first = graph.nodes().filter(|&node| is_first(node)).count() as u64;
            return first * (nodes - first) * ways;
        }
    }
    nodes * nodes.saturating_sub(1) / 2 * ways
}

/// The weight below which edges are left out, if any are to be.
fn least_weight(
    graph: &Graph,
    pairs: u64,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Parsed<Option<f64>> {
    let refusal = |message: &str| Err(ParseError::new(ErrorKind::Mismatch, message));
    let share = match (options.threshold, options.density) {
        (None, None) => return Ok(None),
        _ if graph.edge_weights().is_none() => {
            return refusal("‹threshold› and ‹density› need edge weights, and there are none");
        }
        (Some(_), Some(_)) => return refusal("give ‹threshold› or ‹density›, not both"),
        (Some(least), None) if least.is_finite() => return Ok(Some(least)),
        (Some(_), None) => return refusal("‹threshold› must be a finite number"),
        (None, Some(share)) if share > 0.0 && share <= 1.0 => share,
        (None, Some(_)) => return refusal("‹density› must be above 0 and at most 1, such as 0.1"),
    };
    let mut weights = graph.edge_weights().unwrap_or_default().to_vec();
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
                "‹density› asks for {wanted} edges, but all that tie with the lightest of them stay"
            ),
        ));
    }
    Ok(Some(least))
}
