//! Excel workbooks for tests.

use crate::support::zipped;

/// A workbook with the cells of a CSV text that has no quotes.
pub(crate) fn workbook(csv: &str) -> Vec<u8> {
    with_sheets(&[("S", csv)], &[])
}

/// `merged` has ranges such as `A2:A3`. A cell `=F` is a formula without a value, and `=F=V` one
/// with the value V.
pub(crate) fn with_sheets(sheets: &[(&str, &str)], merged: &[&str]) -> Vec<u8> {
    let link = |id: usize, kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(r#"<Relationship Id="r{id}" Type="{kind}" Target="{target}"/>"#)
    };
    let mut parts = Vec::new();
    let mut names = String::new();
    let mut links = String::new();
    for (id, (name, csv)) in sheets.iter().enumerate() {
        names += &format!(r#"<sheet name="{name}" r:id="r{id}"/>"#);
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
        parts.push((format!("xl/worksheets/{id}.xml"), sheet(csv, merged)));
    }
    let root = link(0, "officeDocument", "xl/workbook.xml");
    parts.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook><sheets>{names}</sheets><calcPr fullCalcOnLoad="1"/></workbook>"#),
        ),
    ]);
    zipped(&parts)
}

fn sheet(csv: &str, merged: &[&str]) -> String {
    let mut rows = String::new();
    for (row, line) in (1..).zip(csv.lines()) {
        rows +=
            &format!(r#"<row r="{row}">{}</row>"#, String::from_iter(line.split(',').map(cell)));
    }
    let ranges =
        String::from_iter(merged.iter().map(|range| format!(r#"<mergeCell ref="{range}"/>"#)));
    format!("<worksheet><sheetData>{rows}</sheetData><mergeCells>{ranges}</mergeCells></worksheet>")
}

fn cell(text: &str) -> String {
    match text.strip_prefix('=').map(|formula| formula.split_once('=').unwrap_or((formula, ""))) {
        Some((formula, value)) if value.starts_with('#') => {
            format!(r#"<c t="e"><f>{formula}</f><v>{value}</v></c>"#)
        }
        Some((formula, value)) => format!("<c><f>{formula}</f><v>{value}</v></c>"),
        None if text.parse::<f64>().is_ok() => format!("<c><v>{text}</v></c>"),
        None => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    }
}
