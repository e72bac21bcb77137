//! How far each number lies from its null, against the density or the threshold.

use kgraph_null::Outcome;

use super::grid::Grid;
use crate::names::Name;
use crate::svg::Scale;
use crate::tables::{cell, csv_of_rows};
use crate::{Figure, Line, Plot, Spacing};

const MOST_FIGURES: usize = 24;
/// The least value, the lower quartile, the median, the upper quartile and the greatest.
const SHARES: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];

pub(super) fn figures(grid: &Grid<'_>) -> Vec<Figure> {
    let levels = grid.levels();
    let thinning = grid.networks.iter().find_map(|entry| entry.heading.thinning());
    let Some((axis, _)) = thinning.filter(|_| levels.len() > 1) else { return Vec::new() };
    let drawn = grid.keys().iter().filter_map(|key| figure(grid, key, axis, &levels));
    drawn.take(MOST_FIGURES).collect()
}

/// The tested results of one statistic under one model, each with its density or threshold.
fn outcomes<'a>(grid: &Grid<'a>, model: &str, key: &str) -> Vec<(f64, &'a Outcome)> {
    let at_level = |network: usize| {
        let (_, level) = grid.networks[network].heading.thinning()?;
        let outcome = grid.cell(network, model, key)?.number?;
        outcome.verdict.is_tested().then_some((level, outcome))
    };
    (0..grid.networks.len()).filter_map(at_level).collect()
}

fn figure(grid: &Grid<'_>, key: &str, axis: &str, levels: &[f64]) -> Option<Figure> {
    let labels = grid.models.iter().map(|model| model.label.as_str());
    let of_models = Vec::from_iter(labels.map(|model| (model, outcomes(grid, model, key))));
    let all = || of_models.iter().flat_map(|(_, outcomes)| outcomes).map(|(_, outcome)| outcome);
    all().next()?;
    // A ratio means nothing for a number that can change its sign, such as a correlation.
    let is_positive = |one: &&Outcome| {
        one.observed >= Some(0.0) && one.quantiles.is_some_and(|null| null.low >= 0.0)
    };
    let has_ratio = all().all(is_positive);
    let value = |outcome: &Outcome| if has_ratio { outcome.ratio } else { outcome.z };
    let (measure, of_null) =
        if has_ratio { ("observed ÷ null mean", 1.0) } else { ("z-score", 0.0) };
    let values = all().filter_map(|outcome| value(outcome));
    let is_wide = has_ratio && Scale::spacing_for(values.clone()) == Spacing::Log;
    let spacing = if is_wide && values.clone().all(|value| value > 0.0) {
        Spacing::Log
    } else {
        Spacing::Linear
    };

    let mut plot = Plot::new(&Name::of(key).title, (axis, Spacing::Linear), (measure, spacing));
    let header =
        ["model", axis, "measure", "subjects", "least", "low", "median", "high", "greatest"];
    let mut lines = vec![header.map(String::from).to_vec()];
    for (model, outcomes) in &of_models {
        let mut spreads = Vec::new();
        for &level in levels {
            let at_level = outcomes.iter().filter(|(own, _)| *own == level);
            let values: Vec<f64> = at_level.filter_map(|(_, outcome)| value(outcome)).collect();
            let mut line = vec![model.to_string(), level.to_string(), measure.into()];
            line.push(values.len().to_string());
            let Some(spread) = quantiles(values) else { continue };
            line.extend(spread.map(|value| cell(Some(value))));
            lines.push(line);
            spreads.push((level, spread));
        }
        // A model without a line still takes its colour, so that all figures agree.
        let medians = spreads.iter().map(|&(level, [_, _, median, ..])| (level, median));
        let band = spreads.iter().map(|&(level, [_, low, _, high, _])| (level, low, high));
        plot.add(Line::new(model, medians).with_band(band));
    }
    plot.set_observed(Line::new("as the null", levels.iter().map(|&level| (level, of_null))));
    Some(Figure { name: format!("{key} by {axis}"), svg: plot.svg(), csv: csv_of_rows(lines) })
}

fn quantiles(mut values: Vec<f64>) -> Option<[f64; 5]> {
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    Some(SHARES.map(|share| {
        let place = share * last as f64;
        let below = values[place.floor() as usize];
        below + place.fract() * (values[place.ceil() as usize] - below)
    }))
}

#[test]
fn quantiles_lie_between_the_values() {
    assert_eq!(quantiles(vec![4.0, 0.0, 2.0]), Some([0.0, 1.0, 2.0, 3.0, 4.0]));
    assert_eq!(quantiles(Vec::new()), None);
}
