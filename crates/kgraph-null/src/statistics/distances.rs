use kgraph_core::{Cancelled, Graph, NodeId};
use kgraph_decomp::Components;
use kgraph_stats::Distances;

use super::triangles::transitivity;
use crate::statistic::{Axis, Beyond, Key, Measured, Request, Shape, Statistic};
use crate::{Doubt, Error, Invariant, Remark, StatisticInfo, Value, cost, streams};

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new("components", "Number of connected components", |_| {
        let count = Statistic::number(|s| Ok(Value::count(Components::of(s.graph).count())));
        Ok(count.fixed_by(Invariant::Connectedness))
    }),
    StatisticInfo::new("path-length", "Mean distance between nodes that a path joins", |request| {
        prepare(request, lone(), |_, found| Ok(vec![Value::real(found.mean_path_length())]))
    })
    .costing(|graph| cost::of_searches(graph, 0.005))
    .over_joined_pairs()
    .taking("exact"),
    StatisticInfo::new(
        "efficiency",
        "Mean of one over the distance between two nodes",
        |request| {
            prepare(request, lone(), |measured, found| {
                Ok(vec![Value::real(found.efficiency(measured.graph.node_count()))])
            })
        },
    )
    .costing(|graph| cost::of_searches(graph, 0.005))
    .taking("exact"),
    StatisticInfo::new("eccentricity", "Mean distance to the farthest node in reach", |request| {
        prepare(request, lone(), |_, found| Ok(vec![Value::real(found.mean_eccentricity())]))
    })
    .costing(|graph| cost::of_searches(graph, 0.005))
    .over_joined_pairs()
    .taking("exact"),
    StatisticInfo::new(
        "hops",
        "Curve: the ordered pairs within k hops, each node with itself too",
        |request| {
            let axis = Axis::Integers { first: 0, thinned: false };
            prepare(
                request,
                Shape::Curve { axis, label: "hops".into(), beyond: Beyond::Last },
                hops,
            )
        },
    )
    .costing(|graph| cost::of_searches(graph, 0.005))
    .taking("exact"),
    StatisticInfo::new(
        "small-world",
        "σ: transitivity over path length, each divided by its null mean",
        |request| {
            let closed = Key { spared: Some(Doubt::PathsInPieces), ..Key::new("transitivity") };
            let keys = vec![closed, Key::new("path-length"), Key::new("sigma")];
            prepare(request, Shape::Numbers(keys), |measured, found| {
                let closed = transitivity(measured)?;
                let length = found.mean_path_length().unwrap_or(f64::NAN);
                Ok([closed, length, closed / length].map(Value::real).to_vec())
            })
        },
    )
    .costing(|graph| cost::of_searches(graph, 0.005))
    .over_joined_pairs()
    .taking("exact")
    .relative(|row, means| {
        if let ([_, _, ratio], [closed, length, _]) = (row, means) {
            *ratio *= length / closed;
        }
    }),
];

/// Distances are exact while nodes times edges stay below this, which takes about 0.1 s.
const EXACT_WORK: f64 = 1e9;
const ESTIMATE_SOURCES: usize = 1024;

struct Exact(Distances);
struct Estimate(Distances);

fn lone() -> Shape {
    Shape::Numbers(vec![Key::new("")])
}

type Read = fn(&Measured<'_>, &Distances) -> Result<Vec<Value>, Cancelled>;

/// The nodes that searches start from. An estimate uses the same ones in every graph, so it is a
/// statistic like any other and its p-value is valid.
pub(super) struct Sources {
    pub(super) nodes: Vec<NodeId>,
    node_count: usize,
}

impl Sources {
    /// All nodes while nodes times edges are at most `exact_work`, unless the user has `demanded`
    /// the word `exact` or `estimate`.
    pub(super) fn choose(
        graph: &Graph,
        demanded: Option<&str>,
        exact_work: f64,
        few: usize,
    ) -> Self {
        let affordable = graph.node_count() as f64 * graph.edge_count() as f64 <= exact_work;
        let wants_estimate = demanded.map_or(!affordable, |word| word == "estimate");
        let mut nodes: Vec<NodeId> = graph.nodes().collect();
        if wants_estimate && nodes.len() > few {
            streams::of_definition().shuffle(&mut nodes);
            nodes.truncate(few);
        }
        Self { nodes, node_count: graph.node_count() }
    }

    fn are_few(&self) -> bool {
        self.nodes.len() < self.node_count
    }

    /// Marks a statistic that uses them as an estimate, if it is one.
    pub(super) fn label(&self, mut statistic: Statistic) -> Statistic {
        statistic.estimated = self.are_few();
        statistic.cost_factor = self.nodes.len() as f64 / self.node_count.max(1) as f64;
        statistic.notes.extend(self.are_few().then(|| {
            Remark::note("estimated-distances", format!(
                "distances are estimated from {} of the {} nodes; end a statistic's name in :exact \
                 to use all",
                self.nodes.len(),
                self.node_count
            ))
        }));
        statistic
    }
}

fn prepare(request: &Request<'_>, shape: Shape, read: Read) -> Result<Statistic, Error> {
    let is_known = |word: &String| word == "exact" || word == "estimate";
    let demanded = request.parsed("exact or estimate", is_known)?;
    let graph = &request.network.graph;
    let sources = Sources::choose(graph, demanded.as_deref(), EXACT_WORK, ESTIMATE_SOURCES);
    let nodes = sources.nodes.clone();
    let estimated = sources.are_few();
    Ok(sources.label(Statistic::new(shape, move |measured| {
        let search = || Distances::from_sources(measured.graph, &nodes, measured.cancel);
        if estimated {
            read(measured, &measured.shared(|| search().map(Estimate))?.0)
        } else {
            read(measured, &measured.shared(|| search().map(Exact))?.0)
        }
    })))
}

fn hops(measured: &Measured<'_>, found: &Distances) -> Result<Vec<Value>, Cancelled> {
    let nodes = measured.graph.node_count() as u128;
    let sources = found.pairs_at()[0].max(1);
    let within = found.pairs_at().iter().scan(0, |sum, &pairs| {
        *sum += u128::from(pairs);
        Some(Value::Count(*sum * nodes / u128::from(sources)))
    });
    Ok(within.collect())
}
