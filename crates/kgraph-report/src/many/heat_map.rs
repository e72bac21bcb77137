//! Networks down and statistics across, in one map for each model.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::grid::Grid;
use crate::Figure;
use crate::names::Name;
use crate::svg::{Anchor, Canvas, GRID, INK, MUTED, Style, WIDTH, room_for, shortened};
use crate::tables::{cell, csv_of_rows};

const WIDEST_NAME: f64 = 116.0;
const TALLEST_TITLE: f64 = 172.0;
/// A cell of this width and height holds one sign.
const LEAST_FOR_SIGN: f64 = 12.0;
const LEAST_FOR_NUMBER: f64 = 40.0;
const WIDEST_CELL: f64 = 60.0;
const TALLEST_CELL: f64 = 18.0;
/// Many rows are squeezed into this height.
const TALLEST_MAP: f64 = 720.0;

pub(super) fn figures(grid: &Grid<'_>) -> Vec<Figure> {
    let names = grid.short_names();
    let left = room_for(&names).min(WIDEST_NAME) + 8.0;
    let titles = Vec::from_iter(grid.keys().iter().map(|key| Name::of(key).title));
    let title_room = room_for(&titles).min(TALLEST_TITLE);
    let mut figures = Vec::new();
    for model in grid.models.iter().map(|model| model.label.as_str()) {
        let mut rows = Vec::from_iter(0..names.len());
        rows.retain(|&row| grid.networks[row].result.models.iter().any(|one| one.label == model));
        // Subjects are compared at one density, so those stand together.
        let level = |row: &usize| grid.networks[*row].heading.thinning().map_or(0.0, |it| it.1);
        rows.sort_by(|one, other| level(one).total_cmp(&level(other)));
        let map = Map { grid, model, names: &names, rows, left, title_room };
        figures.extend(map.figure());
    }
    figures
}

struct Map<'a> {
    grid: &'a Grid<'a>,
    model: &'a str,
    names: &'a [String],
    /// The networks that have this model.
    rows: Vec<usize>,
    /// All maps have the same margins, so that their rows line up.
    left: f64,
    title_room: f64,
}

impl Map<'_> {
    fn figure(&self) -> Option<Figure> {
        let mut tallies = self.grid.tallies(self.model);
        let all = Vec::from_iter(tallies.iter().map(|(key, _)| *key));
        all.first()?;
        tallies.sort_by_key(|(_, tally)| Reverse(tally.surprising()));
        tallies.truncate(((WIDTH - self.left - 4.0) / LEAST_FOR_SIGN) as usize);
        let mut shown = all.clone();
        shown.retain(|key| tallies.iter().any(|(kept, _)| kept == key));
        let svg = self.svg(&shown, all.len() - shown.len());
        Some(Figure { name: format!("verdicts {}", self.model), svg, csv: self.numbers(&all) })
    }

    fn svg(&self, keys: &[&str], left_out: usize) -> String {
        let titles = Vec::from_iter(keys.iter().map(|key| Name::of(key).title));
        let top = 24.0 + self.title_room;
        let width = ((WIDTH - self.left - 4.0) / keys.len() as f64).min(WIDEST_CELL);
        let height = (TALLEST_MAP / self.rows.len() as f64).min(TALLEST_CELL);
        let x = |column: f64| self.left + width * column;
        let y = |row: f64| top + height * row;
        let right = x(keys.len() as f64);
        let bottom = y(self.rows.len() as f64);

        let mut canvas = Canvas::new(&format!("Verdicts under {}", self.model));
        let mut by_shade: BTreeMap<String, Vec<(usize, usize)>> = BTreeMap::new();
        let mut marks = Vec::new();
        for (column, key) in keys.iter().enumerate() {
            let middle = x(column as f64 + 0.5);
            canvas.upright_text(
                (middle + 4.0, top - 4.0),
                &shortened(&titles[column], self.title_room),
            );
            for (row, &network) in self.rows.iter().enumerate() {
                let Some(cell) = self.grid.cell(network, self.model, key) else { continue };
                by_shade.entry(cell.shade()).or_default().push((column, row));
                let mut mark = cell.mark();
                if width < LEAST_FOR_NUMBER {
                    mark = mark.chars().take(1).collect();
                }
                marks.push(((middle, y(row as f64 + 0.5) + 4.0), mark));
            }
        }
        for (shade, cells) in &by_shade {
            canvas.cells(cells, (self.left, top), (width, height), shade, 1.0);
        }
        for column in 0..=keys.len() {
            let edge = x(column as f64);
            canvas.line(&[(edge, top), (edge, bottom)], Style::solid(GRID, 0.8));
        }
        let has_marks = height >= LEAST_FOR_SIGN;
        for (place, mark) in marks.iter().filter(|_| has_marks) {
            canvas.text(*place, Anchor::Middle, INK, &shortened(mark, width + 6.0));
        }
        self.label_rows(&mut canvas, top, height, right);

        let mut legend = vec![if has_marks {
            "▲ higher, ▼ lower, ◆ both, ○ typical, = never varied, ? undecided".to_owned()
        } else {
            "orange: higher; blue: lower; pale: not significant".to_owned()
        }];
        if left_out > 0 {
            legend.push(format!("{left_out} less surprising statistics are in the CSV alone"));
        }
        let mut baseline = bottom;
        for line in legend {
            baseline += 16.0;
            canvas.text((4.0, baseline), Anchor::Start, MUTED, &line);
        }
        canvas.finish(baseline + 8.0)
    }

    /// Names as many rows as have room, and draws a line where the density changes.
    fn label_rows(&self, canvas: &mut Canvas, top: f64, height: f64, right: f64) {
        let step = (LEAST_FOR_SIGN / height).ceil() as usize;
        let mut last_level = None;
        for (row, &network) in self.rows.iter().enumerate() {
            let y = top + height * row as f64;
            if row % step == 0 {
                let name = shortened(&self.names[network], self.left - 7.0);
                canvas.text((self.left - 4.0, y + height / 2.0 + 4.0), Anchor::End, INK, &name);
            }
            let level = self.grid.networks[network].heading.thinning();
            if last_level.replace(level).is_some_and(|last| last != level) {
                canvas.line(&[(self.left, y), (right, y)], Style::solid(MUTED, 0.8));
            }
        }
    }

    fn numbers(&self, keys: &[&str]) -> String {
        let mut lines = vec![["network", "statistic", "z", "verdict"].map(String::from).to_vec()];
        for &network in &self.rows {
            let name = &self.grid.networks[network].heading.network;
            for &key in keys {
                if let Some(one) = self.grid.cell(network, self.model, key) {
                    lines.push(vec![
                        name.clone(),
                        key.into(),
                        cell(one.z),
                        one.verdict.to_string(),
                    ]);
                }
            }
        }
        csv_of_rows(lines)
    }
}
