//! The nodes that a model cannot tell apart.

use std::hash::Hash;

use kgraph_core::Graph;

use crate::error::require_count;
use crate::labels::numbered;
use crate::sides::Sides;
use crate::{Error, Guarantee, Invariant, Model};

impl Model {
    /// A class for each node of `network`, numbered from 0. Exchanging two nodes of one class turns
    /// every graph of the model into another that is as likely, so they have one null distribution.
    ///
    /// ```
    /// use kgraph_null::{Model, ModelSpec};
    ///
    /// let karate = kgraph_null::io::examples::load("karate")?.network;
    /// let classes = Model::new(&karate, &ModelSpec::new("config"))?.classes(&karate.graph)?;
    /// // The club has 11 different degrees.
    /// assert_eq!(classes.iter().max(), Some(&10));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn classes(&self, network: &Graph) -> Result<Vec<u32>, Error> {
        require_count("the graph", network.node_count(), self.node_count, "nodes")?;
        let mut classes = Partition(vec![0; network.node_count()]);
        // A heuristic may favour graphs by the order of their nodes.
        if self.guarantee() == Guarantee::Heuristic {
            classes.split(network.nodes());
        }
        for invariant in self.kept().invariants() {
            self.split_by(invariant, network, &mut classes)?;
        }
        Ok(classes.0)
    }

    fn split_by(
        &self,
        invariant: &Invariant,
        graph: &Graph,
        classes: &mut Partition,
    ) -> Result<(), Error> {
        let degrees = || graph.out_degrees().into_iter().zip(graph.in_degrees());
        let sides = || self.sides.iter().flat_map(Sides::strict_colors);
        match (invariant, &self.setup.node_keys) {
            (Invariant::EdgeCount | Invariant::Connectedness | Invariant::WeightSet, _) => {}
            (Invariant::Sides, _) => classes.split(sides()),
            (Invariant::Degrees | Invariant::JointDegrees, _) => classes.split(degrees()),
            (Invariant::SideDegrees(kept), _) => {
                let key = |(side, degrees)| (side == *kept as u32).then_some(degrees);
                classes.split(sides().zip(degrees()).map(key));
            }
            (Invariant::MutualDegrees, _) => {
                // With the degrees out and in, the number of neighbours gives that of mutual pairs.
                classes.split(degrees().zip(graph.to_undirected().degrees()));
            }
            (Invariant::SignedDegrees, _) => classes.split(degrees().zip(negative_degrees(graph))),
            (Invariant::Cores | Invariant::Fingerprint, _) => {
                classes.split(kgraph_decomp::core_numbers(graph));
            }
            (Invariant::Totals, _) => {
                let totals = graph.out_strengths().into_iter().zip(graph.in_strengths());
                classes.split(totals.map(|(out, into)| (out.to_bits(), into.to_bits())));
            }
            (Invariant::Trees(_) | Invariant::Strengths { .. }, Some(keys)) => {
                classes.split(keys(graph)?);
            }
            (Invariant::Groups(_) | Invariant::Within(_), _) => {
                classes.split(self.setup.group_keys.iter().flat_map(|keys| keys(graph)));
            }
            (Invariant::WeightsByClass(by), _) => {
                for invariant in by {
                    self.split_by(invariant, graph, classes)?;
                }
            }
            _ => classes.split(graph.nodes()),
        }
        Ok(())
    }
}

/// Each node's class, numbered in the order of first appearance.
struct Partition(Vec<u32>);

impl Partition {
    /// Leaves two nodes in one class only if they have the same key too.
    fn split<Key: Hash + Eq>(&mut self, keys: impl IntoIterator<Item = Key>) {
        self.0 = numbered(self.0.iter().zip(keys));
    }
}

/// Each node's negative edges, or its negative arcs out and in.
fn negative_degrees(graph: &Graph) -> Vec<[u32; 2]> {
    let mut degrees = vec![[0; 2]; graph.node_count()];
    for ((tail, head), _) in graph.weighted_edges().filter(|&(_, weight)| weight < 0.0) {
        degrees[tail as usize][0] += 1;
        degrees[head as usize][usize::from(graph.is_directed())] += 1;
    }
    degrees
}
