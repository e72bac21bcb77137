use kgraph_stats::{Motifs, TRIAD_NAMES, directed_motif_ids, directed_motifs, triad_census};

use crate::statistic::{Key, Shape, Statistic};
use crate::{Invariant, StatisticInfo, Value, cost};

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new(
        "motifs",
        "Copies of triangle, star4, path4, paw, cycle4, diamond and clique4, with profiles",
        |_| Ok(motifs(Some(Invariant::Degrees), |counts| counts)),
    ).costing(|graph| cost::of_short_paths(graph, 3.0)),
    StatisticInfo::new("motifs-induced", "The same as induced subgraphs", |_| {
        Ok(motifs(None, Motifs::induced))
    }).costing(|graph| cost::of_short_paths(graph, 3.0)),
    StatisticInfo::new(
        "triads",
        "The 16 classes of the directed triad census, with profiles",
        |_| {
            let is_connected = |name| !["003", "012", "102"].contains(&name);
            let keys =
                TRIAD_NAMES.map(|name| Key { profiled: is_connected(name), ..Key::new(name) });
            let shape = Shape::Numbers(keys.to_vec());
            Ok(Statistic::new(shape, |s| Ok(triad_census(s.graph).map(Value::Count).to_vec())))
        },
    ).costing(|graph| cost::of_short_paths(graph, 2.0)).using_direction(),
    StatisticInfo::new(
        "motifs-directed",
        "The 199 connected classes of 4 nodes with direction, by mfinder's id or name, with profiles",
        |_| Ok(directed()),
    ).costing(|graph| cost::of_all_paths(graph, 10.0)).using_direction(),
];

/// mfinder's ids of the classes that have a usual name.
const NAMES: &[(&str, &str)] = &[
    ("14", "out-star"),
    ("204", "bi-fan"),
    ("328", "four-chain"),
    ("904", "bi-parallel"),
    ("2184", "in-star"),
    ("4740", "feedback-loop"),
];

fn directed() -> Statistic {
    let key = |id: &u16| {
        let id = id.to_string();
        let name = NAMES.iter().find(|(known, _)| *known == id).map_or(&*id, |(_, name)| name);
        Key { profiled: true, ..Key::new(name) }
    };
    let keys = directed_motif_ids().iter().map(key).collect();
    let mut statistic = Statistic::new(Shape::Numbers(keys), |measured| {
        let counts =
            measured.shared(|| directed_motifs(measured.graph, measured.cancel).map(Directed))?;
        Ok(counts.0.iter().copied().map(Value::Count).collect())
    });
    statistic.aliases = NAMES;
    statistic
}

struct Directed(Vec<u128>);

fn motifs(stars_fixed_by: Option<Invariant>, view: fn(Motifs) -> Motifs) -> Statistic {
    let key = |name| Key {
        profiled: true,
        fixed_by: match name {
            "star4" => stars_fixed_by.clone(),
            // These hold a triangle, which no two-mode graph has.
            "triangle" | "paw" | "diamond" | "clique4" => Some(Invariant::Sides),
            _ => None,
        },
        ..Key::new(name)
    };
    Statistic::new(Shape::Numbers(Motifs::NAMES.map(key).to_vec()), move |measured| {
        let counts = measured.shared(|| Ok(Motifs::of(measured.graph)))?;
        Ok(view(*counts).counts().map(Value::Count).to_vec())
    })
}
