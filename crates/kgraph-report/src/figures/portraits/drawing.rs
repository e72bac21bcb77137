//! A small graph as dots and lines.

use kgraph_null::{Graph, Nodes};

use super::groups::Groups;
use super::layout;
use crate::svg::{Canvas, Style, WIDTH};
use crate::tables::csv_of_rows;

const MARGIN: f64 = 16.0;
/// The room for the title, and the gap under it.
const TITLE: f64 = 28.0;
const GAP: f64 = 10.0;
const HEIGHT: f64 = 290.0;
const EDGE: &str = "#a5a9ae";
const NEGATIVE: &str = "#d9837c";

/// The picture, and its edges as CSV.
pub(super) fn draw(
    mut canvas: Canvas,
    graph: &Graph,
    nodes: &Nodes,
    groups: Option<&Groups>,
    color: &'static str,
) -> (String, String) {
    let top = GAP + groups.map_or(TITLE, |groups| groups.draw_legend(&mut canvas));
    let pixels = |[x, y]: [f64; 2]| (MARGIN + x * (WIDTH - 2.0 * MARGIN), top + y * HEIGHT);
    let places: Vec<(f64, f64)> = layout::places(graph).into_iter().map(pixels).collect();
    let radius = |degree: u32| (2.0 + f64::from(degree).sqrt()).min(9.0).round();
    let radii: Vec<f64> = graph.degrees().into_iter().map(radius).collect();
    let heaviest = graph
        .edge_weights()
        .map(|weights| weights.iter().fold(0.0, |most, weight| weight.abs().max(most)));
    let mut rows = vec![["source", "target", "weight"].map(String::from).to_vec()];
    for ((u, v), weight) in graph.weighted_edges() {
        let (from, to) = (places[u as usize], places[v as usize]);
        let width =
            heaviest.map_or(1.0, |heaviest| (4.0 + 50.0 * weight.abs() / heaviest).round() / 10.0);
        let shade = if weight < 0.0 { NEGATIVE } else { EDGE };
        canvas.line(&[from, to], Style::solid(shade, width));
        if graph.is_directed() {
            canvas.area(&arrowhead(from, to, radii[v as usize]), shade, 1.0);
        }
        rows.push(vec![nodes.name(u).into(), nodes.name(v).into(), weight.to_string()]);
    }
    for ((node, place), radius) in graph.nodes().zip(places).zip(radii) {
        let color = groups.map_or(color, |groups| Groups::color(groups.of_node(node)));
        canvas.marker(place, radius + 1.0, Style::solid("#fff", 1.0));
        canvas.marker(place, radius, Style::solid(color, 1.0));
    }
    (canvas.finish(top + HEIGHT + MARGIN), csv_of_rows(rows))
}

/// A triangle whose tip is `gap` short of `to`.
fn arrowhead(from: (f64, f64), to: (f64, f64), gap: f64) -> [(f64, f64); 3] {
    let length = (to.0 - from.0).hypot(to.1 - from.1).max(1e-6);
    let (x, y) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
    [(gap, 0.0), (gap + 8.0, 2.8), (gap + 8.0, -2.8)]
        .map(|(back, aside)| (to.0 - back * x - aside * y, to.1 - back * y + aside * x))
}
