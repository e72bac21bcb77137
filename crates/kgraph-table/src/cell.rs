//! What one cell of a table holds.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};

use kgraph_network::number;

/// One cell of a table: a number, a truth value, a text, or nothing.
///
/// Any cell may name a node, so each has a spelling, and two are equal if they are spelled alike.
///
/// ```
/// use kgraph_table::Cell;
///
/// assert_eq!(Cell::number(7.0), Cell::integer(7));
/// assert_ne!(Cell::text("07"), Cell::integer(7));
/// ```
#[derive(Clone, Debug)]
pub struct Cell<'a> {
    text: Cow<'a, str>,
    /// `None` for text, which is interpreted on demand: most cells of a long file are only names.
    value: Option<Value>,
    is_quoted: bool,
}

/// What a cell means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// Nothing at all, which in a matrix is no edge.
    Empty,
    /// A sign that the value is unknown, such as `NA`.
    Missing,
    /// A finite number.
    Number(f64),
    /// Infinity, of either sign.
    Infinite,
    /// A truth value, or a sign for one such as `x` or `-`.
    Flag(bool),
    /// Any other text.
    Word,
}

impl Value {
    /// What a text means, as people and programs write values.
    #[inline]
    pub fn of(text: &str) -> Self {
        match text {
            "0" => Self::Number(0.0),
            "1" => Self::Number(1.0),
            "" => Self::Empty,
            "-" | "." | "FALSE" | "False" | "false" | "no" | "No" => Self::Flag(false),
            "TRUE" | "True" | "true" | "yes" | "Yes" | "x" | "X" => Self::Flag(true),
            "inf" | "Inf" | "Infinity" | "-inf" | "-Inf" | "-Infinity" => Self::Infinite,
            _ if is_missing(text) => Self::Missing,
            _ => number::parse(text).map_or(Self::Word, Self::Number),
        }
    }

    /// The value as an entry of a matrix, or `None` for a word. A missing value is NaN.
    #[inline]
    pub fn weight(self) -> Option<f64> {
        match self {
            Self::Empty => Some(0.0),
            Self::Missing => Some(f64::NAN),
            Self::Number(number) => Some(number),
            Self::Infinite => Some(f64::INFINITY),
            Self::Flag(is_set) => Some(f64::from(is_set)),
            Self::Word => None,
        }
    }
}

/// The ways in which spreadsheets, R and pandas leave a cell without a value.
#[inline]
pub fn is_missing(text: &str) -> bool {
    matches!(text, "" | "NA" | "N/A" | "n/a" | "NaN" | "nan" | "NULL" | "null")
        || is_failed_formula(text)
}

/// What a spreadsheet puts in a cell that it cannot compute.
pub const FAILED_FORMULAS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"];

/// Whether a text is one of the [`FAILED_FORMULAS`].
#[inline]
pub fn is_failed_formula(text: &str) -> bool {
    text.starts_with('#') && FAILED_FORMULAS.contains(&text)
}

impl<'a> Cell<'a> {
    /// A cell with nothing in it, such as the corner above a column of labels.
    pub const EMPTY: Self = Self::typed(Cow::Borrowed(""), Value::Empty);

    /// A cell whose value is unknown, like R's `NA`.
    pub const MISSING: Self = Self::typed(Cow::Borrowed("NA"), Value::Missing);

    /// A text. One that spells a number, a truth value or a missing value counts as that.
    #[inline]
    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self { text: text.into(), value: None, is_quoted: false }
    }

    /// A whole number. Its spelling is exact, since it may be an id.
    #[inline]
    pub fn integer(number: i64) -> Self {
        let text = itoa::Buffer::new().format(number).to_owned();
        Self::typed(text.into(), Value::Number(number as f64))
    }

    /// A real number. NaN is a missing value.
    pub fn number(number: f64) -> Self {
        let value = match number {
            _ if number.is_nan() => Value::Missing,
            _ if number.is_infinite() => Value::Infinite,
            _ => Value::Number(number),
        };
        // Most cells of a matrix are these, which need no copy.
        match value {
            Value::Number(0.0) => return Self::typed("0".into(), value),
            Value::Number(1.0) => return Self::typed("1".into(), value),
            _ => {}
        }
        /// Written out in full, other sizes would take hundreds of digits.
        const MODERATE: std::ops::Range<f64> = 1e-5..1e17;
        let is_moderate = MODERATE.contains(&number.abs());
        let text = if is_moderate { number.to_string() } else { format!("{number:e}") };
        Self::typed(text.into(), value)
    }

    /// A truth value.
    pub fn truth(is_true: bool) -> Self {
        Self::typed(if is_true { "TRUE" } else { "FALSE" }.into(), Value::Flag(is_true))
    }

    /// The cell's spelling.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

