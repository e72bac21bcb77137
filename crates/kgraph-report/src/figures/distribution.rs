//! Histograms of one number under each model, on a common axis.

use kgraph_null::{Findings, Outcome, Verdict, readable};

use super::{Figure, grouped};
use crate::svg::{Anchor, Canvas, Frame, INK, MUTED, Scale, Spacing, Style, WIDTH, shortened};
use crate::tables::{cell, csv_of_rows};

const ROW_HEIGHT: f64 = 40.0;
const LEAST_BAR: f64 = 2.5;
const MOST_BINS: f64 = 24.0;

pub(super) fn figures(findings: &Findings) -> Vec<Figure> {
    let mut groups =
        grouped(findings, |outcome| outcome.series.is_none().then_some(outcome.statistic.as_str()));
    let varies = |o: &&Outcome| {
        o.quantiles.is_some() && !matches!(o.verdict, Verdict::Fixed | Verdict::Constant)
    };
    groups.retain(|(_, outcomes)| outcomes.iter().any(varies));
    groups
        .into_iter()
        .map(|(name, outcomes)| Figure {
            name: name.into(),
            svg: svg(name, &outcomes),
            csv: csv(&outcomes),
        })
        .collect()
}

fn svg(name: &str, outcomes: &[&Outcome]) -> String {
    let observed = outcomes[0].observed.filter(|_| outcomes[0].verdict != Verdict::Descriptive);
    let longest = outcomes.iter().map(|outcome| outcome.model.chars().count()).max().unwrap_or(0);
    let left = (14.0 + 6.4 * longest as f64).clamp(62.0, 130.0);
    let frame = Frame {
        left,
        right: WIDTH - 20.0,
        top: 42.0,
        bottom: 42.0 + ROW_HEIGHT * outcomes.len() as f64,
    };
    let all = || {
        outcomes
            .iter()
            .flat_map(|outcome| &outcome.values)
            .copied()
            .chain(observed)
            .filter(|v| v.is_finite())
    };
    let whole = all().all(|value| value.fract() == 0.0);
    let spacing = match Scale::spacing_for(all()) {
        Spacing::Log if all().any(|value| value == 0.0) => {
            if whole {
                Spacing::Integer
            } else {
                Spacing::Linear
            }
        }
        spacing => spacing,
    };
    let margins =
        all().filter(|_| spacing == Spacing::Integer).flat_map(|value| [value - 0.5, value + 0.5]);
    let scale = Scale::fitting(all().chain(margins), spacing, (frame.left, frame.right));

    let mut canvas = Canvas::new(name);
    canvas.x_axis(frame, &scale, if outcomes[0].estimated { "estimated value" } else { "value" });
    for (index, outcome) in outcomes.iter().enumerate() {
        let (floor, color) =
            (frame.top + ROW_HEIGHT * (index + 1) as f64, Style::of_series(index).color);
        canvas.text(
            (frame.left - 8.0, floor - 19.0),
            Anchor::End,
            INK,
            &shortened(&outcome.model, left - 8.0),
        );
        if outcome.verdict != Verdict::Descriptive {
            canvas.text(
                (frame.left - 8.0, floor - 6.0),
                Anchor::End,
                MUTED,
                &shortened(&outcome.verdict.to_string(), left - 2.0),
            );
        }
        canvas.line(&[(frame.left, floor), (frame.right, floor)], Style::solid(MUTED, 0.5));
        let is_fixed = matches!(outcome.verdict, Verdict::Fixed | Verdict::Constant);
        let bins = if is_fixed { Vec::new() } else { bins(outcome, &scale, whole) };
        let tallest = bins.iter().map(|bin| bin.2).fold(0.0, f64::max);
        for (left, right, weight) in bins.into_iter().filter(|bin| bin.2 > 0.0) {
            let (center, half) =
                ((left + right) / 2.0, (right - left).clamp(2.0 * LEAST_BAR, 24.0) / 2.0);
            let half = if weight == tallest { half } else { half.min((right - left) / 2.0) };
            let height = ((ROW_HEIGHT - 8.0) * weight / tallest).max(0.8);
            canvas.bar((center - half, center + half), (floor - height, floor), color);
        }
    }
    if let Some(value) = observed {
        let x = scale.at(value);
        canvas.line(&[(x, frame.top - 3.0), (x, frame.bottom)], Style::OBSERVED);
        let anchor = match x {
            x if x > WIDTH - 70.0 => Anchor::End,
            _ => Anchor::Middle,
        };
        let x = if matches!(anchor, Anchor::End) { x + 12.0 } else { x };
        canvas.text((x, frame.top - 7.0), anchor, INK, &format!("observed {}", readable(value)));
    }
    canvas.finish(frame.bottom + 40.0)
}

/// Bins as their pixel edges and weight. Bins of whole numbers all hold equally many of them.
fn bins(outcome: &Outcome, scale: &Scale, whole: bool) -> Vec<(f64, f64, f64)> {
    let defined = || outcome.values.iter().copied().filter(|value| value.is_finite());
    let (Some(least), Some(most)) = (defined().reduce(f64::min), defined().reduce(f64::max)) else {
        return Vec::new();
    };
    let affordable = ((scale.at(most) - scale.at(least)) / LEAST_BAR).floor();
    let wanted = affordable.min((outcome.values.len() as f64).sqrt().ceil()).clamp(1.0, MOST_BINS);
    let (start, width) = match whole {
        true if most - least < MOST_BINS.min(affordable + 1.0) => (least - 0.5, 1.0),
        true => (least - 0.5, ((most - least + 1.0) / wanted).ceil()),
        false => (least, (most - least) / wanted * (1.0 + 1e-9)),
    };
    let bin_of = |value: f64| ((value - start) / width) as usize;
    let edge = |bin: usize| scale.at(start + width * bin as f64);
    let mut bins: Vec<_> = (0..=bin_of(most)).map(|bin| (edge(bin), edge(bin + 1), 0.0)).collect();
    for (index, &value) in outcome.values.iter().enumerate().filter(|(_, value)| value.is_finite())
    {
        bins[bin_of(value)].2 += outcome.weights.as_ref().map_or(1.0, |weights| weights[index]);
    }
    bins
}

fn csv(outcomes: &[&Outcome]) -> String {
    let mut rows = vec![["model", "sample", "value", "weight"].map(str::to_owned).to_vec()];
    rows.push(vec!["observed".into(), String::new(), cell(outcomes[0].observed), String::new()]);
    for outcome in outcomes {
        rows.extend(outcome.values.iter().enumerate().map(|(index, &value)| {
            let weight = outcome.weights.as_ref().map_or(1.0, |weights| weights[index]);
            vec![outcome.model.clone(), index.to_string(), cell(Some(value)), cell(Some(weight))]
        }));
    }
    csv_of_rows(rows)
}
