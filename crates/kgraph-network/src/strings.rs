//! The storage of names and values.

use kgraph_core::memory::{prefetch, with_capacity};

/// Many strings in one allocation: their bytes, and one offset each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strings {
    text: String,
    bounds: Vec<usize>,
}

impl Default for Strings {
    fn default() -> Self {
        Self { text: String::new(), bounds: vec![0] }
    }
}

impl Strings {
    /// Reserves huge pages, for strings that are looked up at random while they are added.
    pub fn with_capacity(count: usize, bytes: usize) -> Self {
        let mut bounds = with_capacity(count + 1);
        bounds.push(0);
        Self { text: String::from_utf8(with_capacity(bytes)).unwrap_or_default(), bounds }
    }

    pub fn shrunk(mut self) -> Self {
        self.text.shrink_to_fit();
        self.bounds.shrink_to_fit();
        self
    }

    pub fn numbered(numbers: std::ops::Range<usize>) -> Self {
        let mut digits = itoa::Buffer::new();
        let mut strings = Self::default();
        for number in numbers {
            strings.push(digits.format(number));
        }
        strings
    }

    #[inline]
    pub fn push(&mut self, string: &str) {
        self.text.push_str(string);
        self.bounds.push(self.text.len());
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.bounds.truncate(1);
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        &self.text[self.bounds[index]..self.bounds[index + 1]]
    }

    #[inline]
    pub fn prefetch_bounds(&self, index: usize) {
        prefetch(&self.bounds, index);
        prefetch(&self.bounds, index + 1);
    }

    #[inline]
    pub fn prefetch_text(&self, index: usize) {
        // A name often straddles two cache lines.
        for &offset in self.bounds[index..].iter().take(2) {
            prefetch(self.text.as_bytes(), offset);
        }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The first string that equals an earlier one.
    pub fn first_repeat(&self) -> Option<&str> {
        let mut seen = foldhash::HashSet::default();
        self.iter().find(|&string| !seen.insert(string))
    }
}

impl<S: AsRef<str>> FromIterator<S> for Strings {
    fn from_iter<I: IntoIterator<Item = S>>(items: I) -> Self {
        let mut strings = Self::default();
        for item in items {
            strings.push(item.as_ref());
        }
        strings
    }
}
