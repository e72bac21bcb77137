//! Graphs with a given core fingerprint.
//!
//! Count for each node only its *own* edges, which lead to its shell or a higher one. A graph has
//! the right core numbers exactly when, in each shell k,
//!
//! - (a) every node has at least k own edges, and
//! - (b) there is a peel order, in which every node has at most k edges to later or higher nodes.
//!
//! `plan` shares out the edges so that (b) holds, `build` places them and establishes (a), and
//! `rewire` moves their ends while both hold. No step moves an end to another shell.

mod build;
mod plan;
mod rewire;
mod wiring;

use kgraph_core::{Cancel, Cancelled, Direction, Graph, NodeId, Stream};
use kgraph_decomp::{Fingerprint, core_numbers};

use crate::RefinementError;
use crate::output::{finish, sum};
use crate::stubs::repeated;
use plan::Plan;
use rewire::Rewiring;

const DEFAULT_SWEEPS: u32 = 20;

/// **Heuristic**: random graphs with exactly a given core fingerprint (after Baur et al. 2007).
///
/// The graphs are not uniform among those with the fingerprint, though the nodes of one shell are
/// treated alike. Sampling cannot fail. It takes O(n + m) for each sweep, after a construction of
/// O(km) at worst for top core k.
///
/// ```
/// use kgraph_core::{Cancel, Stream};
/// use kgraph_decomp::Fingerprint;
/// use kgraph_realize::FingerprintSampler;
///
/// let fingerprint = Fingerprint::from_densities(vec![0, 40, 20, 10], &[0.0, 0.9, 0.5, 0.2])?;
/// let sampler = FingerprintSampler::new(&fingerprint).with_components(3, &[5, 5])?;
/// let graph = sampler.sample(&mut Stream::new(7, 0), &Cancel::new())?;
/// assert_eq!(Fingerprint::of(&graph), fingerprint);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct FingerprintSampler {
    fingerprint: Fingerprint,
    cores: Vec<u32>,
    /// The nodes of each shell.
    members: Vec<Vec<NodeId>>,
    plans: Vec<Plan>,
    sweeps: u32,
    is_preferential: bool,
    target: Option<Target>,
}

#[derive(Clone, Debug)]
enum Target {
    PerNode(Vec<u32>),
    /// Degrees in ascending order, for whichever nodes are nearest to them.
    Distribution(Vec<u32>),
}

impl FingerprintSampler {
    /// A sampler that numbers the nodes by ascending shell. O(m log n).
    pub fn new(fingerprint: &Fingerprint) -> Self {
        let sizes: Vec<u32> = fingerprint.nodes().iter().map(|&size| size as u32).collect();
        Self::with_valid_cores(fingerprint.clone(), repeated(&sizes))
    }

    /// A sampler that keeps the fingerprint of a graph and the core number of each of its nodes.
    /// Direction is ignored, and samples are undirected.
    ///
    /// ```
    /// use kgraph_realize::{DirectSampler, Direction, Fingerprint, FingerprintSampler, Graph};
    ///
    /// // A triangle with a tail.
    /// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
    /// for sample in FingerprintSampler::like(&paw).samples(1).take(5) {
    ///     assert_eq!(Fingerprint::of(&sample), Fingerprint::of(&paw));
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn like(graph: &Graph) -> Self {
        Self::with_valid_cores(Fingerprint::of(graph), core_numbers(graph))
    }

    /// A sampler that gives node `i` the core number `cores[i]`.
    ///
    /// # Errors
    /// If `cores` does not have as many nodes in each shell as the fingerprint.
    pub fn onto(fingerprint: &Fingerprint, cores: &[u32]) -> Result<Self, RefinementError> {
        check_length(fingerprint, cores)?;
        let mut counts = vec![0; fingerprint.nodes().len()];
        for &core in cores {
            // A core number above the top leaves some shell short, which is reported below.
            if let Some(count) = counts.get_mut(core as usize) {
                *count += 1;
            }
        }
        for (shell, &given) in counts.iter().enumerate() {
            check_shell_size(fingerprint, shell, given)?;
        }
        Ok(Self::with_valid_cores(fingerprint.clone(), cores.to_vec()))
    }

