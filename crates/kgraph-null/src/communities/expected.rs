use kgraph_core::Graph;
use kgraph_stats::communities::{ClassMixing, Modularity};

use crate::{Control, Error, Invariant, Model, Need};

/// The modularity of `graph` whose expected edges are the mean of `samples` graphs of `model`
/// (Ring, Young and Hébert-Dufresne 2020, Equation 6).
///
/// The mean is taken over classes of nodes: by degree if the model keeps degrees, else by core
/// number if it keeps those, and else over all nodes. Sides that the model keeps split the classes.
/// With groups, lengths or fixed pairs they are the model's own [`classes`](Model::classes).
pub fn modularity_against<'a>(
    graph: &'a Graph,
    model: &Model,
    seed: u64,
    samples: u64,
    control: &Control,
) -> Result<Modularity<'a>, Error> {
    if samples == 0 {
        return Err(Error::invalid_option("samples", "at least 1", samples));
    }
    if graph.edge_weights().is_some() {
        return Err(Error::needs("modularity against a model", Need::NoEdgeWeights));
    }
    if model.kept().moves_labels() {
        let wanted = "one that rewires the graph, for modularity against it";
        return Err(Error::invalid_option("model", wanted, model.label()));
    }
    let keeps = |kept| model.kept().keeps(&kept);
    let tells_nodes_apart = model.kept().invariants().iter().any(|invariant| {
        use Invariant::*;
        matches!(invariant, Groups(_) | Within(_) | Lengths { .. } | FixedPairs)
    });
    let classes = if tells_nodes_apart {
        let classes = model.classes(graph)?;
        let bytes = 8 * classes.iter().max().map_or(0, |&last| (u64::from(last) + 1).pow(2));
        if !kgraph_core::memory::can_hold(bytes) {
            return Err(Error::OutOfMemory { purpose: "the expected edges".into(), bytes });
        }
        classes
    } else if keeps(Invariant::Degrees) {
        graph.degrees()
    } else if keeps(Invariant::Cores) {
        kgraph_decomp::core_numbers(graph)
    } else {
        vec![0; graph.node_count()]
    };
    let mut mixing = ClassMixing::new(&split_by_sides(classes, model));
    let mut top = f64::NEG_INFINITY;
    model.stream(seed, 0..samples, control, Ok, |sample| {
        // Weights are kept relative to the largest so far, since they can overflow.
        let log_weight = sample.log_weight.unwrap_or(0.0);
        if log_weight > top {
            mixing.rescale((top - log_weight).exp());
            top = log_weight;
        }
        mixing.add(&sample.graph, (log_weight - top).exp()).map_err(Error::from)
    })?;
    Modularity::against(graph, mixing).map_err(Error::from)
}

fn split_by_sides(mut classes: Vec<u32>, model: &Model) -> Vec<u32> {
    if let Some(sides) = &model.sides {
        for (class, side) in classes.iter_mut().zip(sides.colors()) {
            *class = 2 * *class + side;
        }
    }
    classes
}
