use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use kgraph_core::rand::distr::Distribution;
use kgraph_core::rand::{Rng, SeedableRng};
use kgraph_core::{Cancel, Cancelled, Direction, Edge, Graph, Stream, memory};
use rayon::prelude::*;

use crate::RunLength;
use crate::part::{Direct, Draft, Part, Time};

/// Parts are grouped into tasks of about this many edges, each with a random stream of its own.
const TASK_SIZE: usize = 1 << 14;

/// Draws graphs from one state space. It can be shared between threads, and is cheap to clone.
///
/// It is a [`Distribution`] of rand, whose draws are runs of the default length.
///
/// ```
/// use kgraph_mcmc::rand::RngExt;
/// use kgraph_mcmc::{Direction, Graph, Stream};
///
/// let path = Graph::new(5, Direction::Undirected, vec![(0, 1), (1, 2), (2, 3), (3, 4)])?;
/// let sampler = kgraph_mcmc::keeping_degrees(&path);
/// let mut rng = Stream::new(1, 0);
/// assert_eq!(rng.sample(&sampler).degrees(), path.degrees());
/// # Ok::<(), kgraph_mcmc::GraphError>(())
/// ```
#[derive(Clone)]
pub struct Sampler {
    /// The nodes, with the edges that every graph of the space has.
    fixed: Arc<Graph>,
    parts: Vec<Arc<dyn Part>>,
    tasks: Vec<Range<usize>>,
}

impl Sampler {
    pub(crate) fn new(
        node_count: usize,
        direction: Direction,
        fixed: Vec<Edge>,
        parts: Vec<Arc<dyn Part>>,
    ) -> Self {
        // Sorted once here, they need only be merged into each sample.
        let fixed = Graph::new(node_count, direction, fixed).expect("part of a simple graph");
        Self::around(fixed, parts)
    }

    /// Samples have edge weights if `fixed` has, and the parts must then give some.
    pub(crate) fn around(fixed: Graph, parts: Vec<Arc<dyn Part>>) -> Self {
        let mut tasks = Vec::new();
        let mut first = 0;
        let mut size = 0;
        for (index, part) in parts.iter().enumerate() {
            size += part.size();
            if size >= TASK_SIZE || index + 1 == parts.len() {
                tasks.push(first..index + 1);
                (first, size) = (index + 1, 0);
            }
        }
        Self { fixed: Arc::new(fixed), parts, tasks }
    }

    /// A sampler with no chain, of graphs about as large as `like`.
    pub(crate) fn direct(
        like: &Graph,
        draw: impl Fn(&mut Stream, &Cancel) -> Result<Graph, Cancelled> + Send + Sync + 'static,
    ) -> Self {
        let draw = move |stream: &mut Stream, cancel: &Cancel| {
            Ok(draw(stream, cancel)?.into_edges().into())
        };
        let part = Arc::new(Direct { size: like.edge_count(), draw });
        Self::new(like.node_count(), like.direction(), Vec::new(), vec![part])
    }

    /// A sampler that picks one of these graphs. There must be at least one.
    pub(crate) fn among(mut graphs: Vec<Graph>) -> Self {
        if graphs.len() == 1 {
            return Self::around(graphs.swap_remove(0), Vec::new());
        }
        let size = graphs[0].edge_count();
        let no_edges = without_edges(&graphs[0]);
        let draw = move |stream: &mut Stream, _: &Cancel| {
            let graph = &graphs[stream.below(graphs.len() as u32) as usize];
            let weights = graph.edge_weights().unwrap_or_default().to_vec();
            Ok(Draft { edges: graph.edges().to_vec(), weights })
        };
        Self::around(no_edges, vec![Arc::new(Direct { size, draw })])
    }

