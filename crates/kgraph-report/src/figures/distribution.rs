//! Histograms of one number under each model, on a common axis.

use kgraph_null::{Findings, Outcome, Verdict, readable};

use super::{Figure, bins, grouped};
use crate::digest::is_repeat;
use crate::names::Name;
use crate::svg::{Anchor, Canvas, Frame, INK, MUTED, Scale, Spacing, Style, WIDTH, shortened};
use crate::tables::{cell, csv_of_rows};

const ROW_HEIGHT: f64 = 42.0;
const LEAST_BAR: f64 = 2.5;
/// In pixels: the width of a null that needs enlarging, and that of the enlargement.
const NARROW: f64 = 24.0;
const INSET: f64 = 124.0;

pub(super) fn figures(findings: &Findings) -> Vec<Figure> {
    let mut groups = grouped(findings, |outcome| {
        let stands_alone = outcome.series.is_none() && outcome.categories.is_empty();
        stands_alone.then_some(outcome.statistic.as_str())
    });
    let varies = |o: &&Outcome| {
        o.quantiles.is_some() && !matches!(o.verdict, Verdict::Fixed | Verdict::Constant)
    };
    groups.retain(|(key, outcomes)| outcomes.iter().any(varies) && !is_repeat(findings, key));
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

    let mut canvas = Canvas::new(&Name::of(name).title);
    canvas.x_axis(frame, &scale, if outcomes[0].estimated { "estimated value" } else { "value" });
    for (index, outcome) in outcomes.iter().enumerate() {
        let floor = frame.top + ROW_HEIGHT * (index + 1) as f64;
        let color = Style::of_series(index).color;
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
        if !matches!(outcome.verdict, Verdict::Fixed | Verdict::Constant) {
            Histogram { outcome, floor, color }.draw(&mut canvas, &scale, frame, observed);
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

/// One model's row of the figure.
struct Histogram<'a> {
    outcome: &'a Outcome,
    floor: f64,
    color: &'static str,
}

impl Histogram<'_> {
    fn bars(&self, canvas: &mut Canvas, scale: &Scale, height: f64) {
        let bins =
            bins::of(self.outcome, |least, most| (scale.at(most) - scale.at(least)) / LEAST_BAR);
        let tallest = bins.iter().map(|bin| bin.weight).fold(0.0, f64::max);
        for bin in bins.iter().filter(|bin| bin.weight > 0.0) {
            let (left, right) = (scale.at(bin.low), scale.at(bin.high));
            let widening = (LEAST_BAR - (right - left)).max(0.0) / 2.0;
            let top = self.floor - (height * bin.weight / tallest).max(0.8);
            canvas.bar((left - widening, right + widening), (top, self.floor), self.color);
        }
    }

    /// A null that is too narrow to read is drawn again, enlarged, where the row has room.
    fn draw(&self, canvas: &mut Canvas, scale: &Scale, frame: Frame, observed: Option<f64>) {
        self.bars(canvas, scale, ROW_HEIGHT - 8.0);
        let values = || self.outcome.values.iter().copied().filter(|value| value.is_finite());
        let (Some(least), Some(most)) = (values().reduce(f64::min), values().reduce(f64::max))
        else {
            return;
        };
        let (start, end) = (scale.at(least), scale.at(most));
        if end - start >= NARROW || readable(least) == readable(most) {
            return;
        }
        let line = observed.map_or(f64::NAN, |value| scale.at(value));
        let is_free = |&left: &f64| {
            let right = left + INSET;
            left >= frame.left && right <= frame.right && !(left - 4.0..right + 4.0).contains(&line)
        };
        let Some(left) = [end + 12.0, start - 12.0 - INSET, line + 8.0, line - 8.0 - INSET]
            .into_iter()
            .find(is_free)
        else {
            return;
        };
        let top = self.floor - ROW_HEIGHT + 4.0;
        let right = left + INSET;
        canvas.area(
            &[(left, top), (right, top), (right, self.floor - 1.0), (left, self.floor - 1.0)],
            "#f0f1f2",
            1.0,
        );
        canvas.small_text(
            (left + INSET / 2.0, top + 9.0),
            &format!("zoom: {} to {}", readable(least), readable(most)),
        );
        let enlarged = Scale::fitting(values(), Spacing::Linear, (left + 4.0, right - 4.0));
        // In grey, so that it is not taken for a place on the axis.
        Self { color: "#9aa0a6", ..*self }.bars(canvas, &enlarged, ROW_HEIGHT - 18.0);
    }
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
