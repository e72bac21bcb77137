//! Small pictures of the subgraphs.

use crate::svg::{Canvas, INK, Style};

/// Half the width and height of a drawing.
pub(super) const RADIUS: f64 = 14.0;
const SQUARE: &[(f64, f64)] = &[(-0.8, 0.8), (-0.8, -0.8), (0.8, -0.8), (0.8, 0.8)];
const TRIANGLE: &[(f64, f64)] = &[(-1.0, 0.8), (0.0, -0.9), (1.0, 0.8)];

/// Each pattern's edges, as pairs of corners. The triads' edges are arcs.
const PATTERNS: [(&str, &str); 20] = [
    ("triangle", "01 12 02"),
    ("star4", "01 02 03"),
    ("path4", "01 12 23"),
    ("paw", "01 12 02 03"),
    ("cycle4", "01 12 23 03"),
    ("diamond", "01 12 23 03 02"),
    ("clique4", "01 12 23 03 02 13"),
    ("021D", "10 12"),
    ("021U", "01 21"),
    ("021C", "01 12"),
    ("111D", "01 10 21"),
    ("111U", "01 10 12"),
    ("030T", "01 21 02"),
    ("030C", "01 12 20"),
    ("201", "01 10 12 21"),
    ("120D", "10 12 02 20"),
    ("120U", "01 21 02 20"),
    ("120C", "01 12 02 20"),
    ("210", "01 12 21 02 20"),
    ("300", "01 10 12 21 02 20"),
];

pub(super) fn exists(name: &str) -> bool {
    PATTERNS.iter().any(|pattern| pattern.0 == name)
}

pub(super) fn draw(canvas: &mut Canvas, name: &str, center: (f64, f64)) {
    let Some((_, edges)) = PATTERNS.iter().find(|pattern| pattern.0 == name) else { return };
    let directed = name.starts_with(|c: char| c.is_ascii_digit());
    let corners = if edges.contains('3') { SQUARE } else { TRIANGLE };
    let at = |corner: usize| {
        (center.0 + RADIUS * corners[corner].0, center.1 + RADIUS * corners[corner].1)
    };
    let style = Style::solid(INK, 1.0);
    for edge in edges.split(' ') {
        let [from, to] = [0, 1].map(|end| at(usize::from(edge.as_bytes()[end] - b'0')));
        canvas.line(&[from, to], style);
        if directed {
            let length = (to.0 - from.0).hypot(to.1 - from.1);
            let (dx, dy) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
            let back = |along: f64, aside: f64| {
                (to.0 - along * dx - aside * dy, to.1 - along * dy + aside * dx)
            };
            canvas.area(&[back(3.0, 0.0), back(9.5, 2.8), back(9.5, -2.8)], INK, 1.0);
        }
    }
    for corner in 0..corners.len() {
        canvas.marker(at(corner), if directed { 2.0 } else { 2.8 }, style);
    }
}
