//! Names come from files, and a terminal would obey the control characters in them.

use std::io::{self, Write};

/// The text with each control character spelled out, but for tabs and line feeds.
pub(crate) fn as_text(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for letter in text.chars() {
        // These reverse the text that follows them.
        let is_override = matches!(letter, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        if is_override || letter.is_control() && letter != '\t' && letter != '\n' {
            // JSON spells them the same way, so it stays JSON.
            plain += &format!("\\u{:04x}", u32::from(letter));
        } else {
            plain.push(letter);
        }
    }
    plain
}

/// A terminal, to which everything goes through [`as_text`]. Each write must be whole characters.
pub(crate) struct Screen<W>(pub(crate) W);

impl<W: Write> Write for Screen<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write_all(as_text(&String::from_utf8_lossy(bytes)).as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
