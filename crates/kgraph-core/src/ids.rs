/// A node's number, in `0..node_count`.
pub type NodeId = u32;

/// An edge, or an arc from its first node to its second.
pub type Edge = (NodeId, NodeId);
