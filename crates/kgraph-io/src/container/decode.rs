//! From bytes to text: the one place that knows about encodings.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use kgraph_core::Remark;
use kgraph_network::phrases::shown;

use crate::ErrorKind;
use crate::conventions::MARKER;
use crate::error::{ParseError, Parsed, line_at};

/// How much of a file is searched for signs of its encoding.
const WINDOW: usize = 1024;

/// Decodes a whole file. `label` is the value of `setting`.
pub(crate) fn decode(
    mut bytes: Vec<u8>,
    label: Option<&str>,
    setting: &str,
    notes: &mut Vec<Remark>,
) -> Parsed<String> {
    let chosen = label.map(|label| named(label, setting)).transpose()?;
    let marked = Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    // From the surest sign to the least: a byte-order mark, the user's word, the file's looks.
    let known = marked.or(chosen).or_else(|| unmarked_utf16(&bytes)).or_else(|| declared(&bytes));
    let mut text =
        match known {
            Some(encoding) if encoding != UTF_8 => transcode(&bytes, encoding, setting)?,
            _ => match String::from_utf8(bytes) {
                Ok(text) => text,
                Err(error) => {
                    let bytes = error.as_bytes();
                    let valid = error.utf8_error().valid_up_to();
                    refuse_binary(bytes)?;
                    // Accents that did decode show UTF-8 with damage in it, not a code page.
                    if marked.or(chosen).is_some() || has_utf8_accents(bytes) {
                        return Err(undecodable(UTF_8, setting).on_line(line_at(bytes, valid)));
                    }
                    notes.push(Remark::note("assumed-encoding", format!(
                    "line {} is not UTF-8, so the file was read as Windows-1252; if names look \
                     wrong, name the code page with ‹{setting}›",
                    line_at(bytes, valid)
                )));
                    transcode(bytes, WINDOWS_1252, setting)?
                }
            },
        };
    refuse_binary(text.as_bytes())?;
    remove_wrapping(&mut text);
    if text.trim_start().is_empty() {
        let message = "the file is empty; check the step that wrote it";
        return Err(ParseError::new(ErrorKind::Empty, message));
    }
    Ok(text)
}

fn named(label: &str, setting: &str) -> Parsed<&'static Encoding> {
    let lower = label.to_ascii_lowercase();
    let standard = match lower.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        "macroman" | "mac-roman" | "mac_roman" => "macintosh",
        "utf16" => "utf-16",
        "utf-8-sig" => "utf-8",
        other => other,
    };
    Encoding::for_label_no_replacement(standard.as_bytes()).ok_or_else(|| {
        let examples = "utf-8, utf-16le, windows-1250, macintosh or shift_jis";
        let message = format!("‹{setting}› does not know {}; try {examples}", shown(label));
        ParseError::new(ErrorKind::Unsupported, message)
    })
}

/// Digits, delimiters and line ends all have a zero byte in UTF-16, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    if is_own_table(bytes) {
        return None;
    }
    let units = || bytes[..bytes.len().min(WINDOW)].chunks_exact(2);
    let zeros = |side: usize| units().filter(|unit| unit[side] == 0).count();
    let mostly = |side: usize| zeros(side) > units().len() / 8 + 8 * zeros(1 - side);
    if mostly(1) {
        Some(UTF_16LE)
    } else if mostly(0) {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// The encoding in an XML declaration. One that can be read as ASCII is not UTF-16.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(WINDOW)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    named(label, "").ok().map(Encoding::output_encoding)
}

fn has_utf8_accents(bytes: &[u8]) -> bool {
    let mut accents = 0;
    let mut errors = 0;
    for chunk in bytes.utf8_chunks() {
        accents += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        errors += usize::from(!chunk.invalid().is_empty());
    }
    accents >= errors
}

fn transcode(bytes: &[u8], encoding: &'static Encoding, setting: &str) -> Parsed<String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let capacity = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(capacity.unwrap_or(0));
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        DecoderResult::InputEmpty => Ok(text),
        _ => Err(undecodable(encoding, setting).on_line(line_at(text.as_bytes(), text.len()))),
    }
}

fn undecodable(encoding: &'static Encoding, setting: &str) -> ParseError {
    let name = encoding.name();
    ParseError::ambiguous(format!(
        "the text is not valid {name}; correct it, or name its encoding with ‹{setting}›"
    ))
}

/// In the tables that kgraph writes, zero bytes are part of a name.
fn is_own_table(bytes: &[u8]) -> bool {
    [MARKER, "source,target", "source\ttarget"]
        .iter()
        .any(|start| bytes.starts_with(start.as_bytes()))
}

fn refuse_binary(bytes: &[u8]) -> Parsed<()> {
    let window = &bytes[..bytes.len().min(WINDOW)];
    if is_own_table(bytes) || memchr::memmem::find(window, b"\0\0").is_none() {
        return Ok(());
    }
    let message = "the file is not text; unpack it, or export the data as CSV or GraphML";
    Err(ParseError::new(ErrorKind::Unsupported, message))
}

/// Removes a DOS end-of-file mark and a Markdown code fence, leaving line numbers as they are.
fn remove_wrapping(text: &mut String) {
    if text.ends_with("\n\u{1A}") {
        text.pop();
    }
    let trimmed = text.trim();
    if trimmed.starts_with("```") && trimmed.ends_with("```") {
        let start = text.len() - text.trim_start().len();
        if let Some(length) = trimmed.find(['\n', '\r']) {
            text.truncate(start + trimmed.len() - 3);
            text.drain(start..start + length);
        }
    }
}
