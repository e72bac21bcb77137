//! The subgraph profiles of many networks, in groups of those that are alike (Milo et al. 2004).

use std::cmp::Reverse;

use kgraph_null::stats::correlation;
use kodama::Method;

use super::grid::Grid;
use crate::Figure;
use crate::figures::profile::{PROFILES, Profile, draw_patterns, families, middle_of, pattern};
use crate::names::Name;
use crate::svg::{Anchor, Canvas, Frame, GRID, MUTED, Scale, Spacing, Style, WIDTH};
use crate::tables::csv_of_rows;

/// Two groups are one if their profiles correlate this well on average.
pub(super) const LEAST_LIKENESS: f64 = 0.7;
/// The groups after these share the last panel.
const MOST_PANELS: usize = 8;
/// In a larger group, the lines are thin and grey, with no legend.
const MOST_NAMED: usize = 7;
const THIN: Style = Style::solid(MUTED, 0.5);
const PANEL_HEIGHT: f64 = 96.0;

/// The profiles of one statistic under one model.
struct Profiles<'a> {
    family: &'a str,
    model: &'a str,
    patterns: Vec<&'a str>,
    networks: Vec<usize>,
    /// For each of `networks`, a value for each of `patterns`.
    values: Vec<Vec<f64>>,
}

/// The z-scores of undirected subgraphs grow with the network, so their counts are compared instead.
fn profile_for(family: &str) -> &'static Profile {
    let [of_ratios, of_scores] = &PROFILES;
    if family == "triads" { of_scores } else { of_ratios }
}

pub(super) fn figures(grid: &Grid<'_>) -> Vec<Figure> {
    let mut all: Vec<Profiles<'_>> = Vec::new();
    for (network, entry) in grid.networks.iter().enumerate() {
        for (family, outcomes) in families(&entry.result) {
            let &(_, _, value) = profile_for(family);
            for counts in outcomes.chunk_by(|one, other| one.model == other.model) {
                let model = counts[0].model.as_str();
                let patterns = Vec::from_iter(counts.iter().map(|count| pattern(count)));
                let is_same = |known: &Profiles<'_>| {
                    (known.family, known.model, &known.patterns) == (family, model, &patterns)
                };
                let position = all.iter().position(is_same).unwrap_or(all.len());
                if position == all.len() {
                    let (networks, values) = Default::default();
                    all.push(Profiles { family, model, patterns, networks, values });
                }
                // A class that cannot vary is no more and no less common than in the null.
                let values = counts.iter().map(|count| value(count).unwrap_or(0.0));
                all[position].values.push(values.collect());
                all[position].networks.push(network);
            }
        }
    }
    all.retain(|one| one.patterns.len() > 2 && one.values.iter().flatten().any(|&x| x != 0.0));
    all.sort_by_key(|one| grid.models.iter().position(|model| model.label == one.model));
    let names = grid.short_names();
    all.iter().map(|profiles| profiles.figure(grid, &names)).collect()
}

/// The positions of the profiles in groups by average linkage, the largest group first.
fn groups(profiles: &[Vec<f64>]) -> Vec<Vec<usize>> {
    let mut unlikeness = Vec::new();
    for (position, one) in profiles.iter().enumerate() {
        for other in &profiles[position + 1..] {
            // Flat profiles have no correlation.
            let if_flat = f64::from(one == other);
            let likeness = correlation(one.iter().copied().zip(other.iter().copied()));
            unlikeness.push(1.0 - likeness.unwrap_or(if_flat));
        }
    }
    let mut groups: Vec<Vec<usize>> = (0..profiles.len()).map(|position| vec![position]).collect();
    let tree = kodama::linkage(&mut unlikeness, profiles.len(), Method::Average);
    for step in tree.steps().iter().take_while(|step| step.dissimilarity <= 1.0 - LEAST_LIKENESS) {
        let mut merged = std::mem::take(&mut groups[step.cluster1]);
        merged.append(&mut groups[step.cluster2]);
        merged.sort_unstable();
        groups.push(merged);
    }
    groups.retain(|group| !group.is_empty());
    groups.sort_by_key(|group| (Reverse(group.len()), group[0]));
    groups
}

