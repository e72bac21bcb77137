//! Heat maps of the edges between degrees, e(k, k′).

use std::collections::BTreeSet;

use kgraph_null::{Findings, Outcome, Verdict};

use super::{Figure, grouped};
use crate::svg::{Anchor, Canvas, INK, MUTED, Style};
use crate::tables::csv_of_rows;

const LEFT: f64 = 50.0;
const TOP: f64 = 46.0;
const SIDE: f64 = 270.0;
const SHADE: &str = "#003a5d";
const MARK: &str = "#e69f00";
/// A cell with this many edges or fewer is white.
const FAINTEST: f64 = 0.01;
const MOST_LABELS: usize = 10;

/// The edges between two degrees, or between the bins that they name.
struct Cell<'a> {
    degrees: (u64, u64),
    outcome: &'a Outcome,
}

impl<'a> Cell<'a> {
    fn of(outcome: &'a Outcome) -> Option<Self> {
        let mut numbers = outcome.statistic.rsplit('.').map(|number| number.parse().ok());
        let (high, low) = (numbers.next()??, numbers.next()??);
        Some(Self { degrees: (low, high), outcome })
    }
}

/// One map for each model. The network lies above the diagonal, and the model's mean below it.
pub(super) fn figures(findings: &Findings) -> Vec<Figure> {
    let tables = grouped(findings, |outcome| {
        outcome.series.as_deref().filter(|name| name.starts_with("degree-mixing"))
    });
    let mut figures = Vec::new();
    for (name, outcomes) in tables {
        let values = outcomes.iter().flat_map(|outcome| [outcome.observed, outcome.mean]);
        let darkest = values.flatten().fold(1.0, f64::max);
        for of_model in outcomes.chunk_by(|a, b| a.model == b.model) {
            let cells: Vec<Cell<'_>> = of_model.iter().copied().filter_map(Cell::of).collect();
            let model = &of_model[0].model;
            let svg = draw(model, &cells, darkest);
            figures.push(Figure { name: format!("{name} {model}"), svg, csv: numbers(&cells) });
        }
    }
    figures
}

fn opacity(edges: f64, darkest: f64) -> f64 {
    ((edges / FAINTEST).ln() / (darkest / FAINTEST).ln()).clamp(0.0, 1.0)
}

fn draw(model: &str, cells: &[Cell<'_>], darkest: f64) -> String {
    // The axes are those of the network, so that the maps of all models can be compared.
    let filled = cells.iter().filter(|cell| cell.outcome.observed > Some(0.0));
    let degrees: BTreeSet<u64> = filled.flat_map(|cell| [cell.degrees.0, cell.degrees.1]).collect();
    let degrees = Vec::from_iter(degrees);
    let size = SIDE / degrees.len().max(1) as f64;
    let bottom = TOP + SIDE;
    let mut canvas = Canvas::new(&format!("Edges between degrees, {model}"));
    let key = "upper left: network; lower right: null mean; dot: significant";
    canvas.text((4.0, 34.0), Anchor::Start, MUTED, key);
    for Cell { degrees: (low, high), outcome } in cells {
        let (Ok(low), Ok(high)) = (degrees.binary_search(low), degrees.binary_search(high)) else {
            continue;
        };
        for (column, row, edges, is_observed) in
            [(low, high, outcome.observed, true), (high, low, outcome.mean, false)]
        {
            let left = LEFT + column as f64 * size;
            let floor = bottom - row as f64 * size;
            let right = left + size;
            let roof = floor - size;
            let mut corners = vec![(left, floor), (left, roof), (right, roof), (right, floor)];
            if low == high {
                corners.remove(if is_observed { 3 } else { 1 });
            }
            let opacity = opacity(edges.unwrap_or(0.0), darkest);
            if opacity > 0.0 {
                canvas.area(&corners, SHADE, (100.0 * opacity).round() / 100.0);
            }
            if is_observed && matches!(outcome.verdict, Verdict::Higher | Verdict::Lower) {
                let middle = (left + size / 2.0, floor - size / 2.0);
                canvas.marker(middle, (size / 4.0).min(3.0), Style::solid(MARK, 1.0));
            }
        }
    }
    canvas.line(&[(LEFT, bottom), (LEFT + SIDE, TOP)], Style::solid("#fff", 1.2));
    draw_axes(&mut canvas, &degrees, size);
    draw_scale(&mut canvas, darkest);
    canvas.finish(bottom + 40.0)
}

fn draw_axes(canvas: &mut Canvas, degrees: &[u64], size: f64) {
    let (right, bottom) = (LEFT + SIDE, TOP + SIDE);
    let frame = [(LEFT, TOP), (right, TOP), (right, bottom), (LEFT, bottom), (LEFT, TOP)];
    canvas.line(&frame, Style::solid(MUTED, 0.8));
    for (place, degree) in degrees.iter().enumerate().step_by(degrees.len() / MOST_LABELS + 1) {
        let offset = (place as f64 + 0.5) * size;
        let label = degree.to_string();
        canvas.text((LEFT + offset, bottom + 15.0), Anchor::Middle, MUTED, &label);
        canvas.text((LEFT - 5.0, bottom - offset + 4.0), Anchor::End, MUTED, &label);
    }
    canvas.text((LEFT + SIDE / 2.0, bottom + 33.0), Anchor::Middle, INK, "degrees of the two ends");
}

fn draw_scale(canvas: &mut Canvas, darkest: f64) {
    let (left, right) = (LEFT + SIDE + 6.0, LEFT + SIDE + 18.0);
    let powers = (-1..).map(|power| 10f64.powi(power)).take_while(|&edges| edges <= darkest);
    for (step, edges) in powers.enumerate() {
        let floor = TOP + SIDE - 20.0 * step as f64;
        let corners = [(left, floor), (left, floor - 20.0), (right, floor - 20.0), (right, floor)];
        canvas.area(&corners, SHADE, opacity(edges, darkest));
        let label = if edges < 1e4 { edges.to_string() } else { format!("{edges:e}") };
        canvas.text((right + 4.0, floor - 6.0), Anchor::Start, MUTED, &label);
    }
}

fn numbers(cells: &[Cell<'_>]) -> String {
    let number = |value: Option<f64>| value.map_or_else(String::new, |value| value.to_string());
    let row = |Cell { degrees: (low, high), outcome }: &Cell<'_>| {
        let observed = number(outcome.observed);
        let mean = number(outcome.mean);
        vec![low.to_string(), high.to_string(), observed, mean, outcome.verdict.to_string()]
    };
    let headings = ["low_degree", "high_degree", "observed", "mean", "verdict"].map(String::from);
    csv_of_rows([headings.to_vec()].into_iter().chain(cells.iter().map(row)))
}
