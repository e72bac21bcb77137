//! A large or two-mode graph as its matrix.

use kgraph_null::{Closeup, Graph, NodeId, Stream};

use crate::svg::{Canvas, GRID, Style, WIDTH};
use crate::tables::csv_of_rows;

const MOST_BINS: usize = 90;
const SHADES: f64 = 8.0;
const LEFT: f64 = 4.0;
const TOP: f64 = 28.0;

/// The rows or the columns of the picture.
struct Axis {
    /// Each node's bin, if it is on this side.
    bins: Vec<Option<usize>>,
    /// The nodes in each bin.
    sizes: Vec<f64>,
}

impl Axis {
    fn of(graph: &Graph, mut members: Vec<NodeId>) -> Self {
        let degrees = graph.degrees();
        let strengths = graph.strengths();
        let key = |node: &NodeId| (degrees[*node as usize], strengths[*node as usize]);
        // The order of the file would show as a pattern among nodes of equal degree.
        Stream::new(0, 0).shuffle(&mut members);
        members.sort_by(|a, b| key(b).0.cmp(&key(a).0).then(key(b).1.total_cmp(&key(a).1)));
        // With equal room for all, a few hubs would hide most edges in one corner.
        let room = |node: &NodeId| f64::from(key(node).0 + 1).powf(0.75);
        let per_bin = members.iter().map(room).sum::<f64>() / MOST_BINS as f64;
        let (mut bins, mut sizes) = (vec![None; graph.node_count()], Vec::new());
        let mut filled = 0.0;
        for node in &members {
            if members.len() <= MOST_BINS || filled >= per_bin * sizes.len() as f64 {
                sizes.push(0.0);
            }
            let bin = sizes.len() - 1;
            bins[*node as usize] = Some(bin);
            sizes[bin] += 1.0;
            filled += room(node);
        }
        Self { bins, sizes }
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
    pub(super) fn of(closeup: &Closeup<'_>) -> Self {
        let graph = &closeup.network.graph;
        let side = |wanted: bool| {
            let is_member = |node: &NodeId| {
                closeup.is_row.as_ref().is_none_or(|is_row| is_row[*node as usize] == wanted)
            };
            Axis::of(graph, graph.nodes().filter(is_member).collect())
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
    pub(super) fn draw(&self, mut canvas: Canvas, graph: &Graph, color: &str) -> (String, String) {
        let counts = [&self.columns, &self.rows].map(|axis| axis.sizes.len().max(1) as f64);
        let side = WIDTH - 2.0 * LEFT;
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
            canvas.cells(cells, (LEFT, TOP), size, color, f64::from(shade) / SHADES);
        }
        let (right, bottom) = (LEFT + side, TOP + size.1 * counts[1]);
        canvas.line(
            &[(LEFT, TOP), (right, TOP), (right, bottom), (LEFT, bottom), (LEFT, TOP)],
            Style::solid(GRID, 1.0),
        );
        (canvas.finish(bottom + 6.0), csv_of_rows(lines))
    }
}
