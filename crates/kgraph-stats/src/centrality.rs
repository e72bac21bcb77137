//! Centralities as Stamm, Scholkemper, Strohmaier and Schaub (2023) define them. They respect
//! direction, and edge weights if there are any. A signed graph has none.
//!
//! An eigenvector is the limit of averaged powers of its matrix applied to a vector of ones, so it
//! is unique on bipartite and disconnected graphs too. All but [`katz`] are scaled to sum to 1. A
//! result is `None` where the definition has no limit, or the iteration does not reach it.

use std::borrow::Cow;

use kgraph_core::{Adjacency, Cancel, Cancelled, Graph};

pub use crate::betweenness::{betweenness, weighted_betweenness};
use crate::lanczos::leading_pair;

/// A score for each node, if the graph defines one.
pub type Scores = Result<Option<Vec<f64>>, Cancelled>;

/// Iterations stop when they change the scores by less than this share of their sum.
const TOLERANCE: f64 = 1e-15;
const MOST_ITERATIONS: usize = 20_000;

/// Sets `to[v]` to the sum of `from[u]` over the arcs `u → v`, or over `v → u` if `BACKWARD`, each
/// times its weight.
fn spread<const BACKWARD: bool>(graph: &Graph, from: &[f64], to: &mut [f64]) {
    to.fill(0.0);
    let undirected = !graph.is_directed();
    for ((u, v), weight) in graph.weighted_edges() {
        if undirected || !BACKWARD {
            to[v as usize] += weight * from[u as usize];
        }
        if undirected || BACKWARD {
            to[u as usize] += weight * from[v as usize];
        }
    }
}

/// The graph with a mean weight of 1, for which the tolerances are made. `None` if it is signed.
fn rescaled(graph: &Graph) -> Option<Cow<'_, Graph>> {
    let Some(weights) = graph.edge_weights() else { return Some(Cow::Borrowed(graph)) };
    let mean: f64 = weights.iter().map(|weight| weight / weights.len() as f64).sum();
    let scaled = weights.iter().map(|weight| weight / mean).collect();
    graph.clone().with_edge_weights(scaled).ok().filter(|_| !graph.is_signed()).map(Cow::Owned)
}

fn scale_to_unit_sum(scores: &mut [f64]) {
    let sum: f64 = scores.iter().sum();
    for score in scores.iter_mut() {
        *score /= sum;
    }
}

/// The sum of absolute differences.
pub fn absolute_error(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| (a - b).abs()).sum()
}

fn fixed_point(
    mut scores: Vec<f64>,
    mut step: impl FnMut(&[f64], &mut [f64]),
    cancel: &Cancel,
) -> Scores {
    let mut next = scores.clone();
    let mut last_change = f64::INFINITY;
    for _ in 0..MOST_ITERATIONS {
        cancel.check()?;
        step(&scores, &mut next);
        let sum: f64 = next.iter().sum();
        if !sum.is_finite() {
            break;
        }
        let change = absolute_error(&scores, &next) / sum;
        std::mem::swap(&mut scores, &mut next);
        // Rounding can keep the change of a large graph just above the tolerance for ever.
        if change <= TOLERANCE || (change >= last_change && change < 1e3 * TOLERANCE) {
            return Ok(Some(scores));
        }
        last_change = change;
    }
    Ok(None)
}

fn uniform(graph: &Graph) -> Vec<f64> {
    vec![1.0 / graph.node_count() as f64; graph.node_count()]
}

fn pagerank_step(graph: &Graph, damping: f64) -> impl FnMut(&[f64], &mut [f64]) {
    let strengths = graph.out_strengths();
    let mut shares = vec![0.0; strengths.len()];
    move |scores, next| {
        let mut dangling = 0.0;
        for ((share, &score), &strength) in shares.iter_mut().zip(scores).zip(&strengths) {
            *share = damping * score / if strength == 0.0 { 1.0 } else { strength };
            dangling += if strength == 0.0 { *share } else { 0.0 };
        }
        spread::<false>(graph, &shares, next);
        let everywhere = (1.0 - damping + dangling) / strengths.len() as f64;
        for score in next.iter_mut() {
            *score += everywhere;
        }
    }
}

/// PageRank, in which a node without outgoing arcs points to all nodes. `damping` is in `[0, 1)`.
///
/// # Errors
/// Only if `cancel` is raised.
///
/// # Example
/// ```
/// use kgraph_stats::centrality::pagerank;
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let star = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (0, 3)])?;
/// let scores = pagerank(&star, 0.85, &Cancel::new())?.unwrap();
/// assert!((scores[0] - 0.48).abs() < 0.01);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn pagerank(graph: &Graph, damping: f64, cancel: &Cancel) -> Scores {
    let Some(graph) = &rescaled(graph).filter(|_| (0.0..1.0).contains(&damping)) else {
        return Ok(None);
    };
    fixed_point(uniform(graph), pagerank_step(graph, damping), cancel)
}

/// The bounds of Lemma 4.3 and of Corollary 4.4 on the [`absolute_error`] of PageRank, between
/// `graph` and any graph with the same colours after `depth` rounds of refinement by in-neighbours
/// that start from the out-degrees. The second needs a depth of at least 1.
pub fn pagerank_error_bounds(graph: &Graph, damping: f64, depth: u32) -> (f64, Option<f64>) {
    let mut step = pagerank_step(graph, damping);
    let mut scores = uniform(graph);
    let mut previous = uniform(graph);
    // The bound of any earlier round holds too.
    for _ in 0..(depth as usize).min(MOST_ITERATIONS) {
        std::mem::swap(&mut scores, &mut previous);
        step(&previous, &mut scores);
    }
    let from_convergence = 2.0 / (1.0 - damping) * absolute_error(&scores, &previous);
    (2.0 * damping.powf(f64::from(depth) + 1.0), (depth > 0).then_some(from_convergence))
}

