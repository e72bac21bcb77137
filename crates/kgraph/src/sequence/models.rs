//! Which models a sequence is enough for.

use kgraph_io::Network;
use kgraph_null::{Invariant, Kept, MODELS, ModelInfo, ModelSpec};

use super::{Degrees, Sequence};
use crate::error::require;
use crate::{Error, Host, Sampling};

impl Sequence {
    /// What all graphs with the sequence share.
    fn kept(&self) -> Kept {
        Kept::of([match self {
            Self::Degrees(_) | Self::Margins(..) | Self::Tail(_) => Invariant::Degrees,
            Self::Cores(_) => Invariant::Cores,
            Self::Fingerprint(_) => Invariant::Fingerprint,
        }])
    }

    /// The models that keep no more than the sequence gives. The first keeps all of it.
    fn suited_models(&self) -> Vec<&'static ModelInfo> {
        let mut given = self.kept();
        if matches!(self, Self::Degrees(_)) {
            // Among the graphs with these degrees, a connected one can be built.
            given = given.and(Invariant::Connectedness);
        }
        let mut suited: Vec<&ModelInfo> = MODELS.to_vec();
        suited.retain(|info| given.implies(&info.kept()));
        suited.sort_by_key(|info| info.kept() != self.kept());
        suited
    }

    /// The model that `sampling` asks for, or else the one that keeps just the sequence.
    pub(crate) fn model(&self, sampling: &Sampling) -> Result<ModelSpec, Error> {
        let wants_connected = matches!(self, Self::Degrees(Degrees { connected: true, .. }));
        let usual = if wants_connected { "connected" } else { self.suited_models()[0].name };
        let mut spec = sampling.clone().or_models(&[usual]).only_spec()?;
        if !matches!(self, Self::Margins(..)) {
            let message = "‹bipartite› needs a graph, since a sequence has no sides";
            require(!spec.options.contains_key("bipartite"), "needs-two-mode", message)?;
            // The graph that stands in for it may have sides by chance.
            spec = spec.with("one-mode", true);
        }
        Ok(spec)
    }

    /// Some graph with the sequence, for the model to take as the observed one.
    pub(crate) fn standing_in_for(
        &self,
        spec: &ModelSpec,
        host: &mut dyn Host,
    ) -> Result<Network, Error> {
        let suited = Vec::from_iter(self.suited_models().iter().map(|info| info.name));
        let message =
            format!("this sequence goes with ‹model = {}›", suited.join("› or ‹model = "));
        require(suited.contains(&spec.name.as_str()), "unsuitable", &message)?;
        let target = spec.options.get("target-degrees").map(String::as_str);
        require(
            !matches!(target, Some("nodes" | "distribution")),
            "unsuitable",
            "a fingerprint has no degrees of its own; give ‹target-degrees› a sequence",
        )?;
        let mut sequence = self.clone();
        if let Self::Degrees(degrees) = &mut sequence {
            require(degrees.avoid.is_none(), "unsuitable", "no model can keep ‹avoid›")?;
            let has_key = spec.options.get("connected").is_some_and(|value| value == "true");
            let keeps_connected = has_key || spec.info()?.kept().keeps(&Invariant::Connectedness);
            let message = "‹connected› needs ‹model = connected›";
            require(keeps_connected || !degrees.connected, "needs-setting", message)?;
            degrees.connected = keeps_connected;
        }
        sequence.realize(host)
    }
}
