//! The registry of statistics. A new one is one entry in the file of its kind, or one file here and
//! one entry in the list.

mod by_label;
mod centralities;
mod cores;
mod degrees;
mod distances;
mod edge_weights;
mod lengths;
mod mixing;
mod modularity;
mod motifs;
mod node_set;
mod of_nodes;
mod overlap;
mod percolation;
mod second_network;
mod triangles;
mod two_mode;

use kgraph_core::Cancel;
use kgraph_io::Network;

use crate::edge_weights::{require_edge_weights, with_inverse_weights};
use crate::sides::Sides;
use crate::statistic::{OfNodes, Prepare, Request};
use crate::{Error, Scope, StatisticInfo};
pub(crate) use by_label::statistic_of_nodes_in;
pub use centralities::{CENTRALITIES, centrality};
pub(crate) use edge_weights::weighted_clustering;
pub use of_nodes::{NODE_STATISTICS, node_values};

/// Every statistic of a whole network, in groups of a kind.
pub static STATISTICS: &[&[StatisticInfo]] = &[
    degrees::STATISTICS,
    triangles::STATISTICS,
    motifs::STATISTICS,
    mixing::STATISTICS,
    cores::STATISTICS,
    distances::STATISTICS,
    lengths::STATISTICS,
    percolation::STATISTICS,
    modularity::STATISTICS,
    by_label::STATISTICS,
    second_network::STATISTICS,
    node_set::STATISTICS,
    two_mode::STATISTICS,
    edge_weights::STATISTICS,
    centralities::STATISTICS,
    overlap::STATISTICS,
];

pub(crate) static SHARED_PARTNERS: StatisticInfo =
    StatisticInfo::with("shared-partners", "Number of neighbours that both have", Prepare::Pairs);

/// The registry: every statistic of this scope.
///
/// ```
/// use kgraph_null::{Scope, statistics_of};
///
/// assert!(statistics_of(Scope::Nodes).any(|info| info.name == "betweenness"));
/// ```
pub fn statistics_of(scope: Scope) -> impl Iterator<Item = &'static StatisticInfo> {
    let of_network = STATISTICS.iter().copied().flatten();
    let all =
        of_network.chain(of_nodes::STATISTICS).chain([&SHARED_PARTNERS]).chain(node_set::OF_MANY);
    all.filter(move |info| info.scope() == scope)
}

/// The registry's entry for a name that may have a parameter or a key.
pub(crate) fn info_of(scope: Scope, asked: &str) -> Result<&'static StatisticInfo, Error> {
    let (kind, name) = match (scope, asked) {
        (Scope::Nodes, "core") => ("", "core-number"),
        (Scope::Nodes, "onion-layers") => ("", "onion-layer"),
        (Scope::Nodes, "neighbour-degree") => ("", "neighbor-degree"),
        (Scope::Nodes, _) => ("statistic of nodes", asked.split(':').next().unwrap_or(asked)),
        (Scope::Sets, _) => ("statistic of sets", asked),
        _ => ("statistic", asked.split([':', '.']).next().unwrap_or(asked)),
    };
    let unknown = || Error::unknown(kind, name, statistics_of(scope).map(|info| info.name));
    statistics_of(scope).find(|info| info.name == name).ok_or_else(unknown)
}

impl StatisticInfo {
    /// What its file is given to prepare it, once the parameter and the network are seen to fit.
    pub(crate) fn request<'a>(
        &self,
        network: &'a Network,
        parameter: Option<&'a str>,
        sides: Option<&'a Sides>,
        cancel: &'a Cancel,
    ) -> Result<Request<'a>, Error> {
        if let Some(given) = parameter.filter(|_| self.parameter.is_empty()) {
            let wanted = "nothing, since it takes no parameter";
            return Err(Error::invalid_parameter(self.name, wanted, given));
        }
        if self.needs_edge_weights {
            require_edge_weights(&network.graph, self.name)?;
        }
        Ok(Request { network, name: self.name, parameter, sides, is_one_mode: false, cancel })
    }
}

pub(crate) fn prepare_for_nodes(network: &Network, asked: &str, cancel: &Cancel) -> OfNodes {
    let info = info_of(Scope::Nodes, asked)?;
    let Prepare::Nodes(prepare) = info.prepare else { unreachable!("the scope was asked for") };
    let parameter = asked.split_once(':').map(|(_, parameter)| parameter);
    let Some(inverted) = info.inverted(network) else {
        return prepare(&info.request(network, parameter, None, cancel)?);
    };
    let of_ties = prepare(&info.request(&inverted, parameter, None, cancel)?)?;
    Ok(Box::new(move |graph, cancel| of_ties(&with_inverse_weights(graph), cancel)))
}
