//! Marks between thousands.

use kgraph_network::number::is_digits;

/// A number whose digits `mark` could group.
pub(crate) struct Grouped {
    pub(crate) groups: usize,
    /// Whether the other of point and comma follows, as in `1,200.50`.
    pub(crate) has_decimals: bool,
}

pub(crate) fn grouped(value: &str, mark: char) -> Option<Grouped> {
    let is_decimal_mark = |letter| letter != mark && (letter == '.' || letter == ',');
    let (whole, decimals) = value.split_once(is_decimal_mark).unzip();
    let mut groups = whole.unwrap_or(value).trim_start_matches('-').split(mark);
    let first = groups.next()?;
    let fits = is_digits(first)
        && first.len() <= 3
        && !first.starts_with('0')
        && groups.clone().all(|group| group.len() == 3 && is_digits(group))
        && decimals.is_none_or(is_digits);
    fits.then(|| Grouped { groups: 1 + groups.count(), has_decimals: decimals.is_some() })
}
