//! A curve of the network against the band of each model.

use kgraph_null::{Findings, Outcome};

use super::{Figure, grouped};
use crate::names::Name;
use crate::svg::Scale;
use crate::tables::outcomes_csv;
use crate::{Line, Plot, Spacing};

pub(super) fn figures(findings: &Findings) -> Vec<Figure> {
    let groups = grouped(findings, |outcome| outcome.x.and(outcome.series.as_deref()));
    let drawable = groups
        .into_iter()
        .filter(|(_, points)| points.iter().any(|point| point.observed.is_some()));
    drawable.map(|(name, points)| figure(findings, name, &points)).collect()
}

fn y_label(name: &str) -> &str {
    match name.split(':').next().unwrap_or(name) {
        "degrees" => "degree",
        "triangle-degrees" => "triangles at the node",
        "degree-distribution" => "nodes of at least this degree",
        "rich-club" => "density above this degree",
        "rich-club-normalized" => "density over its null mean",
        "percolation" => "share in the largest component",
        "strengths" => "strength",
        "weighted-rich-club" => "share of the greatest weight",
        "hops" => "pairs in reach",
        "core-nodes" | "shell-nodes" => "nodes",
        "core-edges" | "shell-edges" => "edges",
        _ => name,
    }
}

fn figure(findings: &Findings, name: &str, points: &[&Outcome]) -> Figure {
    let axis = findings
        .series
        .iter()
        .find(|series| series.statistic == name)
        .and_then(|series| series.axis.as_deref());
    let axis = axis.unwrap_or_default();
    let x = |point: &&Outcome| point.x.unwrap_or(f64::NAN);
    let x_spacing = match Scale::spacing_for(points.iter().map(x)) {
        Spacing::Log if points.iter().any(|point| x(point).fract() != 0.0) => Spacing::Linear,
        Spacing::Log if !["rank", "degree"].contains(&axis) => Spacing::Integer,
        spacing => spacing,
    };
    let heights = points
        .iter()
        .flat_map(|point| [point.observed, point.quantiles.map(|q| q.median)])
        .flatten();
    let y_spacing =
        if x_spacing == Spacing::Linear { Spacing::Linear } else { Scale::spacing_for(heights) };

    let mut plot = Plot::new(&Name::of(name).title, (axis, x_spacing), (y_label(name), y_spacing));
    let by_model = || points.chunk_by(|a, b| a.model == b.model);
    for points in by_model() {
        let medians =
            points.iter().map(|point| (x(point), point.quantiles.map_or(f64::NAN, |q| q.median)));
        let band = points.iter().filter_map(|point| point.band.map(|b| (x(point), b.low, b.high)));
        plot.add(Line::new(&points[0].model, medians).with_band(band));
    }
    let longest = by_model().max_by_key(|points| points.len()).unwrap_or_default();
    plot.set_observed(Line::new(
        "observed",
        longest.iter().map(|point| (x(point), point.observed.unwrap_or(f64::NAN))),
    ));
    Figure { name: name.into(), svg: plot.svg(), csv: outcomes_csv(points.iter().copied()) }
}
