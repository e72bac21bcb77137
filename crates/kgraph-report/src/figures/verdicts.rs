//! The figure that a report opens with. The page has it as a table, so that it fits any screen.

use kgraph_null::Verdict;

use super::Figure;
use crate::digest::{Cell, Digest, Row};
use crate::names::Name;
use crate::svg::{Anchor, Canvas, INK, MUTED, WIDTH, shortened};
use crate::tables::{cell, csv_of_rows, percent};

pub(crate) const NAME: &str = "verdicts";
const MOST_ROWS: usize = 48;
/// A z of this size or more has the full shade.
const DARKEST: f64 = 30.0;
const ROW_HEIGHT: f64 = 29.0;

impl Cell<'_> {
    pub(crate) fn share(&self) -> Option<String> {
        self.mean_share().filter(|_| self.verdict.is_tested()).map(percent)
    }

    pub(crate) fn mark(&self) -> String {
        let sign = match self.verdict {
            Verdict::Higher => "▲",
            Verdict::Lower => "▼",
            Verdict::Different => "◆",
            Verdict::Typical => "○",
            Verdict::Inconclusive => "?",
            Verdict::Fixed | Verdict::Constant => return "=".into(),
            _ => return "–".into(),
        };
        match self.z.map(f64::abs) {
            None => sign.into(),
            Some(size) if size < 9.95 => format!("{sign} {size:.1}"),
            Some(size) if size < 999.0 => format!("{sign} {size:.0}"),
            Some(_) => format!("{sign}>999"),
        }
    }

    /// A colour for the direction, as dark as the effect is large, but light enough for black text.
    pub(crate) fn shade(&self) -> String {
        let full = match self.verdict {
            Verdict::Different => [196.0, 140.0, 200.0],
            Verdict::Higher => [240.0, 140.0, 70.0],
            Verdict::Lower => [90.0, 165.0, 220.0],
            _ if self.z > Some(0.0) => [240.0, 140.0, 70.0],
            _ => [90.0, 165.0, 220.0],
        };
        // Without a z, a surprising value lies beyond samples that are all equal.
        let size = self.z.map_or(if self.is_surprising() { DARKEST } else { 0.0 }, f64::abs);
        let mut share = (size.ln_1p() / DARKEST.ln_1p()).min(1.0);
        share *= if self.is_surprising() { 1.0 } else { 0.4 };
        let [red, green, blue] = full.map(|value: f64| (255.0 + share * (value - 255.0)) as u8);
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}

/// All rows, or of very many those that are surprising under the most models, in their order.
pub(crate) fn shown_rows<'a>(digest: &'a Digest<'a>) -> Vec<&'a Row<'a>> {
    let mut rows = Vec::from_iter(digest.rows.iter().enumerate());
    rows.sort_by_key(|(_, row)| row.cells.iter().filter(|cell| !cell.is_surprising()).count());
    rows.truncate(MOST_ROWS);
    rows.sort_by_key(|&(position, _)| position);
    rows.into_iter().map(|(_, row)| row).collect()
}

pub(crate) fn figure(digest: &Digest<'_>) -> Option<Figure> {
    let rows = shown_rows(digest);
    let count = digest.models.len() as f64;
    rows.first()?;
    let width = (230.0 / count).min(70.0);
    let left = WIDTH - 6.0 - width * count;
    let mut top = 52.0;
    let middle = |column: usize| left + width * (column as f64 + 0.5);
    let mut canvas = Canvas::new("Verdicts: z, and the null mean's share");
    for (column, model) in digest.models.iter().enumerate() {
        let (first, second) = model.label.split_once('-').unwrap_or(("", &model.label));
        for (line, y) in [(first, top - 16.0), (second, top - 5.0)] {
            canvas.small_text((middle(column), y), &shortened(line, 1.4 * width));
        }
    }
    for row in rows {
        let floor = top + ROW_HEIGHT;
        let title = Name::of(row.key).title;
        canvas.text((left - 6.0, floor - 11.0), Anchor::End, INK, &shortened(&title, left));
        for (column, cell) in row.cells.iter().enumerate() {
            let start = middle(column) - width / 2.0;
            let end = middle(column) + width / 2.0 - 1.0;
            canvas.area(
                &[(start, top), (end, top), (end, floor - 1.0), (start, floor - 1.0)],
                &cell.shade(),
                1.0,
            );
            canvas.text(
                (middle(column), top + if cell.share().is_some() { 13.0 } else { 18.0 }),
                Anchor::Middle,
                INK,
                &shortened(&cell.mark(), width),
            );
            if let Some(share) = cell.share() {
                canvas.small_text((middle(column), floor - 4.0), &share);
            }
        }
        top = floor;
    }
    canvas.text(
        (4.0, top + 18.0),
        Anchor::Start,
        MUTED,
        "▲ higher, ▼ lower, ◆ both, ○ typical, = never varied, ? undecided",
    );
    Some(Figure { name: NAME.into(), svg: canvas.finish(top + 26.0), csv: numbers(digest) })
}

fn numbers(digest: &Digest<'_>) -> String {
    let mut lines =
        vec![["statistic", "model", "z", "verdict", "mean_share"].map(String::from).to_vec()];
    for row in &digest.rows {
        for (model, one) in digest.models.iter().zip(&row.cells) {
            lines.push(vec![
                row.key.into(),
                model.label.clone(),
                cell(one.z),
                one.verdict.to_string(),
                cell(one.mean_share()),
            ]);
        }
    }
    csv_of_rows(lines)
}
