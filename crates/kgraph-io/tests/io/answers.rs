//! Options in the words of the readers' messages, so that a test can follow their advice.

use std::cell::RefCell;

use kgraph_core::Direction;
use kgraph_core::wording::reword;
use kgraph_io::{Loaded, ReadError, ReadOptions, read};

use crate::support::{sketch, weights};

/// The options with each setting that `offer` names.
pub(crate) fn following(offer: &str, known: &ReadOptions) -> ReadOptions {
    let options = RefCell::new(known.clone());
    reword(offer, |setting| {
        let mut options = options.borrow_mut();
        let value = setting.value.unwrap_or("true");
        let text = setting.value.map(String::from);
        match setting.name {
            "format" => options.format = value.parse().ok(),
            "header" => options.header = value.parse().ok(),
            "row-labels" => options.row_labels = value.parse().ok(),
            "two-mode" => options.two_mode = value.parse().ok(),
            "totals" => options.totals = value.parse().ok(),
            "decimal" => options.decimal = value.parse().ok(),
            "skip-rows" => options.skip_rows = value.parse().unwrap_or(0),
            "edge-weights" => options.edge_weights = true,
            "direction" if value == "directed" => options.direction = Some(Direction::Directed),
            "direction" => options.direction = Some(Direction::Undirected),
            "source-column" => options.source_column = text,
            "target-column" => options.target_column = text,
            "weight-column" => options.weight_column = text,
            "layer" => options.layer = text,
            "layer-column" => options.layer_column = text,
            "member" => options.member = text,
            "sheet" => options.sheet = text,
            "variable" => options.variable = text,
            _ => {}
        }
        String::new()
    });
    options.into_inner()
}

pub(crate) fn read_with(bytes: impl AsRef<[u8]>, settings: &str) -> Result<Loaded, ReadError> {
    read(bytes.as_ref(), "-", &following(settings, &ReadOptions::default()))
}

/// The [`sketch`] of what these settings give, with any weights: `a-b 2, b-c 0.5`.
#[track_caller]
pub(crate) fn given(bytes: impl AsRef<[u8]>, settings: &str) -> String {
    let loaded = read_with(bytes, settings).unwrap_or_else(|error| panic!("{error}"));
    let has_weights = loaded.network.graph.edge_weights().is_some();
    if has_weights { weights(&loaded) } else { sketch(&loaded.network) }
}

/// Asserts that the input is refused with a message that has all of these words.
#[track_caller]
pub(crate) fn assert_asks(bytes: impl AsRef<[u8]>, settings: &str, words: &[&str]) {
    let message = match read_with(bytes, settings) {
        Ok(loaded) => panic!("read as {}", sketch(&loaded.network)),
        Err(error) => error.to_string(),
    };
    for word in words {
        assert!(message.contains(word), "no `{word}` in: {message}");
    }
}

/// The message of the remark with this code.
#[track_caller]
pub(crate) fn note(bytes: impl AsRef<[u8]>, settings: &str, code: &str) -> String {
    let remarks = read_with(bytes, settings).unwrap().remarks;
    let found = remarks.iter().find(|remark| remark.code == code);
    found.unwrap_or_else(|| panic!("no {code} in {remarks:?}")).message.clone()
}
