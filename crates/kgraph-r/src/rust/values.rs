//! R's values as JSON, and back. R has made sure that all text is UTF-8.

use extendr_api::prelude::*;
use serde_json::{Map, Value};

/// Whole numbers up to this are exact in R.
const LARGEST_EXACT: f64 = (1u64 << 53) as f64;

pub(crate) fn named_list<'a>(fields: impl IntoIterator<Item = (&'a str, Robj)>) -> List {
    let (names, values): (Vec<&str>, Vec<Robj>) = fields.into_iter().unzip();
    let mut list = List::from_values(values);
    // The two have one length, so this cannot fail.
    drop(list.set_attrib("names", texts_for_r(names.into_iter().map(Some))));
    list
}

/// The items of a list, each with its name or an empty one.
pub(crate) fn items(list: &Robj) -> Vec<(String, Robj)> {
    let names = list.get_attrib("names").map(|names| texts(&names)).unwrap_or_default();
    let names =
        names.into_iter().map(Option::unwrap_or_default).chain(std::iter::repeat(String::new()));
    names.zip(list.as_list().iter().flat_map(List::values)).collect()
}

/// `NULL` if the list has none of this name.
pub(crate) fn field(list: &Robj, name: &str) -> Robj {
    items(list).into_iter().find(|(own, _)| own == name).map(|(_, value)| value).unwrap_or_default()
}

pub(crate) fn texts(vector: &Robj) -> Vec<Option<String>> {
    let all = vector.as_str_iter().into_iter().flatten();
    all.map(|text| (!text.is_na()).then(|| text.to_owned())).collect()
}

/// With NaN for `NA`.
pub(crate) fn numbers(vector: &Robj) -> Vec<f64> {
    let Some(integers) = vector.as_integer_slice() else {
        return vector.as_real_vector().unwrap_or_default();
    };
    integers.iter().map(|&value| if value.is_na() { f64::NAN } else { value.into() }).collect()
}

pub(crate) fn text_for_r(text: &str) -> Robj {
    texts_for_r([Some(text)])
}

pub(crate) fn texts_for_r<'a>(texts: impl IntoIterator<Item = Option<&'a str>>) -> Robj {
    // R would raise an error at a null character.
    let as_r = |text: &str| Rstr::from(text.replace('\0', "\u{fffd}"));
    let all = Vec::from_iter(texts.into_iter().map(|text| text.map_or_else(Rstr::na, as_r)));
    Strings::from_values(all).into()
}

pub(crate) fn numbers_for_r(values: impl IntoIterator<Item = Option<f64>>) -> Robj {
    let is_known = |value: &f64| !value.is_nan();
    let all = values.into_iter().map(|value| value.filter(is_known).unwrap_or(f64::na()));
    Vec::from_iter(all).into()
}

/// A list with names is an object, and a vector of one is its value.
pub(crate) fn from_r(value: &Robj) -> Value {
    let mut all: Vec<Value> = if value.is_list() {
        let items = items(value).into_iter().map(|(name, item)| (name, from_r(&item)));
        return match value.names() {
            Some(_) => Value::Object(items.collect()),
            None => items.map(|(_, item)| item).collect(),
        };
    } else if value.is_string() {
        texts(value).into_iter().map(Value::from).collect()
    } else if let Some(truths) = value.as_logical_slice() {
        truths.iter().map(|truth| (!truth.is_na()).then(|| truth.is_true()).into()).collect()
    } else {
        numbers(value).into_iter().map(number_as_json).collect()
    };
    if all.len() == 1 { all.remove(0) } else { Value::Array(all) }
}

fn number_as_json(number: f64) -> Value {
    let is_whole = number.fract() == 0.0 && number.abs() <= LARGEST_EXACT;
    if is_whole { (number as i64).into() } else { number.into() }
}

/// An object is a list with names, and an array of plain values is a vector.
pub(crate) fn to_r(value: &Value) -> Robj {
    match value {
        Value::Null => ().into(),
        Value::Object(map) => {
            named_list(map.iter().map(|(key, item)| (key.as_str(), to_r(item)))).into()
        }
        Value::Array(all)
            if all.is_empty() || all.iter().any(|item| item.is_object() || item.is_array()) =>
        {
            List::from_values(all.iter().map(to_r)).into()
        }
        Value::Array(all) => vector(&Vec::from_iter(all)),
        single => vector(&[single]),
    }
}

fn vector(values: &[&Value]) -> Robj {
    if values.iter().any(|value| value.is_string()) {
        texts_for_r(values.iter().map(|value| value.as_str()))
    } else if values.iter().any(|value| value.is_boolean()) {
        Logicals::from_values(
            values.iter().map(|value| value.as_bool().map_or(Rbool::na(), Rbool::from)),
        )
        .into()
    } else {
        numbers_for_r(values.iter().map(|value| value.as_f64()))
    }
}

/// The columns of a data frame. A row without some key has `NA` there.
pub(crate) fn columns(rows: &[Map<String, Value>]) -> Robj {
    let mut keys: Vec<&str> = Vec::new();
    for key in rows.iter().flat_map(Map::keys) {
        if !keys.contains(&key.as_str()) {
            keys.push(key);
        }
    }
    let column = |key: &str| {
        vector(&Vec::from_iter(rows.iter().map(|row| row.get(key).unwrap_or(&Value::Null))))
    };
    named_list(keys.into_iter().map(|key| (key, column(key)))).into()
}
