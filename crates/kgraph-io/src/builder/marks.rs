//! Whether the points and commas in weights mark decimals or thousands.

use std::borrow::Cow;

use kgraph_network::number::{is_digits, may_be_grouped};
use kgraph_network::phrases::shown;

use crate::DecimalMark;
use crate::error::{ParseError, Parsed};
use crate::grouping::grouped;

/// What the weights so far show about one of the two marks.
#[derive(Default)]
struct Usage {
    /// A weight such as `1.500`, in which it could be either.
    doubtful: Option<String>,
    /// Whether such a weight ends in a zero, which a fraction would not need.
    has_idle_zero: bool,
    /// Whether a weight such as `1.5` shows that it marks decimals.
    marks_decimals: bool,
}

#[derive(Default)]
pub(super) struct Marks {
    /// What the user has said.
    pub(super) decimal: Option<DecimalMark>,
    /// Semicolons between the fields come from countries that write a decimal comma.
    pub(super) has_semicolons: bool,
    point: Usage,
    comma: Usage,
    /// Whether a weight other than 0 has no mark at all.
    has_bare_numbers: bool,
}

impl Marks {
    /// A weight without the marks between its thousands, if the user has said which these are.
    #[inline]
    pub(super) fn plain<'t>(&self, text: &'t str) -> Parsed<Cow<'t, str>> {
        let mark = match self.decimal {
            Some(DecimalMark::Point) if text.contains(',') => ',',
            Some(DecimalMark::Comma) if text.contains('.') && text != "." => '.',
            _ => return Ok(text.into()),
        };
        if grouped(text.trim(), mark).is_none() {
            let message =
                format!("the weight {} does not fit ‹decimal›; correct either", shown(text));
            return Err(ParseError::malformed(message));
        }
        Ok(text.replace(mark, "").into())
    }

    #[inline]
    pub(super) fn watch(&mut self, text: &str) {
        let digits = text.trim_start_matches('-');
        let usage = match digits.bytes().find(|byte| matches!(byte, b'.' | b',')) {
            Some(b'.') if digits != "." => &mut self.point,
            Some(b',') => &mut self.comma,
            _ => {
                self.has_bare_numbers |= digits != "0" && is_digits(digits);
                return;
            }
        };
        if may_be_grouped(digits) {
            usage.doubtful.get_or_insert_with(|| text.to_owned());
            usage.has_idle_zero |= digits.ends_with('0');
        } else {
            usage.marks_decimals = true;
        }
    }

    /// Asks if the weights leave it open.
    pub(super) fn check(&self) -> Parsed<()> {
        let Self { point, comma, .. } = self;
        // Whoever writes 12 without decimals would not write 1.5 as 1.500.
        let is_unusual = self.has_bare_numbers && (point.has_idle_zero || self.has_semicolons);
        let may_point_group = comma.marks_decimals || (is_unusual && !point.marks_decimals);
        let by_comma = comma.doubtful.as_ref().filter(|_| !comma.marks_decimals);
        let by_point = point.doubtful.as_ref().filter(|_| may_point_group);
        let (weight, mark, other) = match (by_comma, by_point) {
            _ if self.decimal.is_some() => return Ok(()),
            (Some(weight), _) => (weight, "comma", "point"),
            (None, Some(weight)) => (weight, "point", "comma"),
            (None, None) => return Ok(()),
        };
        Err(ParseError::ambiguous(format!(
            "the {mark} in the weight {} could mark thousands or decimals; give ‹decimal = {other}› \
             for thousands, or ‹decimal = {mark}› for decimals",
            shown(weight)
        )))
    }
}

/// What to do about a weight that is no number.
pub(super) fn advice(text: &str) -> &'static str {
    match (grouped(text, ','), grouped(text, '.')) {
        (Some(_), _) => "if its commas mark thousands, give ‹decimal = point›",
        (_, Some(_)) => "if its points mark thousands, give ‹decimal = comma›",
        (None, None) => "correct it",
    }
}
