//! Edges that wait to be added, since looking up many names at once hides the wait for memory.

use kgraph_network::strings::Strings;

use crate::builder::Builder;
use crate::builder::interner::Interner;

/// The names of the waiting edges. They are borrowed from a text, or copied from a sheet, and never
/// both.
#[derive(Default)]
pub(super) struct Batch<'a> {
    borrowed: Vec<&'a str>,
    copied: Strings,
}

impl<'a> Batch<'a> {
    pub(super) fn edge_count(&self) -> usize {
        (self.borrowed.len() + self.copied.len()) / 2
    }

    #[inline]
    pub(super) fn push(&mut self, (source, target): (&'a str, &'a str), builder: &mut Builder) {
        self.borrowed.extend([source, target]);
        if self.borrowed.len() == Interner::BATCH {
            self.flush(builder);
        }
    }

    pub(super) fn push_copy(&mut self, (source, target): (&str, &str), builder: &mut Builder) {
        self.copied.push(source);
        self.copied.push(target);
        if self.copied.len() == Interner::BATCH {
            self.flush(builder);
        }
    }

    pub(super) fn flush(&mut self, builder: &mut Builder) {
        if !self.borrowed.is_empty() {
            builder.names.intern_all(&self.borrowed, &mut builder.links);
            self.borrowed.clear();
        }
        if !self.copied.is_empty() {
            builder.names.intern_all(&Vec::from_iter(self.copied.iter()), &mut builder.links);
            self.copied.clear();
        }
    }
}
