//! KONECT's dynamic networks, in which a row may remove an edge that an earlier one added.

use foldhash::HashMap;
use kgraph_core::{Direction, Edge, Remark};
use kgraph_network::number;
use kgraph_network::phrases::counted;
use kgraph_table::Row;

use crate::builder::Builder;
use crate::direction::PairOrder;

#[derive(Default)]
pub(super) struct Removals {
    events: Vec<Event>,
}

struct Event {
    edge: Edge,
    time: f64,
    removes: bool,
}

impl Removals {
    pub(super) fn record(&mut self, edge: Edge, row: &Row) {
        let removes = number::parse(row.text(2)).is_some_and(|change| change < 0.0);
        self.events.push(Event { edge, time: number::parse(row.text(3)).unwrap_or(0.0), removes });
    }

    /// Keeps the edges whose last event adds them.
    pub(super) fn apply(mut self, builder: &mut Builder) {
        let is_directed = builder.pair_order == PairOrder::Stated(Direction::Directed);
        let key = |(u, v): Edge| if is_directed { (u, v) } else { (u.min(v), u.max(v)) };
        self.events.sort_by(|one, other| one.time.total_cmp(&other.time));
        let is_gone: HashMap<Edge, bool> =
            self.events.iter().map(|event| (key(event.edge), event.removes)).collect();
        let added = self.events.iter().filter(|event| !event.removes).map(|event| event.edge);
        builder.links = added.filter(|&edge| !is_gone[&key(edge)]).collect();
        let gone = counted(is_gone.values().filter(|&&is_gone| is_gone).count(), "removed edge");
        builder.notes.push(Remark::note(
            "removed-edges",
            format!("this is the network's last state, without {gone}"),
        ));
    }
}
