//! Released types that another crate now holds. cargo-semver-checks sees one crate at a time and
//! takes them for lost, so this program uses all that they offered, by their old paths.

use std::fmt::Debug;

use anyhow::{Result, ensure};
use kgraph_io::{Attribute, Direction, Graph, Network, NodeId, Nodes, NodesError};

pub(super) const TYPES: [&str; 4] =
    ["kgraph_io::Attribute", "kgraph_io::Network", "kgraph_io::Nodes", "kgraph_io::NodesError"];

fn is_plain_data<T: Clone + Debug + Eq + Send + Sync + Unpin>(value: &T) -> bool {
    value.clone() == *value
}

pub(super) fn use_by_old_paths() -> Result<()> {
    let ages = Attribute::from_values([Some("7"), None, Some("9")]);
    let known: Vec<(NodeId, &str)> = ages.iter().collect();
    ensure!(known == [(0, "7"), (2, "9")] && ages.is_numeric() && is_plain_data(&ages));
    ensure!(ages.text(1).is_none() && ages.number(2) == Some(9.0));
    ensure!(Attribute::default().iter().len() == 0);

    let mut nodes: Nodes = Nodes::from_names(["a", "b", "c"])?;
    nodes.set_attribute("age", ages.clone())?;
    ensure!(nodes.len() == 3 && nodes.names().len() == 3 && nodes.name(1) == "b");
    ensure!(nodes.attribute_names().eq(["age"]) && nodes.attribute("age") == Some(&ages));
    ensure!(Nodes::default().is_empty() && is_plain_data(&Nodes::of_table(2, 3)?));

    let repeated: Result<Nodes, NodesError> = Nodes::from_names(["a", "a"]);
    ensure!(repeated == Err(NodesError::RepeatedName("a".into())) && is_plain_data(&repeated));
    let too_long = Nodes::numbered(2).set_attribute("age", ages);
    ensure!(too_long == Err(NodesError::TooManyValues("age".into())));

    let graph = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
    let network = Network { graph, nodes };
    let Network { graph, nodes } = network.induced(|node: NodeId| node > 0);
    ensure!(graph.edge_count() == 1 && nodes.names().eq(["b", "c"]) && is_plain_data(&network));
    Ok(())
}
