//! The outline of an OpenDocument workbook, measured before its library unfolds it.

use calamine::Dimensions;
use foldhash::HashMap;

use crate::error::Parsed;
use crate::xml::{Document, Element};

#[derive(Default)]
pub(super) struct Outline {
    /// The cells of all sheets, each from its corner to its last value. The file can repeat one a
    /// billion times in a few bytes.
    pub(super) cells: u64,
    /// The cells that span several rows, by the name of their sheet.
    pub(super) merged: HashMap<String, Vec<Dimensions>>,
}

pub(super) fn outline(content: &str) -> Parsed<Outline> {
    let mut outline = Outline::default();
    Document::read(content, "document-content", |document| {
        Extent::default().measure(document, &mut outline)
    })?;
    Ok(outline)
}

/// One sheet, as far as it is read.
#[derive(Default)]
struct Extent {
    merged: Vec<Dimensions>,
    /// The rows and columns passed so far, and those up to the last value.
    passed: (u64, u64),
    used: (u64, u64),
}

impl Extent {
    fn measure(&mut self, document: &mut Document, outline: &mut Outline) -> Parsed<()> {
        while let Some(element) = document.child()? {
            self.enter(&element)?;
            self.measure(document, outline)?;
            if element.name() == "table" {
                let Self { merged, used, .. } = std::mem::take(self);
                outline.cells = outline.cells.saturating_add(used.0.saturating_mul(used.1));
                let [name] = element.get(["table:name"])?;
                outline.merged.insert(name.unwrap_or_default().into_owned(), merged);
            }
        }
        Ok(())
    }

    fn enter(&mut self, element: &Element) -> Parsed<()> {
        let [rows, columns, kind, formula, spanned] = element.get([
            "table:number-rows-repeated",
            "table:number-columns-repeated",
            "office:value-type",
            "table:formula",
            "table:number-rows-spanned",
        ])?;
        let repeats = rows.or(columns).and_then(|count| count.parse().ok()).unwrap_or(1);
        match element.name() {
            "table-row" => {
                self.passed = (self.passed.0.saturating_add(repeats), 0);
            }
            "table-cell" | "covered-table-cell" => {
                if let Some(height) = spanned.and_then(|count| count.parse::<u32>().ok()) {
                    let start = (self.passed.0.saturating_sub(1) as u32, self.passed.1 as u32);
                    let end = (start.0.saturating_add(height).saturating_sub(1), start.1);
                    self.merged.push(Dimensions { start, end });
                }
                self.passed.1 = self.passed.1.saturating_add(repeats);
                if kind.is_some() || formula.is_some() {
                    self.used = (self.passed.0, self.used.1.max(self.passed.1));
                }
            }
            _ => {}
        }
        Ok(())
    }
}
