//! Tables of counts that keep their totals and their number of *links*, the cells that are not zero.
//!
//! The moves of `table` may change that number, at a price. Only the visits to the observed number count
//! as steps, and a chain that is watched on some of its states has its own law on those. So the
//! price decides how fast the chain is, and nothing else.

mod price;
mod table;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Edge, Graph, Stream};

use crate::drift::{Trace, Watch};
use crate::error::require_color_per_node;
use crate::part::{LEAST_TWIG_SWEEPS, MAX_DEFAULT_SWEEPS, Moves, Part, Time, Twig, Walk};
use crate::quick::Quick;
use crate::run_length::{Lengths, TrialResult, trial_stream};
use crate::sampler::without_edges;
use crate::{ChainError, Sampler};
use price::Price;
use table::{Link, Rules, Table};

/// Larger sums of weights would be rounded.
const MOST_UNITS: u64 = (1 << 53) - 1;
/// A step costs about as much as this many switches.
const STEP_COST: usize = 12;
/// An excursion from the observed number is given up after this many moves, divided by a uniform
/// number. So a long one has its chance, and yet a step takes little time on average.
const PATIENCE: f64 = 32.0;
const MOST_PATIENCE: f64 = 1e6;
const LEAST_SWEEPS: u32 = 12;
/// A tiny table gets this many steps, if that is more.
const LEAST_STEPS: usize = 512;
/// A trial may make this many to see how long states are remembered.
const TRIAL_STEPS: usize = 1_000_000;
const TWIGS_PER_RUN: u32 = 8;
/// Drift is judged as if a probe moved in whole steps, so those that are no counts are scaled up.
const SCALE: f64 = 1e6;

/// Samples tables of counts with the totals of `graph` and its number of edges. In the limit, each
/// matching of the units that gives that number is equally likely: the law of Patefield (1981), given
/// the number of links.
///
/// An undirected graph needs its `sides`, which are 0 or not for each node. A directed one without
/// them gets no loops.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let visits = vec![((0, 2), 9.0), ((0, 3), 1.0), ((1, 3), 4.0), ((1, 4), 2.0)];
/// let web = Graph::weighted(5, Direction::Undirected, visits)?;
/// let sampler = kgraph_mcmc::keeping_totals_and_links(&web, Some(&[0, 0, 1, 1, 1]))?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!((sample.strengths(), sample.edge_count()), (web.strengths(), 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_totals_and_links(
    graph: &Graph,
    sides: Option<&[u32]>,
) -> Result<Sampler, ChainError> {
    let part = Started::new(graph, sides)?;
    let share_one = |node_of: fn(&Link) -> u32| {
        part.start.iter().all(|link| node_of(link) == node_of(&part.start[0]))
    };
    // In a single row or column, the totals give every cell.
    if share_one(|link| link.cell.0) || share_one(|link| link.cell.1) {
        return Ok(Sampler::around(graph.clone(), Vec::new()));
    }
    Ok(Sampler::around(without_edges(graph), vec![Arc::new(part)]))
}

#[derive(Clone)]
struct Started {
    rules: Arc<Rules>,
    start: Vec<Link>,
    price: TrialResult<Price>,
    lengths: TrialResult<Lengths>,
}

impl Started {
    fn new(graph: &Graph, sides: Option<&[u32]>) -> Result<Self, ChainError> {
        let weights = graph.edge_weights().ok_or(ChainError::NoEdgeWeights)?;
        let are_counts = weights.iter().all(|&weight| weight >= 1.0 && weight.fract() == 0.0);
        if !are_counts || weights.iter().sum::<f64>() > MOST_UNITS as f64 {
            return Err(ChainError::NotCounts(MOST_UNITS));
        }
        match sides {
            Some(sides) => require_color_per_node(graph, sides)?,
            None if graph.is_directed() => {}
            None => return Err(ChainError::Undirected),
        }
        let sides = sides.map(|sides| Vec::from_iter(sides.iter().map(|&side| side > 0)));
        let rules = Rules { node_count: graph.node_count(), sides };
        let mut start = Vec::new();
        for ((u, v), weight) in graph.weighted_edges() {
            if !rules.allows((u, v)) {
                return Err(ChainError::EdgeWithinSide((u, v)));
            }
            // A cell has its row first, whichever node has the smaller id.
            let cell = if !graph.is_directed() && rules.is_column(u) { (v, u) } else { (u, v) };
            start.push(Link { cell, count: weight as u64 });
        }
        let price = TrialResult::default();
        let lengths = TrialResult::default();
        Ok(Self { rules: Arc::new(rules), start, price, lengths })
    }

