//! A draft for proofreading: each row beside the strip of the datasheet that it came from.

use std::collections::BTreeSet;

use panel_compiler::__internal::checks::analyse;
use panel_compiler::__internal::model::Block;
use panel_compiler::__internal::source::Source;
use panel_compiler::__internal::text::put;
use panel_datasheet::page::{Area, Page};
use panel_datasheet::{Content, Draft, DraftRow, Events, Origin};

use super::html::{escape, page};
use super::waveform::power_diagram;

/// The points of the page that show above and below a row.
const MARGIN: f32 = 3.0;

/// The part `area` of the page that `origin` is on. Each page's image stands once in the file.
fn view(origin: &Origin, area: Area) -> String {
    let Area { left, top, .. } = area;
    let place = origin.place;
    format!(
        "<svg class=\"sheet\" viewBox=\"{left:.0} {top:.0} {:.0} {:.0}\" \
         role=\"img\" aria-label=\"{place}\"><use href=\"#p{}\"/></svg>",
        area.width(),
        area.height(),
        place.number()
    )
}

fn whole_page(origin: &Origin, pages: &[Page]) -> String {
    pages.get(origin.place.number() - 1).map(|page| view(origin, page.area)).unwrap_or_default()
}

fn strip(origin: &Origin, pages: &[Page]) -> String {
    let Some(page) = pages.get(origin.place.number() - 1) else { return String::new() };
    view(
        origin,
        Area { top: origin.area.top - MARGIN, bottom: origin.area.bottom + MARGIN, ..page.area },
    )
}

fn beside(class: &str, ours: &str, theirs: &str) -> String {
    format!("<div class=\"{class}\"><div>{ours}</div><div>{theirs}</div></div>\n")
}

fn row_beside_its_source(row: &DraftRow, pages: &[Page]) -> String {
    let place =
        row.origin.map(|origin| format!(" <small>{}</small>", origin.place)).unwrap_or_default();
    let offer = row
        .usual_events()
        .map(|events| format!("<br><small>usually {}</small>", escape(events)))
        .unwrap_or_default();
    let show = if row.is_todo() { whole_page } else { strip };
    beside(
        "proof",
        &format!("<code>{}</code>{place}{offer}", escape(&row.content.to_string())),
        &row.origin.map(|origin| show(&origin, pages)).unwrap_or_default(),
    )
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
    let source = Source {
        name: String::new(),
        text: format!("todo \"\"\npower {{\n{}\n}}", known.join("\n")),
    };
    let svg = analyse(&source).0.map(|model| power_diagram(&model.power)).unwrap_or_default();
    let offered = draft.rows.iter().filter(|row| row.usual_events().is_some()).count();
    let hint = format!(
        "Drawn from {} rows, {offered} of them with events that are only offered. {open} \
         have no events yet. Fill those in, then run <code>panel show --html</code>.",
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
    let used: BTreeSet<usize> = draft
        .rows
        .iter()
        .filter(|row| !row.is_comment())
        .filter_map(|row| row.origin)
        .chain(draft.diagram)
        .map(|origin| origin.place.number())
        .collect();
    let used: Vec<usize> = used.into_iter().collect();
    let mut definitions =
        String::from("<svg width=\"0\" height=\"0\" aria-hidden=\"true\"><defs>\n");
    for (number, png) in used.iter().zip(images(&used)?) {
        let area = pages.get(number - 1).map(|page| page.area).unwrap_or_default();
        put!(
            definitions,
            "<image id=\"p{number}\" width=\"{:.0}\" height=\"{:.0}\" \
             href=\"data:image/png;base64,{png}\"/>",
            area.width(),
            area.height()
        );
    }
    let (todos, rows): (Vec<&DraftRow>, Vec<&DraftRow>) =
        draft.rows.iter().filter(|row| !row.is_comment()).partition(|row| row.is_todo());
    let list = |rows: &[&DraftRow]| {
        rows.iter().map(|row| row_beside_its_source(row, pages)).collect::<String>()
    };
    let mut sections = vec![("To do".to_owned(), definitions + "</defs></svg>\n" + &list(&todos))];
    for rows in rows.chunk_by(|a, b| a.block == b.block) {
        let block = rows[0].block;
        let title = if block == Block::Top { "Names".into() } else { block.to_string() };
        sections.push((title, list(rows)));
    }
    if let Some(origin) = draft.diagram {
        let diagrams = beside("proof even", &our_diagram(draft), &whole_page(&origin, pages));
        sections.push(("Power diagrams".into(), diagrams));
    }
    Ok(page("Draft for review", name, &sections))
}
