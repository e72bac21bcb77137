//! The Python dictionaries that NetworkX writes after an edge, such as `{'weight': 2}`.

/// Each key with the text of its value. `text` begins after the opening brace.
pub(super) fn entries(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut depth = 0;
    let mut quote = None;
    let ends_entry = move |letter: char| {
        match (quote, letter) {
            (Some(open), _) => quote = quote.filter(|_| letter != open),
            (None, '\'' | '"') => quote = Some(letter),
            (None, ',' | '}') if depth == 0 => return true,
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        false
    };
    text.split(ends_entry).filter_map(|entry| {
        let (key, value) = entry.split_once(':')?;
        Some((unquoted(key), unwrapped(unquoted(value))))
    })
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['\'', '"'])
}

/// NumPy writes its numbers as `np.float64(0.5)`.
fn unwrapped(value: &str) -> &str {
    let inner = || value.strip_prefix("np.")?.split_once('(')?.1.strip_suffix(')');
    inner().unwrap_or(value)
}
