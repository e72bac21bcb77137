//! Communities by modularity, against the usual expectation or a model's.

mod expected;

use std::ops::RangeInclusive;

use kgraph_io::Network;
use kgraph_stats::communities::{
    CommunityError, Modularity, Partition, likely_counts, louvain,
    normalized_reduced_mutual_information, spectral_search,
};
use serde::Serialize;

use crate::{Control, Error, Model, Remark, categories, streams};
pub use expected::modularity_against;

/// How to search for communities. The default is Louvain's search on the usual modularity.
///
/// ```
/// let karate = kgraph_null::io::examples::load("karate")?.network;
/// let mut search = kgraph_null::CommunitySearch::default();
/// search.compare = Some("club");
/// let found = search.run(&karate, 1, &kgraph_null::Control::default())?;
/// assert!(found.modularity > found.compared.unwrap().modularity);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct CommunitySearch<'a> {
    /// The model whose mean gives the expected edges, and how many of its samples to draw.
    pub against: Option<(&'a Model, u64)>,
    /// For the spectral search, the numbers of communities to try. None are those around Louvain's.
    pub spectral: Option<Vec<RangeInclusive<usize>>>,
    /// A node attribute to compare the communities with.
    pub compare: Option<&'a str>,
}

/// The best partition that a search found. Serialized, this is most of the JSON of `kgraph communities`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Communities {
    /// How many it has.
    pub communities: usize,
    /// Its modularity.
    pub modularity: f64,
    /// Every partition that was found.
    pub tried: Vec<Score>,
    /// Whether its eigenvectors converged, if it rests on any.
    pub converged: bool,
    /// The partition by the attribute.
    pub compared: Option<Score>,
    /// The normalised reduced mutual information of the two.
    pub nrmi: Option<f64>,
    /// Each node's community.
    pub labels: Vec<u32>,
    /// Why a better partition may have been missed.
    #[serde(skip)]
    pub warnings: Vec<String>,
    /// The same, with their codes.
    #[serde(skip)]
    pub remarks: Vec<Remark>,
}

/// How good a partition is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// How many communities it has.
    pub communities: usize,
    /// Its modularity.
    pub modularity: f64,
}

impl Score {
    fn of(partition: &Partition) -> Self {
        Self { communities: partition.count, modularity: partition.modularity }
    }
}

impl CommunitySearch<'_> {
    /// Searches the network, with direction ignored. A model must have been made for it.
    pub fn run(
        &self,
        network: &Network,
        seed: u64,
        control: &Control,
    ) -> Result<Communities, Error> {
        let inverted = crate::edge_weights::lengths_as_ties(network);
        let network = inverted.as_ref().unwrap_or(network);
        let given = self.compare.map(|name| given_labels(network, name)).transpose()?;
        let mut modularity = Modularity::standard(&network.graph)?;
        if let Some((model, samples)) = self.against {
            modularity = modularity_against(&network.graph, model, seed, samples, control)?;
        }
        let tried = self.partitions(&modularity, network.nodes.len(), seed, control)?;
        let best = tried.iter().max_by(|a, b| a.modularity.total_cmp(&b.modularity));
        let best = best.ok_or_else(|| {
            Error::needs_setting(
                "the spectral search",
                "‹counts› no larger than the number of nodes",
            )
        })?;
        let mut found = Communities {
            communities: best.count,
            modularity: best.modularity,
            tried: tried.iter().map(Score::of).collect(),
            converged: best.converged,
            compared: None,
            nrmi: None,
            labels: best.labels.clone(),
            warnings: Vec::new(),
            remarks: Vec::new(),
        };
        if tried.iter().any(|partition| !partition.converged) {
            let text = "the eigenvectors did not converge, so a better partition may have been \
                        missed; compare with ‹algorithm = louvain›";
            found.warnings.push(text.into());
            found.remarks.push(Remark::warning("no-convergence", text));
        }
        if let Some(labels) = given {
            found.compared = Some(Score::of(&modularity.of(&labels)?));
            found.nrmi = normalized_reduced_mutual_information(&best.labels, &labels)?;
        }
        Ok(found)
    }

    fn partitions(
        &self,
        modularity: &Modularity<'_>,
        nodes: usize,
        seed: u64,
        control: &Control,
    ) -> Result<Vec<Partition>, CommunityError> {
        let stream = &mut streams::of_search(seed);
        let cancel = control.cancel();
        let counts = match self.spectral.as_deref() {
            None => return Ok(vec![louvain(modularity, stream, cancel)?]),
            Some([]) => likely_counts(modularity, stream, cancel)?,
            Some(ranges) => {
                ranges.iter().flat_map(|range| *range.start()..=nodes.min(*range.end())).collect()
            }
        };
        spectral_search(modularity, &counts, stream, cancel)
    }
}

fn given_labels(network: &Network, name: &str) -> Result<Vec<u32>, Error> {
    let label = |(node, label): (u32, Option<u32>)| {
        label.ok_or_else(|| Error::MissingValue {
            attribute: name.into(),
            node: network.nodes.name(node).into(),
        })
    };
    (0..).zip(categories(network, name)?).map(label).collect()
}
