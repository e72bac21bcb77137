//! What was read, in one line, so that a misreading is seen beside the verdicts.

use kgraph_io::kgraph_network::phrases::{counted, shown};
use kgraph_io::{Account, InputFormat};
use kgraph_null::readable;

use crate::Observed;

impl Observed {
    /// The size and kind of the network, its total weight, and where in its file these were found.
    ///
    /// ```
    /// let karate = kgraph::Input::path("example:karate").load(&mut Vec::new())?;
    /// assert!(karate.as_read().starts_with("34 nodes, 78 edges, undirected, one-mode, no weights"));
    /// # Ok::<(), kgraph::Error>(())
    /// ```
    pub fn as_read(&self) -> String {
        let graph = &self.network.graph;
        let nodes = counted(graph.node_count(), "node");
        let edges = counted(graph.edge_count(), if graph.is_directed() { "arc" } else { "edge" });
        let weight = match self.total_weight() {
            Some(total) if self.network.nodes.weights_are_lengths() => {
                format!("total length {}", readable(total))
            }
            Some(total) => format!("total weight {}", readable(total)),
            None => "no weights".into(),
        };
        let places =
            self.account().map_or_else(Vec::new, |(format, account)| places(format, account));
        let from =
            if places.is_empty() { String::new() } else { format!("; from {}", places.join(", ")) };
        format!("{nodes}, {edges}, {}, {weight}{from}", self.kind())
    }

    /// Its direction and its sides in words.
    pub(crate) fn kind(&self) -> String {
        let direction = if self.network.graph.is_directed() { "directed" } else { "undirected" };
        format!("{direction}, {}", if self.is_two_mode() { "two-mode" } else { "one-mode" })
    }

    pub(crate) fn total_weight(&self) -> Option<f64> {
        // An empty sum is -0.
        self.network.graph.edge_weights().map(|weights| weights.iter().sum::<f64>() + 0.0)
    }
}

fn places(format: InputFormat, account: &Account) -> Vec<String> {
    let mut places = Vec::new();
    if let Some([source, target]) = &account.node_columns {
        places.push(format!("columns {} and {}", shown(source), shown(target)));
    } else if format == InputFormat::Matrix {
        places.push("a matrix".into());
    }
    places.extend(
        account.weight_column.as_ref().map(|column| format!("weights in {}", shown(column))),
    );
    match (&account.layer, account.layers.len()) {
        (Some(layer), _) => places.push(format!("layer {}", shown(layer))),
        (None, count @ 2..) => places.push(format!("{count} layers merged")),
        (None, _) => {}
    }
    places
}
