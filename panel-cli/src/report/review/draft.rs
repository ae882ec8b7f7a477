//! The review of a draft.

use panel_compiler::__internal::checks::analyse;
use panel_compiler::__internal::source::Source;
use panel_compiler::__internal::text::put;
use panel_datasheet::page::Page;
use panel_datasheet::{Content, Draft, DraftRow, Events};

use super::highlight::{Highlight, Shade};
use super::sheet;
use crate::report::html::{escape, page};
use crate::report::waveform::power_diagram;

const SHADES: [(Shade, &str); 4] = [
    (Shade::Done, "drafted"),
    (Shade::Pictured, "drafted from a picture"),
    (Shade::Open, "in doubt, or left to do"),
    (Shade::Unread, "unread, outside the tables that a board depends on"),
];

fn highlight(row: &DraftRow) -> Option<Highlight> {
    let shade = match row.content {
        Content::Unread(_) => Shade::Unread,
        _ if row.is_open() => Shade::Open,
        _ => Shade::done(row.origin?),
    };
    let offer = row.usual_events().map(|events| format!(" # usually {events}")).unwrap_or_default();
    Some(Highlight { origin: row.origin?, shade, text: format!("{}{offer}", row.content) })
}

/// Our diagram of the rows whose events are known or offered.
fn our_diagram(draft: &Draft) -> String {
    let mut known = Vec::new();
    let mut open = 0;
    for row in &draft.rows {
        let Content::Interval { label, events, limits } = &row.content else { continue };
        match events {
            Events::Known(events) | Events::Open { usual: Some(events) } => {
                known.push(format!("{label} {events} {limits}"));
            }
            Events::Open { usual: None } => open += 1,
        }
    }
    if known.is_empty() {
        return "<p class=\"hint\">No row has its events yet. Take them from this diagram. \
                <code>panel check --datasheet --review</code> then draws yours here.</p>"
            .into();
    }
    let source = Source {
        name: String::new(),
        text: format!("todo \"\"\npower {{\n{}\n}}", known.join("\n")),
    };
    let svg = analyse(&source).0.map(|model| power_diagram(&model.power)).unwrap_or_default();
    let offered = draft.rows.iter().filter(|row| row.usual_events().is_some()).count();
    let hint = format!(
        "Drawn from {} rows, {offered} of them with events that are only offered. {open} \
         have no events yet. Fill those in, then run <code>panel check --datasheet --review</code>.",
        known.len()
    );
    format!("<div class=\"scroll\">{svg}</div><p class=\"hint\">{hint}</p>")
}

/// The page. `images` gives a PNG in base64 for each page number.
pub(crate) fn review_page<E>(
    name: &str,
    draft: &Draft,
    pages: &[Page],
    images: impl FnOnce(&[usize]) -> Result<Vec<String>, E>,
) -> Result<String, E> {
    let highlights: Vec<Highlight> = draft.rows.iter().filter_map(highlight).collect();
    let mut todos = String::new();
    for row in draft.rows.iter().filter(|row| row.is_todo() && !row.is_about_one_row()) {
        put!(todos, "<li><code>{}</code></li>", escape(&row.content.to_string()));
    }
    let mut sections = vec![
        ("Rows".to_owned(), sheet::key(&highlights, &SHADES)),
        ("Also to do".to_owned(), format!("<ul>\n{todos}</ul>\n")),
    ];
    sections.extend(sheet::sections(pages, &highlights, images)?);
    if draft.rows.iter().any(|row| matches!(row.content, Content::Interval { .. })) {
        sections.extend(sheet::diagrams(pages, draft.diagram, &our_diagram(draft)));
    }
    Ok(page("Draft for review", name, &sections))
}