/// The number of walks that end at each node, a walk of length `k` counting `attenuation^k`. It
/// exists for an attenuation below one over the [`spectral_radius`].
///
/// # Errors
/// Only if `cancel` is raised.
///
/// # Example
/// ```
/// use kgraph_stats::centrality::katz;
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let arc = Graph::new(2, Direction::Directed, vec![(0, 1)])?;
/// let scores = katz(&arc, 0.5, &Cancel::new())?.unwrap();
/// assert!((scores[1] - scores[0] - 0.5).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn katz(graph: &Graph, attenuation: f64, cancel: &Cancel) -> Scores {
    if graph.is_signed() {
        return Ok(None);
    }
    let step = |scores: &[f64], next: &mut [f64]| {
        spread::<false>(graph, scores, next);
        for score in next.iter_mut() {
            *score = 1.0 + attenuation * *score;
        }
    };
    fixed_point(vec![1.0; graph.node_count()], step, cancel)
}

fn symmetric(graph: &Graph, multiply: impl Fn(&[f64], &mut [f64]), cancel: &Cancel) -> Scores {
    if graph.edge_count() == 0 {
        return Ok(None);
    }
    let mut scores = leading_pair(graph.node_count(), multiply, cancel)?.map(|(_, scores)| scores);
    if let Some(scores) = &mut scores {
        scale_to_unit_sum(scores);
    }
    Ok(scores)
}

/// The leading eigenvector of the transposed adjacency matrix. A graph with no cycle of arcs has
/// none.
///
/// # Errors
/// Only if `cancel` is raised.
///
/// # Example
/// ```
/// use kgraph_stats::centrality::eigenvector;
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let star = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (0, 3)])?;
/// let scores = eigenvector(&star, &Cancel::new())?.unwrap();
/// assert!((scores[0] / scores[1] - 3f64.sqrt()).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn eigenvector(graph: &Graph, cancel: &Cancel) -> Scores {
    let Some(graph) = &rescaled(graph) else { return Ok(None) };
    if !graph.is_directed() {
        return symmetric(graph, |from, to| spread::<false>(graph, from, to), cancel);
    }
    if is_acyclic(graph) {
        return Ok(None);
    }
    // Adding the identity leaves the eigenvectors alone, and damps those that would oscillate.
    let step = |scores: &[f64], next: &mut [f64]| {
        spread::<false>(graph, scores, next);
        for (next, score) in next.iter_mut().zip(scores) {
            *next += score;
        }
        scale_to_unit_sum(next);
    };
    fixed_point(uniform(graph), step, cancel)
}

/// The largest eigenvalue of the adjacency matrix.
///
/// # Errors
/// Only if `cancel` is raised.
///
/// # Example
/// ```
/// use kgraph_stats::centrality::spectral_radius;
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
/// let radius = spectral_radius(&path, &Cancel::new())?.unwrap();
/// assert!((radius - 2f64.sqrt()).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn spectral_radius(graph: &Graph, cancel: &Cancel) -> Result<Option<f64>, Cancelled> {
    if graph.edge_count() == 0 || (graph.is_directed() && is_acyclic(graph)) {
        return Ok(Some(0.0));
    }
    let growth = |scores: Vec<f64>| {
        scores.iter().zip(graph.out_strengths()).map(|(score, strength)| score * strength).sum()
    };
    Ok(eigenvector(graph, cancel)?.map(growth))
}

/// HITS authority scores: the leading eigenvector of `AᵀA` (Kleinberg 1999).
///
/// # Errors
/// Only if `cancel` is raised.
///
/// # Example
/// ```
/// use kgraph_stats::centrality::authorities;
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let arc = Graph::new(2, Direction::Directed, vec![(0, 1)])?;
/// assert!(authorities(&arc, &Cancel::new())?.unwrap()[1] > 0.999);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn authorities(graph: &Graph, cancel: &Cancel) -> Scores {
    hits::<true, false>(graph, cancel)
}

/// HITS hub scores: the leading eigenvector of `AAᵀ`.
///
/// # Errors
/// Only if `cancel` is raised.
///
/// # Example
/// ```
/// use kgraph_stats::centrality::hubs;
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// let arc = Graph::new(2, Direction::Directed, vec![(0, 1)])?;
/// assert!(hubs(&arc, &Cancel::new())?.unwrap()[0] > 0.999);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn hubs(graph: &Graph, cancel: &Cancel) -> Scores {
    hits::<false, true>(graph, cancel)
}

fn hits<const FIRST: bool, const SECOND: bool>(graph: &Graph, cancel: &Cancel) -> Scores {
    let Some(graph) = &rescaled(graph) else { return Ok(None) };
    let multiply = |from: &[f64], to: &mut [f64]| {
        let mut between = vec![0.0; from.len()];
        spread::<FIRST>(graph, from, &mut between);
        spread::<SECOND>(graph, &between, to);
    };
    symmetric(graph, multiply, cancel)
}

fn is_acyclic(graph: &Graph) -> bool {
    let successors = Adjacency::successors(graph);
    let mut waiting = graph.in_degrees();
    let mut free: Vec<_> = graph.nodes().filter(|&node| waiting[node as usize] == 0).collect();
    while let Some(node) = free.pop() {
        for &head in successors.neighbors(node) {
            waiting[head as usize] -= 1;
            free.extend((waiting[head as usize] == 0).then_some(head));
        }
    }
    waiting.iter().all(|&arcs| arcs == 0)
}
