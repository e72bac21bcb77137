use kgraph_core::{Graph, GraphError, Stream};

use super::Constraints;
use super::classes::{Classes, Keys};
use crate::ChainError;

/// Deals the edge weights of a graph over its samples, each within its class.
#[doc(hidden)]
pub struct WeightDealer {
    classes: Classes,
    keeps_signs: bool,
    /// The weights of each class, in the order of the keys.
    piles: Vec<Vec<f64>>,
}

impl WeightDealer {
    /// If it `keeps_signs`, samples must already have weights with the right signs.
    pub fn new(
        graph: &Graph,
        constraints: &Constraints,
        keeps_signs: bool,
    ) -> Result<Self, ChainError> {
        let weights = graph.edge_weights().ok_or(ChainError::NoEdgeWeights)?;
        let classes = Classes::new(graph, constraints)?.tabled();
        let mut dealer = Self { classes, keeps_signs, piles: Vec::new() };
        let pile = |run: &[u32]| run.iter().map(|&edge| weights[edge as usize]).collect();
        dealer.piles = dealer.keys_of(graph).runs().map(pile).collect();
        Ok(dealer)
    }

    fn keys_of(&self, graph: &Graph) -> Keys {
        let mut keys = Keys::default();
        keys.sort(graph.weighted_edges(), |(edge, weight), key| {
            self.classes.push_key(edge, key);
            key.extend(self.keeps_signs.then_some(u64::from(weight < 0.0)));
        });
        keys
    }

    /// Whether any class has unequal weights.
    pub fn has_choice(&self) -> bool {
        self.piles.iter().any(|pile| pile.iter().any(|&weight| weight != pile[0]))
    }

    /// The sample must have as many edges in each class as the graph.
    pub fn deal(&self, sample: Graph, stream: &mut Stream) -> Result<Graph, GraphError> {
        let mut dealt = Vec::with_capacity(sample.edge_count());
        for pile in &self.piles {
            let start = dealt.len();
            dealt.extend_from_slice(pile);
            stream.shuffle(&mut dealt[start..]);
        }
        let mut weights = vec![0.0; dealt.len()];
        if dealt.len() == sample.edge_count() {
            for (&edge, weight) in self.keys_of(&sample).order.iter().zip(dealt) {
                weights[edge as usize] = weight;
            }
        }
        sample.with_edge_weights(weights)
    }
}