impl Profiles<'_> {
    fn figure(&self, grid: &Grid<'_>, names: &[String]) -> Figure {
        let groups = groups(&self.values);
        let mut header = vec!["network", "group"];
        header.extend(&self.patterns);
        let mut lines = vec![Vec::from_iter(header.into_iter().map(String::from))];
        for (number, group) in (1..).zip(&groups) {
            for &member in group {
                let name = &grid.networks[self.networks[member]].heading.network;
                let mut line = vec![name.clone(), format!("{number}")];
                line.extend(self.values[member].iter().map(f64::to_string));
                lines.push(line);
            }
        }
        let name = format!("{} profiles {}", self.family, self.model);
        Figure { name, svg: self.svg(groups, names), csv: csv_of_rows(lines) }
    }

    fn svg(&self, mut groups: Vec<Vec<usize>>, names: &[String]) -> String {
        let has_rest = groups.len() > MOST_PANELS;
        if has_rest {
            let rest = groups.split_off(MOST_PANELS - 1).concat();
            groups.push(rest);
        }
        let mut canvas =
            Canvas::new(&format!("{} under {}", Name::of(self.family).title, self.model));
        let &(kind, measure, _) = profile_for(self.family);
        canvas.text((4.0, 33.0), Anchor::Start, MUTED, &format!("{kind}: {measure}"));
        let mut frame = Frame { left: 30.0, right: WIDTH - 8.0, top: 0.0, bottom: 36.0 };
        for (number, group) in (1..).zip(&groups) {
            let has_legend = group.len() <= MOST_NAMED;
            let style = |place: usize| if has_legend { Style::of_series(place) } else { THIN };
            let is_rest = has_rest && number == MOST_PANELS;
            let heading = if is_rest { "other groups".into() } else { format!("group {number}") };
            let count =
                if has_legend { String::new() } else { format!(": {} networks", group.len()) };
            canvas.text((4.0, frame.bottom + 18.0), Anchor::Start, MUTED, &(heading + &count));
            let named = group.iter().enumerate().filter(|_| has_legend);
            let legend =
                named.map(|(place, &member)| (&*names[self.networks[member]], style(place)));
            frame.top = canvas.legend_at(frame.bottom + 33.0, &Vec::from_iter(legend), false);
            frame.bottom = frame.top + PANEL_HEIGHT;
            self.draw_panel(&mut canvas, frame, group, style);
        }
        let under_panels = Frame { top: frame.bottom, ..frame };
        let height = draw_patterns(&mut canvas, under_panels, &self.patterns);
        canvas.finish(height)
    }

    fn draw_panel(
        &self,
        canvas: &mut Canvas,
        frame: Frame,
        group: &[usize],
        style: impl Fn(usize) -> Style,
    ) {
        let scale =
            Scale::fitting([-1.0, 1.0].into_iter(), Spacing::Linear, (frame.bottom, frame.top));
        for (value, label) in [(-1.0, "−1"), (0.0, "0"), (1.0, "1")] {
            let y = scale.at(value);
            let color = if value == 0.0 { MUTED } else { GRID };
            canvas.line(&[(frame.left, y), (frame.right, y)], Style::solid(color, 0.8));
            canvas.text((frame.left - 5.0, y + 4.0), Anchor::End, MUTED, label);
        }
        let x = |place: usize| middle_of(frame, place, self.patterns.len());
        for place in 0..self.patterns.len() {
            canvas
                .line(&[(x(place), frame.top), (x(place), frame.bottom)], Style::solid(GRID, 1.0));
        }
        for (place, &member) in group.iter().enumerate() {
            let values = self.values[member].iter().enumerate();
            let points =
                Vec::from_iter(values.map(|(column, &value)| (x(column), scale.at(value))));
            canvas.line(&points, style(place));
        }
    }
}

#[test]
fn profiles_that_correlate_form_a_group() {
    let profiles = [[1.0, 0.0, -1.0], [-0.5, 0.0, 0.6], [0.0; 3], [0.4, 0.1, -0.3], [0.0; 3]];
    assert_eq!(groups(&profiles.map(Vec::from)), [vec![0, 3], vec![2, 4], vec![1]]);
    assert_eq!(groups(&[vec![1.0, 0.0, 0.0]]), [[0]]);
}
