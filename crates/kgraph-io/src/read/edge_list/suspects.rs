//! Names that are probably accidents. They stay as they are, and the user is told.

use foldhash::HashMap;
use kgraph_core::{NodeId, Remark};
use kgraph_network::number::{self, is_digits, is_number};
use kgraph_network::phrases::shown;
use kgraph_table::is_missing;
use kgraph_table::spelling::likeness;

use crate::builder::interner::Interner;

/// Nobody types more names than this, and comparing them would slow down large files.
const MAX_TYPED_NAMES: usize = 100_000;
/// Words among numbers are slips if there are fewer than this, and at most one name in this many.
const FEW_WORDS: usize = 4;

/// A note on the first such name, if there is one.
pub(super) fn note(names: &Interner) -> Option<Remark> {
    let is_plain_number = |name: &str| is_digits(name) && (name == "0" || !name.starts_with('0'));
    let all = (0..names.len() as NodeId).map(|node| names.name(node));
    let others = all.filter(|name| !is_plain_number(name));
    if let Some((name, twin)) = first_twins(others.clone(), names) {
        let (name, twin) = (shown(name), shown(twin));
        let note = format!("{name} and {twin} are spelled differently, so they are two nodes");
        return Some(Remark::note("similar-names", note));
    }
    if let Some(name) = others.clone().find(|name| !name.is_empty() && is_missing(name)) {
        let note = format!("{} was read as a node, though it may mean no value", shown(name));
        return Some(Remark::note("missing-as-node", note));
    }
    let few: Vec<&str> = others.take(FEW_WORDS).collect();
    if few.len() == FEW_WORDS || FEW_WORDS * few.len() > names.len() {
        return None;
    }
    let word = few.iter().find(|name| !is_number(name))?;
    let note = format!("{} was read as a node, though most names are numbers", shown(word));
    Some(Remark::note("text-among-numbers", note))
}

/// Two names such as `Ann` and `ann`, or `07` and `7`.
fn first_twins<'a>(
    candidates: impl Iterator<Item = &'a str>,
    names: &'a Interner,
) -> Option<(&'a str, &'a str)> {
    let may_be_typed = names.len() <= MAX_TYPED_NAMES;
    let mut seen = HashMap::default();
    for name in candidates {
        if !may_be_typed && !name.starts_with(char::is_numeric) {
            continue;
        }
        let key = likeness(name);
        if let Some(node) = number::whole(&key).and_then(|number| names.find(&number.to_string())) {
            return Some((name, names.name(node)));
        }
        if may_be_typed && let Some(earlier) = seen.insert(key, name) {
            return Some((name, earlier));
        }
    }
    None
}
