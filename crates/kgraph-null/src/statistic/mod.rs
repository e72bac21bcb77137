//! The one interface of all statistics.

mod layout;
mod measured;
mod value;

use kgraph_core::{Cancel, Cancelled, Graph, NodeId, Remark};
use kgraph_io::Network;

use crate::cost::{self, Cost};
use crate::edge_weights::{lengths_as_ties, with_inverse_weights};
use crate::sides::Sides;
use crate::{Doubt, Error, Invariant};
pub(crate) use layout::{Axis, Beyond, Entry, Key, Shape, StatisticLayout};
pub(crate) use measured::Measured;
pub(crate) use value::Number;
pub use value::Value;

/// Rewrites one graph's numbers, given their means under the model.
type Rewrite = fn(&mut [f64], &[f64]);

/// What a statistic gives a number for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Scope {
    /// The network as a whole.
    #[default]
    Network,
    /// Each node.
    Nodes,
    /// Each pair of nodes.
    Pairs,
    /// Each of many sets of nodes, or each pair of them.
    Sets,
}

/// What a statistic reads beside the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reads {
    Nothing,
    /// The attribute that its parameter names, if it has one.
    NamedAttribute,
    Labels,
    /// Labels that mark a set.
    Set,
}

/// What a statistic makes of edge weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WeightUse {
    Never,
    /// A heavy edge is a strong tie. Where the weights are lengths, it is given their inverses.
    AsTies,
    /// It takes them as they stand, and itself minds whether they are lengths.
    AsGiven,
    /// The same, but it ignores those of a signed network.
    AsGivenUnlessSigned,
}

/// Gives each node's value, with NaN for undefined.
pub(crate) type NodeMeasure =
    Box<dyn Fn(&Graph, &Cancel) -> Result<Vec<f64>, Cancelled> + Send + Sync>;
pub(crate) type OfNodes = Result<NodeMeasure, Error>;

