use kgraph_core::NodeId;
use kgraph_decomp::Components;
use kgraph_io::Network;

/// The largest connected part of a network.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LargestComponent {
    /// The part, with its names and attributes.
    pub network: Network,
    /// The id that each of its nodes had in the whole.
    pub old_ids: Vec<NodeId>,
    /// What was kept, for the user.
    pub note: String,
}

impl LargestComponent {
    /// Direction is ignored, and of equally large parts the first is taken.
    pub fn of(whole: &Network) -> Self {
        let components = Components::of(&whole.graph);
        let largest = components.largest();
        let is_kept = |node: NodeId| Some(components.labels()[node as usize]) == largest;
        let network = whole.induced(is_kept);
        let note = format!(
            "kept the largest component: {} of {} nodes and {} of {} edges",
            network.graph.node_count(),
            whole.graph.node_count(),
            network.graph.edge_count(),
            whole.graph.edge_count()
        );
        Self { network, old_ids: whole.graph.nodes().filter(|&node| is_kept(node)).collect(), note }
    }
}
