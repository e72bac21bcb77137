//! Pieces of HTML. Functions that take plain text escape it; `html` arguments are trusted.

use base64::Engine;
use kgraph_null::Findings;

use crate::Figure;
use crate::markup::{Escaped, prose};
use crate::remarks::caveats;
use crate::tables::{HEADINGS, is_numeric, rows};

pub(crate) fn section(title: &str, html: &str) -> String {
    format!("<section>\n<h2>{}</h2>\n{html}</section>\n", Escaped(title))
}

pub(crate) fn paragraph(text: &str) -> String {
    format!("<p>{}</p>\n", Escaped(text))
}

/// A note as a sentence. Its first word keeps its case unless it is plainly an ordinary one.
pub(crate) fn sentence(note: &str) -> String {
    let is_word =
        note.split(' ').next().is_some_and(|word| word.bytes().all(|b| b.is_ascii_lowercase()));
    let (first, rest) = note.split_at(usize::from(is_word && !note.is_empty()));
    format!("{}{}.", first.to_uppercase(), rest.trim_end_matches('.'))
}

pub(crate) fn bullets<'a>(notes: impl Iterator<Item = &'a String>) -> String {
    let items: String = notes.map(|note| format!("<li>{}</li>", prose(note))).collect();
    if items.is_empty() { items } else { format!("<ul>{items}</ul>\n") }
}

pub(crate) fn grid(html: impl Iterator<Item = String>) -> String {
    format!("<div class=\"grid\">\n{}</div>\n", html.collect::<String>())
}

pub(crate) fn download(file: &str, media_type: &str, content: &str, label: &str) -> String {
    let data = base64::engine::general_purpose::STANDARD.encode(content);
    format!(
        r#"<a download="{}" href="data:{media_type};base64,{data}">{}</a>"#,
        Escaped(file),
        Escaped(label)
    )
}

pub(crate) fn save_links(Figure { name, svg, csv }: &Figure) -> String {
    let picture = download(&format!("{name}.svg"), "image/svg+xml", svg, "SVG");
    let numbers = download(&format!("{name}.csv"), "text/csv", csv, "CSV");
    format!("<span class=\"save\">Save as {picture} or {numbers}</span>")
}

pub(crate) fn figure_html(figure: &Figure) -> String {
    format!("<figure>{}<figcaption>{}</figcaption></figure>\n", figure.svg, save_links(figure))
}

/// A section of figures, or nothing without any.
pub(crate) fn gallery(title: &str, explanation: &str, figures: &[Figure]) -> String {
    match figures {
        [] => String::new(),
        _ => section(title, &(paragraph(explanation) + &grid(figures.iter().map(figure_html)))),
    }
}

/// How a column is styled.
#[derive(Clone, Copy)]
pub(crate) enum Column {
    Text,
    Number,
    Verdict,
}

pub(crate) fn table(
    headings: &[&str],
    rows: &[Vec<String>],
    column: impl Fn(usize) -> Column,
) -> String {
    let cell = |tag: &str, index: usize, text: &str| {
        let class = match column(index) {
            Column::Number => "number",
            Column::Verdict if tag == "td" => text,
            _ => "text",
        };
        format!(r#"<{tag} class="{}">{}</{tag}>"#, Escaped(class), Escaped(text))
    };
    let head: String =
        headings.iter().enumerate().map(|(index, text)| cell("th", index, text)).collect();
    let row = |row: &Vec<String>| {
        format!(
            "<tr>{}</tr>\n",
            row.iter().enumerate().map(|(index, text)| cell("td", index, text)).collect::<String>()
        )
    };
    let body: String = rows.iter().map(row).collect();
    format!(
        "<div class=\"scroll\"><table>\n<thead><tr>{head}</tr></thead>\n<tbody>\n{body}</tbody></\
         table></div>\n"
    )
}

/// The table of [`text`](crate::text) and its warnings as a fragment of HTML, for a notebook.
pub fn html_table(findings: &Findings) -> String {
    results_table(rows(findings)) + &bullets(caveats(findings).iter())
}

pub(crate) fn results_table(rows: Vec<[String; 10]>) -> String {
    table(&HEADINGS, &Vec::from_iter(rows.into_iter().map(Vec::from)), |index| match index {
        _ if is_numeric(index) => Column::Number,
        _ if index + 1 == HEADINGS.len() => Column::Verdict,
        _ => Column::Text,
    })
}
