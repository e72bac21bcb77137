//! The most surprising nodes, pairs or sets, each against its null.

use kgraph_null::survey::{Ranking, Row};

use super::Figure;
use super::intervals::{self, Interval};
use crate::names::Name;
use crate::ranking::names;
use crate::svg::Style;

pub(crate) const NAME: &str = "most-surprising";
const MOST_ROWS: usize = 12;

/// The first rows of a ranking, with their observed values and their nulls.
pub fn ranking_figure(ranking: &Ranking) -> Figure {
    let interval = |row: &Row| {
        let mean = row.mean?;
        let reach = 2.0 * row.sd.unwrap_or(0.0);
        let observed = row.observed?;
        Some(Interval { label: names(row), observed, low: mean - reach, high: mean + reach })
    };
    let rows = Vec::from_iter(ranking.results.iter().filter_map(interval).take(MOST_ROWS));
    let title = format!("{}, under {}", Name::of(&ranking.statistic).title, ranking.model);
    let svg = intervals::svg(&title, ("null mean ± 2 sd", Style::of_series(0).color), &rows);
    Figure { name: NAME.into(), svg, csv: crate::ranking_csv(ranking) }
}
