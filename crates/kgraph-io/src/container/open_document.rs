//! The size of an OpenDocument workbook, measured before its library unfolds it.

use crate::error::Parsed;
use crate::xml::{Document, Element};

/// The cells that an OpenDocument file spans. It can repeat one a billion times in a few bytes.
pub(super) fn repeated_cells(content: &str) -> Parsed<u64> {
    let mut extent = Extent::default();
    Document::read(content, "document-content", |document| extent.measure(document))?;
    Ok(extent.cells)
}

#[derive(Default)]
struct Extent {
    /// The cells of the finished sheets, each from its corner to its last value.
    cells: u64,
    /// The rows and columns passed so far, and those up to the last value.
    passed: (u64, u64),
    used: (u64, u64),
}

impl Extent {
    fn measure(&mut self, document: &mut Document) -> Parsed<()> {
        while let Some(element) = document.child()? {
            self.enter(&element)?;
            self.measure(document)?;
            if element.name() == "table" {
                let cells = self.used.0.saturating_mul(self.used.1);
                *self = Self { cells: self.cells.saturating_add(cells), ..Self::default() };
            }
        }
        Ok(())
    }

    fn enter(&mut self, element: &Element) -> Parsed<()> {
        let [rows, columns, kind, formula] = element.get([
            "table:number-rows-repeated",
            "table:number-columns-repeated",
            "office:value-type",
            "table:formula",
        ])?;
        let repeats = rows.or(columns).and_then(|count| count.parse().ok()).unwrap_or(1);
        match element.name() {
            "table-row" => {
                self.passed = (self.passed.0.saturating_add(repeats), 0);
            }
            "table-cell" | "covered-table-cell" => {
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
