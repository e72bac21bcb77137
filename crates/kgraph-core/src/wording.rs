//! Messages that name a setting without knowing the front end.
//!
//! A note or an error of any kgraph library writes a setting as `‹sweeps›`, or with a value as
//! `‹header = false›`. A front end passes the message through [`reword`] to put its own flag or
//! keyword there.

/// A setting that a message names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting<'a> {
    /// Its name, in lower case with hyphens.
    pub name: &'a str,
    /// The value that the message suggests or speaks of, if any.
    pub value: Option<&'a str>,
}

impl<'a> Setting<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (name, value) = match text.split_once(" = ") {
            Some((name, value)) => (name, Some(value)),
            None => (text, None),
        };
        // Messages also quote users' text, which may hold the same marks.
        let is_name = name.starts_with(|letter: char| letter.is_ascii_lowercase())
            && name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-');
        is_name.then_some(Self { name, value })
    }
}

/// The message with each setting spelled as `spell` says.
///
/// ```
/// let as_flag = |setting: kgraph_core::wording::Setting| format!("--{}", setting.name);
/// assert_eq!(kgraph_core::wording::reword("raise ‹sweeps›", as_flag), "raise --sweeps");
/// assert_eq!(kgraph_core::wording::reword("the node ‹A 1›", as_flag), "the node ‹A 1›");
/// ```
pub fn reword(message: &str, spell: impl Fn(Setting<'_>) -> String) -> String {
    let mut pieces = message.split('‹');
    let mut reworded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let marked = piece.split_once('›');
        match marked.and_then(|(inside, after)| Some((Setting::parse(inside)?, after))) {
            Some((setting, after)) => reworded.extend([&spell(setting), after]),
            None => reworded.extend(["‹", piece]),
        }
    }
    reworded
}
