use kgraph_core::{Cancel, Graph};
use kgraph_io::Network;
use kgraph_stats::centrality::{self, Scores, absolute_error, pagerank_error_bounds};

use crate::edge_weights::{lengths_as_ties, require_unsigned};
use crate::statistic::{Key, Request, Shape, Statistic};
use crate::{Error, Remark, StatisticInfo, Value, cost};

/// The names that [`centrality()`] takes.
pub const CENTRALITIES: [&str; 5] = ["pagerank", "katz", "eigenvector", "authority", "hub"];

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new(
        CENTRALITIES[0],
        "PageRank: its top score, and its sum of absolute errors from the observed; DAMPING is \
         0.85",
        prepare,
    )
    .costing(|graph| cost::of_passes(graph, 10.0))
    .using_direction()
    .using_edge_weights()
    .taking("DAMPING"),
    StatisticInfo::new(
        CENTRALITIES[1],
        "Katz centrality, likewise; A is half of one over the observed spectral radius",
        prepare,
    )
    .costing(|graph| cost::of_passes(graph, 10.0))
    .using_direction()
    .using_edge_weights()
    .taking("A"),
    StatisticInfo::new(CENTRALITIES[2], "Eigenvector centrality, likewise", prepare)
        .costing(|graph| cost::of_passes(graph, 10.0))
        .using_direction()
        .using_edge_weights(),
    StatisticInfo::new(CENTRALITIES[3], "HITS authority scores, likewise", prepare)
        .costing(|graph| cost::of_passes(graph, 10.0))
        .using_direction()
        .using_edge_weights(),
    StatisticInfo::new(CENTRALITIES[4], "HITS hub scores, likewise", prepare)
        .costing(|graph| cost::of_passes(graph, 10.0))
        .using_direction()
        .using_edge_weights(),
];

#[derive(Clone, Copy)]
pub(super) enum Measure {
    PageRank { damping: f64 },
    Katz { attenuation: f64 },
    Plain(fn(&Graph, &Cancel) -> Scores),
}

impl Measure {
    /// One of [`CENTRALITIES`], perhaps with a parameter.
    fn named(network: &Network, name: &str, cancel: &Cancel) -> Result<Self, Error> {
        let (name, parameter) = name.split_once(':').map_or((name, None), |(a, b)| (a, Some(b)));
        let is_meant = |info: &&StatisticInfo| {
            info.name == name && (parameter.is_none() || !info.parameter.is_empty())
        };
        let info = STATISTICS.iter().find(is_meant);
        let name = info.ok_or_else(|| Error::unknown("centrality", name, CENTRALITIES))?.name;
        Self::new(&Request { network, name, parameter, sides: None, is_one_mode: false, cancel })
    }

    pub(super) fn new(request: &Request<'_>) -> Result<Self, Error> {
        require_unsigned(&request.network.graph, request.name)?;
        Ok(match request.name {
            "pagerank" => {
                let damping = request.parsed("from 0 to below 1", |d| (0.0..1.0).contains(d))?;
                Self::PageRank { damping: damping.unwrap_or(0.85) }
            }
            "katz" => match request.parsed("a number above 0", |&a: &f64| a > 0.0)? {
                Some(attenuation) => Self::Katz { attenuation },
                None => {
                    let graph = &request.network.graph;
                    let radius = centrality::spectral_radius(graph, request.cancel)?;
                    // No eigenvalue exceeds the largest strength.
                    let bound = || graph.out_strengths().into_iter().fold(0.0, f64::max);
                    let radius = radius.unwrap_or_else(bound);
                    // A graph without cycles has a radius of 0, and its samples may have some.
                    let heaviest = graph.weighted_edges().map(|edge| edge.1).reduce(f64::max);
                    let scale = if radius > 0.0 { radius } else { heaviest.unwrap_or(1.0) };
                    Self::Katz { attenuation: 0.5 / scale }
                }
            },
            "eigenvector" => Self::Plain(centrality::eigenvector),
            "authority" => Self::Plain(centrality::authorities),
            "hub" => Self::Plain(centrality::hubs),
            other => return Err(Error::unknown("centrality", other, CENTRALITIES)),
        })
    }

    pub(super) fn scores(self, graph: &Graph, cancel: &Cancel) -> Scores {
        match self {
            Self::PageRank { damping } => centrality::pagerank(graph, damping, cancel),
            Self::Katz { attenuation } => centrality::katz(graph, attenuation, cancel),
            Self::Plain(scores) => scores(graph, cancel),
        }
    }
}

/// Each node's score for one of [`CENTRALITIES`], which may carry a parameter as a statistic does.
/// It uses any edge weights. `None` if the graph does not define it.
///
/// ```
/// let karate = kgraph_null::io::examples::load("karate")?.network;
/// let cancel = kgraph_null::Cancel::new();
/// let scores = kgraph_null::centrality(&karate, "pagerank", &cancel)?.unwrap();
/// assert!(scores.iter().all(|&score| score <= scores[33]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn centrality(
    network: &Network,
    name: &str,
    cancel: &Cancel,
) -> Result<Option<Vec<f64>>, Error> {
    let inverted = lengths_as_ties(network);
    let network = inverted.as_ref().unwrap_or(network);
    Ok(Measure::named(network, name, cancel)?.scores(&network.graph, cancel)?)
}

fn prepare(request: &Request<'_>) -> Result<Statistic, Error> {
    let measure = Measure::new(request)?;
    let observed = measure.scores(&request.network.graph, request.cancel)?;
    let note = observed.is_none().then(|| {
        Remark::note("undefined-statistic", format!(
            "{} is undefined for this graph: its iteration has no limit, or nears it too slowly",
            request.name
        ))
    });
    let shape = Shape::Numbers(vec![Key::new("max"), Key::comparing("error")]);
    let mut statistic = Statistic::new(shape, move |measured| {
        let scores = measure.scores(measured.graph, measured.cancel)?;
        let top = scores.iter().flatten().copied().reduce(f64::max);
        let error = scores
            .zip(observed.as_ref())
            .map(|(scores, observed)| absolute_error(&scores, observed));
        Ok(vec![Value::real(top), Value::real(error)])
    });
    statistic.notes.extend(note);
    if let Measure::PageRank { damping } = measure {
        statistic.bounds = Some(Box::new(move |rounds, observed| {
            let (by_depth, by_convergence) = match rounds {
                u32::MAX => (0.0, Some(0.0)),
                _ => pagerank_error_bounds(observed, damping, rounds),
            };
            let by_convergence = by_convergence.map(|bound| ("error-by-convergence", bound));
            [("error-by-depth", by_depth)].into_iter().chain(by_convergence).collect()
        }));
    }
    Ok(statistic)
}
