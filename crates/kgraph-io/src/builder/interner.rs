//! Giving each name an id in order of first appearance, which is most of the cost of reading.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use kgraph_core::NodeId;
use kgraph_core::memory::{filled, prefetch};
use kgraph_network::strings::Strings;

/// Small whole numbers index a table. Other names go through linear probing.
pub(crate) struct Interner {
    names: Strings,
    /// For each number, its id plus one, or 0. It grows up to `number_limit`.
    by_number: Vec<u32>,
    number_limit: u32,
    slots: Vec<Slot>,
    hashed: usize,
    hasher: RandomState,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// The id plus one, or 0 in a free slot.
    entry: u32,
}

#[derive(Clone, Copy)]
enum Key {
    Number(u32),
    Hash(u32),
}

impl Interner {
    /// How many names [`intern_all`](Self::intern_all) looks up together.
    pub(crate) const BATCH: usize = 128;

    /// The table of numbers stays within a multiple of `input_bytes`, whatever the names are.
    pub(crate) fn new(input_bytes: usize) -> Self {
        Self {
            names: Strings::with_capacity(input_bytes / 64, input_bytes / 8),
            by_number: Vec::new(),
            number_limit: (input_bytes / 4).clamp(1 << 12, 1 << 30) as u32,
            slots: vec![Slot::default(); 16],
            hashed: 0,
            hasher: RandomState::default(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn name(&self, node: NodeId) -> &str {
        self.names.get(node as usize)
    }

    pub(crate) fn into_names(self) -> Strings {
        self.names.shrunk()
    }

    pub(crate) fn find(&self, name: &str) -> Option<NodeId> {
        let entry = match self.key(name) {
            Key::Number(number) => *self.by_number.get(number as usize)?,
            Key::Hash(hash) => self.slots[self.probe(name, hash)].entry,
        };
        entry.checked_sub(1)
    }

    pub(crate) fn intern(&mut self, name: &str) -> NodeId {
        self.resolve(name, self.key(name))
    }

    /// Interns pairs of names, loading each level of the tables for the whole batch at once.
    pub(crate) fn intern_all(&mut self, names: &[&str], edges: &mut Vec<(NodeId, NodeId)>) {
        let mut keys = [Key::Number(0); Self::BATCH];
        let keys = &mut keys[..names.len()];
        for (key, name) in keys.iter_mut().zip(names) {
            *key = self.key(name);
            match *key {
                Key::Number(number) => prefetch(&self.by_number, number as usize),
                Key::Hash(hash) => prefetch(&self.slots, self.home(hash)),
            }
        }
        if self.hashed > 0 {
            let mut likely = [0; Self::BATCH];
            for (index, key) in likely.iter_mut().zip(&*keys) {
                if let Key::Hash(hash) = *key {
                    let slot = self.slots[self.scan(hash, |_| true)];
                    *index = slot.entry.saturating_sub(1) as usize;
                    self.names.prefetch_bounds(*index);
                }
            }
            for &index in &likely {
                self.names.prefetch_text(index);
            }
        }
        for (names, keys) in names.chunks_exact(2).zip(keys.chunks_exact(2)) {
            edges.push((self.resolve(names[0], keys[0]), self.resolve(names[1], keys[1])));
        }
    }

    #[inline]
    fn key(&self, name: &str) -> Key {
        match plain_number(name.as_bytes()) {
            Some(number) if number < self.number_limit => Key::Number(number),
            _ => {
                let mut hasher = self.hasher.build_hasher();
                hasher.write(name.as_bytes());
                let hash = hasher.finish();
                Key::Hash((hash >> 32 ^ hash) as u32)
            }
        }
    }

    #[inline]
    fn resolve(&mut self, name: &str, key: Key) -> NodeId {
        let entry = match key {
            Key::Number(number) => self.by_number.get(number as usize).copied().unwrap_or(0),
            Key::Hash(hash) => self.slots[self.probe(name, hash)].entry,
        };
        entry.checked_sub(1).unwrap_or_else(|| self.insert(name, key))
    }

    #[inline(never)]
    fn insert(&mut self, name: &str, key: Key) -> NodeId {
        self.names.push(name);
        let entry = self.names.len() as u32;
        match key {
            Key::Number(number) => {
                if number as usize >= self.by_number.len() {
                    self.by_number.resize(number as usize + 1, 0);
                }
                self.by_number[number as usize] = entry;
            }
            Key::Hash(hash) => {
                self.hashed += 1;
                if 2 * self.hashed > self.slots.len() {
                    let larger = filled(2 * self.slots.len(), Slot::default());
                    let old = std::mem::replace(&mut self.slots, larger);
                    for slot in old.into_iter().filter(|slot| slot.entry != 0) {
                        self.put(slot);
                    }
                }
                self.put(Slot { hash, entry });
            }
        }
        entry - 1
    }

    fn put(&mut self, slot: Slot) {
        let free = self.scan(slot.hash, |_| false);
        self.slots[free] = slot;
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        hash as usize & (self.slots.len() - 1)
    }

    #[inline]
    fn probe(&self, name: &str, hash: u32) -> usize {
        self.scan(hash, |node| self.name(node) == name)
    }

    /// The first slot that is free, or that has this hash and a node that `accept` takes.
    #[inline]
    fn scan(&self, hash: u32, accept: impl Fn(NodeId) -> bool) -> usize {
        let mut index = self.home(hash);
        loop {
            let slot = self.slots[index];
            if slot.entry == 0 || slot.hash == hash && accept(slot.entry - 1) {
                return index;
            }
            index = (index + 1) & (self.slots.len() - 1);
        }
    }
}

/// The value of up to nine digits without a leading zero, so that `01` stays apart from `1`.
#[inline]
fn plain_number(digits: &[u8]) -> Option<u32> {
    if !matches!(digits, [_] | [b'1'..=b'9', ..]) || digits.len() > 9 {
        return None;
    }
    digits.iter().try_fold(0, |value, &digit| {
        digit.is_ascii_digit().then(|| value * 10 + u32::from(digit - b'0'))
    })
}
