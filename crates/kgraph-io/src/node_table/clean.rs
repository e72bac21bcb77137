//! A column's values as people type them: missing ones, thousands marks, and slips.

use foldhash::HashMap;
use kgraph_core::Remark;
use kgraph_network::number::{self, is_digits, is_number};
use kgraph_network::phrases::{counted, listed, shown};
use kgraph_table::is_missing;
use kgraph_table::spelling::likeness;

use crate::grouping::{Grouped, grouped};
use crate::{Attribute, Delimiter};

/// Marks that can only group thousands: spaces of three widths, and the Swiss apostrophes.
const SURE_MARKS: [char; 5] = [' ', '\u{A0}', '\u{202F}', '\'', '’'];
/// Words in a column of numbers are slips if they are at most one value in this many.
const VALUES_PER_SLIP: usize = 5;

/// The column in node order, without missing values and thousands marks.
pub(super) fn cleaned(
    column: Attribute,
    heading: &str,
    delimiter: Option<Delimiter>,
    notes: &mut Vec<Remark>,
) -> Attribute {
    let mut notes = Notes { heading: shown(heading), all: notes };
    let column =
        without_thousands_marks(without_missing(&column, &mut notes), delimiter, &mut notes);
    let words: Vec<&str> = values(&column).filter(|value| !is_number(value)).collect();
    if !words.is_empty() && VALUES_PER_SLIP * words.len() <= column.iter().len() {
        notes.add(
            "text-among-numbers",
            format!("is text, though most of it is numbers: {}", listed(&words)),
        );
    }
    if let Some((one, other)) = first_twins(&column) {
        let (one, other) = (shown(one), shown(other));
        notes.add("similar-values", format!("has {one} and {other}, which as categories are two"));
    }
    column.sorted()
}

struct Notes<'a> {
    heading: String,
    all: &'a mut Vec<Remark>,
}

impl Notes<'_> {
    fn add(&mut self, code: &'static str, fact: String) {
        self.all.push(Remark::note(code, format!("the column {} {fact}", self.heading)));
    }
}

fn values(column: &Attribute) -> impl Iterator<Item = &str> {
    column.iter().map(|(_, value)| value)
}

/// `NA` is a missing value, except among codes such as `EU`, where it is North America or Namibia.
fn without_missing(column: &Attribute, notes: &mut Notes) -> Attribute {
    let present = || values(column).filter(|value| !is_missing(value));
    let is_code =
        |value: &str| value.len() == 2 && value.bytes().all(|byte| byte.is_ascii_uppercase());
    let keeps_na = present().next().is_some() && present().all(is_code);
    let is_kept = |value: &str| !is_missing(value) || keeps_na && value == "NA";
    if keeps_na && values(column).any(|value| value == "NA") {
        notes.add(
            "na-as-code",
            "has codes of two letters, so `NA` is one; leave a missing value empty".into(),
        );
    }
    let missing: Vec<&str> = values(column).filter(|value| !is_kept(value)).collect();
    if let Some(first) = missing.first().filter(|_| !present().all(is_number)) {
        notes.add(
            "missing-values",
            format!("has {}, such as {}", counted(missing.len(), "missing value"), shown(first)),
        );
    }
    Attribute::from_entries(column.iter().filter(|(_, value)| is_kept(value)))
}

fn without_thousands_marks(
    column: Attribute,
    delimiter: Option<Delimiter>,
    notes: &mut Notes,
) -> Attribute {
    for mark in [',', '.'].into_iter().chain(SURE_MARKS) {
        let (marked, others): (Vec<&str>, Vec<&str>) =
            values(&column).partition(|value| value.contains(mark));
        let numbers: Option<Vec<Grouped>> =
            marked.iter().map(|value| grouped(value, mark)).collect();
        let Some((numbers, example)) = numbers.zip(marked.first().map(|value| shown(value))) else {
            continue;
        };
        if !others.iter().all(|value| is_number(value)) {
            continue;
        }
        // In `31,5` beside `1.200`, the comma is the decimal mark.
        let has_other_decimal_mark = others.iter().any(|value| value.contains(['.', ',']));
        let is_sure = SURE_MARKS.contains(&mark)
            || has_other_decimal_mark
            || numbers.iter().any(|number| number.groups > 2 || number.has_decimals);
        // Whoever writes 800 without decimals would not write 1.2 as 1.200.
        let has_bare_numbers = others.iter().any(|value| is_digits(value) && *value != "0");
        let has_idle_zeros = has_bare_numbers && marked.iter().any(|value| value.ends_with('0'));
        let has_hundreds = others.iter().any(|value| is_digits(value) && value.len() == 3);
        let is_likely = match mark {
            ',' => delimiter == Some(Delimiter::Byte(b',')) || has_idle_zeros || has_hundreds,
            _ => delimiter == Some(Delimiter::Byte(b';')) && has_idle_zeros && has_hundreds,
        };
        if is_sure || is_likely {
            notes.add(
                "thousands-marks",
                format!("has marks between thousands, as in {example}; they were removed"),
            );
            let plain: Vec<_> =
                column.iter().map(|(node, value)| (node, value.replace(mark, ""))).collect();
            return Attribute::from_entries(
                plain.iter().map(|(node, value)| (*node, value.as_str())),
            );
        }
        if mark == ',' || has_idle_zeros && has_hundreds {
            notes.add(
                "maybe-thousands-marks",
                format!("has decimals, as in {example}; if that is thousands, remove the marks"),
            );
        }
    }
    column
}

/// Two values such as `red` and `Red`, or `1` and `1.0`.
fn first_twins(column: &Attribute) -> Option<(&str, &str)> {
    let mut seen = HashMap::default();
    values(column).find_map(|value| {
        let key = number::parse(value).filter(|number| number.abs() < 1e15);
        let key = key.map_or_else(|| likeness(value), |number| number.to_string());
        let earlier: &str = seen.entry(key).or_insert(value);
        (earlier != value).then_some((earlier, value))
    })
}
