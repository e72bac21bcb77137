//! What the verdicts add up to, in sentences that a paper can take over.
//!
//! The findings come first. A model is never said to explain anything: a test can only fail to tell
//! the network from its samples. Two models are compared only if one implies the other.

use std::cmp::Ordering;

use kgraph_null::{Doubt, ModelSummary, Verdict, readable};

use super::cell::Typical;
use super::groups::{Group, Naming};
use super::{Digest, Row};
use crate::markup::listed;

/// Samples that change less of the network than this are like it in many ways by copying it.
const FEW_CHANGES: f64 = 0.5;

impl Digest<'_> {
    pub(crate) fn sentences(&self, name: impl Fn(&str) -> String) -> Vec<String> {
        if self.rows.is_empty() {
            return vec!["Nothing was tested: no statistic varies among the samples.".into()];
        }
        let mut sentences = self.findings(&name);
        let is_typical = |row: &Row<'_>| row.cells.iter().any(|cell| cell.typical().is_some());
        if sentences.is_empty() && self.rows.iter().any(is_typical) {
            sentences.push(format!("No result is significant at the level {}.", self.alpha));
        }
        let mut say = |opening: &str, is_meant: &dyn Fn(&Row<'_>, usize) -> bool| {
            for group in self.groups(is_meant) {
                let null = self.null_of(&group, "under");
                sentences.push(format!("{opening} {null}: {}.", group.names(&name)));
            }
        };
        say("Significant alone, but not after the correction for many tests,", &|row, column| {
            row.cells[column].typical() == Some(Typical::SignificantAlone)
        });
        say("Too few samples to judge", &|row, column| {
            row.cells[column].verdict == Verdict::Inconclusive
        });
        sentences.extend(self.borderline(&name));
        sentences.extend(self.not_told_apart(&name));
        sentences.extend(self.without_evidence(&name));
        sentences
    }

    fn findings(&self, name: Naming<'_>) -> Vec<String> {
        let mut found = Vec::new();
        for (direction, opening) in [
            (Verdict::Higher, "Higher than"),
            (Verdict::Lower, "Lower than"),
            (Verdict::Different, "Higher in places and lower in others than"),
        ] {
            let groups = self.groups(&|row, column| row.cells[column].verdict == direction);
            found.extend(groups.into_iter().map(|group| (opening, group)));
        }
        found.sort_by(|a, b| b.1.weight().partial_cmp(&a.1.weight()).unwrap_or(Ordering::Equal));
        let mut sentences = Vec::new();
        for (position, (opening, group)) in found.iter().enumerate() {
            let lead = (position == 0).then(|| self.main_finding(group, name)).flatten();
            let says_it_all = lead.is_some() && group.rows.len() == 1 && group.columns.len() == 1;
            sentences.extend(lead);
            if !says_it_all {
                let null = self.null_of(group, "under");
                sentences.push(format!("{opening} {null}: {}.", group.names(name)));
            }
        }
        sentences
    }

    /// The strongest single number of a group, under the last of its models that is free of doubt.
    fn main_finding(&self, group: &Group<'_>, name: Naming<'_>) -> Option<String> {
        let row = group.rows.iter().find(|row| row.cells[group.columns[0]].number.is_some())?;
        let column =
            *group.columns.iter().max_by_key(|&&one| row.cells[one].confounder().is_none())?;
        let cell = row.cells[column];
        let model = &self.models[column];
        let number = cell.number?;
        let mut sentence = format!(
            "The main finding is in {}: {} is {} than in {}, whose \
             mean is {}",
            name(row.key),
            readable(number.observed?),
            cell.verdict,
            model.samples_called(cell.doubts),
            readable(number.mean?),
        );
        if !cell.doubts.is_empty() {
            sentence += &format!(", but {}", clauses(cell.doubts));
        }
        Some(sentence + ".")
    }

    fn borderline(&self, name: Naming<'_>) -> Option<String> {
        const MOST_LISTED: usize = 4;
        let mut near = Vec::new();
        for row in &self.rows {
            let cells = row.cells.iter().zip(self.models).filter(|(cell, _)| cell.is_borderline);
            near.extend(cells.map(|(_, model)| format!("{} under {}", name(row.key), model.label)));
        }
        match near.len() {
            0 => None,
            1..=MOST_LISTED => {
                Some(format!("Borderline, so draw more samples: {}.", listed(&near, "and")))
            }
            count => Some(format!("{count} verdicts are borderline, so draw more samples.")),
        }
    }

    fn not_told_apart(&self, name: Naming<'_>) -> Vec<String> {
        let is_calm = |row: &Row<'_>, column: usize| {
            row.cells[column].typical() == Some(Typical::NotToldApart)
        };
        let differs_from_looser = |row: &Row<'_>, column: usize| {
            (0..self.models.len())
                .any(|other| self.is_tighter(column, other) && row.cells[other].is_surprising())
        };
        let mut sentences = Vec::new();
        // Where a looser model is told apart, what the tighter one keeps makes the difference.
        for is_compared in [true, false] {
            let is_meant = |row: &Row<'_>, column: usize| {
                is_calm(row, column) && differs_from_looser(row, column) == is_compared
            };
            for group in self.groups(&is_meant) {
                let null = self.null_of(&group, "from");
                let names = group.names(name);
                sentences
                    .push(format!("Not told apart {null}{}: {names}.", self.comparison(&group)));
            }
        }
        sentences
    }

    /// Names the models that keep less than all of the group's, and that all its rows differ from.
    fn comparison(&self, group: &Group<'_>) -> String {
        let is_named = |&other: &usize| {
            group.columns.iter().all(|&column| self.is_tighter(column, other))
                && group.rows.iter().all(|row| row.cells[other].is_surprising())
        };
        let looser = Vec::from_iter((0..self.models.len()).filter(is_named));
        if looser.is_empty() || !group.confounders.is_empty() {
            return String::new();
        }
        let verb = if group.columns.len() == 1 { "keeps" } else { "keep" };
        format!(", which {verb} more than {}", self.labels(&looser))
    }

    /// What could hardly have been surprising under a model.
    fn without_evidence(&self, name: Naming<'_>) -> Vec<String> {
        let mut sentences = Vec::new();
        for group in self.groups(&|row, column| row.cells[column].verdict == Verdict::Fixed) {
            let labels = self.labels(&group.columns);
            let names = group.names(name);
            sentences.push(format!("Fixed by {labels}, so not tested there: {names}."));
        }
        for (column, model) in self.models.iter().enumerate() {
            let is_among_copies =
                |row: &Row<'_>| row.cells[column].typical() == Some(Typical::AmongCopies);
            if self.rows.iter().any(is_among_copies) {
                sentences.push(format!(
                    "The samples of {} hardly differ from the network, so its typical verdicts \
                     show nothing.",
                    model.label
                ));
            } else if let Some(share) = few_changes(model)
                && self.rows.iter().any(|row| row.cells[column].typical().is_some())
            {
                sentences.push(format!(
                    "The samples of {} change only {:.0}% of the edges, so its typical verdicts \
                     show little.",
                    model.label,
                    100.0 * share
                ));
            }
        }
        sentences
    }

    fn is_tighter(&self, column: usize, other: usize) -> bool {
        let (own, other) = (&self.models[column], &self.models[other]);
        own.implies(other) && !other.implies(own)
    }

    /// The group's models after a preposition, with any doubts.
    fn null_of(&self, group: &Group<'_>, preposition: &str) -> String {
        let models = match group.columns.len() {
            count if count > 1 && count == self.models.len() && preposition == "from" => {
                "any model".into()
            }
            count if count > 1 && count == self.models.len() => "every model".into(),
            _ => self.labels(&group.columns),
        };
        let doubts = Vec::from_iter(group.confounders.iter().map(|doubt| doubt.clause().into()));
        match doubts.as_slice() {
            [] => format!("{preposition} {models}"),
            _ => format!("{preposition} {models}, where {}", listed(&doubts, "or")),
        }
    }

    fn labels(&self, columns: &[usize]) -> String {
        listed(&Vec::from_iter(columns.iter().map(|&one| self.models[one].label.clone())), "and")
    }
}

fn clauses(doubts: &[Doubt]) -> String {
    listed(&Vec::from_iter(doubts.iter().map(|doubt| doubt.clause().into())), "and")
}

fn few_changes(model: &ModelSummary) -> Option<f64> {
    model.changed_share.or(model.movable_share).filter(|&share| share < FEW_CHANGES)
}
