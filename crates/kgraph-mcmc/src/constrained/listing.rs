//! All graphs of a tiny space. Constraints cut such a space into parts that even leaps seldom join,
//! and a list gives exact samples.
//!
//! The search looks only at what all graphs of the space share, so it gives up for all or for none.

use std::collections::BTreeMap;

use kgraph_core::{Graph, NodeId};

use super::kinds::Way;
use super::space::Space;
use super::spanning::Spanning;
use super::state::{State, Tie};
use super::walk::are_own_kept;

const MOST_TIES: usize = 48;
const MOST_NODES: usize = 32;
const MOST_GRAPHS: usize = 10_000;
const MOST_STEPS: usize = 1_000_000;
/// Checking a whole graph costs about as much as this many steps.
const STEPS_PER_GRAPH: usize = 20;

/// Something of which every graph has a set number: the ties of a class with one weight, or the ends
/// of a row that lead to one group.
#[derive(Clone, Default)]
struct Quota {
    left: u32,
    /// The pairs still to come that could serve it.
    chances: u32,
    /// The ranks of those weights.
    ranks: Vec<u32>,
}

/// A tie that a pair might have, with the quotas that it serves: its class and its two ends.
#[derive(Clone, Copy)]
struct Choice {
    tie: Tie,
    quotas: [usize; 3],
}

struct Pair {
    choices: Vec<Choice>,
    /// Those that any of its choices serves.
    quotas: Vec<usize>,
}

/// Every graph of the space, unless they are many or hard to find.
pub(super) fn all_like(space: &Space, start: &State) -> Option<Vec<Graph>> {
    if space.end_count() > 2 * MOST_TIES || space.aim.joined_count() > MOST_NODES {
        return None;
    }
    let observed = start.ties(space);
    let (pairs, quotas) = pairs_and_quotas(space, &observed);
    let mut search = Search {
        space,
        observed: &observed,
        quotas,
        chosen: Vec::new(),
        rows: vec![(0.0, 0); space.row_count()],
        found: Vec::new(),
        steps: 0,
    };
    search.extend(&pairs)?;
    // Rounding at the very edge of a bin of strength could leave the observed graph out.
    Some(search.found).filter(|found| !found.is_empty())
}

fn pairs_and_quotas(space: &Space, observed: &[Tie]) -> (Vec<Pair>, Vec<Quota>) {
    // The first number of a key tells the quota of a class (0) from that of an end (1).
    let class_key = |tie: Tie| {
        let mut key = vec![0];
        space.push_key(tie, &mut key);
        key
    };
    let end_keys = |tie: Tie| {
        let [first, second] = tie.ends(space.kinds);
        [(first, second.1), (second, first.1)]
            .map(|((kind, node), far)| vec![1, kind as u64, node.into(), space.within(far).into()])
    };
    let mut by_key: BTreeMap<Vec<u64>, Quota> = BTreeMap::new();
    for &tie in observed {
        let mut key = class_key(tie);
        key.push(space.weight_of(tie).to_bits());
        by_key.entry(key.clone()).or_default().ranks.push(tie.rank);
        for key in end_keys(tie).into_iter().chain([key]) {
            by_key.entry(key).or_default().left += 1;
        }
    }
    let (keys, mut quotas): (Vec<_>, Vec<_>) = by_key.into_iter().unzip();

    let mut pairs = Vec::new();
    for ties in possible_ties(space) {
        let mut choices = Vec::new();
        for tie in ties {
            // Without a quota for each end, no graph of the space has this tie.
            let [Ok(first), Ok(second)] = end_keys(tie).map(|key| keys.binary_search(&key)) else {
                continue;
            };
            let class = class_key(tie);
            let weights = (0..keys.len()).filter(|&quota| keys[quota].starts_with(&class));
            choices.extend(weights.map(|quota| Choice { tie, quotas: [quota, first, second] }));
        }
        let mut served = Vec::from_iter(choices.iter().flat_map(|choice| choice.quotas));
        served.sort_unstable();
        served.dedup();
        for &quota in &served {
            quotas[quota].chances += 1;
        }
        if !choices.is_empty() {
            pairs.push(Pair { choices, quotas: served });
        }
    }
    (pairs, quotas)
}

