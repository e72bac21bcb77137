//! What the numbers of a statistic mean. Layouts travel with measurements, so that these can be
//! assessed without the network.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Number;
use crate::{Doubt, Invariant};

/// Thinned curves have every integer up to this one, and then steps of a twentieth.
const DENSE_UP_TO: u64 = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct StatisticLayout {
    /// The statistic as it was asked for, without any choice of one key.
    pub(crate) name: String,
    pub(crate) shape: Shape,
    /// The one key that was asked for, if not all.
    pub(crate) only: Option<String>,
    /// What makes the statistic a constant.
    pub(crate) fixed_by: Option<Invariant>,
    /// Whether it is estimated from a subset of the nodes.
    pub(crate) estimated: bool,
    /// The doubts that bear on it, if the model gives cause.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) open_to: Vec<Doubt>,
    /// Whether a shuffle of the labels can change it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) reads_labels: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Shape {
    /// A few numbers, each a result of its own.
    Numbers(Vec<Key>),
    /// One number that the caller measured, under a name that the registry has no say in.
    Callers,
    /// Many numbers that are judged together.
    Table(Vec<Key>),
    /// A table with rows and columns, in which a sample may fill cells that the observed graph has
    /// no row or column for. They follow the listed cells, each as its row, column and value.
    OpenTable(Vec<Key>),
    /// Numbers along an axis, as many as each graph has.
    Curve { axis: Axis, label: String, beyond: Beyond },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Key {
    /// What follows the statistic's name and a dot. Empty for a lone number.
    pub(crate) suffix: String,
    /// Whether the number compares a sample with the observed graph, so that it has no p-value.
    pub(crate) compares: bool,
    /// Whether the number is an entry of the profiles of Milo et al. (2004).
    pub(crate) profiled: bool,
    pub(crate) fixed_by: Option<Invariant>,
    /// A doubt about the statistic that does not bear on this number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) spared: Option<Doubt>,
    /// The values of an attribute that the number is about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) categories: Vec<String>,
}

impl Key {
    pub(crate) fn new(suffix: impl Into<String>) -> Self {
        Self {
            suffix: suffix.into(),
            compares: false,
            profiled: false,
            fixed_by: None,
            spared: None,
            categories: Vec::new(),
        }
    }

    /// Quotes keep the dots of a category from being taken for those between two.
    pub(crate) fn of_categories(categories: &[&str]) -> Self {
        let is_plain = |name: &str| !name.is_empty() && !name.contains(['.', '"']);
        let part =
            |name: &&str| if is_plain(name) { name.to_string() } else { format!("{name:?}") };
        let suffix = Vec::from_iter(categories.iter().map(part)).join(".");
        let categories = categories.iter().map(|&name| name.to_owned()).collect();
        Self { categories, ..Self::new(suffix) }
    }

    pub(crate) fn of_cell(row: u64, column: u64) -> Self {
        Self::new(format!("{row}.{column}"))
    }

    pub(crate) fn comparing(suffix: &str) -> Self {
        Self { compares: true, ..Self::new(suffix) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Axis {
    /// Integers from the first on.
    Integers { first: u64, thinned: bool },
    /// From 0 to 1 in this many steps.
    Fractions(u32),
}

impl Axis {
    pub(crate) fn points(self) -> impl Iterator<Item = f64> {
        let (first, thinned, scale) = match self {
            Self::Integers { first, thinned } => (first, thinned, 1.0),
            Self::Fractions(steps) => (0, false, f64::from(steps)),
        };
        let next =
            move |&x: &u64| x.checked_add(if thinned && x >= DENSE_UP_TO { x / 20 } else { 1 });
        std::iter::successors(Some(first), next).map(move |x| x as f64 / scale)
    }

    /// The entries on this axis of a list that has one for every integer from the first.
    pub(crate) fn pick<T: Copy>(self, all: &[T]) -> impl Iterator<Item = T> {
        let first = self.points().next().unwrap_or(0.0);
        self.points().map_while(move |x| all.get((x - first) as usize).copied())
    }
}

/// The value of a curve past its last point, where another graph's curve goes on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Beyond {
    Zero,
    Last,
    Undefined,
}

/// One number of a statistic.
pub(crate) struct Entry {
    /// Its place among the statistic's numbers.
    pub(crate) index: usize,
    /// Its full key, such as `motifs.paw`.
    pub(crate) key: String,
    pub(crate) x: Option<f64>,
    pub(crate) categories: Vec<String>,
    pub(crate) compares: bool,
    pub(crate) profiled: bool,
    pub(crate) fixed_by: Option<Invariant>,
}

impl StatisticLayout {
    /// All numbers of the statistic, with `len` points if it is a curve.
    pub(crate) fn entries(&self, len: usize) -> Vec<Entry> {
        let keys: Vec<(Key, Option<f64>)> = match &self.shape {
            Shape::Numbers(keys) | Shape::Table(keys) | Shape::OpenTable(keys) => {
                keys.iter().map(|key| (key.clone(), None)).collect()
            }
            Shape::Callers => vec![(Key::new(""), None)],
            Shape::Curve { axis, .. } => {
                axis.points().take(len).map(|x| (Key::new(x.to_string()), Some(x))).collect()
            }
        };
        let mut entries = Vec::with_capacity(keys.len());
        for (index, (key, x)) in keys.into_iter().enumerate() {
            let dot = if key.suffix.is_empty() { "" } else { "." };
            entries.push(Entry {
                index,
                key: format!("{}{dot}{}", self.name, key.suffix),
                x,
                categories: key.categories,
                compares: key.compares,
                profiled: key.profiled,
                fixed_by: key.fixed_by.or_else(|| self.fixed_by.clone()),
            });
        }
        entries
    }

    /// Turns an open table into a plain one with every cell that any of the graphs fills, and
    /// rewrites their `lists` of numbers to fit. Other layouts stay as they are.
    pub(crate) fn closed<T: Copy + Into<Number>>(
        &self,
        lists: &mut [Vec<T>],
        zero: T,
    ) -> Cow<'_, Self> {
        let Shape::OpenTable(listed) = &self.shape else { return Cow::Borrowed(self) };
        let cell = |&[row, column, _]: &[T; 3]| (row.into().0 as u64, column.into().0 as u64);
        let mut places = BTreeMap::new();
        for list in lists.iter() {
            places.extend(list[listed.len()..].as_chunks().0.iter().map(|entry| (cell(entry), 0)));
        }
        let mut keys = listed.clone();
        for ((row, column), place) in &mut places {
            *place = keys.len();
            keys.push(Key::of_cell(*row, *column));
        }
        for list in lists {
            let further = list.split_off(listed.len());
            list.resize(keys.len(), zero);
            for entry in further.as_chunks().0 {
                list[places[&cell(entry)]] = entry[2];
            }
        }
        Cow::Owned(Self { shape: Shape::Table(keys), ..self.clone() })
    }

    /// Whether a graph can have this many numbers.
    pub(crate) fn fits(&self, len: usize) -> bool {
        match &self.shape {
            Shape::Numbers(keys) | Shape::Table(keys) => keys.len() == len,
            Shape::OpenTable(keys) => len >= keys.len() && (len - keys.len()).is_multiple_of(3),
            Shape::Callers => len == 1,
            Shape::Curve { .. } => true,
        }
    }

    /// Whether this shows every number that `other` does.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        self.name == other.name && (self.only.is_none() || self.only == other.only)
    }

    pub(crate) fn shows(&self, entry: &Entry) -> bool {
        self.only.as_ref().is_none_or(|only| *only == entry.key)
    }

    /// The doubts that bear on one of its single numbers, by its full key.
    pub(crate) fn open_to_at(&self, key: &str) -> Vec<Doubt> {
        let Shape::Numbers(keys) = &self.shape else { return self.open_to.clone() };
        let suffix = key.strip_prefix(&self.name).unwrap_or(key).trim_start_matches('.');
        let spared = keys.iter().find(|key| key.suffix == suffix).and_then(|key| key.spared);
        self.open_to.iter().copied().filter(|&doubt| Some(doubt) != spared).collect()
    }

    /// How many numbers it shows, if it is no series.
    pub(crate) fn single_count(&self) -> usize {
        match (&self.only, &self.shape) {
            (None, Shape::Numbers(keys)) => keys.len(),
            _ => 1,
        }
    }

    /// Whether the numbers are judged together, and not with those of other statistics.
    pub(crate) fn is_series(&self) -> bool {
        self.only.is_none()
            && matches!(self.shape, Shape::Table(_) | Shape::OpenTable(_) | Shape::Curve { .. })
    }
}
