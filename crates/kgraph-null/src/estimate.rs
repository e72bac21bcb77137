//! How many graphs have given degrees, where there are too many to count.

use kgraph_core::Graph;
use kgraph_io::{Network, Nodes};

use crate::sides::ONE_MODE;
use crate::{Control, Error, Experiment, ModelSpec, Remark};

/// An estimated number of graphs.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct CountEstimate {
    /// The number, as a power of ten.
    pub log10: f64,
    /// Its standard error, as a share of it.
    pub relative_error: f64,
    /// How many unweighted samples those drawn are worth.
    pub effective_samples: f64,
    /// Why the estimate may be worse than its error says.
    pub warnings: Vec<String>,
    /// The same, with their codes.
    #[cfg_attr(feature = "serde", serde(default))]
    pub remarks: Vec<Remark>,
}

/// Estimates the number of labelled graphs with the degrees of `like`, as the mean weight of
/// `samples` weighted samples (Del Genio et al. 2010). They are drawn on the current rayon pool.
///
/// ```
/// use kgraph_null::{Control, Direction, Graph, estimate_count};
///
/// let ring = Graph::new(6, Direction::Undirected, (0..6).map(|v| (v, (v + 1) % 6)).collect())?;
/// let estimate = estimate_count(&ring, 1, 10_000, &Control::default())?;
/// assert!((10f64.powf(estimate.log10) / 70.0 - 1.0).abs() < 5.0 * estimate.relative_error);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn estimate_count(
    like: &Graph,
    seed: u64,
    samples: u64,
    control: &Control,
) -> Result<CountEstimate, Error> {
    let network = Network { graph: like.clone(), nodes: Nodes::numbered(like.node_count()) };
    let spec = ModelSpec::new("config:weighted").with(ONE_MODE, true);
    let no_statistics: [&str; 0] = [];
    let experiment = Experiment::new(&network, &[spec], &no_statistics, control)?;
    // With no statistics the level does not matter.
    let model =
        experiment.measure(seed, samples, 0..samples, control)?.assess(0.05)?.models.remove(0);
    let no_samples = || Error::invalid_option("samples", "at least 1", samples);
    let relative_variance = 1.0 / model.effective_samples - 1.0 / samples as f64;
    Ok(CountEstimate {
        log10: model.log10_graphs.ok_or_else(no_samples)?,
        relative_error: relative_variance.max(0.0).sqrt(),
        effective_samples: model.effective_samples,
        warnings: model.warnings,
        remarks: model.remarks,
    })
}
