//! What may be kept beside a model's own invariants: `+groups`, `+within`, `+lengths`, `+fixed` and
//! `+connected`.

use std::sync::Arc;

use kgraph_core::Graph;
use kgraph_mcmc::{ChainError, Constraints, Sampler, WeightDealer};

use crate::Guarantee::UniformInTheLimit;
use crate::labels::{categories, note_on_missing};
use crate::method::{FarStart, Request, Setup};
use crate::options::{flag, parsed};
use crate::{Error, Invariant, Kept, MethodInfo, Need, OptionInfo, OptionKind, Options, Remark};

pub(crate) const GROUPS: OptionInfo = OptionInfo {
    name: "groups",
    kind: OptionKind::Text("ATTR,…"),
    help: "Also keep the number of edges between each two groups of this attribute",
};

pub(crate) const WITHIN: OptionInfo = OptionInfo {
    name: "within",
    kind: OptionKind::Text("ATTR,…"),
    help: "Also keep each node's own number of edges to each group of this attribute; for \
           shuffle-labels, move labels only within its groups, or within those of degree or core",
};

pub(super) const LENGTHS: OptionInfo = OptionInfo {
    name: "lengths",
    kind: OptionKind::Text("RATIO"),
    help: "Also keep the edge lengths, in bins whose bounds have this ratio; a bare +lengths has 1.25",
};

pub(super) const FIXED: OptionInfo = OptionInfo {
    name: "fixed",
    kind: OptionKind::Flag,
    help: "Also leave the fixed pairs, or else the missing cells of a matrix, as they are",
};

pub(super) const CONNECTED: OptionInfo = OptionInfo {
    name: "connected",
    kind: OptionKind::Flag,
    help: "Also keep the graph in one piece",
};

/// The options that change what a model keeps, and so belong in its name.
pub(crate) const KEYS: [&str; 7] = [
    GROUPS.name,
    WITHIN.name,
    LENGTHS.name,
    FIXED.name,
    CONNECTED.name,
    super::counts::LINKS.name,
    super::shuffle_labels::DEGREE_BINS.name,
];

const DEFAULT_RATIO: f64 = 1.25;
/// From this share of edges that a trial never moved, the user is told.
const MANY_UNMOVED: f64 = 0.1;

/// The method of a model whose own chain knows nothing of the keys.
pub(super) const fn method(build: fn(&Request<'_>) -> Result<Setup, Error>) -> MethodInfo {
    MethodInfo {
        name: "constrained",
        guarantee: UniformInTheLimit,
        summary: "edge switches and related moves that keep all of that",
        build,
    }
}

/// The keys, as they were given.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Added {
    groups: Option<String>,
    within: Option<String>,
    length_ratio: Option<f64>,
    fixed: bool,
    pub(super) connected: bool,
}

impl Added {
    pub(super) fn parse(options: &Options) -> Result<Self, Error> {
        let length_ratio = match options.get(LENGTHS.name).map(String::as_str) {
            Some("true") => Some(DEFAULT_RATIO),
            Some("false") => None,
            _ => {
                let is_ratio = |&ratio: &f64| ratio > 1.0 && ratio.is_finite();
                parsed(options, LENGTHS.name, "a number above 1", is_ratio)?
            }
        };
        Ok(Self {
            groups: options.get(GROUPS.name).cloned(),
            within: options.get(WITHIN.name).cloned(),
            length_ratio,
            fixed: flag(options, FIXED.name)? == Some(true),
            connected: flag(options, CONNECTED.name)? == Some(true),
        })
    }

    pub(super) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub(super) fn is_only_within(&self) -> bool {
        self.within.is_some() && Self { within: None, ..self.clone() }.is_empty()
    }

    pub(super) fn is_only_connected(&self) -> bool {
        *self == Self { connected: true, ..Self::default() }
    }

