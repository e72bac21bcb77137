//! The profiles of Milo et al. (2004), with a drawing of each subgraph.

use kgraph_null::{Findings, Outcome};

use super::{Figure, grouped, motif_drawings};
use crate::names::Name;
use crate::svg::{Canvas, Frame, GRID, MUTED, Scale, Spacing, Style, WIDTH};
use crate::tables::outcomes_csv;

const DRAWING_HEIGHT: f64 = 44.0;

pub(crate) type Profile = (&'static str, &'static str, fn(&Outcome) -> Option<f64>);

pub(crate) const PROFILES: [Profile; 2] = [
    ("ratio profile", "normalised excess", |outcome| outcome.ratio_profile),
    ("significance profile", "normalised z", |outcome| outcome.significance_profile),
];

pub(crate) fn pattern(outcome: &Outcome) -> &str {
    outcome.statistic.rsplit('.').next().unwrap_or_default()
}

/// The counts of subgraphs that have drawings, by their statistic.
pub(crate) fn families(findings: &Findings) -> Vec<(&str, Vec<&Outcome>)> {
    grouped(findings, |outcome| {
        let (family, pattern) = outcome.statistic.split_once('.')?;
        motif_drawings::exists(pattern).then_some(family)
    })
}

pub(super) fn figures(findings: &Findings) -> Vec<Figure> {
    let mut figures = Vec::new();
    for (family, outcomes) in families(findings) {
        for profile in PROFILES
            .iter()
            .filter(|profile| outcomes.iter().any(|outcome| profile.2(outcome).is_some()))
        {
            let name = format!("{family}: {}", profile.0);
            let svg =
                svg(&format!("{}: {}", Name::of(family).title, profile.0), profile, &outcomes);
            let csv = outcomes_csv(outcomes.iter().copied());
            figures.push(Figure { name: name.replace(':', ""), svg, csv });
        }
    }
    figures
}

fn svg(title: &str, &(_, label, value): &Profile, outcomes: &[&Outcome]) -> String {
    let models: Vec<&[&Outcome]> = outcomes.chunk_by(|a, b| a.model == b.model).collect();
    let mut canvas = Canvas::new(title);
    let legend = models
        .iter()
        .enumerate()
        .map(|(index, counts)| (counts[0].model.as_str(), Style::of_series(index)));
    let top = canvas.legend(&legend.collect::<Vec<_>>(), true);
    let frame = Frame { left: 52.0, right: WIDTH - 8.0, top, bottom: top + 180.0 };
    let scale = Scale::fitting([-1.0, 1.0].into_iter(), Spacing::Linear, (frame.bottom, frame.top));
    canvas.y_axis(frame, &scale, label);
    canvas.line(
        &[(frame.left, scale.at(0.0)), (frame.right, scale.at(0.0))],
        Style::solid(MUTED, 0.8),
    );

    let patterns = Vec::from_iter(models[0].iter().map(|count| pattern(count)));
    let height = draw_patterns(&mut canvas, frame, &patterns);
    for (index, counts) in models.iter().enumerate() {
        let point = |(place, count): (usize, &&Outcome)| {
            Some((middle_of(frame, place, patterns.len()), scale.at(value(count)?)))
        };
        let points: Vec<_> = counts.iter().enumerate().map(point).collect();
        canvas.broken_line(&points, Style::of_series(index), true);
    }
    canvas.finish(height)
}

/// Where the column of one of `count` subgraphs lies.
pub(crate) fn middle_of(frame: Frame, place: usize, count: usize) -> f64 {
    frame.left + (frame.right - frame.left) * (place as f64 + 0.5) / count as f64
}

/// Draws the subgraphs under the frame, each with a line through it, and returns where they end.
pub(crate) fn draw_patterns(canvas: &mut Canvas, frame: Frame, patterns: &[&str]) -> f64 {
    let slot = (frame.right - frame.left) / patterns.len() as f64;
    // Many drawings stand in two rows, so that each can be large enough to read.
    let rows = if slot < 2.0 * motif_drawings::RADIUS + 8.0 { 2 } else { 1 };
    for (place, pattern) in patterns.iter().enumerate() {
        let x = middle_of(frame, place, patterns.len());
        let top = frame.bottom + 6.0 + DRAWING_HEIGHT * (place % rows) as f64;
        canvas.line(&[(x, frame.top), (x, top - 2.0)], Style::solid(GRID, 1.0));
        motif_drawings::draw(canvas, pattern, (x, top + motif_drawings::RADIUS));
        canvas.small_text((x, top + DRAWING_HEIGHT - 4.0), pattern);
    }
    frame.bottom + 10.0 + DRAWING_HEIGHT * rows as f64
}
