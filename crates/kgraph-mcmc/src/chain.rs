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

impl Sampler {
    /// A chain at its start, to be advanced and inspected step by step.
    ///
    /// ```
    /// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
    ///
    /// let edges = vec![(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5)];
    /// let graph = Graph::new(6, Direction::Undirected, edges)?;
    /// let sampler = kgraph_mcmc::keeping_degrees(&graph);
    /// let cancel = Cancel::new();
    /// let mut chain = sampler.chain(Stream::new(1, 0), &cancel)?;
    /// chain.advance(RunLength::Sweeps(100), &cancel)?;
    /// assert!(chain.acceptance() > Some(0.1) && chain.graph().degrees() == graph.degrees());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn chain(&self, mut stream: Stream, cancel: &Cancel) -> Result<Chain<'_>, Cancelled> {
        let walks = self.parts().map(|part| part.start(&mut stream, cancel));
        let walks = walks.collect::<Result<_, _>>()?;
        Ok(Chain { sampler: self, walks, stream, moves: Moves::default() })
    }
}

impl Chain<'_> {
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
