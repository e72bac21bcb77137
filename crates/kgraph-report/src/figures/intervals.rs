//! Observed values as dots, each over the interval of its null.

use crate::svg::{Anchor, Canvas, Frame, INK, Scale, Spacing, Style, WIDTH, shortened};

const ROW_HEIGHT: f64 = 26.0;
const LABEL_WIDTH: f64 = 140.0;

pub(super) struct Interval {
    /// One line of text or two.
    pub(super) label: Vec<String>,
    pub(super) observed: f64,
    pub(super) low: f64,
    pub(super) high: f64,
}

/// `legend` says what the intervals are.
pub(super) fn svg(title: &str, (legend, color): (&str, &'static str), rows: &[Interval]) -> String {
    let mut canvas = Canvas::new(title);
    let null = Style::solid(color, 5.0);
    let top = canvas.legend(&[(legend, null)], false);
    let bottom = top + ROW_HEIGHT * rows.len() as f64;
    let frame = Frame { left: LABEL_WIDTH, right: WIDTH - 16.0, top, bottom };
    let values = rows.iter().flat_map(|row| [row.observed, row.low, row.high]);
    let scale = Scale::fitting(values, Spacing::Linear, (frame.left, frame.right));
    canvas.x_axis(frame, &scale, "value; the dot is the network");
    for (place, row) in rows.iter().enumerate() {
        let y = top + ROW_HEIGHT * (place as f64 + 0.5);
        let first_line = if row.label.len() > 1 { y - 2.0 } else { y + 4.0 };
        for (name, line) in row.label.iter().zip([first_line, first_line + 11.0]) {
            let text = shortened(name, LABEL_WIDTH - 20.0);
            canvas.text((LABEL_WIDTH - 8.0, line), Anchor::End, INK, &text);
        }
        canvas.line(&[(scale.at(row.low) - 0.5, y), (scale.at(row.high) + 0.5, y)], null);
        canvas.marker((scale.at(row.observed), y), 3.5, Style::OBSERVED);
    }
    canvas.finish(bottom + 40.0)
}
