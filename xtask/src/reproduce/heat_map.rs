//! A picture of the expected edges between degrees.

const CELL: usize = 11;
const MARGIN: usize = 44;
/// The shades run from white at this many edges to dark blue at a million times as many.
const FAINTEST: f64 = 1e-3;

/// `value(i, j)` is the number of edges between `degrees[i]` and `degrees[j]`.
pub(super) fn svg(title: &str, degrees: &[u32], value: impl Fn(usize, usize) -> f64) -> String {
    let side = degrees.len() * CELL;
    let (width, height, floor) = (side + MARGIN + 8, side + MARGIN + 24, side + 26);
    let mut body = format!(r#"<text x="4" y="16" font-size="13" font-weight="600">{title}</text>"#);
    for (i, degree) in degrees.iter().enumerate() {
        for j in 0..degrees.len() {
            let depth = ((value(i, j) / FAINTEST).log10() / 6.0).clamp(0.0, 1.0);
            let (x, y) = (MARGIN + i * CELL, floor - (j + 1) * CELL);
            body += &format!(
                r##"<rect x="{x}" y="{y}" width="{CELL}" height="{CELL}" fill="#003a5d" opacity="{depth:.2}"/>"##
            );
        }
        if i % 3 == 0 {
            let (x, y) = (MARGIN + i * CELL + CELL / 2, floor - i * CELL - 2);
            body += &format!(
                r#"<text x="{x}" y="{}" text-anchor="middle">{degree}</text>"#,
                floor + 13
            );
            body +=
                &format!(r#"<text x="{}" y="{y}" text-anchor="end">{degree}</text>"#, MARGIN - 4);
        }
    }
    body += &format!(
        r#"<text x="{}" y="{}" text-anchor="middle">degree k</text>"#,
        MARGIN + side / 2,
        floor + 32
    );
    body += &format!(
        r#"<text transform="translate(12 {}) rotate(-90)" text-anchor="middle">degree k′</text>"#,
        floor - side / 2
    );
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="Helvetica, Arial, sans-serif" font-size="11"><rect width="100%" height="100%" fill="#fff"/>{body}</svg>"##
    )
}