/// How a statistic is made ready for one network.
#[derive(Debug)]
pub(crate) enum Prepare {
    Network(fn(&Request<'_>) -> Result<Statistic, Error>),
    Nodes(fn(&Request<'_>) -> OfNodes),
    /// Pairs are too many for a list of values, so their counts do the measuring.
    Pairs,
    Sets(SetMeasure),
}

/// Measures many sets at once.
#[derive(Clone, Copy, Debug)]
pub(crate) enum SetMeasure {
    OfEach(OfEachSet),
    /// Of each set of one list with each of another.
    OfPairs {
        measure: OfSetPairs,
        /// Whether the order of a pair makes no difference.
        is_symmetric: bool,
    },
}

pub(crate) type OfEachSet = fn(&Graph, &[Vec<NodeId>]) -> Vec<Option<u64>>;
pub(crate) type OfSetPairs =
    fn(&Graph, &[Vec<NodeId>], &[Vec<NodeId>], &Cancel) -> Result<Vec<Option<f64>>, Cancelled>;

/// One entry of the registry, which [`statistics_of`](crate::statistics_of) lists.
#[derive(Debug)]
#[non_exhaustive]
pub struct StatisticInfo {
    /// Its name.
    pub name: &'static str,
    /// What may follow the name and a colon, for help texts. Empty if nothing may.
    pub parameter: &'static str,
    /// What it measures.
    pub summary: &'static str,
    /// Whether it takes only networks with edge weights.
    pub needs_edge_weights: bool,
    pub(crate) prepare: Prepare,
    pub(crate) relative_to_means: Option<Rewrite>,
    uses_direction: bool,
    weight_use: WeightUse,
    reads: Reads,
    /// The doubt about it in a graph that is in pieces.
    in_pieces: Option<Doubt>,
    /// What would be a doubt about another statistic, but is just what this one asks about.
    subject: Option<Doubt>,
    /// Of measuring one graph like this.
    pub(crate) cost: fn(&Graph) -> Cost,
}

impl StatisticInfo {
    pub(crate) const fn new(
        name: &'static str,
        summary: &'static str,
        prepare: fn(&Request<'_>) -> Result<Statistic, Error>,
    ) -> Self {
        Self::with(name, summary, Prepare::Network(prepare))
    }

    pub(crate) const fn of_nodes(
        name: &'static str,
        summary: &'static str,
        prepare: fn(&Request<'_>) -> OfNodes,
    ) -> Self {
        Self::with(name, summary, Prepare::Nodes(prepare))
    }

    /// What it gives a number for.
    pub fn scope(&self) -> Scope {
        match self.prepare {
            Prepare::Network(_) => Scope::Network,
            Prepare::Nodes(_) => Scope::Nodes,
            Prepare::Pairs => Scope::Pairs,
            Prepare::Sets(_) => Scope::Sets,
        }
    }

    pub(crate) const fn with(name: &'static str, summary: &'static str, prepare: Prepare) -> Self {
        Self {
            name,
            parameter: "",
            summary,
            needs_edge_weights: false,
            prepare,
            relative_to_means: None,
            uses_direction: false,
            weight_use: WeightUse::Never,
            reads: Reads::Nothing,
            in_pieces: None,
            subject: None,
            cost: |graph| cost::of_passes(graph, 1.0),
        }
    }

    pub(crate) const fn taking(self, parameter: &'static str) -> Self {
        Self { parameter, ..self }
    }

    /// For a statistic that takes much longer than one pass over the graph.
    pub(crate) const fn costing(self, cost: fn(&Graph) -> Cost) -> Self {
        Self { cost, ..self }
    }

    pub(crate) const fn of_edge_weights(self) -> Self {
        Self { needs_edge_weights: true, ..self.using_edge_weights() }
    }

    /// For a statistic that uses the network's edge weights if it has any.
    pub(crate) const fn using_edge_weights(self) -> Self {
        self.weighing(WeightUse::AsTies)
    }

    pub(crate) const fn weighing(self, weight_use: WeightUse) -> Self {
        Self { weight_use, ..self }
    }

    /// The network that it is to see in place of this one, if its weights must be inverted.
    pub(crate) fn inverted(&self, network: &Network) -> Option<Network> {
        if self.weight_use == WeightUse::AsTies { lengths_as_ties(network) } else { None }
    }

    pub(crate) const fn using_direction(self) -> Self {
        Self { uses_direction: true, ..self }
    }

    pub(crate) const fn over_joined_pairs(self) -> Self {
        Self { in_pieces: Some(Doubt::PathsInPieces), ..self }
    }

    pub(crate) const fn over_members_in_reach(self) -> Self {
        Self { in_pieces: Some(Doubt::MembersOutOfReach), ..self }
    }

    pub(crate) const fn reading(self, reads: Reads) -> Self {
        Self { reads, ..self }
    }

    /// What it reads when it is asked for by this whole name.
    pub(crate) fn reads_as(&self, asked: &str) -> Reads {
        match self.reads {
            Reads::NamedAttribute if asked[self.name.len()..].starts_with(':') => Reads::Labels,
            Reads::NamedAttribute => Reads::Nothing,
            reads => reads,
        }
    }

    pub(crate) const fn asking_about(self, subject: Doubt) -> Self {
        Self { subject: Some(subject), ..self }
    }

    pub(crate) fn uses_weights_of(&self, graph: &Graph) -> bool {
        match self.weight_use {
            WeightUse::Never => false,
            WeightUse::AsGivenUnlessSigned if graph.is_signed() => false,
            _ => graph.edge_weights().is_some(),
        }
    }

    /// The doubts that bear on it in this network, if a model gives cause.
    pub(crate) fn open_to(&self, graph: &Graph) -> Vec<Doubt> {
        let has_weights = graph.edge_weights().is_some();
        let doubts = [
            (Doubt::MutualPairsNotKept, graph.is_directed()),
            (Doubt::TotalsNotKept, self.uses_weights_of(graph)),
            (Doubt::EdgeCountNotKept, true),
            (Doubt::IgnoresWeights, has_weights && !self.uses_weights_of(graph)),
            (Doubt::IgnoresDirection, graph.is_directed() && !self.uses_direction),
        ];
        let open = doubts.into_iter().filter_map(|(doubt, is_open)| is_open.then_some(doubt));
        open.chain(self.in_pieces).filter(|&doubt| Some(doubt) != self.subject).collect()
    }

    pub(crate) const fn relative(self, rewrite: Rewrite) -> Self {
        Self { relative_to_means: Some(rewrite), ..self }
    }
}

/// A statistic as it was asked for.
pub(crate) struct Request<'a> {
    pub(crate) network: &'a Network,
    pub(crate) name: &'static str,
    pub(crate) parameter: Option<&'a str>,
    /// The sides that the models keep, if they do.
    pub(crate) sides: Option<&'a Sides>,
    /// Whether the models were told to ignore any sides.
    pub(crate) is_one_mode: bool,
    pub(crate) cancel: &'a Cancel,
}

impl Request<'_> {
    /// The parameter as `T`, if there is one. `wanted` completes "must be".
    pub(crate) fn parsed<T: std::str::FromStr>(
        &self,
        wanted: &str,
        valid: impl Fn(&T) -> bool,
    ) -> Result<Option<T>, Error> {
        let Some(text) = self.parameter else { return Ok(None) };
        match text.parse() {
            Ok(value) if valid(&value) => Ok(Some(value)),
            _ => Err(Error::invalid_parameter(self.name, wanted, text)),
        }
    }

    /// Integers from `first` on: all of them after `:all`, and otherwise ever fewer past 100.
    pub(crate) fn integer_axis(&self, first: u64) -> Result<Axis, Error> {
        let all = self.parsed("all", |word: &String| word == "all")?;
        Ok(Axis::Integers { first, thinned: all.is_none() })
    }
}

type Measure = dyn Fn(&Measured<'_>) -> Result<Vec<Value>, Cancelled> + Send + Sync;
type Bounds = dyn Fn(u32, &Graph) -> Vec<(&'static str, f64)> + Send + Sync;

/// A statistic that is ready to measure the observed graph and its samples.
pub(crate) struct Statistic {
    shape: Shape,
    pub(crate) measure: Box<Measure>,
    fixed_by: Option<Invariant>,
    pub(crate) estimated: bool,
    /// What its parameter does to the [cost](StatisticInfo::cost) of its entry.
    pub(crate) cost_factor: f64,
    /// The statistic of nodes that it sums up, whose cost and doubts are then its own.
    pub(crate) summing_up: Option<&'static StatisticInfo>,
    /// The members of the sets that it is about.
    pub(crate) members: Vec<NodeId>,
    /// Whether it needs the second set to be shuffled by itself.
    pub(crate) has_to_set: bool,
    pub(crate) notes: Vec<Remark>,
    /// Other names for some keys, each with the key.
    pub(crate) aliases: &'static [(&'static str, &'static str)],
    /// What theory says about the statistic under a model, given the rounds of the PageRank
    /// iteration that the model keeps and the observed graph.
    pub(crate) bounds: Option<Box<Bounds>>,
}

impl Statistic {
    pub(crate) fn new(
        shape: Shape,
        measure: impl Fn(&Measured<'_>) -> Result<Vec<Value>, Cancelled> + Send + Sync + 'static,
    ) -> Self {
        Self {
            shape,
            measure: Box::new(measure),
            fixed_by: None,
            estimated: false,
            cost_factor: 1.0,
            summing_up: None,
            members: Vec::new(),
            has_to_set: false,
            notes: Vec::new(),
            aliases: &[],
            bounds: None,
        }
    }

    /// One number.
    pub(crate) fn number(
        measure: impl Fn(&Measured<'_>) -> Result<Value, Cancelled> + Send + Sync + 'static,
    ) -> Self {
        Self::new(Shape::Numbers(vec![Key::new("")]), move |measured| Ok(vec![measure(measured)?]))
    }

    /// The points on `axis` of a list that has a value for every integer from the axis's first.
    pub(crate) fn curve(
        axis: Axis,
        label: &str,
        beyond: Beyond,
        all: impl Fn(&Measured<'_>) -> Result<Vec<Value>, Cancelled> + Send + Sync + 'static,
    ) -> Self {
        let shape = Shape::Curve { axis, label: label.to_owned(), beyond };
        Self::new(shape, move |measured| Ok(axis.pick(&all(measured)?).collect()))
    }

    /// What its numbers mean, under `name` and perhaps with `only` one key shown.
    pub(crate) fn layout(&self, name: &str, only: Option<&str>) -> StatisticLayout {
        StatisticLayout {
            name: name.to_owned(),
            shape: self.shape.clone(),
            only: only.map(str::to_owned),
            fixed_by: self.fixed_by.clone(),
            estimated: self.estimated,
            open_to: Vec::new(),
            reads_labels: false,
        }
    }

    /// Its numbers for one graph. A sample that has lost the edge weights defines none of theirs.
    pub(crate) fn read(&self, measured: &Measured<'_>) -> Result<Vec<Value>, Cancelled> {
        if self.fixed_by != Some(Invariant::EdgeWeights) || measured.graph.edge_weights().is_some()
        {
            return (self.measure)(measured);
        }
        let count = if let Shape::Numbers(keys) = &self.shape { keys.len() } else { 0 };
        Ok(vec![Value::Undefined; count])
    }

    /// The same, measured on each graph with its weights inverted.
    pub(crate) fn of_inverse_weights(self) -> Self {
        let of_ties = self.measure;
        let measure = move |measured: &Measured<'_>| {
            let ties = with_inverse_weights(measured.graph);
            of_ties(&measured.with_graph(&ties))
        };
        Self { measure: Box::new(measure), ..self }
    }

    pub(crate) fn fixed_by(self, kept: Invariant) -> Self {
        Self { fixed_by: Some(kept), ..self }
    }
}