    /// Looks up in the network what the keys need.
    pub(super) fn resolve(&self, request: &Request<'_>) -> Result<Resolved, Error> {
        let nodes = &request.network.nodes;
        let mut all = Resolved { connected: self.connected, ..Resolved::default() };
        let mut constraints = Constraints::new();
        if let Some(sides) = request.sides {
            // A node without a side must stay without edges.
            constraints = constraints.sides(sides.colors()).groups(sides.strict_colors());
        }
        for name in attribute_names(GROUPS.name, self.groups.as_deref(), request)? {
            let groups = all.groups_of(name, request)?;
            constraints = constraints.groups(groups);
            all.classes.push(Invariant::Groups(name.into()));
        }
        for name in attribute_names(WITHIN.name, self.within.as_deref(), request)? {
            let groups = all.groups_of(name, request)?;
            all.within.push(groups.clone());
            constraints = constraints.within(groups);
            all.classes.push(Invariant::Within(name.into()));
        }
        if let Some(ratio) = self.length_ratio {
            let places = nodes.places().ok_or_else(|| Error::needs("+lengths", Need::Distances))?;
            constraints = constraints.lengths(places.clone(), ratio)?;
            all.classes.push(Invariant::Lengths { ratio });
        }
        if all.classes.len() > 1 {
            let note =
                "the groups and bins are kept together: each combination keeps its number of edges";
            all.remarks.push(Remark::note("joint-classes", note));
        }
        if self.fixed {
            if nodes.fixed_pairs().is_empty() {
                return Err(Error::needs("+fixed", Need::FixedPairs));
            }
            constraints = constraints.fixed(nodes.fixed_pairs().iter().copied());
            all.classes.push(Invariant::FixedPairs);
            all.remarks.push(note_on_fixed_pairs(request));
        }
        all.constraints = if self.connected { constraints.connected() } else { constraints };
        Ok(all)
    }
}

/// A list with commas, unless an attribute has that very name.
pub(super) fn attribute_names<'a>(
    key: &str,
    list: Option<&'a str>,
    request: &Request<'_>,
) -> Result<Vec<&'a str>, Error> {
    match list {
        None => Ok(Vec::new()),
        Some(name) if request.network.nodes.attribute(name).is_some() => Ok(vec![name]),
        Some("true" | "") => {
            let needed = format!("an attribute, as in +{key}=office");
            Err(Error::needs_setting(&format!("+{key}"), &needed))
        }
        Some(list) => Ok(list.split(',').collect()),
    }
}

/// Each node's group under an attribute.
pub(super) fn groups_of(
    name: &str,
    request: &Request<'_>,
    remarks: &mut Vec<Remark>,
) -> Result<Vec<u32>, Error> {
    let labels = categories(request.network, name)?;
    remarks.extend(note_on_missing(name, &labels, "they form a group of their own"));
    Ok(labels.iter().map(|label| label.map_or(0, |group| group + 1)).collect())
}

fn note_on_fixed_pairs(request: &Request<'_>) -> Remark {
    let graph = &request.network.graph;
    let all = request.network.nodes.fixed_pairs();
    let is_repeat = |u, v| !graph.is_directed() && u > v && all.binary_search(&(v, u)).is_ok();
    let pairs = all.iter().filter(|&&(u, v)| !is_repeat(u, v));
    let joined = pairs.clone().filter(|&&(u, v)| graph.has_edge(u, v)).count();
    let apart = pairs.count() - joined;
    Remark::note(
        "fixed-pairs",
        format!("of the fixed pairs, {apart} stay apart and {joined} stay joined"),
    )
}

/// The keys, for one network.
#[derive(Default)]
pub(super) struct Resolved {
    pub(super) constraints: Constraints,
    /// The invariants that put the pairs into classes.
    classes: Vec<Invariant>,
    connected: bool,
    /// Each node's group under every attribute, and under those of `+within` alone.
    groups: Vec<Vec<u32>>,
    within: Vec<Vec<u32>>,
    remarks: Vec<Remark>,
}

