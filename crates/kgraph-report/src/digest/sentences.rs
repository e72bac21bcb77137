//! What the verdicts add up to, in a few sentences.

use kgraph_null::Verdict;

use super::{Cell, Digest, Row};
use crate::markup::listed;

const MOST_NAMED: usize = 8;
/// A model that can move less of the network than this accounts for much by copying it.
const LITTLE_FREEDOM: f64 = 0.5;

impl Row<'_> {
    /// The loosest model under which it is typical or fixed.
    fn accounted_for_by(&self) -> Option<usize> {
        self.cells.iter().position(|cell| cell.verdict == Verdict::Typical || cell.is_fixed())
    }

    /// Some model may not define it, such as one whose samples lack the edge weights.
    fn is_always_surprising(&self) -> bool {
        self.cells.iter().all(|cell| cell.is_surprising() || cell.verdict == Verdict::Undefined)
    }

    fn direction(&self) -> Verdict {
        let mut verdicts =
            self.cells.iter().filter(|cell| cell.is_surprising()).map(|cell| cell.verdict);
        let first = verdicts.next().unwrap_or(Verdict::Different);
        if verdicts.all(|verdict| verdict == first) { first } else { Verdict::Different }
    }
}

impl Digest<'_> {
    /// `name` gives the words for a statistic's key.
    pub(crate) fn sentences(&self, name: impl Fn(&str) -> String) -> Vec<String> {
        if self.rows.is_empty() {
            return vec![
                "Nothing was tested: no statistic has a verdict that varies under these models."
                    .into(),
            ];
        }
        let names = |is_meant: &dyn Fn(&Row<'_>) -> bool| {
            let mut names: Vec<String> =
                self.rows.iter().filter(|row| is_meant(row)).map(|row| name(row.key)).collect();
            if names.len() > MOST_NAMED + 1 {
                let more = names.split_off(MOST_NAMED).len();
                names.push(format!("{more} more"));
            }
            (!names.is_empty()).then(|| listed(&names, "and"))
        };
        let mut sentences = Vec::new();
        let null = match self.models {
            [only] => format!("random graphs with the same {}", only.keeps),
            _ => "the random graphs of every model".into(),
        };
        for (direction, opening) in [
            (Verdict::Higher, "Higher than in"),
            (Verdict::Lower, "Lower than in"),
            (Verdict::Different, "Unlike"),
        ] {
            let surprising =
                names(&|row| row.is_always_surprising() && row.direction() == direction);
            sentences.extend(surprising.map(|names| format!("{opening} {null}: {names}.")));
        }
        let is_judged =
            |row: &Row<'_>| row.is_always_surprising() || row.accounted_for_by().is_some();
        if sentences.is_empty() && self.rows.iter().all(is_judged) {
            let text = if self.models.len() > 1 {
                "Some model accounts for each statistic."
            } else {
                "Nothing is surprising."
            };
            sentences.push(text.into());
        }
        for (column, model) in self.models.iter().enumerate() {
            let own = |is_fixed: bool| {
                names(&|row| {
                    row.accounted_for_by() == Some(column)
                        && row.cells[column].is_fixed() == is_fixed
                })
            };
            let clauses = [
                own(false).map(|names| format!("accounts for {names}")),
                own(true).map(|names| format!("fixes {names}")),
            ];
            let clauses = Vec::from_iter(clauses.into_iter().flatten()).join("; it also ");
            let loosest = if self.models.len() > 1 { " is the loosest that" } else { "" };
            if !clauses.is_empty() {
                let doubt = match model.movable_share {
                    Some(share) if share < LITTLE_FREEDOM => {
                        format!(" But it can move only {:.0}% of the edges.", 100.0 * share)
                    }
                    _ => String::new(),
                };
                sentences.push(format!("The model {}{loosest} {clauses}.{doubt}", model.label));
            }
        }
        let returns = |row: &Row<'_>| {
            row.accounted_for_by()
                .is_some_and(|column| row.cells[column..].iter().any(Cell::is_surprising))
        };
        sentences.extend(
            names(&returns)
                .map(|names| format!("Surprising again under a tighter model: {names}.")),
        );
        sentences.extend(
            names(&|row| !is_judged(row))
                .map(|names| format!("There are too few samples to judge {names}.")),
        );
        sentences
    }
}
