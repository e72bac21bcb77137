use kgraph_stats::{
    category_assortativity, degree_assortativity, joint_degree_counts, numeric_assortativity,
};

use crate::error::attribute;
use crate::labels::categories;
use crate::model::Kept;
use crate::statistic::{Instrument, Key, Request, Shape};
use crate::{Error, StatisticInfo, Value};

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new(
        "assortativity",
        "Assortativity by degree, or by the categories of ATTR",
        assortativity,
    )
    .taking("ATTR"),
    StatisticInfo::new("assortativity-corrected", "The same, less its null mean", assortativity)
        .taking("ATTR")
        .relative(|row, means| row.iter_mut().zip(means).for_each(|(value, mean)| *value -= mean)),
    StatisticInfo::new(
        "assortativity-numeric",
        "Correlation of the number ATTR across edges",
        numeric,
    )
    .taking("ATTR"),
    StatisticInfo::new(
        "degree-mixing",
        "Table: the edges between each two degrees, e(k, k')",
        degree_mixing,
    )
    .taking("all"),
    StatisticInfo::new("reciprocity", "Share of the arcs whose reverse exists", |_| {
        Ok(Instrument::number(|subject| {
            let (arcs, pairs) =
                (subject.graph.edge_count(), subject.graph.to_undirected().edge_count());
            let mutual = if subject.graph.is_directed() { 2 * (arcs - pairs) } else { arcs };
            Ok(Value::real(mutual as f64 / arcs as f64))
        }))
    }),
];

fn assortativity(request: &Request<'_>) -> Result<Instrument, Error> {
    let Some(name) = request.parameter else {
        let by_degree = Instrument::number(|s| Ok(Value::real(degree_assortativity(s.graph))));
        return Ok(by_degree.fixed_by(Kept::JointDegrees));
    };
    let labels = categories(request.network, name)?;
    let note = missing_note(name, &labels);
    let mut instrument =
        Instrument::number(move |s| Ok(Value::real(category_assortativity(s.graph, &labels))));
    instrument.note = note;
    Ok(instrument)
}

fn numeric(request: &Request<'_>) -> Result<Instrument, Error> {
    let unnamed = || Error::Setting("name an attribute, as in assortativity-numeric:age".into());
    let name = request.parameter.ok_or_else(unnamed)?;
    let column = attribute(&request.network.nodes, name)?;
    if let Some((node, text)) = column.iter().find(|&(node, _)| column.number(node).is_none()) {
        return Err(Error::Unsuitable(format!(
            "{name:?} of node {:?} is {text:?}, which is no number; use assortativity:{name}",
            request.network.nodes.name(node)
        )));
    }
    let values: Vec<_> = request.network.graph.nodes().map(|node| column.number(node)).collect();
    let note = missing_note(name, &values);
    let mut instrument =
        Instrument::number(move |s| Ok(Value::real(numeric_assortativity(s.graph, &values))));
    instrument.note = note;
    Ok(instrument)
}

fn missing_note<T>(name: &str, values: &[Option<T>]) -> Option<String> {
    let missing = values.iter().filter(|value| value.is_none()).count();
    (missing > 0).then(|| {
        format!(
            "{missing} nodes have no {name:?}, so their edges are left out of its assortativity"
        )
    })
}

/// Degrees fall in bins that start at the observed degrees, which the axis thins out past 100.
fn degree_mixing(request: &Request<'_>) -> Result<Instrument, Error> {
    let counts = kgraph_stats::degree_counts(&request.network.graph);
    let mut starts: Vec<usize> = Vec::new();
    for point in request.integer_axis(1)?.points().take_while(|&x| x < counts.len() as f64) {
        let next = (point as usize..counts.len()).find(|&degree| counts[degree] > 0);
        starts.extend(next.filter(|degree| starts.last() != Some(degree)));
    }
    let pairs = (0..starts.len()).flat_map(|high| (0..=high).map(move |low| (low, high)));
    let keys: Vec<Key> =
        pairs.map(|(low, high)| Key::new(format!("{}.{}", starts[low], starts[high]))).collect();
    let len = keys.len();
    let table = Instrument::new(Shape::Table(keys), move |subject| {
        let bin = |degree: u32| {
            starts.partition_point(|&start| start <= degree as usize).saturating_sub(1)
        };
        let mut edges = vec![0; len];
        for ((low, high), count) in joint_degree_counts(subject.graph) {
            edges[bin(high) * (bin(high) + 1) / 2 + bin(low)] += count;
        }
        Ok(edges.into_iter().map(Value::count).collect())
    });
    Ok(table.fixed_by(Kept::JointDegrees))
}
