//! The profiles of Milo et al. (2004), with a drawing of each subgraph.

use kgraph_null::{Findings, Outcome};

use super::{Figure, grouped, motif_drawings};
use crate::svg::{Canvas, Frame, MUTED, Scale, Spacing, Style, WIDTH};
use crate::tables::outcomes_csv;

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
            let (svg, csv) =
                (svg(&name, profile, &outcomes), outcomes_csv(outcomes.iter().copied()));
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
    let frame = Frame { left: 52.0, right: WIDTH - 4.0, top, bottom: top + 180.0 };
    let scale = Scale::fitting([-1.0, 1.0].into_iter(), Spacing::Linear, (frame.bottom, frame.top));
    canvas.y_axis(frame, &scale, label);
    canvas.line(
        &[(frame.left, scale.at(0.0)), (frame.right, scale.at(0.0))],
        Style::solid(MUTED, 0.8),
    );

    let slot = (frame.right - frame.left) / models[0].len() as f64;
    let x = |place: usize| frame.left + slot * (place as f64 + 0.5);
    for (place, count) in models[0].iter().enumerate() {
        motif_drawings::draw(&mut canvas, pattern(count), (x(place), frame.bottom + 16.0));
        canvas.small_text((x(place), frame.bottom + 41.0), pattern(count));
    }
    for (index, counts) in models.iter().enumerate() {
        let points = counts
            .iter()
            .enumerate()
            .filter_map(|(place, count)| Some((x(place), scale.at(value(count)?))));
        let points: Vec<_> = points.collect();
        canvas.line(&points, Style::of_series(index));
        points.into_iter().for_each(|point| canvas.marker(point, 3.0, Style::of_series(index)));
    }
    canvas.finish(frame.bottom + 50.0)
}
