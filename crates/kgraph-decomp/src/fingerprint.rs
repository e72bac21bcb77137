use std::ops::RangeInclusive;

use kgraph_core::Graph;

use crate::core_numbers;

/// The number of nodes in each shell and of edges between each two shells (Baur et al. 2007).
///
/// A value of this type is always the fingerprint of some graph. Shells count from 0, the last one
/// is not empty, and an edge inside a shell is counted once.
///
/// With the `serde` feature it is written as `{"nodes": [...], "edges": [[...], ...]}` and read as
/// a [`FingerprintSpec`].
///
/// ```
/// use kgraph_core::{Direction, Graph};
/// use kgraph_decomp::Fingerprint;
///
/// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
/// let fingerprint = Fingerprint::of(&paw);
/// assert_eq!(fingerprint.nodes(), [0, 1, 3]);
/// assert_eq!(fingerprint.edges(), [[0, 0, 0], [0, 0, 1], [0, 1, 3]]);
/// # Ok::<(), kgraph_core::GraphError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "FingerprintSpec"))]
pub struct Fingerprint {
    nodes: Vec<u64>,
    edges: Vec<Vec<u64>>,
}

/// A fingerprint as a user wrote it, which `Fingerprint::try_from` checks.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct FingerprintSpec {
    /// The size of each shell.
    pub nodes: Vec<u64>,
    /// The matrix of [`Fingerprint::new`].
    pub edges: Option<Vec<Vec<u64>>>,
    /// The vector of [`Fingerprint::from_densities`], in place of the matrix.
    pub densities: Option<Vec<f64>>,
}

/// Why numbers are not the fingerprint of a graph.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum FingerprintError {
    #[error("a fingerprint needs either \"edges\" or \"densities\", and not both")]
    EdgesOrDensities,
    #[error("\"nodes\" lists {shells} shells, so \"edges\" must be a {shells} by {shells} matrix")]
    NotSquare { shells: usize },
    #[error("\"edges\" must be symmetric, but [{lower}][{upper}] differs from [{upper}][{lower}]")]
    NotSymmetric { lower: usize, upper: usize },
    #[error("\"nodes\" lists {shells} shells, but \"densities\" lists {densities}")]
    DensityCount { shells: usize, densities: usize },
    #[error("the density of shell {shell} is {density}, which is not between 0 and 1")]
    DensityRange { shell: usize, density: f64 },
    #[error("the fingerprint has more than the limit of {} nodes or edges", Graph::MAX_EDGES)]
    TooLarge,
    #[error("the top shell {shell} needs at least {} nodes, but has {nodes}", shell + 1)]
    SmallTopShell { shell: usize, nodes: u64 },
    #[error("{edges} edges join shells {lower} and {upper}, which have only {pairs} node pairs")]
    TooFewPairs { lower: usize, upper: usize, edges: u64, pairs: u64 },
    #[error(
        "shell {shell} has too few edges: its nodes need {needed} edge ends ({shell} each), but \
         its edges inside and to higher shells give them {ends}"
    )]
    TooSparse { shell: usize, ends: u64, needed: u64 },
    /// The last `last` nodes to be peeled hold at most the edges that fit among them and from
    /// them upward, and each other node at most `shell`. That makes `limit`.
    #[error(
        "shell {shell} has too many edges: {edges} inside it and to higher shells, where more \
         than {limit} would lift some of its nodes into a higher core"
    )]
    TooDense { shell: usize, edges: u64, limit: u64, last: u64 },
}

impl FingerprintError {
    /// Whether the input is well formed and within the limits, and no graph has it.
    pub fn is_unrealizable(&self) -> bool {
        matches!(
            self,
            Self::SmallTopShell { .. }
                | Self::TooFewPairs { .. }
                | Self::TooSparse { .. }
                | Self::TooDense { .. }
        )
    }
}