impl Resolved {
    fn groups_of(&mut self, name: &str, request: &Request<'_>) -> Result<Vec<u32>, Error> {
        let groups = groups_of(name, request, &mut self.remarks)?;
        self.groups.push(groups.clone());
        Ok(groups)
    }

    /// For each node, its group under each attribute.
    pub(super) fn groups_by_node(&self, node_count: usize) -> Vec<Vec<u32>> {
        let of_node = |node: usize| self.groups.iter().map(|groups| groups[node]).collect();
        (0..node_count).map(of_node).collect()
    }

    /// The constrained chain, in a model that keeps `own` by itself.
    pub(super) fn chain(
        self,
        request: &Request<'_>,
        own: Kept,
        build: impl Fn(&Constraints, &Graph) -> Result<Sampler, ChainError> + Send + Sync + 'static,
    ) -> Result<Setup, Error> {
        let constraints = self.constraints.clone();
        let build = move |start: &Graph| build(&constraints, start);
        self.add_to(Setup::chain(&request.network.graph, FarStart::Sampled, build)?, request, own)
    }

    /// Says in `setup` what is kept. Weights stay in their class, whether they are dealt or not.
    pub(super) fn add_to(
        self,
        mut setup: Setup,
        request: &Request<'_>,
        own: Kept,
    ) -> Result<Setup, Error> {
        let graph = &request.network.graph;
        let mut kept = own.invariants().to_vec();
        // Where the edges stay, the classes bear only on the weights.
        if !own.keeps(&Invariant::Edges) {
            kept.extend(self.classes.iter().cloned());
        }
        kept.extend(self.connected.then_some(Invariant::Connectedness));
        if graph.edge_weights().is_some() && !self.classes.is_empty() {
            if !own.keeps(&Invariant::WeightSet) {
                setup.dealer = Some(Arc::new(WeightDealer::new(graph, &self.constraints, false)?));
            }
            kept.retain(|invariant| *invariant != Invariant::WeightSet);
            kept.push(Invariant::WeightsByClass(self.classes.clone()));
        }
        setup.remarks.extend(self.remarks.iter().cloned());
        setup.group_keys = Some(Arc::new(move |graph: &Graph| self.group_keys(graph, &own)));
        Ok(setup.keeping(kept))
    }

    /// For each node, its groups, and its ties to each group that it must stay within. Those are of
    /// as many kinds as the model's `own` invariants tell apart.
    fn group_keys(&self, graph: &Graph, own: &Kept) -> Vec<Vec<u32>> {
        let by_mutuality = own.invariants().contains(&Invariant::MutualDegrees);
        let by_sign = own.invariants().contains(&Invariant::SignedDegrees);
        let mut ties = vec![Vec::new(); graph.node_count()];
        for ((u, v), weight) in graph.weighted_edges().filter(|_| !self.within.is_empty()) {
            let is_mutual = by_mutuality && graph.has_edge(v, u);
            let is_negative = by_sign && weight < 0.0;
            for (node, far, is_head) in [(u, v, false), (v, u, graph.is_directed())] {
                let mut tie = vec![is_head.into(), is_mutual.into(), is_negative.into()];
                tie.extend(self.within.iter().map(|groups| groups[far as usize]));
                ties[node as usize].push(tie);
            }
        }
        let mut keys = self.groups_by_node(graph.node_count());
        for (key, mut ties) in keys.iter_mut().zip(ties) {
            ties.sort_unstable();
            key.extend(ties.concat());
        }
        keys
    }
}

/// The note on a constrained chain that leaves many edges where they are.
pub(crate) fn note_on_unmoved(sampler: &Sampler) -> Option<Remark> {
    let share = sampler.unmoved_share();
    (share >= MANY_UNMOVED).then(|| {
        let note = format!(
            "{:.0}% of the edges never moved in a trial. They are forced, or move only in leaps, which \
             are rare in a graph of this size. P-values hold, but are those of graphs that keep these edges",
            100.0 * share
        );
        Remark::note("unmoved-edges", note)
    })
}