    fn with_valid_cores(fingerprint: Fingerprint, cores: Vec<u32>) -> Self {
        let mut members = vec![Vec::new(); fingerprint.nodes().len()];
        for (node, &core) in (0..).zip(&cores) {
            members[core as usize].push(node);
        }
        let plan = |shell| Plan::new(&fingerprint, shell, None).expect("fingerprints are feasible");
        let plans = (0..members.len()).map(plan).collect();
        let sweeps = DEFAULT_SWEEPS;
        Self { fingerprint, cores, members, plans, sweeps, is_preferential: false, target: None }
    }

    /// Sets the number of sweeps, of one proposal per edge each. The default is 20, and a degree
    /// target adds twice as many again.
    #[must_use]
    pub fn with_sweeps(self, sweeps: u32) -> Self {
        Self { sweeps, ..self }
    }

    /// Makes the subgraph on the nodes of `shell` fall into connected components of these sizes.
    ///
    /// Very large components that are nearly cycles can make the construction quadratic.
    ///
    /// # Errors
    /// If the sizes do not add up to the shell's, or its edges cannot be shared among such components.
    pub fn with_components(mut self, shell: usize, sizes: &[u32]) -> Result<Self, RefinementError> {
        if sizes.contains(&0) {
            return Err(RefinementError::EmptyComponent { shell });
        }
        check_shell_size(&self.fingerprint, shell, sum(sizes))?;
        if !sizes.is_empty() {
            self.plans[shell] = Plan::new(&self.fingerprint, shell, Some(sizes))?;
        }
        Ok(self)
    }

    /// Makes each edge between shells choose its higher end, within that shell, in proportion to
    /// the degrees so far. Shells attach from the top down.
    #[must_use]
    pub fn with_preferential_attachment(self) -> Self {
        Self { is_preferential: true, ..self }
    }

    /// Rewires so that node `i` comes near the degree `degrees[i]`. It replaces any other target.
    ///
    /// # Errors
    /// Unless there is one degree for each node.
    pub fn toward_degrees(self, degrees: &[u32]) -> Result<Self, RefinementError> {
        check_length(&self.fingerprint, degrees)?;
        Ok(Self { target: Some(Target::PerNode(degrees.to_vec())), ..self })
    }

    /// Rewires toward these degrees, one for each node, whichever node gets which. It replaces any
    /// other target.
    ///
    /// # Errors
    /// Unless there is one degree for each node.
    pub fn toward_degree_distribution(self, degrees: &[u32]) -> Result<Self, RefinementError> {
        check_length(&self.fingerprint, degrees)?;
        let mut degrees = degrees.to_vec();
        degrees.sort_unstable();
        Ok(Self { target: Some(Target::Distribution(degrees)), ..self })
    }

    /// Draws one graph.
    ///
    /// # Errors
    /// Only if `cancel` is raised.
    pub fn sample(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Graph, Cancelled> {
        let wiring = build::build(self, stream, cancel)?;
        let mut rewiring = Rewiring::new(self, wiring, stream, cancel);
        for _ in 0..self.sweeps {
            rewiring.sweep(None)?;
        }
        if self.is_preferential {
            rewiring.attach_preferentially()?;
        }
        if let Some(target) = &self.target {
            for _ in 0..2 * u64::from(self.sweeps) {
                match target {
                    Target::PerNode(degrees) => rewiring.sweep(Some(degrees))?,
                    Target::Distribution(sorted) => {
                        let degrees = rewiring.matched_by_rank(sorted);
                        rewiring.sweep(Some(&degrees))?;
                    }
                }
            }
        }
        Ok(finish(self.cores.len(), Direction::Undirected, rewiring.into_edges()))
    }
}

fn check_length(fingerprint: &Fingerprint, values: &[u32]) -> Result<(), RefinementError> {
    let nodes = fingerprint.node_count() as usize;
    let given = values.len();
    if nodes == given { Ok(()) } else { Err(RefinementError::WrongLength { nodes, given }) }
}

fn check_shell_size(
    fingerprint: &Fingerprint,
    shell: usize,
    given: u64,
) -> Result<(), RefinementError> {
    let nodes = fingerprint.nodes().get(shell).copied().unwrap_or(0);
    if nodes == given {
        Ok(())
    } else {
        Err(RefinementError::WrongShellSize { shell, nodes, given })
    }
}
