//! The parts that every page is made of.

use panel_compiler::__internal::text::{printable, put};

const STYLE: &str = include_str!("page.css");

/// `text` as HTML or SVG that shows exactly that text, in an element or an attribute.
pub(super) fn escape(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

/// A table of cells that are already HTML. The first of each row heads it.
pub(super) fn table(headings: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut out = String::from("<div class=\"scroll\"><table>\n");
    if !headings.is_empty() {
        put!(out, "<thead><tr><th>{}</th></tr></thead>", headings.join("</th><th>"));
    }
    for row in rows {
        if let Some((first, rest)) = row.split_first() {
            put!(out, "<tr><th scope=\"row\">{first}</th><td>{}</td></tr>", rest.join("</td><td>"));
        }
    }
    out + "</table></div>\n"
}

/// A table of plain names and values.
pub(super) fn pairs(rows: impl IntoIterator<Item = (String, String)>) -> String {
    table(&[], rows.into_iter().map(|(name, value)| vec![escape(&name), escape(&value)]))
}

/// A page that loads nothing and runs nothing. Each section is a title and its HTML; an empty one
/// is left out.
pub(super) fn page(title: &str, subtitle: &str, sections: &[(String, String)]) -> String {
    let title = escape(title);
    let mut out =
        String::from("<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    put!(
        out,
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>"
    );
    put!(out, "<body>\n<header><h1>{title}</h1><p>{}</p></header>\n<main>", escape(subtitle));
    for (heading, body) in sections.iter().filter(|(_, body)| !body.is_empty()) {
        put!(out, "<section>\n<h2>{}</h2>\n{body}</section>", escape(heading));
    }
    out + "</main>\n</body>\n</html>\n"
}
