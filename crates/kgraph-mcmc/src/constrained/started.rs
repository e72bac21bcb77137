//! A space with the state that its runs start from.

use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Stream};

use super::space::Space;
use super::state::{Matching, State};
use super::trial::{self, Findings};
use super::walk::{ConstrainedWalk, Pass, sweep_for};
use crate::Sampler;
use crate::part::{Part, Time, Twig, Walk};
use crate::run_length::TrialResult;

pub(super) struct Started {
    space: Arc<Space>,
    passes: Vec<Pass>,
    start: Matching,
    findings: TrialResult<Findings>,
}

impl Started {
    pub(super) fn sampler(space: Space, start: State) -> Sampler {
        let passes = sweep_for(&space);
        Self::sampler_by(space, start, passes)
    }

    pub(super) fn sampler_by(space: Space, start: State, passes: Vec<Pass>) -> Sampler {
        let no_edges = space.graph(&[]);
        let findings = TrialResult::default();
        let part = Self { space: Arc::new(space), passes, start: start.into_matching(), findings };
        Sampler::around(no_edges, vec![Arc::new(part)])
    }

    fn walk(&self) -> ConstrainedWalk<'_> {
        let state = State::rebuilt(&self.space, self.start.clone());
        ConstrainedWalk::new(&self.space, &self.passes, state)
    }

    fn findings(&self) -> Findings {
        self.findings.get(|cancel| trial::run(self.walk(), cancel))
    }
}

impl Part for Started {
    fn size(&self) -> usize {
        self.space.end_count() / 2
    }

    fn sweep_cost(&self) -> usize {
        self.size() * self.passes.iter().map(|pass| pass.cost()).sum::<usize>()
    }

    fn needed_sweeps(&self) -> u32 {
        self.findings().lengths.needed_sweeps
    }

    fn twig(&self) -> Twig {
        self.findings().lengths.twig
    }

    fn unmoved_edges(&self) -> usize {
        self.findings().unmoved_ties
    }

    fn run_trial(&self, cancel: &Cancel) -> Result<(), Cancelled> {
        self.findings.settle(|| trial::run(self.walk(), cancel))
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk()))
    }

    fn moved(
        &self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut walk = self.walk();
        if let Some(weights) = &self.space.weights {
            weights.shuffle_equals(&mut walk.state, stream);
        }
        walk.run_in(time, sweeps, stream, cancel)?;
        Ok(Some(Arc::new(Self {
            space: self.space.clone(),
            passes: self.passes.clone(),
            start: walk.state.into_matching(),
            findings: self.findings.clone(),
        })))
    }
}