impl Fingerprint {
    /// The fingerprint of a graph. O(n + m).
    ///
    /// ```
    /// use kgraph_decomp::{Direction, Fingerprint, Graph};
    ///
    /// // A triangle with a tail.
    /// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
    /// let fingerprint = Fingerprint::of(&paw);
    /// assert_eq!(fingerprint.nodes(), [0, 1, 3]);
    /// assert_eq!(fingerprint.edges()[2], [0, 1, 3]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(graph: &Graph) -> Self {
        let cores = core_numbers(graph);
        let shells = cores.iter().max().map_or(0, |&top| top as usize + 1);
        let mut nodes = vec![0; shells];
        for &core in &cores {
            nodes[core as usize] += 1;
        }
        let mut edges = vec![vec![0; shells]; shells];
        for &(u, v) in graph.to_undirected().edges() {
            let (a, b) = (cores[u as usize] as usize, cores[v as usize] as usize);
            edges[a][b] += 1;
            edges[b][a] += u64::from(a != b);
        }
        Self { nodes, edges }
    }

    /// Accepts shell sizes and a symmetric matrix exactly when some graph has them. Empty shells
    /// at the top are dropped. O(k³) at worst for top core k.
    ///
    /// Shell `k`, with `n` nodes, `m` edges inside and `e[j]` edges to the `n[j]` nodes of each
    /// higher shell, must have enough pairs for each entry, `2m + Σ e[j] ≥ kn`, and for each `t` up
    /// to `min(n, k)`: `m + Σ e[j] ≤ k(n − t) + t(t − 1)/2 + Σ min(e[j], t·n[j])`.
    ///
    /// # Errors
    /// If the matrix is not symmetric with a row for each shell, or no graph has these numbers.
    ///
    /// # Example
    /// ```
    /// use kgraph_decomp::Fingerprint;
    ///
    /// let shell_1 = |edges| Fingerprint::new(vec![0, 3], vec![vec![0, 0], vec![0, edges]]);
    /// assert!(shell_1(2).is_ok());
    /// // Three edges among three nodes are a triangle, which is in shell 2.
    /// assert!(shell_1(3).unwrap_err().is_unrealizable());
    /// ```
    pub fn new(mut nodes: Vec<u64>, mut edges: Vec<Vec<u64>>) -> Result<Self, FingerprintError> {
        let shells = nodes.len();
        if edges.len() != shells || edges.iter().any(|row| row.len() != shells) {
            return Err(FingerprintError::NotSquare { shells });
        }
        let entries = || (0..shells).flat_map(|lower| (lower..shells).map(move |j| (lower, j)));
        if let Some((lower, upper)) = entries().find(|&(i, j)| edges[i][j] != edges[j][i]) {
            return Err(FingerprintError::NotSymmetric { lower, upper });
        }
        let used = used_shells(&nodes)?;
        for (lower, upper) in entries() {
            let pairs =
                if lower == upper { pairs(nodes[lower]) } else { nodes[lower] * nodes[upper] };
            let edges = edges[lower][upper];
            if edges > pairs {
                return Err(FingerprintError::TooFewPairs { lower, upper, edges, pairs });
            }
        }
        nodes.truncate(used);
        edges.truncate(used);
        for row in &mut edges {
            row.truncate(used);
        }
        let fingerprint = Self { nodes, edges };
        (0..used).try_for_each(|shell| fingerprint.check_shell(shell))?;
        if fingerprint.edge_count() > Graph::MAX_EDGES as u64 {
            return Err(FingerprintError::TooLarge);
        }
        Ok(fingerprint)
    }

    fn check_shell(&self, shell: usize) -> Result<(), FingerprintError> {
        let core = shell as u64;
        let size = self.nodes[shell];
        let inside = self.edges[shell][shell];
        let upward = || self.edges[shell].iter().zip(&self.nodes).skip(shell + 1);
        let edges = inside + upward().map(|(edges, _)| edges).sum::<u64>();
        let ends = edges + inside;
        let needed = core * size;
        if ends < needed {
            return Err(FingerprintError::TooSparse { shell, ends, needed });
        }
        let limits = (0..=size.min(core)).map(|last| {
            let held: u64 = upward().map(|(&edges, &nodes)| edges.min(last * nodes)).sum();
            (core * (size - last) + pairs(last) + held, last)
        });
        match limits.min() {
            Some((limit, last)) if edges > limit => {
                Err(FingerprintError::TooDense { shell, edges, limit, last })
            }
            _ => Ok(()),
        }
    }

    /// The fingerprint whose shells lie at the given fractions of the way from their fewest edges
    /// to their most, by [`shell_edge_bounds`], rounded to whole edges.
    ///
    /// A shell of density `d` sends the share `d` of its edges upward, or the nearest possible
    /// share, and divides them among the higher shells in proportion to their sizes.
    ///
    /// # Errors
    /// Unless each shell has a density from 0 to 1, and some graph has the result.
    ///
    /// # Example
    /// ```
    /// use kgraph_decomp::Fingerprint;
    ///
    /// let sparsest = Fingerprint::from_densities(vec![0, 0, 10], &[0.0; 3])?;
    /// assert_eq!(sparsest.edge_count(), 10);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_densities(nodes: Vec<u64>, densities: &[f64]) -> Result<Self, FingerprintError> {
        if densities.len() != nodes.len() {
            let shells = nodes.len();
            let densities = densities.len();
            return Err(FingerprintError::DensityCount { shells, densities });
        }
        if let Some(shell) = densities.iter().position(|density| !(0.0..=1.0).contains(density)) {
            return Err(FingerprintError::DensityRange { shell, density: densities[shell] });
        }
        let nodes = &nodes[..used_shells(&nodes)?];
        let total_of = |shell: usize| {
            let is_top = shell + 1 == nodes.len();
            let (least, most) =
                shell_edge_bounds(shell as u32, nodes[shell] as u32, is_top).into_inner();
            (least + (densities[shell] * (most - least) as f64).round() as u64).min(most)
        };
        // The matrix is quadratic in the input, so the limit comes first.
        if (0..nodes.len()).map(total_of).sum::<u64>() > Graph::MAX_EDGES as u64 {
            return Err(FingerprintError::TooLarge);
        }
        let mut edges = vec![vec![0; nodes.len()]; nodes.len()];
        for (shell, &size) in nodes.iter().enumerate() {
            let core = shell as u64;
            let total = total_of(shell);
            let upper_nodes: u64 = nodes[shell + 1..].iter().sum();
            let share = if upper_nodes == 0 { 1.0 } else { 1.0 - densities[shell] };
            let inside = ((share * total as f64).round() as u64)
                .max((core * size).saturating_sub(total))
                .min(most_inside(core, size));
            edges[shell][shell] = inside;
            let mut passed = 0;
            let mut placed = 0;
            for upper in shell + 1..nodes.len() {
                passed += nodes[upper];
                let count = (total - inside) * passed / upper_nodes - placed;
                (edges[shell][upper], edges[upper][shell]) = (count, count);
                placed += count;
            }
        }
        Self::new(nodes.to_vec(), edges)
    }

    /// The number of nodes in each shell.
    pub fn nodes(&self) -> &[u64] {
        &self.nodes
    }

    /// The number of edges between each two shells, as a symmetric matrix.
    pub fn edges(&self) -> &[Vec<u64>] {
        &self.edges
    }

    /// The number of nodes in all shells.
    pub fn node_count(&self) -> u64 {
        self.nodes.iter().sum()
    }

    /// The number of edges in all shells.
    pub fn edge_count(&self) -> u64 {
        self.edges.iter().enumerate().flat_map(|(shell, row)| &row[shell..]).sum()
    }
}

