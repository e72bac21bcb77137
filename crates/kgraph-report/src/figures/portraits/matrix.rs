//! A large or two-mode graph as its matrix.

use kgraph_null::{Closeup, Graph, NodeId, Stream};

use super::groups::Groups;
use crate::svg::{Canvas, GRID, Style, WIDTH};
use crate::tables::csv_of_rows;

const MOST_BINS: usize = 90;
const SHADES: f64 = 8.0;
const LEFT: f64 = 4.0;
const TITLE: f64 = 28.0;
/// The room for the colours of the groups, along two edges.
const STRIP: f64 = 7.0;

/// The rows or the columns of the picture.
struct Axis {
    /// Each node's bin, if it is on this side.
    bins: Vec<Option<usize>>,
    /// The nodes in each bin.
    sizes: Vec<f64>,
    /// The group of each bin, or 0 without groups.
    groups: Vec<usize>,
}

impl Axis {
    fn of(graph: &Graph, mut members: Vec<NodeId>, groups: Option<&Groups>) -> Self {
        let degrees = graph.degrees();
        let strengths = graph.strengths();
        let key = |node: &NodeId| (degrees[*node as usize], strengths[*node as usize]);
        // The order of the file would show as a pattern among nodes of equal degree.
        Stream::new(0, 0).shuffle(&mut members);
        members.sort_by(|a, b| key(b).0.cmp(&key(a).0).then(key(b).1.total_cmp(&key(a).1)));
        let group_of = |node: &NodeId| groups.map_or(0, |groups| groups.of_node(*node));
        members.sort_by_key(group_of);
        // With equal room for all, a few hubs would hide most edges in one corner.
        let room = |node: &NodeId| f64::from(key(node).0 + 1).powf(0.75);
        let per_bin = members.iter().map(room).sum::<f64>() / MOST_BINS as f64;
        let mut bins = vec![None; graph.node_count()];
        let mut sizes = Vec::new();
        let mut filled = 0.0;
        let mut groups = Vec::new();
        for node in &members {
            let is_full = members.len() <= MOST_BINS || filled >= per_bin * sizes.len() as f64;
            if is_full || groups.last() != Some(&group_of(node)) {
                sizes.push(0.0);
                groups.push(group_of(node));
            }
            let bin = sizes.len() - 1;
            bins[*node as usize] = Some(bin);
            sizes[bin] += 1.0;
            filled += room(node);
        }
        Self { bins, sizes, groups }
    }

    /// Each group's colour, with the bins at which it starts and ends.
    fn strips(&self) -> Vec<(&'static str, f64, f64)> {
        let mut strips = Vec::new();
        let mut start = 0.0;
        for bins in self.groups.chunk_by(|a, b| a == b) {
            let end = start + bins.len() as f64;
            strips.push((Groups::color(bins[0]), start, end));
            start = end;
        }
        strips
    }
}

/// The order and the scale of the network, which its samples share.
pub(super) struct Axes {
    rows: Axis,
    columns: Axis,
    is_two_mode: bool,
    /// The least and the greatest density of a cell with edges.
    range: (f64, f64),
}

impl Axes {
    pub(super) fn of(closeup: &Closeup<'_>, groups: Option<&Groups>) -> Self {
        let graph = &closeup.network.graph;
        let side = |wanted: bool| {
            let is_member = |node: &NodeId| {
                closeup.is_row.as_ref().is_none_or(|is_row| is_row[*node as usize] == wanted)
            };
            Axis::of(graph, graph.nodes().filter(is_member).collect(), groups)
        };
        let mut axes = Self {
            rows: side(true),
            columns: side(false),
            is_two_mode: closeup.is_row.is_some(),
            range: (0.0, 0.0),
        };
        let densities = axes.densities(graph).concat().into_iter().filter(|&density| density > 0.0);
        axes.range =
            densities.fold((f64::INFINITY, 0.0), |(least, most), x| (x.min(least), x.max(most)));
        axes
    }

    /// For each cell, the size of its weight for each pair of nodes.
    fn densities(&self, graph: &Graph) -> Vec<Vec<f64>> {
        let mut cells = vec![vec![0.0; self.columns.sizes.len()]; self.rows.sizes.len()];
        let ways = if graph.is_directed() && !self.is_two_mode { 1 } else { 2 };
        for ((u, v), weight) in graph.weighted_edges() {
            for (tail, head) in [(u, v), (v, u)].into_iter().take(ways) {
                if let (Some(row), Some(column)) =
                    (self.rows.bins[tail as usize], self.columns.bins[head as usize])
                {
                    cells[row][column] +=
                        weight.abs() / (self.rows.sizes[row] * self.columns.sizes[column]);
                }
            }
        }
        cells
    }

    /// From 1 to [`SHADES`], by the logarithm.
    fn shade(&self, density: f64) -> f64 {
        let (least, most) = self.range;
        let share = if most > least { (density / least).ln() / (most / least).ln() } else { 1.0 };
        (1.0 + share * (SHADES - 1.0)).round().clamp(1.0, SHADES)
    }

    /// The picture, and its cells as CSV.
    pub(super) fn draw(
        &self,
        mut canvas: Canvas,
        graph: &Graph,
        groups: Option<&Groups>,
        color: &str,
    ) -> (String, String) {
        let (left, top) = match groups {
            Some(groups) => (LEFT + STRIP, groups.draw_legend(&mut canvas) + STRIP),
            None => (LEFT, TITLE),
        };
        let counts = [&self.columns, &self.rows].map(|axis| axis.sizes.len().max(1) as f64);
        let side = WIDTH - LEFT - left;
        let size =
            (side / counts[0], (side / counts[0]).clamp(120.0 / counts[1], side / counts[1]));
        let mut shaded = vec![Vec::new(); SHADES as usize];
        let mut lines = vec![["row", "column", "density"].map(String::from).to_vec()];
        for (row, cells) in self.densities(graph).into_iter().enumerate() {
            for (column, density) in
                cells.into_iter().enumerate().filter(|&(_, density)| density > 0.0)
            {
                shaded[self.shade(density) as usize - 1].push((column, row));
                lines.push(vec![row.to_string(), column.to_string(), format!("{density:.3e}")]);
            }
        }
        for (shade, cells) in (1..).zip(&shaded) {
            canvas.cells(cells, (left, top), size, color, f64::from(shade) / SHADES);
        }
        if groups.is_some() {
            for (color, start, end) in self.columns.strips() {
                let ends = [start, end].map(|bin| (left + bin * size.0, top - STRIP / 2.0));
                canvas.line(&ends, Style::solid(color, STRIP - 2.0));
            }
            for (color, start, end) in self.rows.strips() {
                let ends = [start, end].map(|bin| (left - STRIP / 2.0, top + bin * size.1));
                canvas.line(&ends, Style::solid(color, STRIP - 2.0));
            }
        }
        let right = left + side;
        let bottom = top + size.1 * counts[1];
        canvas.line(
            &[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)],
            Style::solid(GRID, 1.0),
        );
        (canvas.finish(bottom + 6.0), csv_of_rows(lines))
    }
}
