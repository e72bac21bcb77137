//! What most of the networks have in common, in a sentence for each model.

use std::cmp::Reverse;

use kgraph_null::Findings;
use kgraph_null::many::Entry;

use super::grid::Grid;
use crate::markup::listed;

const MOST_CLAUSES: usize = 3;
const MOST_NAMES: usize = 4;

/// One verdict that several statistics have in equally many networks.
struct Clause {
    verdict: &'static str,
    count: usize,
    networks: usize,
    names: Vec<String>,
}

/// Those with a finding come first. `name` says what a statistic is called.
pub(super) fn of_models(grid: &Grid<'_>, name: impl Fn(&str) -> String) -> Vec<String> {
    let mut all =
        Vec::from_iter(grid.models.iter().map(|model| sentence(grid, &model.label, &name)));
    all.sort_by_key(|&(has_finding, _)| !has_finding);
    all.into_iter().map(|(_, sentence)| sentence).collect()
}

/// Also says whether it has a finding that is free of doubt.
fn sentence(grid: &Grid<'_>, model: &str, name: impl Fn(&str) -> String) -> (bool, String) {
    let mut clauses: Vec<Clause> = Vec::new();
    let mut has_doubtful = false;
    let mut has_undecided = false;
    // A network in which a statistic cannot vary does not differ in it, and counts too.
    let has_model =
        |entry: &&Entry<Findings>| entry.result.models.iter().any(|one| one.label == model);
    let networks = grid.networks.iter().filter(has_model).count();
    for (key, tally) in grid.tallies(model) {
        has_undecided |= tally.inconclusive > 0;
        let verdicts = [
            ("higher", tally.higher),
            ("lower", tally.lower),
            ("both higher and lower", tally.different),
        ];
        let Some((verdict, count)) = verdicts.into_iter().find(|(_, count)| 2 * count > networks)
        else {
            continue;
        };
        if tally.doubtful > 0 {
            has_doubtful = true;
            continue;
        }
        let is_same = |clause: &&mut Clause| (clause.verdict, clause.count) == (verdict, count);
        match clauses.iter_mut().find(is_same) {
            Some(clause) => clause.names.push(name(key)),
            None => clauses.push(Clause { verdict, count, networks, names: vec![name(key)] }),
        }
    }
    clauses.sort_by_key(|clause| Reverse((clause.count, clause.names.len())));
    let mut parts = Vec::from_iter(clauses.iter().take(MOST_CLAUSES).map(Clause::words));
    if clauses.len() > MOST_CLAUSES {
        parts.push("most networks differ in further statistics too".into());
    }
    if has_doubtful {
        let further = if parts.is_empty() { "some statistics" } else { "others" };
        parts.push(format!("in {further} most networks differ, but that may have another cause, as the warnings say"));
    }
    if parts.is_empty() {
        parts.push("no statistic is found to differ in one way in most of the networks".into());
        parts.extend(has_undecided.then(|| "some results need more samples".into()));
    }
    (!clauses.is_empty(), format!("Under {model}: {}.", parts.join("; ")))
}

impl Clause {
    fn words(&self) -> String {
        let Self { verdict, count, networks, names } = self;
        let mut shown = names.clone();
        if names.len() > MOST_NAMES {
            shown.truncate(MOST_NAMES - 1);
            shown.push(format!("{} more", names.len() - shown.len()));
        }
        format!("{} came out {verdict} in {count} of {networks} networks", listed(&shown, "and"))
    }
}