#[doc(hidden)]
impl<'a> Cell<'a> {
    /// A value with a spelling of its source's own.
    pub const fn typed(text: Cow<'a, str>, value: Value) -> Self {
        Self { text, value: Some(value), is_quoted: false }
    }

    /// A text that its source sets apart as a name.
    pub fn quoted(text: impl Into<Cow<'a, str>>) -> Self {
        Self { is_quoted: true, ..Self::text(text) }
    }

    #[inline]
    pub fn is_quoted(&self) -> bool {
        self.is_quoted
    }

    /// The same cell, without a copy of its spelling.
    pub fn by_ref(&self) -> Cell<'_> {
        Cell { text: Cow::Borrowed(&self.text), value: self.value, is_quoted: self.is_quoted }
    }

    /// The spelling, if it outlives the cell.
    #[inline]
    pub fn as_borrowed(&self) -> Option<&'a str> {
        match self.text {
            Cow::Borrowed(text) => Some(text),
            Cow::Owned(_) => None,
        }
    }

    #[inline]
    pub fn value(&self) -> Value {
        self.value.unwrap_or_else(|| Value::of(&self.text))
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn is_word(&self) -> bool {
        self.value() == Value::Word
    }

    pub fn is_number(&self) -> bool {
        matches!(self.value(), Value::Number(_))
    }
}

impl Cell<'_> {
    /// Interprets a text once, for a cell whose value will be asked for often.
    pub(crate) fn keep_value(&mut self) {
        self.value = Some(self.value());
    }

    pub(crate) fn weight(&self) -> Option<f64> {
        self.value().weight()
    }

    #[doc(hidden)]
    pub fn is_missing(&self) -> bool {
        matches!(self.value(), Value::Empty | Value::Missing)
    }

    /// Whether the cell stands for no edge.
    #[doc(hidden)]
    pub fn is_zero(&self) -> bool {
        self.weight().is_some_and(|weight| weight == 0.0 || !weight.is_finite())
    }

    pub(crate) fn is_binary(&self) -> bool {
        self.is_zero() || self.weight() == Some(1.0)
    }

    pub(crate) fn is_fraction(&self) -> bool {
        matches!(self.value(), Value::Number(number) if number.fract() != 0.0)
    }

    /// `9:05` or `13:40:10`
    pub(crate) fn is_clock_time(&self) -> bool {
        let parts: Vec<&str> = self.text.split(':').collect();
        let lengths: Vec<usize> = parts.iter().map(|part| part.len()).collect();
        parts.iter().all(|part| number::is_digits(part))
            && matches!(lengths[..], [1..=2, 2] | [1..=2, 2, 2])
    }

    /// `2009-05-05` or `5/5/2009`, perhaps with a time after it.
    pub(crate) fn is_date(&self) -> bool {
        let day = self.text.split([' ', 'T']).next().unwrap_or_default();
        let mut lengths: Vec<usize> = day.split(['-', '/']).map(str::len).collect();
        lengths.sort_unstable();
        let is_digits = day.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'/'));
        is_digits && matches!(lengths[..], [1..=2, 1..=2, 4])
    }
}

impl AsRef<str> for Cell<'_> {
    fn as_ref(&self) -> &str {
        &self.text
    }
}

impl PartialEq for Cell<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Cell<'_> {}

impl Hash for Cell<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}
