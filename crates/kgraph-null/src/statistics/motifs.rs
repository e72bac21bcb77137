use kgraph_stats::{Motifs, TRIAD_NAMES, triad_census};

use crate::model::Kept;
use crate::statistic::{Instrument, Key, Shape};
use crate::{StatisticInfo, Value};

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new(
        "motifs",
        "Copies of triangle, star4, path4, paw, cycle4, diamond and clique4, with profiles",
        |_| Ok(motifs(Some(Kept::Degrees), |counts| counts)),
    ),
    StatisticInfo::new("motifs-induced", "The same as induced subgraphs", |_| {
        Ok(motifs(None, Motifs::induced))
    }),
    StatisticInfo::new(
        "triads",
        "The 16 classes of the directed triad census, with profiles",
        |_| {
            let is_connected = |name| !["003", "012", "102"].contains(&name);
            let keys =
                TRIAD_NAMES.map(|name| Key { profiled: is_connected(name), ..Key::new(name) });
            let shape = Shape::Numbers(keys.to_vec());
            Ok(Instrument::new(shape, |s| Ok(triad_census(s.graph).map(Value::Count).to_vec())))
        },
    ),
];

fn motifs(stars_fixed_by: Option<Kept>, view: fn(Motifs) -> Motifs) -> Instrument {
    let key = |name| Key {
        profiled: true,
        fixed_by: match name {
            "star4" => stars_fixed_by,
            // These hold a triangle, which no two-mode graph has.
            "triangle" | "paw" | "diamond" | "clique4" => Some(Kept::Sides),
            _ => None,
        },
        ..Key::new(name)
    };
    Instrument::new(Shape::Numbers(Motifs::NAMES.map(key).to_vec()), move |subject| {
        let counts = subject.shared(|| Ok(Motifs::of(subject.graph)))?;
        Ok(view(*counts).counts().map(Value::Count).to_vec())
    })
}
