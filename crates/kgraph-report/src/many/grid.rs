//! The verdicts of many networks, by network, model and statistic.

use std::collections::HashMap;

use kgraph_null::many::{Comparison, Entry};
use kgraph_null::{Findings, ModelSummary, Verdict};

use crate::digest::{Cell, Digest};

pub(super) struct Grid<'a> {
    pub(super) networks: &'a [Entry<Findings>],
    /// The first model of each label under which something varies. Each stands after those that it implies.
    pub(super) models: Vec<&'a ModelSummary>,
    /// The statistics that vary somewhere.
    keys: Vec<&'a str>,
    /// For each network, its cells by model and statistic.
    cells: Vec<HashMap<(&'a str, &'a str), Cell<'a>>>,
}

/// How many networks have each verdict on one statistic under one model.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) tested: usize,
    pub(super) higher: usize,
    pub(super) lower: usize,
    pub(super) different: usize,
    pub(super) inconclusive: usize,
    /// The surprising verdicts that may have another cause.
    pub(super) doubtful: usize,
}

impl Tally {
    pub(super) fn surprising(&self) -> usize {
        self.higher + self.lower + self.different
    }
}

impl<'a> Grid<'a> {
    pub(super) fn of(comparison: &'a Comparison) -> Self {
        let networks = comparison.networks.as_slice();
        let mut grid = Self { networks, models: Vec::new(), keys: Vec::new(), cells: Vec::new() };
        for Entry { result: findings, .. } in networks {
            for model in &findings.models {
                if grid.models.iter().all(|known| known.label != model.label) {
                    grid.models.push(model);
                }
            }
            let mut cells = HashMap::new();
            for row in Digest::of(findings).rows {
                if !grid.keys.contains(&row.key) {
                    grid.keys.push(row.key);
                }
                for (model, cell) in findings.models.iter().zip(row.cells) {
                    cells.insert((model.label.as_str(), row.key), cell);
                }
            }
            // A number that varies in other networks alone needs its cells here too.
            for outcome in findings.results.iter().filter(|outcome| outcome.series.is_none()) {
                let cell = Cell::of_number(outcome, findings.alpha);
                cells.entry((outcome.model.as_str(), outcome.statistic.as_str())).or_insert(cell);
            }
            grid.cells.push(cells);
        }
        let all = grid.models.clone();
        grid.models.sort_by_key(|model| all.iter().filter(|other| model.implies(other)).count());
        let mut models = std::mem::take(&mut grid.models);
        models.retain(|model| !grid.tallies(&model.label).is_empty());
        Self { models, ..grid }
    }

    pub(super) fn cell(&self, network: usize, model: &str, key: &str) -> Option<Cell<'a>> {
        let cells: &HashMap<(&str, &str), Cell<'a>> = &self.cells[network];
        cells.get(&(model, key)).copied()
    }

    pub(super) fn keys(&self) -> &[&'a str] {
        &self.keys
    }

    /// The statistics that were tested under this model in some network.
    pub(super) fn tallies(&self, model: &str) -> Vec<(&'a str, Tally)> {
        let all = self.keys.iter().map(|&key| (key, self.tally(model, key)));
        all.filter(|(_, tally)| tally.tested > 0).collect()
    }

    pub(super) fn tally(&self, model: &str, key: &str) -> Tally {
        let mut tally = Tally::default();
        for cell in (0..self.networks.len()).filter_map(|network| self.cell(network, model, key)) {
            tally.tested += usize::from(cell.verdict.is_tested());
            tally.doubtful += usize::from(cell.is_surprising() && cell.confounder().is_some());
            match cell.verdict {
                Verdict::Higher => tally.higher += 1,
                Verdict::Lower => tally.lower += 1,
                Verdict::Different => tally.different += 1,
                Verdict::Inconclusive => tally.inconclusive += 1,
                _ => {}
            }
        }
        tally
    }

    /// The distinct densities or thresholds, in ascending order.
    pub(super) fn levels(&self) -> Vec<f64> {
        let thinned = self.networks.iter().filter_map(|entry| entry.heading.thinning());
        let mut levels: Vec<f64> = thinned.map(|(_, level)| level).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup();
        levels
    }

    /// The networks' names without a folder, a file or an extension that all of them share.
    pub(super) fn short_names(&self) -> Vec<String> {
        let subjects = Vec::from_iter(self.networks.iter().map(|entry| &*entry.heading.subject));
        let Some(first) = subjects.first() else { return Vec::new() };
        let starts = first.rmatch_indices(['/', ':']).map(|(at, _)| &first[..=at]);
        let start =
            starts.into_iter().find(|start| subjects.iter().all(|one| one.starts_with(start)));
        let start = start.unwrap_or_default();
        let ends = first.match_indices('.').map(|(at, _)| &first[at..]);
        let is_extension = |end: &&str| end[1..].starts_with(char::is_alphabetic);
        let end =
            ends.filter(is_extension).find(|end| subjects.iter().all(|one| one.ends_with(end)));
        let has_levels = self.levels().len() > 1;
        let short = |entry: &Entry<Findings>| {
            let name = &entry.heading.subject[start.len()..];
            let name = end.and_then(|end| name.strip_suffix(end)).unwrap_or(name);
            match entry.heading.thinning().filter(|_| has_levels) {
                Some((_, level)) => format!("{name} at {level}"),
                None => name.to_owned(),
            }
        };
        self.networks.iter().map(short).collect()
    }
}
