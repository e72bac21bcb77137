//! The null that leaves the graph alone, and deals the nodes' labels out afresh.

use kgraph_core::{Graph, NodeId};

use super::added::{WITHIN, attribute_names, groups_of};
use crate::Guarantee::Exact;
use crate::kept::Declared;
use crate::labels::numbered;
use crate::method::{Request, Setup, Shuffler};
use crate::options::parsed;
use crate::{Error, Invariant, Kept, MethodInfo, ModelInfo, OptionInfo, OptionKind, Remark};

static KEPT: Declared = Declared::of(&[Invariant::UnlabelledGraph]);

pub(crate) static MODEL: ModelInfo = ModelInfo {
    name: "shuffle-labels",
    citation: "Mantel 1967",
    title: "The detection of disease clustering and a generalized regression approach",
    methods: &[MethodInfo {
        name: "permute",
        guarantee: Exact,
        summary: "a uniform permutation of the nodes' labels",
        build: permute,
    }],
    options: &[WITHIN, DEGREE_BINS],
    ..ModelInfo::keeping(&KEPT)
};

pub(crate) const DEGREE_BINS: OptionInfo = OptionInfo {
    name: "degree-bins",
    kind: OptionKind::Text("SIZE"),
    help: "Move labels only within bins of degrees that hold this many nodes; a bare +degree-bins \
           has 100, or the root of the number of nodes if that is less",
};

/// That of Guney et al. (2016).
const USUAL_BIN_SIZE: usize = 100;

fn permute(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let sides =
        request.sides.map_or_else(|| vec![0; graph.node_count()], |all| all.strict_colors());
    let mut classes = sides.clone();
    let mut kept = MODEL.kept();
    let mut remarks = Vec::new();
    let mut split = |keys: Vec<u32>, likeness: String, kept: Kept| {
        classes = numbered(classes.iter().copied().zip(keys));
        kept.and(Invariant::LabelsWithin(likeness))
    };
    let within = request.options.get(WITHIN.name).map(String::as_str);
    for name in attribute_names(WITHIN.name, within, request)? {
        let (keys, likeness) = likeness_by(name, request, &mut remarks)?;
        kept = split(keys, likeness.into(), kept);
    }
    if let Some(size) = bin_size(request)? {
        let bins = degree_bins(graph, &sides, size);
        let count = numbered(sides.iter().zip(&bins)).into_iter().max().map_or(0, |last| last + 1);
        let note =
            format!("each bin of degrees closes at {size} nodes, which gives {count} of them");
        remarks.push(Remark::note("degree-bins", note));
        kept = split(bins, "bin of degrees".into(), kept);
    }

    let shuffler = Shuffler::new(graph.clone(), &classes);
    let share = shuffler.moving_share(graph.nodes());
    if share > 0.0 && shuffler.hardly_moves(graph.nodes()) {
        let warning = format!(
            "few nodes are alike, so a shuffle moves only {:.0}% of the labels; ask for less, such as \
             +degree-bins in place of +within=degree",
            100.0 * share
        );
        remarks.push(Remark::warning("little-freedom", warning));
    }
    Ok(Setup { kept: Some(kept), remarks, ..Setup::shuffling(shuffler) })
}

/// A number for each node that is equal among those that are alike, and what they are alike in.
fn likeness_by<'a>(
    name: &'a str,
    request: &Request<'_>,
    remarks: &mut Vec<Remark>,
) -> Result<(Vec<u32>, &'a str), Error> {
    let graph = &request.network.graph;
    let computed = match name {
        "degree" if graph.is_directed() => (
            numbered(graph.out_degrees().into_iter().zip(graph.in_degrees())),
            "degrees out and in",
        ),
        "degree" => (graph.degrees(), "degree"),
        "core" => (kgraph_decomp::core_numbers(graph), "core number"),
        _ => return Ok((groups_of(name, request, remarks)?, name)),
    };
    if request.network.nodes.attribute(name).is_some() {
        let note = format!(
            "+within={name} goes by the graph, and not by the attribute {name:?}; rename that to use it"
        );
        remarks.push(Remark::note("attribute-not-used", note));
    }
    Ok(computed)
}

fn bin_size(request: &Request<'_>) -> Result<Option<usize>, Error> {
    match request.options.get(DEGREE_BINS.name).map(String::as_str) {
        Some("false") => Ok(None),
        Some("true") => {
            let root = (request.network.graph.node_count() as f64).sqrt().ceil() as usize;
            Ok(Some(root.clamp(1, USUAL_BIN_SIZE)))
        }
        _ => parsed(request.options, DEGREE_BINS.name, "a whole number from 1", |&size| size > 0),
    }
}

/// Each node's bin, counted on its own side. Going up from the least degree, a bin closes once it has
/// `size` nodes, and a last short one joins the one before.
fn degree_bins(graph: &Graph, sides: &[u32], size: usize) -> Vec<u32> {
    let degrees = graph.degrees();
    let key = |node: &NodeId| (sides[*node as usize], degrees[*node as usize]);
    let mut nodes = Vec::from_iter(graph.nodes());
    nodes.sort_by_key(key);
    let mut bins = vec![0; nodes.len()];
    for side in nodes.chunk_by(|a, b| key(a).0 == key(b).0) {
        let mut bin = 0;
        let mut filled = 0;
        let mut left = side.len();
        for of_degree in side.chunk_by(|a, b| key(a) == key(b)) {
            if filled >= size && left >= size {
                bin += 1;
                filled = 0;
            }
            for &node in of_degree {
                bins[node as usize] = bin;
            }
            filled += of_degree.len();
            left -= of_degree.len();
        }
    }
    bins
}
