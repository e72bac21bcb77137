//! The numbers of each category of an attribute, and of each two categories.

use kgraph_null::{Findings, Outcome, Verdict};

use super::intervals::{self, Interval};
use super::{Figure, grouped};
use crate::names::{Name, family_of};
use crate::svg::{Anchor, Canvas, GRID, INK, MUTED, Style, WIDTH, shortened};
use crate::tables::outcomes_csv;

const MOST_GROUPS: usize = 30;
const LEFT: f64 = 96.0;
const TOP: f64 = 64.0;
const LARGEST_CELL: f64 = 56.0;
/// Smaller cells have no room for their z, or for a label each.
const CELL_FOR_NUMBER: f64 = 34.0;
const CELL_FOR_LABEL: f64 = 12.0;
const MORE: &str = "#d55e00";
const FEWER: &str = "#0072b2";
/// A cell is darkest from this z on.
const DARKEST: f64 = 5.0;

/// One figure for each statistic and model under which it varies.
pub(super) fn figures(findings: &Findings) -> Vec<Figure> {
    let mut figures = Vec::new();
    for (name, outcomes) in grouped(findings, family_of) {
        for of_model in outcomes.chunk_by(|a, b| a.model == b.model) {
            if !of_model.iter().any(|outcome| outcome.verdict.is_tested()) {
                continue;
            }
            let model = &of_model[0].model;
            let title = Name::of(name).title;
            let column = findings.models.iter().position(|one| one.label == *model).unwrap_or(0);
            let svg = match of_model[0].categories.len() {
                1 => by_group(&title, model, Style::of_series(column).color, of_model),
                _ => mixing(&title, model, of_model),
            };
            let csv = outcomes_csv(of_model.iter().copied());
            figures.push(Figure { name: format!("{name} {model}"), svg, csv });
        }
    }
    figures
}

fn by_group(title: &str, model: &str, color: &'static str, groups: &[&Outcome]) -> String {
    let mut groups = groups.to_vec();
    let mut title = title.to_owned();
    if groups.len() > MOST_GROUPS {
        let size = |group: &Outcome| group.z.map_or(0.0, f64::abs);
        groups.sort_by(|a, b| size(b).total_cmp(&size(a)));
        groups.truncate(MOST_GROUPS);
        title += &format!(", top {MOST_GROUPS}");
    }
    let interval = |group: &&Outcome| {
        let observed = group.observed?;
        let null = group.quantiles?;
        let label = vec![group.categories[0].clone(), format!("({})", group.verdict)];
        Some(Interval { label, observed, low: null.low, high: null.high })
    };
    let rows = Vec::from_iter(groups.iter().filter_map(interval));
    intervals::svg(&title, (&format!("95% of {model}"), color), &rows)
}

/// A square of z-scores. An undirected network fills both halves alike.
fn mixing(title: &str, model: &str, cells: &[&Outcome]) -> String {
    let first_row = cells.iter().filter(|cell| cell.categories[0] == cells[0].categories[0]);
    let names = Vec::from_iter(first_row.map(|cell| cell.categories[1].as_str()));
    let is_directed = names.len() > 1 && cells.len() == names.len() * names.len();
    let size = ((WIDTH - LEFT - 8.0) / names.len() as f64).min(LARGEST_CELL);
    let mut canvas = Canvas::new(title);
    let subtitle =
        format!("z under {model}{}", if is_directed { "; from row to column" } else { "" });
    canvas.text((4.0, 34.0), Anchor::Start, MUTED, &shortened(&subtitle, WIDTH));
    canvas.text(
        (4.0, 50.0),
        Anchor::Start,
        MUTED,
        "orange: more edges; blue: fewer; framed: significant",
    );
    let position = |name: &String| names.iter().position(|known| known == name).unwrap_or(0) as f64;
    for cell in cells {
        let row = position(&cell.categories[0]);
        let column = position(&cell.categories[1]);
        draw_cell(&mut canvas, cell, (LEFT + column * size, TOP + row * size), size);
        if !is_directed && row != column {
            draw_cell(&mut canvas, cell, (LEFT + row * size, TOP + column * size), size);
        }
    }
    let bottom = TOP + size * names.len() as f64;
    // Narrow columns go by the numbers that the rows get.
    let step = (CELL_FOR_LABEL / size).ceil() as usize;
    let is_numbered = names.iter().any(|name| shortened(name, size * step as f64) != *name);
    for (place, name) in names.iter().enumerate().step_by(step) {
        let offset = (place as f64 + 0.5) * size;
        let number = (place + 1).to_string();
        let label = if is_numbered { format!("({number}) {name}") } else { name.to_string() };
        canvas.text(
            (LEFT - 5.0, TOP + offset + 4.0),
            Anchor::End,
            INK,
            &shortened(&label, LEFT - 6.0),
        );
        if is_numbered {
            canvas.small_text((LEFT + offset, bottom + 13.0), &number);
        } else {
            canvas.text((LEFT + offset, bottom + 15.0), Anchor::Middle, INK, name);
        }
    }
    canvas.finish(bottom + 24.0)
}

fn draw_cell(canvas: &mut Canvas, cell: &Outcome, (left, top): (f64, f64), size: f64) {
    let margin = (size / 16.0).min(1.5);
    let (right, bottom) = (left + size - margin, top + size - margin);
    let (left, top) = (left + margin, top + margin);
    let corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
    let z = cell.z.unwrap_or(0.0);
    // The darkest shade still lets black text be read.
    let opacity = (70.0 * (z.abs() / DARKEST).min(1.0)).round() / 100.0;
    canvas.area(&corners[..4], if z > 0.0 { MORE } else { FEWER }, opacity);
    let is_significant = matches!(cell.verdict, Verdict::Higher | Verdict::Lower);
    canvas.line(
        &corners,
        if is_significant { Style::solid(INK, margin) } else { Style::solid(GRID, 0.6) },
    );
    if size >= CELL_FOR_NUMBER {
        let text = cell.z.map_or("–".into(), |z| {
            if z.abs() < 100.0 { format!("{z:.1}") } else { format!("{z:.0}") }
        });
        canvas.text(((left + right) / 2.0, (top + bottom) / 2.0 + 4.0), Anchor::Middle, INK, &text);
    }
}