    /// The endless samples of a seed, at the default length. Number `i` is the
    /// [`sample`](Self::sample) of `Stream::new(seed, i)`.
    ///
    /// ```
    /// let sampler = kgraph_mcmc::with_core_numbers(&[2, 2, 2, 1])?;
    /// assert!(sampler.samples(7).take(10).all(|graph| graph.edge_count() == 4));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn samples(&self, seed: u64) -> impl Iterator<Item = Graph> + use<> {
        let sampler = self.clone();
        (0..).map(move |index| sampler.default_sample(Stream::new(seed, index)))
    }

    fn default_sample(&self, mut stream: Stream) -> Graph {
        let drawn = self.sample(RunLength::Default, &mut stream, &Cancel::new());
        drawn.expect("nobody else holds the flag")
    }

    /// Runs a fresh chain on the calling thread and returns its last state.
    pub fn sample(
        &self,
        length: RunLength,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Graph, Cancelled> {
        let mut draft = self.draft();
        // Each task forks a stream, so that it may run on any thread. A single one can spare that.
        if let [only] = self.tasks.as_slice() {
            self.run_task(only, length, stream, cancel, &mut draft)?;
        } else {
            for task in &self.tasks {
                self.run_task(task, length, &mut stream.fork(), cancel, &mut draft)?;
            }
        }
        Ok(self.assemble(draft))
    }

    /// The same graph as [`sample`](Self::sample), with its independent parts spread over the
    /// current rayon pool.
    pub fn sample_in_parallel(
        &self,
        length: RunLength,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Graph, Cancelled> {
        if self.tasks.len() < 2 {
            return self.sample(length, stream, cancel);
        }
        let tasks: Vec<_> = self.tasks.iter().map(|task| (task, stream.fork())).collect();
        let pieces = tasks.into_par_iter().with_max_len(1).map(|(task, mut stream)| {
            let mut draft = Draft::default();
            self.run_task(task, length, &mut stream, cancel, &mut draft).map(|()| draft)
        });
        let mut draft = self.draft();
        for piece in pieces.collect::<Result<Vec<_>, _>>()? {
            draft.edges.extend(piece.edges);
            draft.weights.extend(piece.weights);
        }
        Ok(self.assemble(draft))
    }

    /// The same sampler with its chains started from a *hub*, so that p-values hold at any run
    /// length (Besag and Clifford 1989).
    ///
    /// The hub is where the chain ends if it runs backward from the observed graph for `length`.
    /// If that graph is itself uniform, it cannot be told from the samples that then run forward
    /// for the same `length`, however poorly they mix. This costs one sample, on the current rayon
    /// pool. Parts that do not start from the observed edges stay as they are.
    ///
    /// ```
    /// use kgraph_core::{Cancel, Direction, Graph, Stream};
    /// use kgraph_mcmc::RunLength;
    ///
    /// let observed = Graph::new(5, Direction::Undirected, vec![(0, 1), (1, 2), (2, 3), (3, 4)])?;
    /// let length = RunLength::Sweeps(1);
    /// let cancel = Cancel::new();
    /// let sampler = kgraph_mcmc::keeping_degrees(&observed);
    /// let sampler = sampler.at_hub(length, &mut Stream::new(1, u64::MAX), &cancel)?;
    /// for index in 0..100 {
    ///     let sample = sampler.sample(length, &mut Stream::new(1, index), &cancel)?;
    ///     assert_eq!(sample.degrees(), observed.degrees());
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn at_hub(
        &self,
        length: RunLength,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        self.moved(Time::Backward, length, stream, cancel)
    }

    /// The same sampler, started where a random symmetry and then a run end.
    pub(crate) fn moved(
        &self,
        time: Time,
        length: RunLength,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let run = |(task, mut stream): (&Range<usize>, Stream)| {
            let mut parts = Vec::with_capacity(task.len());
            for part in &self.parts[task.clone()] {
                // Settling the default first lets the new part inherit it.
                part.needed_sweeps();
                let moved =
                    part.moved(time, length.sweeps_of(part.as_ref()), &mut stream, cancel)?;
                parts.push(moved.unwrap_or_else(|| part.clone()));
            }
            Ok(parts)
        };
        let tasks: Vec<_> = self.tasks.iter().map(|task| (task, stream.fork())).collect();
        let parts: Result<Vec<_>, _> = tasks.into_par_iter().with_max_len(1).map(run).collect();
        Ok(Self { fixed: self.fixed.clone(), parts: parts?.concat(), tasks: self.tasks.clone() })
    }

    /// Whether the space holds one graph only, so that every sample is the same.
    ///
    /// ```
    /// use kgraph_mcmc::{Direction, Graph};
    ///
    /// let star = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (0, 3)])?;
    /// assert!(kgraph_mcmc::keeping_degrees(&star).is_frozen());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_frozen(&self) -> bool {
        self.parts.is_empty()
    }

    /// The share of the edges that lie in parts that can change.
    pub fn movable_share(&self) -> f64 {
        let movable = self.movable_size();
        movable as f64 / (movable + self.fixed.edge_count()).max(1) as f64
    }

    /// The share of the edges that the trial of a [constrained](crate::Constraints) chain never saw
    /// move, without any fixed pairs. They are forced, or only rare leaps can move them.
    pub fn unmoved_share(&self) -> f64 {
        let unmoved: usize = self.parts().map(Part::unmoved_edges).sum();
        unmoved as f64 / (self.movable_size() + self.fixed.edge_count()).max(1) as f64
    }

    /// The most sweeps that any part gets at this length.
    pub fn sweeps(&self, length: RunLength) -> u32 {
        self.parts().map(|part| length.sweeps_of(part)).max().unwrap_or(0)
    }

    /// About how much work a run of this length is in all parts together, in proposals of a switch.
    pub fn proposals(&self, length: RunLength) -> u64 {
        self.parts().map(|part| part.sweep_cost() as u64 * u64::from(length.sweeps_of(part))).sum()
    }

    /// The sweeps that the slowest part needs. If that is more than the default gives it, the
    /// default has reached its cap, and samples may not be typical of the whole space.
    pub fn needed_sweeps(&self) -> u32 {
        self.parts().map(Part::needed_sweeps).max().unwrap_or(0)
    }

    /// Makes the trial runs that set the default length, unless `cancel` stops them. Otherwise the
    /// first use of that length makes them, and cannot be stopped.
    ///
    /// ```
    /// use kgraph_mcmc::{Cancel, Direction, Graph};
    ///
    /// let ring = Graph::new(9, Direction::Undirected, (0..9).map(|u| (u, (u + 1) % 9)).collect())?;
    /// let sampler = kgraph_mcmc::keeping_degrees(&ring);
    /// let cancel = Cancel::new();
    /// cancel.cancel();
    /// assert!(sampler.run_trials(&cancel).is_err());
    /// assert!(sampler.run_trials(&Cancel::new()).is_ok());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run_trials(&self, cancel: &Cancel) -> Result<(), Cancelled> {
        self.parts.par_iter().try_for_each(|part| {
            cancel.check()?;
            part.run_trial(cancel)?;
            part.needed_sweeps();
            Ok(())
        })
    }

    fn run_task(
        &self,
        task: &Range<usize>,
        length: RunLength,
        stream: &mut Stream,
        cancel: &Cancel,
        draft: &mut Draft,
    ) -> Result<(), Cancelled> {
        for part in &self.parts[task.clone()] {
            let mut walk = part.start(stream, cancel)?;
            walk.run(length.sweeps_of(part.as_ref()), stream, cancel)?;
            draft.add(walk.as_ref(), stream);
        }
        Ok(())
    }

    fn movable_size(&self) -> usize {
        self.parts().map(Part::size).sum()
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = &dyn Part> {
        self.parts.iter().map(Arc::as_ref)
    }

    /// The fixed edges, with room for the others.
    pub(crate) fn draft(&self) -> Draft {
        let mut edges = memory::with_capacity(self.fixed.edge_count() + self.movable_size());
        edges.extend_from_slice(self.fixed.edges());
        Draft { edges, weights: self.fixed.edge_weights().unwrap_or_default().to_vec() }
    }

    pub(crate) fn assemble(&self, Draft { edges, weights }: Draft) -> Graph {
        let node_count = self.fixed.node_count();
        let direction = self.fixed.direction();
        let graph = match self.fixed.edge_weights() {
            None => Graph::new(node_count, direction, edges),
            Some(_) => {
                Graph::weighted(node_count, direction, edges.into_iter().zip(weights).collect())
            }
        };
        graph.expect("chains keep graphs simple")
    }
}

/// The same nodes, with an empty list of edge weights if `graph` has weights.
pub(crate) fn without_edges(graph: &Graph) -> Graph {
    let node_count = graph.node_count();
    let direction = graph.direction();
    let bare = match graph.edge_weights() {
        Some(_) => Graph::weighted(node_count, direction, Vec::new()),
        None => Graph::new(node_count, direction, Vec::new()),
    };
    bare.expect("the nodes of a graph")
}

impl Distribution<Graph> for Sampler {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Graph {
        self.default_sample(Stream::from_rng(rng))
    }
}

impl fmt::Debug for Sampler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sampler")
            .field("node_count", &self.fixed.node_count())
            .field("fixed_edges", &self.fixed.edge_count())
            .field("parts", &self.parts.len())
            .finish_non_exhaustive()
    }
}
