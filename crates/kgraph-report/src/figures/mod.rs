//! The figures of a set of results.

mod curve;
mod distribution;
mod mixing;
mod motif_drawings;
mod profile;
mod shells;

use kgraph_null::{Findings, Outcome};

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
    pub(crate) distributions: Vec<Figure>,
    pub(crate) profiles: Vec<Figure>,
    pub(crate) curves: Vec<Figure>,
    pub(crate) heat_maps: Vec<Figure>,
}

impl Gallery {
    pub(crate) fn of(findings: &Findings) -> Self {
        let mut gallery = Self {
            distributions: distribution::figures(findings),
            profiles: profile::figures(findings),
            curves: curve::figures(findings),
            heat_maps: mixing::figures(findings),
        };
        let mut taken = vec![shells::NAME.to_owned()];
        let Self { distributions, profiles, curves, heat_maps } = &mut gallery;
        for figure in [distributions, profiles, curves, heat_maps].into_iter().flatten() {
            let safe =
                |c: char| if c.is_ascii_alphanumeric() { c.to_ascii_lowercase() } else { '-' };
            let stem: String = figure.name.chars().take(60).map(safe).collect();
            let numbered = (2..).map(|number| format!("{stem}-{number}"));
            figure.name = [stem.clone()]
                .into_iter()
                .chain(numbered)
                .find(|name| !taken.contains(name))
                .unwrap_or_default();
            taken.push(figure.name.clone());
        }
        gallery
    }
}

/// The null distribution of each number that varies, the subgraph profiles, the curves and the
/// heat maps.
pub fn figures(findings: &Findings) -> Vec<Figure> {
    let Gallery { distributions, profiles, curves, heat_maps } = Gallery::of(findings);
    [distributions, profiles, curves, heat_maps].concat()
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
