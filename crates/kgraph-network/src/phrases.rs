//! Pieces of messages.

/// A user's text for a message: quoted, short, and without control characters.
pub fn shown(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut short = String::from("`");
    for letter in text.chars().take(LONGEST) {
        if letter.is_control() { short.extend(letter.escape_default()) } else { short.push(letter) }
    }
    short + if text.chars().nth(LONGEST).is_some() { "...`" } else { "`" }
}

/// The first few of many texts, for a message.
pub fn listed(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const MOST: usize = 8;
    let mut texts = texts.into_iter();
    let first: Vec<String> = texts.by_ref().take(MOST).map(|text| shown(text.as_ref())).collect();
    match texts.count() {
        0 => first.join(", "),
        more => format!("{} and {more} more", first.join(", ")),
    }
}

/// A count with its noun: `1 row`, `2 rows`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