impl TryFrom<FingerprintSpec> for Fingerprint {
    type Error = FingerprintError;

    fn try_from(spec: FingerprintSpec) -> Result<Self, FingerprintError> {
        match (spec.edges, spec.densities) {
            (Some(edges), None) => Self::new(spec.nodes, edges),
            (None, Some(densities)) => Self::from_densities(spec.nodes, &densities),
            _ => Err(FingerprintError::EdgesOrDensities),
        }
    }
}

/// The fewest and the most edges inside a shell of `size` nodes and from it to higher shells
/// (Baur et al. 2007, Lemma 3). Both are reached; the range is empty for too small a top shell.
///
/// ```
/// // Five nodes of core number 2: from a cycle to a fan.
/// assert_eq!(kgraph_decomp::shell_edge_bounds(2, 5, true), 5..=7);
/// ```
pub fn shell_edge_bounds(core: u32, size: u32, is_top: bool) -> RangeInclusive<u64> {
    let core = u64::from(core);
    let size = u64::from(size);
    let least = if size > core { (core * size).div_ceil(2) } else { core * size - pairs(size) };
    least..=if is_top { most_inside(core, size) } else { core * size }
}

fn pairs(nodes: u64) -> u64 {
    nodes * nodes.saturating_sub(1) / 2
}

fn most_inside(core: u64, size: u64) -> u64 {
    let last = size.min(core);
    core * (size - last) + pairs(last)
}

/// The number of shells up to the last with nodes. Success keeps later arithmetic within 64 bits.
fn used_shells(nodes: &[u64]) -> Result<usize, FingerprintError> {
    if nodes.iter().fold(0, |sum, &size| size.saturating_add(sum)) > Graph::MAX_NODES as u64 {
        return Err(FingerprintError::TooLarge);
    }
    match nodes.iter().rposition(|&size| size > 0) {
        Some(shell) if nodes[shell] <= shell as u64 => {
            Err(FingerprintError::SmallTopShell { shell, nodes: nodes[shell] })
        }
        top => Ok(top.map_or(0, |shell| shell + 1)),
    }
}

#[cfg(test)]
mod tests;