/// For each pair of nodes, the ties of which it can have at most one.
fn possible_ties(space: &Space) -> Vec<Vec<Tie>> {
    let kinds = space.kinds;
    let nodes = space.aim.joined_count() as NodeId;
    let mut all = Vec::new();
    for u in 0..nodes {
        for v in u + 1..nodes {
            let tie = |kind: usize| match kinds.way(kind) {
                Way::In => Tie { kind: kinds.opposite(kind) as u8, nodes: [v, u], rank: 0 },
                _ => Tie { kind: kind as u8, nodes: [u, v], rank: 0 },
            };
            for first in (0..kinds.count()).filter(|&kind| kinds.layer(kind).start == kind) {
                all.push(kinds.layer(first).map(tie).collect());
            }
        }
    }
    all
}

struct Search<'a> {
    space: &'a Space,
    observed: &'a [Tie],
    quotas: Vec<Quota>,
    chosen: Vec<Tie>,
    /// The strength and the number of ties that each row has so far.
    rows: Vec<(f64, usize)>,
    found: Vec<Graph>,
    steps: usize,
}

impl Search<'_> {
    /// Tries all ways to fill these pairs. `None` if it gives up.
    fn extend(&mut self, pairs: &[Pair]) -> Option<()> {
        if self.steps > MOST_STEPS || self.found.len() > MOST_GRAPHS {
            return None;
        }
        if self.chosen.len() == self.observed.len() {
            self.keep_unless_vetoed();
            return Some(());
        }
        let Some((pair, later)) = pairs.split_first() else { return Some(()) };
        self.steps += 1 + pair.choices.len() / 4;
        for &quota in &pair.quotas {
            self.quotas[quota].chances -= 1;
        }
        // The later pairs are too few to fill these quotas, so this pair must serve them all.
        let is_urgent = |quota: &usize| self.quotas[*quota].left > self.quotas[*quota].chances;
        let urgent = Vec::from_iter(pair.quotas.iter().copied().filter(is_urgent));
        if urgent.is_empty() {
            self.extend(later)?;
        }
        for choice in &pair.choices {
            let is_wanted = choice.quotas.iter().all(|&quota| self.quotas[quota].left > 0);
            if is_wanted && urgent.iter().all(|quota| choice.quotas.contains(quota)) {
                self.extend_with(choice, later)?;
            }
        }
        for &quota in &pair.quotas {
            self.quotas[quota].chances += 1;
        }
        Some(())
    }

    fn extend_with(&mut self, choice: &Choice, later: &[Pair]) -> Option<()> {
        let space = self.space;
        for quota in choice.quotas {
            self.quotas[quota].left -= 1;
        }
        // The ranks of one quota are equal weights. Trying them in any other order would list
        // the same graph again.
        let class = &self.quotas[choice.quotas[0]];
        let tie = Tie { rank: class.ranks[class.left as usize], ..choice.tie };
        let ends = tie.ends(space.kinds);
        let rows = ends.map(|(kind, node)| space.row_number(kind, node));
        let earlier = rows.map(|row| self.rows[row]);
        let mut fits = true;
        if let Some(weights) = &space.weights {
            for (row, (kind, node)) in rows.into_iter().zip(ends) {
                let (strength, count) = &mut self.rows[row];
                *strength += weights.sizes[tie.rank as usize];
                *count += 1;
                let [low, high] = weights.bounds[row];
                // A strength only grows, so it can be too low only once the row has all its ties.
                let is_full = *count == space.row(kind, node).len();
                fits &= *strength < high && (*strength >= low || !is_full);
            }
        }
        if fits {
            self.chosen.push(tie);
            self.extend(later)?;
            self.chosen.pop();
        }
        self.rows[rows[0]] = earlier[0];
        self.rows[rows[1]] = earlier[1];
        for quota in choice.quotas {
            self.quotas[quota].left += 1;
        }
        Some(())
    }

    fn keep_unless_vetoed(&mut self) {
        let space = self.space;
        self.steps += STEPS_PER_GRAPH;
        if space.has_vetoes() {
            let state = State::of(space, &self.chosen);
            let is_in_pieces = space.connected && !Spanning::default().regrow(space, &state);
            if is_in_pieces || !are_own_kept(space, &state, self.observed, &self.chosen) {
                return;
            }
        }
        self.found.push(space.graph(&self.chosen));
    }
}
