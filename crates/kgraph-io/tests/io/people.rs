//! Every format as people, Windows and spreadsheets save it.

use kgraph_io::ErrorKind;

use crate::specimens::SPECIMENS;
use crate::support::*;

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for &(format, text, expected) in SPECIMENS {
        let marked = format!("\u{FEFF}{text}");
        let forms: [Vec<u8>; 14] = [
            text.into(),
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            encoding_rs::WINDOWS_1252.encode(text).0.into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replacen('\n', "\r\n", 2).into(),
            text.replace('\n', "  \n").into(),
            text.trim_end().into(),
            format!("\n{text}\n \n").into(),
            format!("```text\n{text}```\n").into(),
            gzipped(text.as_bytes()),
        ];
        for (form, bytes) in forms.iter().enumerate() {
            let loaded = load(bytes);
            assert_eq!(
                (loaded.format, &*sketch(&loaded.network)),
                (format, expected),
                "form {form} of {text:?}"
            );
        }
    }
}

#[test]
fn a_guessed_code_page_is_reported_and_can_be_named() {
    let bytes = encoding_rs::WINDOWS_1251.encode("Иван Ольга\nОльга Пётр\n").0;
    assert_note(&load(&bytes).notes, "‹encoding›");
    let named = load_with(&bytes, &with(|options| options.encoding = Some("cp1251".into())));
    assert_eq!(sketch(&named.network), "Иван-Ольга, Ольга-Пётр");
    assert!(named.notes.is_empty());
    assert_error(&refusal(b"Zo\xC3\xAB a\na b\xFF\n"), ErrorKind::Ambiguous, Some(2), "‹encoding›");
}

#[test]
fn an_xml_declaration_names_the_encoding() {
    let text =
        "<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node id='я'/></graph></graphml>";
    assert_eq!(sketch(&load(encoding_rs::KOI8_R.encode(text).0).network), "я");
}

#[test]
fn spreadsheet_habits_change_nothing() {
    for text in [
        "source;target;weight\nAnn Lee;Bo;0,5\nBo;Cy;1,5\n",
        "Ann Lee;Bo;0,5\nBo;Cy;1,5\n",
        "\"Ann Lee\" Bo 0,5\nBo Cy 1,5\n",
        "\"source\",\"target\"\n\"Ann Lee\",\"Bo\"\n\"Bo\",\"Cy\"\n",
        "Source , Target \nAnn Lee, \"Bo\"\n Bo,\u{A0}Cy\n",
        "sep=;\nfrom;to\nAnn Lee;Bo\nBo;Cy\n",
        "Who knows whom\n\nsource,target\nAnn Lee,Bo\n,\n\nBo,Cy\n,\n",
        "Who knows whom,\nsource,target,\nAnn Lee,Bo,\nBo,Cy,\n",
        "Exported by,Di\nRows,2\n\nsource,target\nAnn Lee,Bo\nBo,Cy\n",
        "Who knows whom\nAnn Lee\tBo\nBo\tCy\n",
        "weight|target|source\n1|Bo|Ann Lee\n1|Cy|Bo\n",
        ",source,target\n0,Ann Lee,Bo\n1,Bo,Cy\n",
        "\"from\" \"to\"\n\"1\" \"Ann Lee\" \"Bo\"\n\"2\" \"Bo\" \"Cy\"\n",
        "source,target\nAnn Lee,Bo\n\u{FEFF}source,target\nBo,Cy\n",
    ] {
        assert_reads(&[(text, "Ann Lee-Bo, Bo-Cy")]);
    }
}

#[test]
fn files_that_are_not_text_say_what_they_are() {
    for (bytes, what) in [
        (&b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0"[..], "not text"),
        (b"<!DOCTYPE html>\n<html>", "web page"),
    ] {
        assert_error(&refusal(bytes), ErrorKind::Unsupported, None, what);
    }
    let whole = gzipped(b"1 2\n2 3\n");
    assert!(refusal(&whole[..whole.len() - 3]).to_string().contains("cut short"));
}
