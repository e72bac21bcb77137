//! Whether the two columns of an edge list are the two sides of a network.

use kgraph_core::{Direction, NodeId, Remark};
use kgraph_network::number::is_digits;
use kgraph_network::phrases::shown;
use kgraph_table::headings::{is_end_name, paired_columns, shared_stem};

use super::Reader;
use super::comments::Claims;
use crate::ReadOptions;
use crate::direction::PairOrder;

impl Reader<'_, '_> {
    /// Marks the sides if they are stated or plain to see, and says so if there may be some.
    pub(super) fn settle_sides(&mut self, claims: &Claims, options: &ReadOptions) {
        let is_directed = options.direction == Some(Direction::Directed);
        if self.two_mode {
            self.builder.set_modes(|builder, node| builder.names.name(node).starts_with('L'));
            if !claims.two_mode {
                self.builder.drop_needless_prefixes();
            }
            if !claims.two_mode && is_directed {
                self.builder.state(Direction::Directed);
            }
            return;
        }
        let is_open = self.builder.pair_order == PairOrder::Unstated && options.two_mode.is_none();
        let Some([first, second]) = self.unlike_headings().filter(|_| is_open && !is_directed)
        else {
            return;
        };
        let names = &self.builder.names;
        let mut is_source = vec![false; names.len()];
        for &(source, _) in &self.builder.links {
            is_source[source as usize] = true;
        }
        let links = &self.builder.links;
        if links.iter().any(|&(_, target)| is_source[target as usize]) {
            if (0..names.len() as NodeId).all(|node| is_digits(names.name(node))) {
                self.builder.notes.push(Remark::note(
                    "maybe-two-mode",
                    format!(
                        "a number in {first} and in {second} was read as one node; if the columns \
                     number different things, give ‹two-mode›"
                    ),
                ));
            }
        } else if links.len() >= names.len()
            && self.tally.lone_nodes == 0
            && self.tally.absent_nodes.is_none()
        {
            // With fewer edges than nodes, the columns of a forest can be apart by chance.
            self.builder.set_modes(|_, node| is_source[node as usize]);
        }
    }

    /// The headings of the node columns if they name two things, as `user` and `movie` do.
    fn unlike_headings(&self) -> Option<[String; 2]> {
        let header = self.columns.header.as_ref()?;
        let shift = self.columns.shift;
        let ends = (self.columns.source - shift, self.columns.target - shift);
        let (first, second) = (header.text(ends.0), header.text(ends.1));
        let are_alike = is_end_name(first)
            || is_end_name(second)
            || shared_stem(first, second).is_some()
            || paired_columns(header).contains(&ends)
            || is_digits(first);
        (!are_alike).then(|| [shown(first), shown(second)])
    }
}
