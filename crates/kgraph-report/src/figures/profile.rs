//! The profiles of Milo et al. (2004), with a drawing of each subgraph.

use kgraph_null::{Findings, Outcome};

use super::{Figure, grouped, motif_drawings};
use crate::names::Name;
use crate::svg::{Canvas, Frame, GRID, MUTED, Scale, Spacing, Style, WIDTH};
use crate::tables::outcomes_csv;

const DRAWING_HEIGHT: f64 = 44.0;

type Profile = (&'static str, &'static str, fn(&Outcome) -> Option<f64>);

const PROFILES: [Profile; 2] = [
    ("ratio profile", "normalised excess", |outcome| outcome.ratio_profile),
    ("significance profile", "normalised z", |outcome| outcome.significance_profile),
];

fn pattern(outcome: &Outcome) -> &str {
    outcome.statistic.rsplit('.').next().unwrap_or_default()
}

pub(super) fn figures(findings: &Findings) -> Vec<Figure> {
    let families = grouped(findings, |outcome| {
        let (family, pattern) = outcome.statistic.split_once('.')?;
        motif_drawings::exists(pattern).then_some(family)
    });
    let mut figures = Vec::new();
    for (family, outcomes) in families {
        for profile in PROFILES
            .iter()
            .filter(|profile| outcomes.iter().any(|outcome| profile.2(outcome).is_some()))
        {
            let name = format!("{family}: {}", profile.0);
            let (svg, csv) = (
                svg(&format!("{}: {}", Name::of(family).title, profile.0), profile, &outcomes),
                outcomes_csv(outcomes.iter().copied()),
            );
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

    let slot = (frame.right - frame.left) / models[0].len() as f64;
    let x = |place: usize| frame.left + slot * (place as f64 + 0.5);
    // Many drawings stand in two rows, so that each can be large enough to read.
    let rows = if slot < 2.0 * motif_drawings::RADIUS + 8.0 { 2 } else { 1 };
    for (place, count) in models[0].iter().enumerate() {
        let top = frame.bottom + 6.0 + DRAWING_HEIGHT * (place % rows) as f64;
        canvas.line(&[(x(place), frame.top), (x(place), top - 2.0)], Style::solid(GRID, 1.0));
        motif_drawings::draw(&mut canvas, pattern(count), (x(place), top + motif_drawings::RADIUS));
        canvas.small_text((x(place), top + DRAWING_HEIGHT - 4.0), pattern(count));
    }
    for (index, counts) in models.iter().enumerate() {
        let point = |(place, count): (usize, &&Outcome)| Some((x(place), scale.at(value(count)?)));
        let points: Vec<_> = counts.iter().enumerate().map(point).collect();
        canvas.broken_line(&points, Style::of_series(index), true);
    }
    canvas.finish(frame.bottom + 10.0 + DRAWING_HEIGHT * rows as f64)
}
