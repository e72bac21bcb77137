use std::collections::BTreeMap;

use kgraph_core::Graph;
use kgraph_stats::{
    category_assortativity, degree_assortativity, joint_degree_counts, numeric_assortativity,
};

use crate::labels::{categories, note_on_missing, numbers};
use crate::statistic::{Key, Reads, Request, Shape, Statistic};
use crate::{Doubt, Error, Invariant, StatisticInfo, Value};

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new(
        "assortativity",
        "Assortativity by degree, or by the categories of ATTR",
        assortativity,
    )
    .using_direction()
    .reading(Reads::NamedAttribute)
    .taking("ATTR"),
    StatisticInfo::new("assortativity-corrected", "The same, less its null mean", assortativity)
        .using_direction()
        .reading(Reads::NamedAttribute)
        .taking("ATTR")
        .relative(subtract_means),
    StatisticInfo::new(
        "assortativity-numeric",
        "Correlation of the number ATTR across edges",
        numeric,
    )
    .using_direction()
    .reading(Reads::Labels)
    .taking("ATTR"),
    StatisticInfo::new(
        "degree-mixing",
        "Table: the edges between each two degrees, e(k, k')",
        degree_mixing,
    )
    .taking("all|coarse"),
    StatisticInfo::new("reciprocity", "Share of the arcs whose reverse exists", |_| {
        Ok(Statistic::number(|measured| {
            let arcs = measured.graph.edge_count();
            let pairs = measured.graph.to_undirected().edge_count();
            let mutual = if measured.graph.is_directed() { 2 * (arcs - pairs) } else { arcs };
            Ok(Value::real(mutual as f64 / arcs as f64))
        })
        .fixed_by(Invariant::MutualDegrees))
    })
    .using_direction()
    .asking_about(Doubt::MutualPairsNotKept),
];

fn subtract_means(values: &mut [f64], means: &[f64]) {
    for (value, mean) in values.iter_mut().zip(means) {
        *value -= mean;
    }
}

struct ByDegree(Option<f64>);

fn assortativity(request: &Request<'_>) -> Result<Statistic, Error> {
    let Some(name) = request.parameter else {
        let by_degree = Statistic::number(|measured| {
            let found = measured.shared(|| Ok(ByDegree(degree_assortativity(measured.graph))))?;
            Ok(Value::real(found.0))
        });
        return Ok(by_degree.fixed_by(Invariant::JointDegrees));
    };
    let labels = categories(request.network, name)?;
    let note = note_on_missing(name, &labels, LEFT_OUT);
    let mut statistic = Statistic::number(move |s| {
        Ok(Value::real(category_assortativity(s.graph, &s.labels(&labels))))
    })
    .fixed_by(Invariant::Groups(name.into()));
    statistic.notes.extend(note);
    Ok(statistic)
}

fn numeric(request: &Request<'_>) -> Result<Statistic, Error> {
    let unnamed =
        || Error::needs_setting(request.name, "an attribute, as in assortativity-numeric:age");
    let name = request.parameter.ok_or_else(unnamed)?;
    let values = numbers(request.network, name)?;
    let note = note_on_missing(name, &values, LEFT_OUT);
    let mut statistic = Statistic::number(move |s| {
        Ok(Value::real(numeric_assortativity(s.graph, &s.labels(&values))))
    })
    .fixed_by(Invariant::Groups(name.into()));
    statistic.notes.extend(note);
    Ok(statistic)
}

const LEFT_OUT: &str = "their edges are left out of its assortativity";

/// Degrees fall in bins that are the same for every graph. If they came from the observed degrees,
/// the observed graph alone would fill them all, and stand out from any model that changes degrees.
fn degree_mixing(request: &Request<'_>) -> Result<Statistic, Error> {
    let graph = &request.network.graph;
    let width =
        request.parsed("all or coarse", |word: &String| word == "all" || word == "coarse")?;
    let bins = if width.as_deref() == Some("coarse") {
        Bins::new(std::iter::successors(Some(1), |start| Some(start + 1 + start / 3)), graph)
    } else {
        Bins::new(request.integer_axis(1)?.points().map(|start| start as u64), graph)
    };
    let mut keys = Vec::new();
    for (index, &high) in bins.observed.iter().enumerate() {
        keys.extend(bins.observed[..=index].iter().map(|&low| Key::of_cell(low, high)));
    }
    let listed = keys.len();
    let table = Statistic::new(Shape::OpenTable(keys), move |measured| {
        let mut edges = vec![0; listed];
        let mut further = BTreeMap::new();
        for ((low, high), count) in joint_degree_counts(measured.graph) {
            let (low, high) = (bins.name_of(low), bins.name_of(high));
            match (bins.observed.binary_search(&low), bins.observed.binary_search(&high)) {
                (Ok(row), Ok(column)) => edges[column * (column + 1) / 2 + row] += count,
                _ => *further.entry((low, high)).or_insert(0) += count,
            }
        }
        edges.extend(further.into_iter().flat_map(|((low, high), count)| [low, high, count]));
        Ok(edges.into_iter().map(Value::count).collect())
    });
    Ok(table.fixed_by(Invariant::JointDegrees))
}

/// A bin is named after its least observed degree, or else its least degree.
struct Bins {
    starts: Vec<u64>,
    names: Vec<u64>,
    /// The names of the bins that hold an observed degree.
    observed: Vec<u64>,
}

impl Bins {
    fn new(starts: impl Iterator<Item = u64>, graph: &Graph) -> Self {
        let starts: Vec<u64> =
            starts.take_while(|&start| start < graph.node_count() as u64).collect();
        let mut bins = Self { names: starts.clone(), starts, observed: Vec::new() };
        let mut last_bin = None;
        for (degree, nodes) in (0..).zip(kgraph_stats::degree_counts(graph)).skip(1) {
            let bin = bins.bin_of(degree);
            if nodes > 0 && last_bin != Some(bin) {
                bins.names[bin] = degree.into();
                bins.observed.push(degree.into());
                last_bin = Some(bin);
            }
        }
        bins
    }

    /// `degree` must be at least 1.
    fn bin_of(&self, degree: u32) -> usize {
        self.starts.partition_point(|&start| start <= degree.into()) - 1
    }

    fn name_of(&self, degree: u32) -> u64 {
        self.names[self.bin_of(degree)]
    }
}
