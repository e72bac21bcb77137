//! Results as plain lists, which R can save. Each has the keys of the command's JSON, its `results` as
//! the columns of a data frame, and its `text`.

use extendr_api::prelude::{List, Robj};
use kgraph::describe::Numbers;
use kgraph::null::many::{Entry, Heading};
use kgraph::{Comparison, Many, Verdicts};
use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::values::{columns, named_list, numbers_for_r, text_for_r, to_r};

type Row = Map<String, Value>;

fn object(value: impl Serialize) -> Row {
    match serde_json::to_value(value) {
        Ok(Value::Object(map)) => map,
        _ => Row::new(),
    }
}

/// With a plain value under each key, named as in the command's CSV.
fn flat(result: impl Serialize) -> Row {
    let mut row = Row::new();
    for (key, value) in object(result) {
        let parts = match (key.as_str(), &value) {
            ("quantiles", _) => {
                Vec::from(["low", "median", "high"].map(|part| (part, value[part].clone())))
            }
            ("band", _) => {
                vec![("band_low", value["low"].clone()), ("band_high", value["high"].clone())]
            }
            ("pair", _) => vec![("first", value[0].clone()), ("second", value[1].clone())],
            (key, Value::Array(words)) => {
                vec![(
                    key,
                    Vec::from_iter(words.iter().filter_map(Value::as_str)).join(", ").into(),
                )]
            }
            (key, _) => vec![(key, value.clone())],
        };
        row.extend(parts.into_iter().map(|(key, value)| (key.to_owned(), value)));
    }
    row
}

fn headed(heading: &Heading, row: Row) -> Row {
    let mut headed = object(heading);
    if heading.thinning().is_none() {
        headed.shift_remove("subject");
    }
    headed.extend(row);
    headed
}

/// The keys of `whole`, with these in their place.
fn with_fields(whole: impl Serialize, fields: Vec<(&str, Robj)>) -> Robj {
    let mut whole = object(whole);
    whole.retain(|key, _| fields.iter().all(|(own, _)| own != key));
    let others = whole.iter().map(|(key, value)| (key.as_str(), to_r(value)));
    named_list(fields.into_iter().chain(others)).into()
}

fn table<T: Serialize>(rows: impl IntoIterator<Item = T>) -> Robj {
    columns(&Vec::from_iter(rows.into_iter().map(flat)))
}

pub(crate) fn of_verdicts(verdicts: &Verdicts) -> Robj {
    let mut fields = vec![("text", text_for_r(&verdicts.clone().abridged().text()))];
    if let Some(findings) = verdicts.findings() {
        let values = findings
            .results
            .iter()
            .map(|outcome| numbers_for_r(outcome.values.iter().copied().map(Some)));
        let weights = findings
            .results
            .iter()
            .map(|outcome| Robj::from(outcome.weights.clone().unwrap_or_default()));
        fields.push(("results", table(&findings.results)));
        fields.push(("series", table(&findings.series)));
        fields.push(("values", List::from_values(values).into()));
        fields.push(("weights", List::from_values(weights).into()));
    }
    fields.extend(verdicts.ranking().map(|ranking| ("results", table(&ranking.results))));
    with_fields(verdicts, fields)
}

fn long_table<T>(many: &Many<T>, rows: impl Fn(&T) -> Vec<Row>) -> Robj {
    let of_entry = |entry: &Entry<T>| {
        Vec::from_iter(rows(&entry.result).into_iter().map(|row| headed(&entry.heading, row)))
    };
    columns(&Vec::from_iter(many.networks.iter().flat_map(of_entry)))
}

fn failures<T>(many: &Many<T>) -> Robj {
    columns(&Vec::from_iter(
        many.failed.iter().map(|entry| headed(&entry.heading, flat(&entry.result))),
    ))
}

pub(crate) fn of_comparison(comparison: &Comparison) -> Robj {
    let about = |findings: &kgraph::Findings| {
        vec![object(json!({"seed": findings.seed, "input": findings.input}))]
    };
    named_list([
        ("text", text_for_r(&kgraph::report::many::text(comparison))),
        ("results", long_table(comparison, |findings| findings.results.iter().map(flat).collect())),
        ("series", long_table(comparison, |findings| findings.series.iter().map(flat).collect())),
        ("networks", long_table(comparison, about)),
        ("failed", failures(comparison)),
        ("seed", to_r(&comparison.seed.into())),
    ])
    .into()
}

pub(crate) fn rows_of_numbers(numbers: &Numbers) -> Vec<Row> {
    numbers
        .0
        .iter()
        .map(|(key, value)| object(json!({"statistic": key, "value": value.to_f64()})))
        .collect()
}

pub(crate) fn of_many_numbers(many: &Many<Numbers>) -> Robj {
    long_table(many, rows_of_numbers)
}
