//! The most surprising nodes or pairs, each against its null.

use kgraph_null::survey::{Ranking, Row};

use super::Figure;
use crate::names::Name;
use crate::svg::{Anchor, Canvas, Frame, INK, Scale, Spacing, Style, WIDTH, shortened};

pub(crate) const NAME: &str = "most-surprising";
const MOST_ROWS: usize = 12;
const ROW_HEIGHT: f64 = 26.0;
const LABEL_WIDTH: f64 = 140.0;

/// The first nodes or pairs of a ranking, with their observed values and their nulls.
pub fn ranking_figure(ranking: &Ranking) -> Figure {
    let numbers = |row: &Row| {
        let (mean, reach) = (row.mean?, 2.0 * row.sd.unwrap_or(0.0));
        Some([row.observed?, mean - reach, mean + reach])
    };
    let rows = Vec::from_iter(
        ranking.results.iter().filter_map(|row| Some((row, numbers(row)?))).take(MOST_ROWS),
    );
    let mut canvas =
        Canvas::new(&format!("{}, under {}", Name::of(&ranking.statistic).title, ranking.model));
    let null = Style::solid(Style::of_series(0).color, 5.0);
    let top = canvas.legend(&[("null mean ± 2 sd", null)], false);
    let frame = Frame {
        left: LABEL_WIDTH,
        right: WIDTH - 16.0,
        top,
        bottom: top + ROW_HEIGHT * rows.len() as f64,
    };
    let scale = Scale::fitting(
        rows.iter().flat_map(|row| row.1),
        Spacing::Linear,
        (frame.left, frame.right),
    );
    canvas.x_axis(frame, &scale, "value; the dot is the network");
    for (place, (row, [observed, low, high])) in rows.into_iter().enumerate() {
        let y = top + ROW_HEIGHT * (place as f64 + 0.5);
        let first_line = if row.pair.is_some() { y - 2.0 } else { y + 4.0 };
        for (name, line) in
            row.node.iter().chain(row.pair.iter().flatten()).zip([first_line, first_line + 11.0])
        {
            canvas.text(
                (LABEL_WIDTH - 8.0, line),
                Anchor::End,
                INK,
                &shortened(name, LABEL_WIDTH - 20.0),
            );
        }
        canvas.line(&[(scale.at(low) - 0.5, y), (scale.at(high) + 0.5, y)], null);
        canvas.marker((scale.at(observed), y), 3.5, Style::OBSERVED);
    }
    Figure {
        name: NAME.into(),
        svg: canvas.finish(frame.bottom + 40.0),
        csv: crate::ranking_csv(ranking),
    }
}
