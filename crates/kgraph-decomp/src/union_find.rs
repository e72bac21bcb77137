use kgraph_core::NodeId;

/// Disjoint sets of nodes, with union by size and path halving. 8 bytes per node.
///
/// The methods panic on a node that is not below the count given to [`new`](Self::new).
///
/// ```
/// let mut sets = kgraph_decomp::UnionFind::new(3);
/// assert!(sets.union(0, 2));
/// assert!(!sets.union(2, 0));
/// assert_eq!((sets.set_count(), sets.size_of(2)), (2, 2));
/// ```
#[derive(Clone, Debug)]
pub struct UnionFind {
    parents: Vec<NodeId>,
    sizes: Vec<u32>,
    set_count: usize,
}

impl UnionFind {
    /// Each node in a set of its own.
    pub fn new(node_count: usize) -> Self {
        let parents = (0..node_count as NodeId).collect();
        Self { parents, sizes: vec![1; node_count], set_count: node_count }
    }

    /// The node that stands for the set of `node`.
    #[inline]
    pub fn find(&mut self, mut node: NodeId) -> NodeId {
        while self.parents[node as usize] != node {
            let grandparent = self.parents[self.parents[node as usize] as usize];
            self.parents[node as usize] = grandparent;
            node = grandparent;
        }
        node
    }

    /// Joins the sets of two nodes, and says whether they were apart.
    ///
    /// ```
    /// use kgraph_decomp::UnionFind;
    ///
    /// let mut sets = UnionFind::new(3);
    /// assert!(sets.union(0, 2));
    /// assert!(!sets.union(2, 0));
    /// assert_eq!(sets.set_count(), 2);
    /// ```
    #[inline]
    pub fn union(&mut self, u: NodeId, v: NodeId) -> bool {
        let (u, v) = (self.find(u) as usize, self.find(v) as usize);
        if u == v {
            return false;
        }
        let (small, large) = if self.sizes[u] < self.sizes[v] { (u, v) } else { (v, u) };
        self.parents[small] = large as NodeId;
        self.sizes[large] += self.sizes[small];
        self.set_count -= 1;
        true
    }

    /// How many nodes share a set with `node`, itself included.
    pub fn size_of(&mut self, node: NodeId) -> u32 {
        let root = self.find(node);
        self.sizes[root as usize]
    }

    /// How many sets there are.
    pub fn set_count(&self) -> usize {
        self.set_count
    }
}
