use super::Figure;
use crate::svg::{Canvas, Frame, MUTED, Scale, Spacing, WIDTH};
use crate::tables::csv_of_rows;

pub(super) const NAME: &str = "core-structure";

/// A bar for the number of nodes with each core number.
pub(crate) fn shells(sizes: &[u64]) -> Figure {
    let frame = Frame { left: 62.0, right: WIDTH - 14.0, top: 30.0, bottom: 190.0 };
    let counts = || sizes.iter().map(|&size| size as f64);
    let spacing = Scale::spacing_for(counts());
    let floor = if spacing == Spacing::Log { 0.8 } else { 0.0 };
    let y = Scale::fitting(counts().chain([floor]), spacing, (frame.bottom, frame.top));
    let x = Scale::fitting(
        [-0.5, sizes.len() as f64 - 0.5].into_iter(),
        Spacing::Integer,
        (frame.left, frame.right),
    );
    let mut canvas = Canvas::new("nodes in each shell");
    canvas.y_axis(frame, &y, "nodes");
    canvas.x_axis(frame, &x, "core number");
    for (core, count) in counts().enumerate().filter(|&(_, count)| count > 0.0) {
        canvas.bar(
            (x.at(core as f64 - 0.4), x.at(core as f64 + 0.4)),
            (y.at(count), y.at(0.0)),
            MUTED,
        );
    }
    let rows =
        sizes.iter().enumerate().map(|(core, size)| vec![core.to_string(), size.to_string()]);
    let csv = csv_of_rows([vec!["core".into(), "nodes".into()]].into_iter().chain(rows));
    Figure { name: NAME.into(), svg: canvas.finish(frame.bottom + 40.0), csv }
}
