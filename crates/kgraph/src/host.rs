use std::io::Write;

use kgraph_core::wording::Setting;
use kgraph_core::{Graph, Remark};
use kgraph_io::Shuffle;

use crate::Progress;

/// Any error of a [`Host`]. It comes back unchanged, as [`Error::Host`](crate::Error::Host).
pub type HostError = Box<dyn std::error::Error + Send + Sync>;

/// The program that makes a request: a terminal, an interpreter, or your own code.
///
/// Every method has a default, and is called on the thread that made the request.
///
/// ```
/// let mut remarks: Vec<kgraph::Remark> = Vec::new();
/// kgraph::Input::path("example:lesmis").load(&mut remarks)?;
/// assert_eq!(remarks[0].severity, kgraph::Severity::Note);
/// # Ok::<(), kgraph::Error>(())
/// ```
pub trait Host {
    /// Hears a note or a warning, as soon as it is known.
    fn remark(&mut self, _remark: &Remark) {}

    /// Hears how far long work has come, many times a second.
    fn progress(&mut self, _progress: &Progress) {}

    /// Is asked many times a second. An error stops the work at once.
    fn check_interrupt(&mut self) -> Result<(), HostError> {
        Ok(())
    }

    /// Words a setting that a remark or a result names, such as a flag or a keyword.
    fn spell(&self, setting: Setting<'_>) -> String {
        match setting.value {
            Some(value) => format!("`{} = {value}`", setting.name),
            None => format!("`{}`", setting.name),
        }
    }

    /// Measures one of a test's [`own_statistics`](crate::Test::own_statistics) on a graph. That is
    /// one value, or in a test of nodes one for each node. `None` means undefined.
    fn measure(&mut self, name: &str, _graph: &Graph) -> Result<Vec<Option<f64>>, HostError> {
        Err(format!("this host has no statistic {name:?}").into())
    }

    /// The same for a `shuffle` of the labels over the observed `graph`. By default the nodes move with
    /// their labels, so a host that knows the labels by their nodes needs nothing more.
    fn measure_shuffle(
        &mut self,
        name: &str,
        graph: &Graph,
        shuffle: &Shuffle,
    ) -> Result<Vec<Option<f64>>, HostError> {
        self.measure(name, &shuffle.relabelled(graph))
    }

    /// Where an [`Output`](crate::Output) without a path goes.
    fn standard_output(&mut self) -> Box<dyn Write> {
        Box::new(std::io::stdout())
    }
}

/// Collects the remarks.
impl Host for Vec<Remark> {
    fn remark(&mut self, remark: &Remark) {
        self.push(remark.clone());
    }
}
