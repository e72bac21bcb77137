//! The text of a model's name: `NAME[:METHOD][+KEY[=VALUE]]…`, and lists of such names.

use crate::models::added::{GROUPS, WITHIN};
use crate::{MODELS, OptionKind};

/// A name, taken apart.
pub(super) struct Name<'a> {
    pub(super) model: &'a str,
    pub(super) method: Option<&'a str>,
    /// Each key with its value, in the order written. A bare key is `true`. The values of a
    /// repeated key are one list, if it takes a list of attributes.
    pub(super) options: Vec<(&'a str, String)>,
}

impl<'a> Name<'a> {
    pub(super) fn parse(text: &'a str) -> Self {
        let mut pieces = pieces(text).into_iter();
        let head = pieces.next().unwrap_or_default();
        let (model, method) = match head.split_once(':') {
            Some((model, method)) => (model, Some(method)),
            None => (head, None),
        };
        let mut options: Vec<(&str, String)> = Vec::new();
        for piece in pieces {
            let (key, value) = piece.split_once('=').unwrap_or((piece, "true"));
            let is_list = [GROUPS.name, WITHIN.name].contains(&key);
            match options.iter_mut().find(|(known, _)| is_list && *known == key) {
                Some((_, list)) => *list += &format!(",{value}"),
                None => options.push((key, value.to_owned())),
            }
        }
        Self { model, method, options }
    }

    /// Whether the last option takes a list, so that a comma may continue its value.
    fn ends_in_list(&self) -> bool {
        let Some((key, _)) = self.options.last() else { return false };
        let mut known = MODELS.iter().flat_map(|info| info.options);
        known.any(|option| option.name == *key && takes_list(option.kind))
    }
}

fn takes_list(kind: OptionKind) -> bool {
    match kind {
        // The help marks a list by an ellipsis after its first item.
        OptionKind::Text(placeholder) => placeholder.ends_with(",…"),
        OptionKind::SequenceOr(_) => true,
        OptionKind::Flag => false,
    }
}

/// Splits at each plus, but for one before a digit, as in `shell-components=2:5+3` or `1e+3`.
fn pieces(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (plus, _) in text.match_indices('+') {
        let is_in_value = text[start..plus].contains('=')
            && text[plus + 1..].starts_with(|next: char| next.is_ascii_digit());
        if !is_in_value {
            pieces.push(&text[start..plus]);
            start = plus + 1;
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// The names in a list with commas. After an option that takes a list, an item that is no model's
/// name belongs to that list, as `status` does in `nest+initial=office,status,config`.
pub(super) fn split_list(list: &str) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for item in list.split(',') {
        let is_model = MODELS.iter().any(|info| info.name == Name::parse(item).model);
        match names.last_mut() {
            Some(last) if !is_model && Name::parse(last).ends_in_list() => {
                last.push(',');
                last.push_str(item);
            }
            _ => names.push(item.to_owned()),
        }
    }
    names
}
