use kgraph_core::{Cancel, Cancelled, Graph, Stream};

use crate::part::{Moves, Walk};
use crate::{RunLength, Sampler};

/// One running chain, for traces and diagnostics. Its successive states are correlated.
pub struct Chain<'a> {
    sampler: &'a Sampler,
    walks: Vec<Box<dyn Walk + 'a>>,
    stream: Stream,
    moves: Moves,
}

impl<'a> Chain<'a> {
    pub(crate) fn start(
        sampler: &'a Sampler,
        mut stream: Stream,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let walks = sampler
            .parts()
            .map(|part| part.start(&mut stream, cancel))
            .collect::<Result<_, _>>()?;
        Ok(Self { sampler, walks, stream, moves: Moves::default() })
    }

    /// Runs every part further.
    pub fn advance(&mut self, length: RunLength, cancel: &Cancel) -> Result<(), Cancelled> {
        for (part, walk) in self.sampler.parts().zip(&mut self.walks) {
            self.moves += walk.run(length.sweeps_of(part), &mut self.stream, cancel)?;
        }
        Ok(())
    }

    /// The current state, with nodes that the model cannot tell apart exchanged at random.
    pub fn graph(&mut self) -> Graph {
        let mut draft = self.sampler.draft();
        for walk in &self.walks {
            draft.add(walk.as_ref(), &mut self.stream);
        }
        self.sampler.assemble(draft)
    }

    /// The share of the proposals so far that were accepted, if there were any.
    pub fn acceptance(&self) -> Option<f64> {
        self.moves.acceptance()
    }
}
