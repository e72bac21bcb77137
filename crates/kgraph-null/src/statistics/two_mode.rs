use std::cell::OnceCell;

use kgraph_core::{Cancelled, NodeId};
use kgraph_stats::two_mode::{self, EntropyRange, Overlaps};

use crate::edge_weights::require_unsigned;
use crate::sides::Sides;
use crate::size_limit::require_room_for_cells;
use crate::statistic::{Key, Measured, Request, Shape, Statistic};
use crate::{Error, Invariant, Side, StatisticInfo, Value, cost};

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new(
        "c-score",
        "Two-mode: the mean checkerboard units of a pair of rows, or of columns",
        |request| {
            let side = request.parsed("rows or columns", |_| true)?.unwrap_or(Side::Rows);
            prepare(request, move |table| Ok(Value::real(table.overlaps(side)?.c_score())))
        },
    )
    .costing(|graph| cost::of_all_paths(graph, 2.0))
    .taking("rows|columns"),
    StatisticInfo::new(
        "nodf",
        "Two-mode: nestedness by overlap and decreasing fill, 0 to 100",
        |request| {
            prepare(request, |table| {
                let rows = table.overlaps(Side::Rows)?;
                let columns = table.overlaps(Side::Columns)?;
                Ok(Value::real(two_mode::nodf(&rows, &columns)))
            })
        },
    )
    .costing(|graph| cost::of_all_paths(graph, 2.0)),
    StatisticInfo::new("weighted-nodf", "Two-mode: the same for a table of weights", |request| {
        require_unsigned(&request.network.graph, request.name)?;
        prepare(request, |Table { measured, members }| {
            let sizes = members.each_ref().map(Vec::len);
            Ok(Value::real(two_mode::weighted_nodf(measured.graph, sizes, measured.cancel)?))
        })
    })
    .costing(|graph| cost::of_all_paths(graph, 2.0))
    .of_edge_weights(),
    StatisticInfo::new(
        "h2",
        "Entropy of the edges' shares of the weight; low if specialised",
        |request| {
            require_unsigned(&request.network.graph, request.name)?;
            let key = Key { fixed_by: Some(Invariant::WeightSet), ..Key::new("") };
            Ok(Statistic::new(Shape::Numbers(vec![key]), |measured| {
                Ok(vec![Value::real(two_mode::h2(measured.graph))])
            }))
        },
    )
    .using_direction()
    .of_edge_weights(),
    StatisticInfo::new(
        "h2-prime",
        "Two-mode: specialisation from 0 to 1, which is h2 rescaled for the table's totals",
        h2_prime,
    )
    .costing(|graph| cost::of_passes(graph, 2.0) + 10.0 * (graph.node_count() as f64).powi(2))
    .of_edge_weights(),
    StatisticInfo::new("butterflies", "Two-mode: the number of 4-cycles", |request| {
        let sides = sides_for(request)?;
        let [from_rows, from_columns] = sides.paths(&request.network.graph);
        let side = if from_rows <= from_columns { Side::Rows } else { Side::Columns };
        prepare(request, move |table| Ok(Value::Count(table.overlaps(side)?.butterflies())))
    })
    .costing(|graph| cost::of_all_paths(graph, 2.0)),
];

fn h2_prime(request: &Request<'_>) -> Result<Statistic, Error> {
    let observed = &request.network.graph;
    require_unsigned(observed, request.name)?;
    let [rows, columns] = sides_for(request)?.members();
    require_room_for_cells(request.name, rows.len(), columns.len())?;
    let totals = observed.strengths();
    let usual = EntropyRange::of(observed, &rows, &columns);
    prepare(request, move |Table { measured, members: [rows, columns] }| {
        let table = measured.graph;
        let has_same_totals = table.strengths() == totals;
        let range = if has_same_totals { usual } else { EntropyRange::of(table, rows, columns) };
        Ok(Value::real(range.h2_prime(table)))
    })
}

/// A graph that is being measured, and its two sides.
struct Table<'a> {
    measured: &'a Measured<'a>,
    members: &'a [Vec<NodeId>; 2],
}

#[derive(Default)]
struct Counted([OnceCell<Overlaps>; 2]);

impl Table<'_> {
    fn overlaps(&self, side: Side) -> Result<Overlaps, Cancelled> {
        let Measured { graph, cancel, .. } = self.measured;
        let counted = self.measured.shared(|| Ok(Counted::default()))?;
        let known = &counted.0[side as usize];
        if let Some(overlaps) = known.get() {
            return Ok(overlaps.clone());
        }
        let overlaps = Overlaps::of(graph, &self.members[side as usize], cancel)?;
        Ok(known.get_or_init(|| overlaps).clone())
    }
}

pub(super) fn sides_for(request: &Request<'_>) -> Result<Sides, Error> {
    if let Some(sides) = request.sides {
        return Ok(Sides::clone(sides).unremarked());
    }
    match Sides::marked(request.network) {
        Some((_, sides)) => Ok(sides),
        None => Sides::marked_or_found(request.network).map_err(|cause| Error::NoSides {
            statistic: request.name.into(),
            cause: Box::new(cause),
        }),
    }
}

/// A sample that joins nodes of one side defines no statistic of a table.
fn prepare(
    request: &Request<'_>,
    measure: impl Fn(Table<'_>) -> Result<Value, Cancelled> + Send + Sync + 'static,
) -> Result<Statistic, Error> {
    let sides = sides_for(request)?;
    let members = sides.members();
    let note = sides.note.clone();
    let mut statistic = Statistic::number(move |measured| match sides.stray_edge(measured.graph) {
        None => measure(Table { measured, members: &members }),
        Some(_) => Ok(Value::Undefined),
    });
    statistic.notes.extend(note);
    Ok(statistic)
}
