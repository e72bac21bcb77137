//! The type under which an attribute is written.

use kgraph_network::ValueType::{self, Boolean, Integer, Long, Real, Text};
use kgraph_network::number::is_digits;

use crate::Attribute;

/// The type that its source declared if the values fit it, or else the narrowest that they spell.
pub(super) fn type_of(column: &Attribute) -> ValueType {
    let values = || column.iter().map(|(_, value)| value);
    let declared = column.declared_type().filter(|&kind| values().all(|value| fits(value, kind)));
    let spelled = || {
        [Boolean, Integer, Long, Real]
            .into_iter()
            .find(|&kind| values().all(|value| spells(value, kind)))
    };
    declared.or_else(spelled).unwrap_or(Text)
}

fn fits(value: &str, kind: ValueType) -> bool {
    match kind {
        Boolean => matches!(value, "0" | "1") || spells(value, kind),
        Real => value.parse::<f64>().is_ok(),
        _ => spells(value, kind),
    }
}

/// Codes such as `007` and `12E3`, and ids too long for 64 bits, are text.
fn spells(value: &str, kind: ValueType) -> bool {
    match kind {
        Boolean => value.eq_ignore_ascii_case("true") || value.eq_ignore_ascii_case("false"),
        Integer => value.parse::<i32>().is_ok_and(|number| number.to_string() == value),
        Long => value.parse::<i64>().is_ok_and(|number| number.to_string() == value),
        Real => {
            let (digits, exponent) = value.split_once(['e', 'E']).unzip();
            let (whole, fraction) = digits.unwrap_or(value).split_once('.').unzip();
            let whole = whole.or(digits).unwrap_or(value);
            let is_code = fraction.is_none() && exponent.is_some_and(is_digits);
            let is_exact = whole.trim_start_matches('-').len() <= f64::DIGITS as usize;
            (spells(whole, Long) || whole == "-0")
                && fraction.is_none_or(is_digits)
                && is_exact
                && !is_code
                && value.parse().is_ok_and(f64::is_finite)
        }
        Text => true,
    }
}
