use std::any::Any;
use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

use kgraph_core::{Cancel, Cancelled, Graph, NodeId};
use kgraph_io::Shuffle;

use crate::Sample;

/// A graph that is being measured, with the results that several statistics share.
pub(crate) struct Measured<'a> {
    pub(crate) graph: &'a Graph,
    /// Where the labels have gone. The graph is then the observed one.
    pub(crate) shuffle: Option<&'a Shuffle>,
    pub(crate) cancel: &'a Cancel,
    shared: RefCell<Vec<Rc<dyn Any>>>,
}

impl<'a> Measured<'a> {
    pub(crate) fn new(graph: &'a Graph, cancel: &'a Cancel) -> Self {
        Self { graph, shuffle: None, cancel, shared: RefCell::default() }
    }

    pub(crate) fn of_sample(sample: &'a Sample, cancel: &'a Cancel) -> Self {
        Self { shuffle: sample.shuffle.as_ref(), ..Self::new(&sample.graph, cancel) }
    }

    /// The same labels on another graph.
    pub(crate) fn with_graph(&self, graph: &'a Graph) -> Self {
        Self { shuffle: self.shuffle, ..Self::new(graph, self.cancel) }
    }

    /// Each node's label in this sample, given the `observed` ones.
    pub(crate) fn labels<'l, T: Copy>(&self, observed: &'l [T]) -> Cow<'l, [T]> {
        self.shuffle.map_or(observed.into(), |shuffle| shuffle.moved(observed).into())
    }

    /// The nodes of each set in this sample.
    pub(crate) fn sets<'s>(&self, observed: &'s [Vec<NodeId>]) -> Cow<'s, [Vec<NodeId>]> {
        moved(observed, self.shuffle)
    }

    /// The same for the sets that distances go to, which are drawn independently of the others.
    pub(crate) fn to_sets<'s>(&self, observed: &'s [Vec<NodeId>]) -> Cow<'s, [Vec<NodeId>]> {
        moved(observed, self.shuffle.and_then(Shuffle::of_to_set))
    }

    /// The graph for a function that knows the labels only by their observed nodes.
    pub(crate) fn relabelled_graph(&self) -> Graph {
        self.shuffle.map_or_else(|| self.graph.clone(), |shuffle| shuffle.relabelled(self.graph))
    }

    /// The one value of type `T` for this graph, computed by the first statistic that asks.
    pub(crate) fn shared<T: Any>(
        &self,
        compute: impl FnOnce() -> Result<T, Cancelled>,
    ) -> Result<Rc<T>, Cancelled> {
        for value in self.shared.borrow().iter() {
            if let Ok(known) = value.clone().downcast() {
                return Ok(known);
            }
        }
        // The list is not borrowed here, since `compute` may ask for other shared values.
        let value = Rc::new(compute()?);
        self.shared.borrow_mut().push(value.clone());
        Ok(value)
    }
}

fn moved<'s>(sets: &'s [Vec<NodeId>], shuffle: Option<&Shuffle>) -> Cow<'s, [Vec<NodeId>]> {
    let Some(destinations) = shuffle.map(Shuffle::destinations) else { return sets.into() };
    let moved = |set: &Vec<NodeId>| set.iter().map(|&node| destinations[node as usize]).collect();
    sets.iter().map(moved).collect()
}
