//! The figures of a set of results.

mod bins;
mod categories;
mod curve;
mod distribution;
mod intervals;
mod mixing;
mod motif_drawings;
pub(crate) mod portraits;
pub(crate) mod profile;
mod ranking;
mod shells;
pub(crate) mod verdicts;

use kgraph_null::{Closeup, Findings, Outcome};

use crate::digest::{Digest, ordered};
pub use ranking::ranking_figure;
pub(crate) use shells::shells;

/// A picture and the numbers behind it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figure {
    /// A name that is unique among a report's figures and safe for a file.
    pub name: String,
    /// The picture, as an SVG document.
    pub svg: String,
    /// Its numbers, as CSV.
    pub csv: String,
}

/// The figures of each kind.
pub(crate) struct Gallery {
    pub(crate) portraits: Vec<Figure>,
    pub(crate) distributions: Vec<Figure>,
    pub(crate) categories: Vec<Figure>,
    pub(crate) profiles: Vec<Figure>,
    pub(crate) curves: Vec<Figure>,
    pub(crate) heat_maps: Vec<Figure>,
}

impl Gallery {
    /// The findings must be [`ordered`].
    pub(crate) fn of(findings: &Findings, closeup: Option<&Closeup<'_>>) -> Self {
        let mut gallery = Self {
            portraits: closeup
                .map_or_else(Vec::new, |closeup| portraits::figures(closeup, findings)),
            distributions: distribution::figures(findings),
            categories: categories::figures(findings),
            profiles: profile::figures(findings),
            curves: curve::figures(findings),
            heat_maps: mixing::figures(findings),
        };
        let Self { portraits, distributions, categories, profiles, curves, heat_maps } =
            &mut gallery;
        let all = [portraits, distributions, categories, profiles, curves, heat_maps];
        give_file_names(all.into_iter().flatten());
        gallery
    }
}

/// Makes the figures' names distinct, and safe for files.
pub(crate) fn give_file_names<'a>(figures: impl Iterator<Item = &'a mut Figure>) {
    let mut taken = [shells::NAME, verdicts::NAME, ranking::NAME].map(String::from).to_vec();
    for figure in figures {
        let safe = |c: char| if c.is_ascii_alphanumeric() { c.to_ascii_lowercase() } else { '-' };
        let stem: String = figure.name.chars().take(60).map(safe).collect();
        let numbered = (2..).map(|number| format!("{stem}-{number}"));
        let mut names = [stem.clone()].into_iter().chain(numbered);
        figure.name = names.find(|name| !taken.contains(name)).unwrap_or_default();
        taken.push(figure.name.clone());
    }
}

/// The null distribution of each number that varies, the categories of attributes, the subgraph profiles, the curves, the heat
/// maps, and the verdicts at a glance.
pub fn figures(findings: &Findings) -> Vec<Figure> {
    all(findings, None)
}

pub(crate) fn all(findings: &Findings, closeup: Option<&Closeup<'_>>) -> Vec<Figure> {
    let findings = &ordered(findings);
    let Gallery { portraits, distributions, categories, profiles, curves, heat_maps } =
        Gallery::of(findings, closeup);
    let overview = Vec::from_iter(verdicts::figure(&Digest::of(findings)));
    let ranked =
        Vec::from_iter(closeup.and_then(|closeup| closeup.ranking.as_ref()).map(ranking_figure));
    [distributions, categories, profiles, curves, heat_maps, overview, portraits, ranked].concat()
}

/// The outcomes that `key` gives a key to, grouped by it in the order of first appearance.
pub(crate) fn grouped<'a>(
    findings: &'a Findings,
    key: impl Fn(&'a Outcome) -> Option<&'a str>,
) -> Vec<(&'a str, Vec<&'a Outcome>)> {
    let mut groups: Vec<(&str, Vec<&Outcome>)> = Vec::new();
    for (key, outcome) in
        findings.results.iter().filter_map(|outcome| Some((key(outcome)?, outcome)))
    {
        match groups.iter_mut().find(|group| group.0 == key) {
            Some(group) => group.1.push(outcome),
            None => groups.push((key, vec![outcome])),
        }
    }
    groups
}
