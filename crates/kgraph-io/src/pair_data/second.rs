//! A second network on the same nodes.

use kgraph_core::{Direction, Remark};
use kgraph_network::phrases::{counted, listed};

use super::matching::{Headings, NodeOrder, sides_of};
use super::{first_that_fits, mismatch, read};
use crate::error::Parsed;
use crate::{InputFormat, Network, ReadError, ReadOptions};

/// Gives the nodes a second network, from the `bytes` of a file in any format.
///
/// Nodes are found by name, and those of a matrix without labels by position. An unknown node is an
/// error. Of `options`, only the direction and the layer count. The file's weights are read if the
/// network has some, and its edges are arcs if the network's are.
///
/// ```
/// use kgraph_io::prepare::{NodeOrder, join_second};
///
/// let options = Default::default();
/// let mut friends = kgraph_io::read(&b"a b\nb c\n"[..], "friends.txt", &options)?.network;
/// join_second(&mut friends, b"c a\n", "advice.txt", &options, NodeOrder::Incidental)?;
/// assert_eq!(friends.nodes.second().unwrap().edges(), [(0, 2)]);
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn join_second(
    network: &mut Network,
    bytes: &[u8],
    name: &str,
    options: &ReadOptions,
    order: NodeOrder,
) -> Result<Vec<Remark>, ReadError> {
    let like_network = network.graph.is_directed().then_some(Direction::Directed);
    let detected = ReadOptions {
        direction: options.direction.or(like_network),
        layer: options.layer.clone(),
        ..ReadOptions::default()
    };
    let matrix = ReadOptions { format: Some(InputFormat::Matrix), ..detected.clone() };
    let mut readings = vec![detected, matrix];
    if sides_of(&network.nodes).is_some() {
        let with_sides = |options| ReadOptions { two_mode: Some(true), ..options };
        readings.extend(readings.clone().into_iter().map(with_sides));
    }
    let wants_weights = network.graph.edge_weights().is_some();
    first_that_fits(readings.into_iter().map(|options| {
        let mut loaded = read(bytes, name, &options)?;
        let has_weights = loaded.account.has_edge_weights;
        if has_weights && wants_weights {
            loaded = read(bytes, name, &ReadOptions { edge_weights: true, ..options })?;
        }
        let mut notes = std::mem::take(&mut loaded.remarks);
        if has_weights && !wants_weights {
            let note = format!("{name}: edge weights are ignored; ‹edge-weights› reads them");
            notes.push(Remark::note("ignored-edge-data", note));
        }
        let joined = join(network, (&loaded.network, &Headings::of(&loaded)), order, &mut notes);
        joined.map(|()| notes).map_err(|error| error.in_file(name))
    }))
}

/// Like [`join_second`], for a network in memory. `orders` are those of the two networks' nodes.
pub fn join_second_network(
    network: &mut Network,
    second: &Network,
    orders: [NodeOrder; 2],
) -> Result<Vec<Remark>, ReadError> {
    let headings = Headings { nodes: second.nodes.clone(), order: orders[1], are_labels: true };
    let mut notes = Vec::new();
    let joined = join(network, (second, &headings), orders[0], &mut notes);
    joined.map(|()| notes).map_err(|error| error.in_file("the second network"))
}

fn join(
    network: &mut Network,
    (second, headings): (&Network, &Headings),
    order: NodeOrder,
    notes: &mut Vec<Remark>,
) -> Parsed<()> {
    let ids = headings.among(&network.nodes, order, notes)?;
    let mut is_present = vec![false; network.nodes.len()];
    for &node in &ids {
        is_present[node as usize] = true;
    }
    let names = network.nodes.names().zip(is_present);
    let absent =
        Vec::from_iter(names.filter_map(|(name, is_present)| (!is_present).then_some(name)));
    if !absent.is_empty() {
        let count = counted(absent.len(), "node");
        let names = listed(&absent);
        // Only a list of edges leaves out the nodes that have none.
        if headings.order == NodeOrder::Stated {
            return Err(mismatch(format!(
                "it lacks {count} of the network: {names}; give both networks the same nodes"
            )));
        }
        let note = format!("the second network has no edge at {count}: {names}");
        notes.push(Remark::note("isolated-in-second", note));
    }
    let kind = if second.graph.is_directed() { "arc" } else { "edge" };
    let mut note = format!("the second network has {}", counted(second.graph.edge_count(), kind));
    if second.graph.is_directed() != network.graph.is_directed() {
        note += "; only one of the two is directed, so an edge of the other counts both ways";
    }
    notes.push(Remark::note("second-network", note));
    let graph = second.graph.renumbered(network.nodes.len(), &ids)?;
    network.nodes.set_second(graph).map_err(|error| mismatch(error.to_string()))
}