    fn walk(&self) -> LinksWalk<'_> {
        let price = self.price.get(|cancel| Price::for_totals(&self.rules, &self.start, cancel));
        LinksWalk { table: Table::new(&self.rules, &self.start), price }
    }

    fn lengths(&self) -> Lengths {
        self.lengths.get(|cancel| self.lengths_from_trial(cancel))
    }

    fn lengths_from_trial(&self, cancel: &Cancel) -> Result<Lengths, Cancelled> {
        let mut walk = self.walk();
        let mut stream = trial_stream();
        let first = Table::new(&self.rules, &self.start);
        let logs = self.rules.totals(&self.start).map(|totals| {
            Vec::from_iter(totals.into_iter().map(|total| libm::log(total.max(1) as f64)))
        });
        let units: f64 = self.start.iter().map(|link| link.count as f64).sum();
        let mut trace = Trace::new(|| {
            walk.run(1, &mut stream, cancel)?;
            let mut unevenness = 0.0;
            let mut first_links = 0.0;
            let mut linked_totals = 0.0;
            for &Link { cell, count } in walk.table.links() {
                unevenness += SCALE * count as f64 / units * libm::log(count as f64);
                first_links += f64::from(u8::from(first.count(cell) > 0));
                linked_totals += SCALE * logs[0][cell.0 as usize] * logs[1][cell.1 as usize];
            }
            Ok([unevenness, first_links, linked_totals])
        });
        let settled = 2 * trace.settled_length(LEAST_SWEEPS)?;
        let most_sweeps = (TRIAL_STEPS / self.size()) as u32;
        let watch = Watch { run_over_memory: 4.0, trial_over_run: 16, most_sweeps };
        let needed = trace.forgetting_length(settled, watch)?;
        let needed_sweeps = needed.max((LEAST_STEPS / self.size()) as u32);
        let sweeps = (needed_sweeps.min(MAX_DEFAULT_SWEEPS) / TWIGS_PER_RUN).max(LEAST_TWIG_SWEEPS);
        // Two leaves of one fork are two twigs apart.
        let twig = Twig { sweeps, correlation: trace.correlation(0, 2 * sweeps) };
        Ok(Lengths { needed_sweeps, twig })
    }
}

impl Part for Started {
    fn size(&self) -> usize {
        self.start.len()
    }

    fn sweep_cost(&self) -> usize {
        STEP_COST * self.size()
    }

    fn needed_sweeps(&self) -> u32 {
        self.lengths().needed_sweeps
    }

    fn twig(&self) -> Twig {
        self.lengths().twig
    }

    fn run_trial(&self, cancel: &Cancel) -> Result<(), Cancelled> {
        self.price.settle(|| Price::for_totals(&self.rules, &self.start, cancel))?;
        self.lengths.settle(|| self.lengths_from_trial(cancel))
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk()))
    }

    /// All steps are alike and reversible, so time has no direction.
    fn moved(
        &self,
        _: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut walk = self.walk();
        walk.run(sweeps, stream, cancel)?;
        Ok(Some(Arc::new(Self { start: walk.table.links().to_vec(), ..self.clone() })))
    }
}

struct LinksWalk<'a> {
    table: Table<'a>,
    price: Price,
}

impl LinksWalk<'_> {
    /// Moves until the number of links is the observed one, and says whether that changed anything.
    /// A path and its reverse are equally long, so giving up on long ones keeps the law.
    fn step(&mut self, quick: &mut Quick) -> bool {
        let wanted = self.price.links;
        self.table.forget_changes();
        let has_moved = self.table.try_move(self.price, quick);
        if self.table.links().len() == wanted {
            return has_moved;
        }
        for _ in 0..(PATIENCE / quick.unit()).min(MOST_PATIENCE) as u32 {
            self.table.try_move(self.price, quick);
            if self.table.links().len() == wanted {
                return true;
            }
        }
        self.table.undo_changes();
        false
    }
}

impl Walk for LinksWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let mut moves = Moves::default();
        let quick = &mut Quick::from(stream);
        for _ in 0..u64::from(sweeps) * self.price.links as u64 {
            cancel.check()?;
            moves += Moves { proposed: 1, accepted: self.step(quick).into() };
        }
        Ok(moves)
    }

    fn emit(&self, _: &mut Stream, edges: &mut Vec<Edge>) {
        edges.extend(self.table.links().iter().map(|link| link.cell));
    }

    fn emit_weights(&self, weights: &mut Vec<f64>) {
        weights.extend(self.table.links().iter().map(|link| link.count as f64));
    }
}
