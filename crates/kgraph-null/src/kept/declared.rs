//! What a model keeps by default, in a form that the registry's constants can be made from.

use super::invariant::Invariant;

/// A longer phrase stops the build.
const LONGEST_PHRASE: usize = 160;

/// Invariants with their phrase, which is put together at compile time.
pub(crate) struct Declared {
    pub(crate) invariants: &'static [Invariant],
    /// Whether the model takes only undirected graphs, and cannot keep sides.
    pub(crate) needs_plain_graph: bool,
    pub(crate) needs_edge_weights: bool,
    phrase: [u8; LONGEST_PHRASE],
    length: usize,
}

impl Declared {
    pub(crate) const fn of(invariants: &'static [Invariant]) -> Self {
        let mut declared = Self {
            invariants,
            needs_plain_graph: false,
            needs_edge_weights: false,
            phrase: [0; LONGEST_PHRASE],
            length: 0,
        };
        let mut rest = invariants;
        while let [invariant, later @ ..] = rest {
            declared.needs_plain_graph |= invariant.needs_plain_graph();
            declared.needs_edge_weights |= invariant.is_about_edge_weights();
            declared.append(invariant.noun());
            declared.append(match later.len() {
                0 => "",
                1 => " and ",
                _ => ", ",
            });
            rest = later;
        }
        declared
    }

    const fn append(&mut self, text: &str) {
        let (_, free) = self.phrase.split_at_mut(self.length);
        let (place, _) = free.split_at_mut(text.len());
        place.copy_from_slice(text.as_bytes());
        self.length += text.len();
    }

    pub(crate) const fn phrase(&self) -> &str {
        match std::str::from_utf8(self.phrase.split_at(self.length).0) {
            Ok(phrase) => phrase,
            Err(_) => panic!("whole strings were joined"),
        }
    }
}
