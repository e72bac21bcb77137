//! Names that are probably accidents. They stay as they are, and the user is told.

use foldhash::HashMap;
use kgraph_core::NodeId;

use crate::error::shown;
use crate::number::{self, is_digits, is_number};
use crate::read::interner::Interner;
use crate::read::table::{is_missing, likeness};

/// Nobody types more names than this, and comparing them would slow down large files.
const MAX_TYPED_NAMES: usize = 100_000;

pub(super) fn note(names: &Interner) -> Option<String> {
    let all = (0..names.len() as NodeId).map(|node| names.name(node));
    let is_plain = |name: &str| is_digits(name) && (name == "0" || !name.starts_with('0'));
    let odd = all.filter(|name| !is_plain(name));
    let mut seen = HashMap::default();
    let twin = |name| {
        let starts_with_digit = str::starts_with(name, char::is_numeric);
        let key = (starts_with_digit || names.len() <= MAX_TYPED_NAMES).then(|| likeness(name))?;
        let number = number::whole(&key).and_then(|number| names.find(&number.to_string()));
        let earlier = || (names.len() <= MAX_TYPED_NAMES).then(|| seen.insert(key, name))?;
        number.map(|node| names.name(node)).or_else(earlier).map(|other| (name, other))
    };
    if let Some((name, other)) = odd.clone().find_map(twin) {
        let (name, other) = (shown(name), shown(other));
        return Some(format!("{name} and {other} are spelled differently, so they are two nodes"));
    }
    if let Some(name) = odd.clone().find(|name| !name.is_empty() && is_missing(name)) {
        return Some(format!("{} was read as a node, though it may mean no value", shown(name)));
    }
    let few: Vec<&str> = odd.take(4).collect();
    let word = few.iter().find(|name| !is_number(name))?;
    (few.len() < 4 && 4 * few.len() <= names.len())
        .then(|| format!("{} was read as a node, though most names are numbers", shown(word)))
}
