//! Gathering the statistics of which one sentence is true.

use std::cmp::Reverse;

use kgraph_null::Doubt;

use super::{Cell, Digest, Row};
use crate::markup::listed;

const MOST_NAMED: usize = 8;

/// Gives the words for a statistic's key.
pub(super) type Naming<'a> = &'a dyn Fn(&str) -> String;

/// The rows of which one thing can be said under the same models.
pub(super) struct Group<'a> {
    pub(super) columns: Vec<usize>,
    /// What may have caused the verdicts, unless one of the models is free of doubt.
    pub(super) confounders: Vec<Doubt>,
    pub(super) rows: Vec<&'a Row<'a>>,
}

impl Group<'_> {
    /// How far a row is from the closest of the models.
    fn strength(&self, row: &Row<'_>) -> f64 {
        self.columns
            .iter()
            .map(|&column| row.cells[column].strength())
            .fold(f64::INFINITY, f64::min)
    }

    /// The greater is the more telling: free of doubt, true under more models, and further out.
    pub(super) fn weight(&self) -> (bool, bool, usize, f64) {
        // A null that is right for the data may still change the number of edges, as `counts` does.
        let is_mild = self.confounders.iter().all(|&doubt| doubt == Doubt::EdgeCountNotKept);
        (self.confounders.is_empty(), is_mild, self.columns.len(), self.strength(self.rows[0]))
    }

    pub(super) fn names(&self, name: Naming<'_>) -> String {
        let mut names: Vec<String> = self.rows.iter().map(|row| name(row.key)).collect();
        if names.len() > MOST_NAMED + 1 {
            let more = names.split_off(MOST_NAMED).len();
            names.push(format!("{more} more"));
        }
        listed(&names, "and")
    }
}

impl Digest<'_> {
    /// The rows by the models under which `is_meant` holds of them, with the strongest rows first.
    pub(super) fn groups(&self, is_meant: &dyn Fn(&Row<'_>, usize) -> bool) -> Vec<Group<'_>> {
        let mut groups: Vec<Group<'_>> = Vec::new();
        for row in &self.rows {
            let columns = Vec::from_iter((0..self.models.len()).filter(|&one| is_meant(row, one)));
            if columns.is_empty() {
                continue;
            }
            let of_each = columns.iter().map(|&column| Cell::confounder(&row.cells[column]));
            let mut confounders = of_each.collect::<Option<Vec<_>>>().unwrap_or_default();
            confounders.sort();
            confounders.dedup();
            let is_same = |group: &&mut Group<'_>| {
                group.columns == columns && group.confounders == confounders
            };
            match groups.iter_mut().find(is_same) {
                Some(group) => group.rows.push(row),
                None => groups.push(Group { columns, confounders, rows: vec![row] }),
            }
        }
        for group in &mut groups {
            let mut rows = std::mem::take(&mut group.rows);
            rows.sort_by(|a, b| group.strength(b).total_cmp(&group.strength(a)));
            group.rows = rows;
        }
        groups.sort_by_key(|group| Reverse(group.columns.len()));
        groups
    }
}
