//! The network beside one sample of each model.

mod drawing;
mod groups;
mod layout;
mod matrix;

use kgraph_null::{Closeup, Findings, Graph};

use super::Figure;
use crate::svg::{Canvas, INK, Style};
use groups::Groups;
use matrix::Axes;

const MOST_DRAWN_NODES: usize = 150;
const MOST_DRAWN_EDGES: usize = 600;

fn is_drawn(closeup: &Closeup<'_>) -> bool {
    let graph = &closeup.network.graph;
    closeup.is_row.is_none()
        && graph.node_count() <= MOST_DRAWN_NODES
        && graph.edge_count() <= MOST_DRAWN_EDGES
}

/// How to read the pictures.
pub(crate) fn explanation(closeup: &Closeup<'_>) -> &'static str {
    if is_drawn(closeup) {
        "Each graph is laid out by itself. A node's size shows its degree, and an edge's width any \
         weight. Nodes without edges stand in a row below."
    } else {
        "Each graph is shown as its matrix, with the nodes in one order for all: by any tested \
         attribute, and from the most to the least connected in the network. A darker cell \
         holds more edges or weight. Where a cell stands for several nodes, the well-connected ones get more room."
    }
}

/// The network first, and then the models in the order of `findings`.
pub(super) fn figures(closeup: &Closeup<'_>, findings: &Findings) -> Vec<Figure> {
    let mut graphs: Vec<(String, &Graph, &str)> =
        vec![("The network".into(), &closeup.network.graph, INK)];
    for (index, model) in findings.models.iter().enumerate() {
        if let Some((label, sample)) = closeup.samples.iter().find(|sample| sample.0 == model.label)
        {
            graphs.push((format!("A sample of {label}"), sample, Style::of_series(index).color));
        }
    }
    let groups = Groups::of(closeup.network, findings);
    let axes = (!is_drawn(closeup)).then(|| Axes::of(closeup, groups.as_ref()));
    let figure = |(title, graph, color): (String, &Graph, &'static str)| {
        let canvas = Canvas::new(&title);
        let (svg, csv) = match &axes {
            Some(axes) => axes.draw(canvas, graph, groups.as_ref(), color),
            None => drawing::draw(canvas, graph, &closeup.network.nodes, groups.as_ref(), color),
        };
        Figure { name: title, svg, csv }
    };
    graphs.into_iter().map(figure).collect()
}
